package org.holor.verify.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.Shape;

/**
 * The two-dimensional test problem: the paper's function, on unstructured meshes that stand in for
 * its unpublished ones.
 *
 * <p>An irregular pentagon is cut into five triangles about an inner point, and each of those into
 * three quadrilaterals. So three, four or five elements meet at a vertex, and none is affine.
 */
final class Pentagon {
  private static final double[] HUB = {0.08, -0.05};
  private static final double[][] RIM = {
    {1.0, 0.1}, {0.35, 0.9}, {-0.75, 0.65}, {-0.9, -0.55}, {0.3, -1.0}
  };

  private Pentagon() {}

  /** The function of the paper's two-dimensional tests. */
  static double f(double[] x) {
    return Math.exp(
        0.1 * Math.sin(5.1 * x[0] - 6.2 * x[1]) + 0.3 * Math.cos(4.3 * x[0] + 3.4 * x[1]));
  }

  /** Straight-sided quadrilaterals: 15, times 4 for each refinement. */
  static Mesh quadrilaterals(int refinements) {
    return refined(
        Mesh.builder(2, vertices()).add(Shape.QUADRILATERAL, corners()).build(), refinements);
  }

  /** The same with every other quadrilateral cut into two triangles, and all bent into cubics. */
  static Mesh mixedCubic(int refinements) {
    Mesh.Builder mesh = Mesh.builder(2, vertices());
    int[] c = corners();
    for (int at = 0; at < c.length; at += 4) {
      if (at % 8 == 0) {
        mesh.add(Shape.QUADRILATERAL, c[at], c[at + 1], c[at + 2], c[at + 3]);
      } else {
        mesh.add(Shape.TRIANGLE, c[at], c[at + 1], c[at + 2], c[at], c[at + 2], c[at + 3]);
      }
    }
    return refined(mesh.build().curved(3, Pentagon::bend), refinements);
  }

  private static double[] bend(double[] x) {
    return new double[] {
      x[0] + 0.1 * Math.sin(3 * x[1] + 0.5), x[1] + 0.1 * Math.cos(3 * x[0] + x[1])
    };
  }

  /** Mapping by the identity makes the subcells a mesh of their own, of the same shape. */
  private static Mesh refined(Mesh mesh, int refinements) {
    return mesh.subdivide(1 << refinements, NodeSet.UNIFORM).mapped(double[]::clone);
  }

  /**
   * The hub; then for each triangle a corner, the middles of its spoke and side, and its centre.
   */
  private static double[] vertices() {
    List<double[]> vertices = new ArrayList<>();
    vertices.add(HUB);
    for (int k = 0; k < RIM.length; k++) {
      double[] next = RIM[(k + 1) % RIM.length];
      Collections.addAll(
          vertices, RIM[k], mean(HUB, RIM[k]), mean(RIM[k], next), mean(HUB, RIM[k], next));
    }
    return vertices.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private static int[] corners() {
    IntStream.Builder corners = IntStream.builder();
    for (int k = 0; k < RIM.length; k++) {
      int corner = 1 + 4 * k;
      int spoke = corner + 1;
      int side = corner + 2;
      int centre = corner + 3;
      int nextCorner = 1 + 4 * ((k + 1) % RIM.length);
      int nextSpoke = nextCorner + 1;
      IntStream.of(0, spoke, centre, nextSpoke).forEach(corners);
      IntStream.of(corner, side, centre, spoke).forEach(corners);
      IntStream.of(nextCorner, nextSpoke, centre, side).forEach(corners);
    }
    return corners.build().toArray();
  }

  private static double[] mean(double[]... points) {
    double[] mean = new double[2];
    for (double[] point : points) {
      mean[0] += point[0] / points.length;
      mean[1] += point[1] / points.length;
    }
    return mean;
  }
}
