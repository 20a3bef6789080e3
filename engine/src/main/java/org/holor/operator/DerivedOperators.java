package org.holor.operator;

import java.util.Arrays;
import java.util.function.Supplier;
import org.holor.krylov.Pcg;
import org.holor.krylov.Stopping;
import org.holor.loop.BatchedSpace;
import org.holor.loop.FieldOperator;
import org.holor.operator.expand.NodalInterpolation;
import org.holor.operator.overlap.TransferMatrices;

/**
 * The operators that are made from R, P and the mass matrices. Each method builds one.
 *
 * @param inverse gives P, to the formulas that need it
 * @param stopping when a solve ends
 */
public record DerivedOperators(
    TransferMatrices matrices,
    Restriction restriction,
    Supplier<LeftInverse> inverse,
    Stopping stopping) {
  /** M_L R M_H^-1, which is M_LH M_H^-1. */
  public FieldOperator restrictDual() {
    return matrices.high().inverse().then(matrices.mixed().product(), highVector());
  }

  /** M_H P M_L^-1. */
  public FieldOperator prolongDual() {
    return matrices
        .low()
        .inverse()
        .then(inverse.get().product(), lowVector())
        .then(matrices.high().product(), highVector());
  }

  /** M_H^-1 M_LH^T. */
  public FieldOperator l2Projection() {
    return matrices.mixed().transpose().then(matrices.high().inverse(), highVector());
  }

  /** R A^-1 M_H, which is M_L^-1 P^T M_H. */
  public FieldOperator rightInverse() {
    return matrices
        .high()
        .product()
        .then(inverse.get().transpose(), highVector())
        .then(matrices.low().inverse(), lowVector());
  }

  /** (R^T R)^-1 R^T. */
  public FieldOperator leastSquares() {
    BatchedSpace high = matrices.overlap().high();
    LeftInverse.refuse(matrices.overlap().infSup(high.dofs().degree()));
    double[] ones = highVector();
    Arrays.fill(ones, 1);
    Pcg solver =
        new Pcg(
            high.vectors(),
            restriction.product().then(restriction.transpose(), lowVector()).onInternalVectors(),
            ones,
            null,
            stopping);
    double[] solution = highVector();
    return restriction
        .transpose()
        .then(
            (load, y) -> {
              int iterations = solver.solve(load.data(), solution, false);
              high.dofs().store(solution, y);
              return iterations;
            },
            highVector());
  }

  public FieldOperator interpolation(boolean toHigh) {
    if (!matrices.overlap().isSubdivision()) {
      throw new IllegalArgumentException(
          "Nodal interpolation is offered for subdivided meshes alone. On a refined mesh, restrict"
              + " interpolates already.");
    }
    BatchedSpace high = matrices.overlap().high();
    BatchedSpace low = matrices.overlap().low();
    return toHigh ? NodalInterpolation.between(low, high) : NodalInterpolation.between(high, low);
  }

  private double[] highVector() {
    return matrices.overlap().high().vectors().create();
  }

  private double[] lowVector() {
    return matrices.overlap().low().vectors().create();
  }
}
