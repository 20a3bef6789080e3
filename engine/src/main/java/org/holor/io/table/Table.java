package org.holor.io.table;

import org.holor.basis.Nodes;
import org.holor.space.Layout;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a field in a file's order, which for a continuous space is MFEM's in every format.
 *
 * @param values all components
 * @param layout how they are arranged, from index 0
 * @param space what the file says of their space, if anything
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never changed or compared.
public record Table(double[] values, Layout layout, @Nullable Description space) {
  /**
   * A space without its mesh.
   *
   * @param dimension of its elements; 0 if that is not said
   * @param degree of its polynomials
   * @param continuous whether neighbours share nodes
   * @param nodes where those lie
   */
  public record Description(int dimension, int degree, boolean continuous, Nodes nodes) {}

  /** The values in each component. */
  public int rows() {
    return values.length / layout.components();
  }

  public double at(int row, int component) {
    return values[layout.index(rows(), row, component)];
  }
}
