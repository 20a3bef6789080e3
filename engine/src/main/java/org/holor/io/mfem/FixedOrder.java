package org.holor.io.mfem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.Points;
import org.holor.basis.ReferenceCell;
import org.holor.io.nodes.NodeOrder;
import org.holor.io.table.Table;
import org.holor.numbering.Entity;

/**
 * MFEM's older collections, each of one degree. Their polynomials are those of Holor's spaces, but
 * a discontinuous one lists an element's corners, edges, faces and interior in turn, and some have
 * nodes of their own.
 */
enum FixedOrder {
  LINEAR("Linear", 0, 1),
  QUADRATIC("Quadratic", 0, 2),
  CUBIC("Cubic", 0, 3),
  CONSTANT_2D("Const2D", 2, 0),
  CONSTANT_3D("Const3D", 3, 0),
  LINEAR_2D("LinearDiscont2D", 2, 1),
  LINEAR_3D("LinearDiscont3D", 3, 1),
  QUADRATIC_2D("QuadraticDiscont2D", 2, 2),
  QUADRATIC_3D("QuadraticDiscont3D", 3, 2),
  CUBIC_2D("CubicDiscont2D", 2, 3),
  GAUSS_LINEAR_2D("GaussLinearDiscont2D", 2, 1),
  GAUSS_QUADRATIC_2D("GaussQuadraticDiscont2D", 2, 2);

  private static final NodeOrder ORDER =
      new NodeOrder(
          Arrays.stream(ReferenceCell.values())
              .collect(Collectors.toMap(cell -> cell, cell -> Geometry.of(cell).rule())));

  /**
   * By degree, the points of the symmetric quadrature rules on a triangle: each number a stands for
   * (a, a), (1 - 2 a, a) and (a, 1 - 2 a).
   */
  private static final double[][] TRIANGLE_ORBITS = {
    {}, {1.0 / 6}, {0.09157621350977074, 0.4459484909159649}
  };

  private final String label;
  // 0 for the continuous ones, which serve in any dimension.
  private final int dimension;
  private final int degree;

  FixedOrder(String label, int dimension, int degree) {
    this.label = label;
    this.dimension = dimension;
    this.degree = degree;
  }

  static Optional<FixedOrder> named(String name) {
    return Arrays.stream(values()).filter(known -> known.label.equals(name)).findFirst();
  }

  /** The space of Holor's that {@link #conversion} leads to. */
  Table.Description description() {
    return new Table.Description(dimension, degree, dimension == 0, family(), label);
  }

  /** Whether the values of an element are other than those of Holor's space. */
  boolean needsConversion() {
    return dimension == 0 ? degree > 2 : degree > 0;
  }

  /**
   * Takes an element's values from this collection to Holor's space.
   *
   * @return the matrix. A continuous collection's values are taken to be gathered already as an H1
   *     space's would be.
   */
  Matrix conversion(ReferenceCell cell) {
    ElementBasis basis = ElementBasis.of(cell, degree, family());
    double[][] values = Arrays.stream(points(cell)).map(basis::valuesAt).toArray(double[][]::new);
    Matrix inverse =
        Factorizations.inverse(Matrix.of(values.length, values.length, (i, j) -> values[i][j]));
    // Values that only change places keep their bits.
    return Matrix.of(
        values.length,
        values.length,
        (i, j) -> {
          double entry = inverse.at(i, j);
          return Math.abs(entry - Math.rint(entry)) < 1e-13 ? Math.rint(entry) : entry;
        });
  }

  private Family family() {
    return degree == 0 || label.startsWith("Gauss") ? Family.GAUSS : Family.GAUSS_LOBATTO;
  }

  private double[][] points(ReferenceCell cell) {
    boolean gauss = family() == Family.GAUSS;
    if (gauss && cell == ReferenceCell.TRIANGLE) {
      return Arrays.stream(TRIANGLE_ORBITS[degree])
          .boxed()
          .flatMap(a -> Arrays.stream(new double[][] {{a, a}, {1 - 2 * a, a}, {a, 1 - 2 * a}}))
          .toArray(double[][]::new);
    }
    double[] line = gauss ? Points.gauss(degree + 1) : Points.uniform(degree + 1);
    int[][] lattice = cell.lattice(degree);
    return Arrays.stream(dimension == 0 ? gatheredOrder(cell) : ORDER.numbers(cell, degree))
        .mapToObj(n -> Arrays.stream(lattice[n]).mapToDouble(i -> line[i]).toArray())
        .toArray(double[][]::new);
  }

  /** Cubic runs round each layer inside a hexahedron, where an H1 space runs in rows. */
  private int[] gatheredOrder(ReferenceCell cell) {
    int[] order = IntStream.range(0, cell.nodes(degree)).toArray();
    if (cell == ReferenceCell.HEXAHEDRON) {
      int[] inside = Entity.interior(cell, degree).nodes();
      for (int k = 0; k < inside.length; k++) {
        order[inside[k]] = inside[cell.corner(k)];
      }
    }
    return order;
  }
}
