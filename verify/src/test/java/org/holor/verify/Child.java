package org.holor.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.Space;

/**
 * A fine element, for the dense reference.
 *
 * @param parent its coarse element
 * @param corners one row for each, x fastest, in that element's reference coordinates
 */
record Child(int parent, SimpleMatrix corners) {
  /** Each element as its own child. */
  static List<Child> whole(Sketch sketch) {
    return subcells(sketch, 1, NodeSet.UNIFORM);
  }

  /**
   * The subcells of a cube follow from the cuts. Those of a simplex are in MFEM's arbitrary order,
   * which is read off the engine's unit element here, and checked against MFEM's files elsewhere.
   */
  static List<Child> subcells(Sketch sketch, int n, NodeSet nodes) {
    List<Child> children = new ArrayList<>();
    for (int e = 0; e < sketch.shapes().size(); e++) {
      Shape shape = sketch.shapes().get(e);
      int d = Element.dimension(shape);
      double[][] unit = new Element(shape, 1, Space.Basis.GAUSS_LOBATTO).nodes;
      double[] cuts = cuts(n, nodes);
      double[] simplex =
          Element.simplexAxes(shape) == 1 ? null : simplexCorners(shape, unit, n, nodes);
      for (int c = 0; c < Math.pow(n, d); c++) {
        SimpleMatrix corners = new SimpleMatrix(unit.length, d);
        for (int i = 0; i < unit.length * d; i++) {
          corners.set(
              i,
              simplex != null
                  ? simplex[c * unit.length * d + i]
                  : cuts[Element.digits(c, n, d)[i % d] + (int) unit[i / d][i % d]]);
        }
        children.add(new Child(e, corners));
      }
    }
    return children;
  }

  /** The children of these children, x fastest. */
  static List<Child> halve(List<Child> children, List<Split> splits) {
    List<Child> halves = new ArrayList<>();
    for (int e = 0; e < children.size(); e++) {
      List<Child> own = List.of(children.get(e));
      for (int axis = children.get(e).corners.getNumCols() - 1; axis >= 0; axis--) {
        int along = axis;
        if (splits.get(e) == Split.ALL
            || splits.get(e).name().contains("XYZ".substring(axis, axis + 1))) {
          own =
              own.stream()
                  .flatMap(child -> Stream.of(child.half(along, 0), child.half(along, 1)))
                  .toList();
        }
      }
      halves.addAll(own);
    }
    return halves;
  }

  private Child half(int axis, int which) {
    SimpleMatrix half = corners.copy();
    for (int k = 0; k < corners.getNumRows(); k++) {
      if ((k >> axis & 1) != which) {
        half.set(k, axis, (corners.get(0, axis) + corners.get(1 << axis, axis)) / 2);
      }
    }
    return new Child(parent, half);
  }

  private static double[] simplexCorners(Shape shape, double[][] unit, int n, NodeSet nodes) {
    Mesh element =
        Mesh.builder(unit[0].length, Arrays.stream(unit).flatMapToDouble(Arrays::stream).toArray())
            .add(shape, IntStream.range(0, unit.length).toArray())
            .build();
    return Space.discontinuous(element.subdivide(n, nodes), 1, Space.Basis.GAUSS_LOBATTO).points();
  }

  private static double[] cuts(int n, NodeSet nodes) {
    return IntStream.rangeClosed(0, n)
        .mapToDouble(
            i ->
                i == 0 || i == n
                    ? (double) i / n
                    : switch (nodes) {
                      case GAUSS_LOBATTO -> Element.lobatto(n + 1)[i];
                      case GAUSS -> Element.gauss(n - 1)[0][i - 1];
                      case CHEBYSHEV_LOBATTO -> Math.pow(Math.sin(Math.PI * i / (2 * n)), 2);
                      case CHEBYSHEV ->
                          Math.pow(Math.sin(Math.PI * (2 * i - 1) / (4 * (n - 1))), 2);
                      case UNIFORM -> (double) i / n;
                    })
        .toArray();
  }
}
