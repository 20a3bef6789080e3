package org.holor.operator.overlap;

import java.util.Optional;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;

/**
 * M_LH: the integrals of the low basis functions, by row, times the high ones.
 *
 * @param transpose M_LH^T, which is R^T M_L
 * @param monotone the product, but with any reconstruction limited to make no new extrema
 * @param byBatch the same matrix batch by batch, if the meshes are nested
 */
public record MixedMassMatrix(
    Overlap overlap,
    FieldOperator product,
    FieldOperator transpose,
    FieldOperator monotone,
    Optional<ChildIntegrals> byBatch) {
  /** One with no reconstruction. */
  MixedMassMatrix(
      Overlap overlap,
      FieldOperator product,
      FieldOperator transpose,
      Optional<ChildIntegrals> byBatch) {
    this(overlap, product, transpose, product, byBatch);
  }

  /** M_LH 1: the mass that the high side gives each low basis function. */
  public double[] rowSums(OperatorContext context) {
    return context.imageOfOne(product, overlap.low());
  }

  /** M_LH^T 1: the mass that the transfer sees in each high basis function. */
  public double[] columnSums(OperatorContext context) {
    return context.imageOfOne(transpose, overlap.high());
  }
}
