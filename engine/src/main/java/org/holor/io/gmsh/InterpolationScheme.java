package org.holor.io.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.kernel.Heap;

/**
 * The functions that multiply the values of {@code $ElementNodeData}.
 *
 * @param byShape those of each shape that has any, by Gmsh's number for the shape
 */
record InterpolationScheme(Map<Integer, Functions> byShape) {
  static final InterpolationScheme NONE = new InterpolationScheme(Map.of());

  /**
   * Function i is the sum over j of F[i][j] u^P[j][0] v^P[j][1] w^P[j][2].
   *
   * @param coefficients F
   * @param powers P, which may lack the columns of the axes that the shape lacks
   */
  record Functions(Matrix coefficients, Matrix powers) {
    int count() {
      return coefficients.rows();
    }

    /** The least degree of a space that holds them. */
    int degree(ReferenceCell cell) {
      if (coefficients.columns() != powers.rows()
          || !Arrays.stream(powers.entries()).allMatch(p -> p >= 0 && p == Math.rint(p))) {
        throw new Malformed(
            0,
            "the $InterpolationScheme of a %s must have a row of whole powers for each column of coefficients. Mend the program that wrote it."
                .formatted(cell.label()));
      }
      double degree = 0;
      for (int j = 0; j < powers.rows(); j++) {
        double sum = 0;
        for (int axis = 0; axis < Math.min(cell.dimension(), powers.columns()); axis++) {
          sum = powers.at(j, axis) + (axis < cell.dimension(0) ? sum : 0);
          degree = Math.max(degree, sum);
        }
      }
      cell.requireDegree((int) degree, 0);
      return (int) degree;
    }

    /** Their values, with a row for each equally spaced node of a degree, x fastest. */
    Matrix atNodes(ReferenceCell cell, int degree) {
      int[][] lattice = cell.lattice(degree);
      return Matrix.of(
              lattice.length, powers.rows(), (n, j) -> monomial(j, cell, degree, lattice[n]))
          .times(coefficients.transpose());
    }

    /** Gmsh's triangle and tetrahedron are Holor's, but its segments run from -1 to 1. */
    private double monomial(int j, ReferenceCell cell, int degree, int[] node) {
      double product = 1;
      for (int axis = 0; axis < powers.columns(); axis++) {
        double x = axis < node.length ? (double) node[axis] / Math.max(degree, 1) : 0;
        boolean onSegment = axis < node.length && (cell.isCube() || axis >= cell.dimension(0));
        product *= Math.pow(onSegment ? 2 * x - 1 : x, powers.at(j, axis));
      }
      return product;
    }
  }

  /** Reads what follows the scheme's name. It is text in every file. */
  static InterpolationScheme read(Input in) throws IOException {
    Map<Integer, Functions> byShape = new HashMap<>();
    for (int left = in.count("a scheme's number of shapes"); left > 0; left--) {
      int shape = in.count("the number of a shape");
      // Two further matrices describe the geometry, which the elements' types tell anyway.
      List<Matrix> matrices = new ArrayList<>();
      for (int more = in.integer("a shape's number of matrices", 2, 4); more > 0; more--) {
        matrices.add(readMatrix(in));
      }
      byShape.put(shape, new Functions(matrices.get(0), matrices.get(1)));
    }
    return new InterpolationScheme(byShape);
  }

  Optional<Functions> on(ReferenceCell cell) {
    return Optional.ofNullable(
        byShape.get(
            switch (cell) {
              case SEGMENT -> 2;
              case TRIANGLE -> 3;
              case QUADRILATERAL -> 4;
              case TETRAHEDRON -> 5;
              case WEDGE -> 7;
              case HEXAHEDRON -> 8;
            }));
  }

  private static Matrix readMatrix(Input in) throws IOException {
    int rows = in.count("a matrix's number of rows");
    int columns = in.integer("a matrix's number of columns", Math.min(rows, 1), Heap.MAX_LENGTH);
    Reals entries = new Reals();
    for (long i = (long) rows * columns; i > 0; i--) {
      entries.add(in.value("an entry of a scheme's matrix"));
    }
    return Matrix.of(rows, columns, (i, j) -> entries.get(i * columns + j));
  }
}
