package org.holor.verify;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.ejml.simple.SimpleMatrix;
import org.holor.krylov.Stopping;
import org.holor.operator.LeftInverse;
import org.holor.operator.Restriction;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.operator.precondition.Preconditioning;

/** The three matrices, and R and P as formulas in them. */
@Tag("slowest")
class OperatorLayerTest {
  @Provide
  Arbitrary<Problem> problems() {
    return Problem.with(
        Problem.Twist.NONE,
        Problem.Twist.CONTINUOUS_LOW,
        Problem.Twist.LUMPED,
        Problem.Twist.STRAIGHT_MASS,
        Problem.Twist.REFINED);
  }

  @Property(tries = 25, seed = "84")
  void theMatricesInvertAndSumAsDenseOnesDo(@ForAll("problems") Problem problem) {
    DenseTransfer dense = new DenseTransfer(problem);
    SimpleMatrix ones = SimpleMatrix.ones(problem.low.size(), 1);
    try (Layers layers = new Layers(problem)) {
      TransferMatrices matrices = layers.matrices;
      layers.assertIs(matrices.high().inverse(), dense.highMass.invert());
      layers.assertIs(matrices.low().inverse(), dense.lowMass.invert());
      layers.assertIs(matrices.low().rowSums(layers.context), dense.lowMass.mult(ones));
      layers.assertIs(
          matrices.mixed().columnSums(layers.context), dense.mixedMass.transpose().mult(ones));
    }
  }

  @Property(tries = 25, seed = "85")
  void theFastPathsAreTheFormulas(@ForAll("problems") Problem problem) {
    DenseTransfer dense = new DenseTransfer(problem);
    try (Layers layers = new Layers(problem)) {
      Restriction r = Restriction.of(layers.matrices);
      layers.assertIs(r.product(), dense.restriction);
      layers.assertIs(r.normal(), dense.normal());
      layers.assertIs(
          LeftInverse.of(
                  r,
                  new LeftInverse.Solver(
                      Stopping.DEFAULT.withTolerance(1e-14), Preconditioning.ELEMENT, false))
              .product(),
          new DenseProlongation(problem, dense).corrected());
    }
  }
}
