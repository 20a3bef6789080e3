package org.holor.io.gmsh;

import java.util.Optional;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.io.bytes.Missing;
import org.holor.io.gmsh.InterpolationScheme.Functions;
import org.holor.io.nodes.Completion;
import org.holor.polytope.CellShape;

/** The functions that the values listed for an element multiply. */
sealed interface RowBasis {
  /**
   * A scheme's functions are taken for the element's own if their values at its nodes are 0 and 1
   * to this. Gmsh's monomials lose ten digits and more at order 10.
   */
  double NODAL = 1e-3;

  int degree();

  /** Gives the values at the equally spaced nodes of that degree, x fastest. */
  double[] atNodes(double[] listed);

  /**
   * Those of an element with so many values: the scheme's, unless they are the element's own. The
   * values are otherwise at its nodes, at its corners, or one for all of it.
   */
  static Optional<RowBasis> of(ElementType type, int count, InterpolationScheme scheme) {
    if (type.shape() == CellShape.PYRAMID) {
      return count == 1 || count == type.shape().corners()
          ? Optional.of(new Listed(count == 1 ? 0 : 1))
          : Optional.empty();
    }
    ReferenceCell cell = type.cell();
    Optional<Functions> given = scheme.on(cell);
    if (given.isPresent()) {
      int degree = given.get().degree(cell);
      Matrix atNodes = given.get().atNodes(cell, degree);
      if (degree != type.degree() || !isNodal(atNodes, type)) {
        return count == given.get().count()
            ? Optional.of(new Given(degree, new Kronecker(atNodes)))
            : Optional.empty();
      }
    }
    int degree = count == type.nodes() ? type.degree() : count == 1 ? 0 : 1;
    if (degree == 0) {
      return Optional.of(new Listed(0));
    }
    return count == type.nodes() || count == cell.corners()
        ? Optional.of(
            new Nodal(
                degree, cell.nodes(degree), new ElementType(cell, degree, count).completion()))
        : Optional.empty();
  }

  private static boolean isNodal(Matrix atNodes, ElementType type) {
    int[] numbers = ElementType.ORDER.numbers(type.cell(), type.degree());
    boolean nodal = atNodes.columns() == type.nodes();
    for (int k = 0; nodal && k < type.nodes(); k++) {
      for (int i = 0; i < type.nodes(); i++) {
        nodal &= Math.abs(atNodes.at(numbers[k], i) - (i == k ? 1 : 0)) <= NODAL;
      }
    }
    return nodal;
  }

  /** One value for all of an element, or those at a pyramid's corners. */
  record Listed(int degree) implements RowBasis {
    @Override
    public double[] atNodes(double[] listed) {
      return listed;
    }
  }

  /** Values at nodes in Gmsh's order, which are completed as the coordinates are. */
  record Nodal(int degree, int size, Completion completion) implements RowBasis {
    @Override
    public double[] atNodes(double[] listed) {
      double[] values = new double[size];
      Missing.through((x, y) -> completion.apply(x, y, 0, 1), listed, values);
      return values;
    }
  }

  /** Coefficients of a scheme's functions. */
  record Given(int degree, Kronecker functions) implements RowBasis {
    @Override
    public double[] atNodes(double[] listed) {
      double[] values = new double[functions.rows()];
      functions.apply(listed, 0, values, 0);
      return values;
    }
  }
}
