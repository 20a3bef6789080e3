package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;

/**
 * Another code's Lagrange space: nodes of its own, in a shuffled order. Its twin holds the same
 * functions in the uniform basis, and the dense reference evaluates those at the nodes.
 */
final class ForeignSpace {
  /** How the equally spaced nodes are moved, by a change of their weights on the corners. */
  enum Nodes {
    UNIFORM,
    /** Towards the corners, as Gauss-Lobatto nodes are. */
    SYMMETRIC,
    /** Along each axis by another amount, and so alike only in elements that are turned alike. */
    LOPSIDED,
    /** Alike in all elements, but to no product. */
    TWISTED,
    /** By a number that each vertex has, and so differently in each element. */
    ROUGH,
    /** On a face, to midway between where they were. */
    INVERTED
  }

  final Space twin;
  final int[] dofs;
  final double[] points;

  // For each value: those of the twin that it follows from, and their weights.
  private final int[][] sources;
  private final double[][] weights;

  ForeignSpace(Mesh mesh, int degree, boolean continuous, Nodes kind, Random random) {
    twin =
        continuous
            ? Space.continuous(mesh, degree, Space.Basis.UNIFORM)
            : Space.discontinuous(mesh, degree, Space.Basis.UNIFORM);
    int width = mesh.spaceDimension();
    int[] inTwin = twin.dofs();
    int[] renamed = shuffled(twin.size(), random);
    double[] corners = Space.discontinuous(mesh, 1, Space.Basis.UNIFORM).points();
    double[] shapes = Space.discontinuous(mesh, mesh.degree(), Space.Basis.UNIFORM).points();
    dofs = new int[inTwin.length];
    points = new double[twin.size() * width];
    sources = new int[twin.size()][];
    weights = new double[twin.size()][];
    Map<Shape, List<Element>> known = new EnumMap<>(Shape.class);
    for (int e = 0, first = 0, corner = 0, shape = 0; e < mesh.elementCount(); e++) {
      List<Element> bases =
          known.computeIfAbsent(
              mesh.shape(e),
              s ->
                  IntStream.of(degree, 1, mesh.degree())
                      .mapToObj(p -> new Element(s, p, Space.Basis.UNIFORM))
                      .toList());
      Element linear = bases.get(1);
      double[] labels = new double[linear.size()];
      for (int k = 0; k < labels.length; k++, corner++) {
        for (int axis = 0; axis < width; axis++) {
          labels[k] += Math.sin(2 * Math.PI * corners[corner * width + axis] + axis) / width;
        }
      }
      double[][] nodes =
          Arrays.stream(bases.get(0).nodes)
              .map(node -> moved(node, linear, kind, labels, continuous))
              .toArray(double[][]::new);
      SimpleMatrix values = bases.get(0).values(nodes);
      SimpleMatrix map = bases.get(2).values(nodes);
      int[] order = shuffled(nodes.length, random);
      for (int i = 0; i < nodes.length; i++) {
        int index = renamed[inTwin[first + i]];
        dofs[first + order[i]] = index;
        sources[index] = Arrays.copyOfRange(inTwin, first, first + nodes.length);
        weights[index] = values.getRow(i).getDDRM().getData();
        for (int axis = 0; axis < width; axis++) {
          points[index * width + axis] = shapes[shape * width + axis];
          for (int j = 1; j < map.getNumCols(); j++) {
            points[index * width + axis] +=
                map.get(i, j) * (shapes[(shape + j) * width + axis] - shapes[shape * width + axis]);
          }
        }
      }
      first += nodes.length;
      shape += map.getNumCols();
    }
  }

  Space space() {
    return Space.fromNodes(twin.mesh(), dofs, points);
  }

  /** The values of a field of the twin at the nodes. */
  double[] atNodes(double[] field) {
    double[] values = new double[sources.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < sources[i].length; j++) {
        values[i] += weights[i][j] * field[sources[i][j]];
      }
    }
    return values;
  }

  /** The transpose of that, which takes a load to the twin's. */
  double[] loadOfTwin(double[] load) {
    double[] result = new double[sources.length];
    for (int i = 0; i < load.length; i++) {
      for (int j = 0; j < sources[i].length; j++) {
        result[sources[i][j]] += weights[i][j] * load[i];
      }
    }
    return result;
  }

  private static double[] moved(
      double[] node, Element linear, Nodes kind, double[] labels, boolean continuous) {
    if (kind == Nodes.UNIFORM) {
      return node;
    }
    SimpleMatrix onCorners = linear.values(new double[][] {node});
    double[] moved = new double[node.length];
    double total = 0;
    for (int k = 0; k < labels.length; k++) {
      double[] at = linear.nodes[k];
      double w = onCorners.get(k);
      double weight =
          switch (kind) {
            case UNIFORM, SYMMETRIC -> Math.pow(w, 1.3);
            case LOPSIDED -> w * Math.exp(0.3 * at[0] - 0.2 * at[at.length - 1] * (at.length - 1));
            case TWISTED -> w * Math.exp(0.3 * Math.sin(k * k));
            case ROUGH -> w * Math.exp(0.3 * labels[k]);
            case INVERTED -> 1 / w;
          };
      weight = w < 1e-12 ? 0 : weight;
      total += weight;
      for (int axis = 0; axis < node.length; axis++) {
        moved[axis] += weight * at[axis];
      }
    }
    int simplex = Element.simplexAxes(linear.shape);
    for (int axis = 0; axis < node.length; axis++) {
      double centre = axis < simplex ? 1.0 / (simplex + 1) : 0.5;
      moved[axis] = centre + (continuous ? 1 : 0.9) * (moved[axis] / total - centre);
    }
    return moved;
  }

  private static int[] shuffled(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(i -> i).toArray();
  }
}
