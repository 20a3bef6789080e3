package org.holor.io.gmsh;

import java.util.Optional;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.io.gmsh.InterpolationScheme.Functions;
import org.holor.io.nodes.Completion;

/** The functions that the values listed for an element multiply. */
sealed interface RowBasis {
  /**
   * A scheme's functions are taken for the element's own if their values at its nodes are 0 and 1
   * to this. Gmsh's monomials lose half their digits at the highest orders.
   */
  double NODAL = 1e-6;

  int degree();

  /** Gives the values at the equally spaced nodes of that degree, x fastest. */
  void apply(double[] listed, double[] out);

  /**
   * Those of an element with so many values: the scheme's, unless they are the element's own. The
   * values are otherwise at its nodes, at its corners, or one for all of it.
   */
  static Optional<RowBasis> of(ElementType type, int count, InterpolationScheme scheme) {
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
      return Optional.of(new Given(0, new Kronecker(Matrix.identity(1))));
    }
    return count == type.nodes() || count == cell.corners()
        ? Optional.of(new Nodal(degree, new ElementType(cell, degree, count).completion()))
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

  /** Values at nodes in Gmsh's order, which are completed as the coordinates are. */
  record Nodal(int degree, Completion completion) implements RowBasis {
    @Override
    public void apply(double[] listed, double[] out) {
      completion.apply(listed, out, 0, 1);
    }
  }

  /** Coefficients of any functions. */
  record Given(int degree, Kronecker atNodes) implements RowBasis {
    @Override
    public void apply(double[] listed, double[] out) {
      atNodes.apply(listed, 0, out, 0);
    }
  }
}
