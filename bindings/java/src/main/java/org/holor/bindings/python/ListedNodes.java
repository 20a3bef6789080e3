package org.holor.bindings.python;

import java.util.Arrays;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.io.gmsh.ElementType;
import org.holor.io.nodes.Completion;
import org.holor.io.nodes.NodeOrder;
import org.holor.io.vtk.CellType;
import org.holor.mesh.Shape;
import org.holor.space.Space.Basis;

/**
 * The equally spaced nodes that VTK or Gmsh lists for a kind of cell, and the matrices between the
 * values there and those of an element of Holor's. A matrix comes column by column.
 */
public record ListedNodes(NodeOrder order, ReferenceCell cell, int degree, int listed) {
  /** For so many nodes in the order of VTK. A serendipity cell stops after those on its edges. */
  public static ListedNodes ofVtk(Shape shape, int degree, int listed) {
    return new ListedNodes(CellType.ORDER, ReferenceCell.valueOf(shape.name()), degree, listed);
  }

  /** The same in the order of Gmsh. */
  public static ListedNodes ofGmsh(Shape shape, int degree, int listed) {
    return new ListedNodes(ElementType.ORDER, ReferenceCell.valueOf(shape.name()), degree, listed);
  }

  /** The matrix from the listed nodes to those of a nodal basis, of this degree or a higher one. */
  public double[] toElement(int higher, Basis basis) {
    Completion completion = new Completion(order, cell, degree, listed);
    Kronecker raise = uniform(degree).at(nodal(higher, basis).nodes());
    double[] matrix = new double[listed * raise.rows()], complete = new double[raise.columns()];
    for (int k = 0; k < listed; k++) {
      completion.apply(unit(k, listed), complete, 0, 1);
      raise.apply(complete, 0, matrix, k * raise.rows());
    }
    return matrix;
  }

  /** The matrix back. */
  public double[] fromElement(int higher, Basis basis) {
    Kronecker lower = nodal(higher, basis).at(uniform(degree).nodes());
    int[] numbers = order.numbers(cell, degree);
    double[] matrix = new double[lower.columns() * listed], complete = new double[lower.rows()];
    for (int n = 0; n < lower.columns(); n++) {
      lower.apply(unit(n, lower.columns()), 0, complete, 0);
      for (int k = 0; k < listed; k++) {
        matrix[n * listed + k] = complete[numbers[k]];
      }
    }
    return matrix;
  }

  private ElementBasis uniform(int ofDegree) {
    return nodal(ofDegree, Basis.UNIFORM);
  }

  private ElementBasis nodal(int ofDegree, Basis basis) {
    cell.requireDegree(ofDegree, 1);
    return ElementBasis.of(cell, ofDegree, Family.valueOf(basis.name()));
  }

  private static double[] unit(int k, int size) {
    double[] unit = new double[size];
    Arrays.setAll(unit, i -> i == k ? 1 : 0);
    return unit;
  }
}
