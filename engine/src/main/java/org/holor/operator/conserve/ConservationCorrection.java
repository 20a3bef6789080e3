package org.holor.operator.conserve;

import java.util.Arrays;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.krylov.Vectors;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/**
 * The steps before and after the paper's P that keep the integral and a uniform velocity where R 1
 * is not 1: under two densities, and on straight subcells of curved elements.
 *
 * <p>Before the solve, the velocity on each high element trades its mean under the M_L of the solve
 * for its true mean, times R 1. That keeps the momentum wherever the element has the same mass on
 * both sides, and needs nothing from outside it. After the solve, {@link Conservation} restores the
 * rest.
 */
public final class ConservationCorrection {
  /** A mass below this, in the other side's, is a zero and its round-off. */
  private static final double NO_MASS = 1e-14;

  private final CoarseElements low;
  private final Vectors lowVectors;
  private final Conservation high;
  private final boolean elementwise;
  private final boolean ofVelocity;

  /** M_L 1, and its sum over each element. */
  private final double[] masses;

  private final double[] elementMasses;
  private final @Nullable Balanced balanced;

  // The low field under way, and for each element its integral, its mean and a constant to add.
  private final View field;
  private final double[] integrals;
  private final double[] means;
  private final double[] shifts;
  private double integral;

  /**
   * What the solve sees under two densities.
   *
   * @param masses its M_L 1
   * @param elementMasses their sum over each element
   * @param restrictedOne its R 1, if the solve is global
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Balanced(
      double[] masses, double[] elementMasses, double @Nullable [] restrictedOne) {}

  /**
   * Corrects a P.
   *
   * @param solved the matrices that it solves with, and {@code restriction} their R
   * @param ofVelocity whether a uniform field must stay so even where mass moves between elements
   */
  public ConservationCorrection(
      TransferMatrices given,
      TransferMatrices solved,
      FieldOperator restriction,
      boolean ofVelocity) {
    OperatorContext context = solved.context();
    Overlap overlap = given.overlap();
    this.ofVelocity = ofVelocity;
    elementwise = !overlap.couplesElements();
    low = CoarseElements.ofLow(overlap);
    lowVectors = overlap.low().vectors();
    masses = given.low().rowSums(context);
    elementMasses = summed(context, masses);
    double[] disagreement = low.create();
    if (given.densities() == null) {
      balanced = null;
      Arrays.fill(disagreement, 1);
    } else {
      double[] solvedMasses = solved.low().rowSums(context);
      balanced =
          new Balanced(
              solvedMasses,
              summed(context, solvedMasses),
              elementwise ? null : context.imageOfOne(restriction, overlap.low()));
      disagreement =
          Conservation.disagreement(context, low, masses, given.mixed().rowSums(context));
    }
    high =
        new Conservation(
            context,
            low.ofHigh(overlap.high().dofs()),
            overlap.high().vectors(),
            given.mixed().columnSums(context),
            disagreement);
    if (elementwise) {
      context.onUpdate(() -> requireMass(overlap.high().dofs()));
    }
    field = View.of(lowVectors.create());
    integrals = low.create();
    means = low.create();
    shifts = low.create();
  }

  static IllegalArgumentException noMass(Dofs high, int element) {
    return Option.DENSITY_BOUNDS.refusal(
        "The high density gives element %s, near %s, no mass, so no velocity there can hold its momentum."
            .formatted(high.cells().cellOf(element), high.cells().position(element)),
        "Give the density %s.");
  }

  /** Whether the solve's result is near P's, so that a guess at one is a guess at the other. */
  public boolean keepsGuess() {
    return !elementwise || balanced == null;
  }

  /** Returns the low field to solve with. */
  public View beforeProlong(View given) {
    double[] v = field.data();
    low.dofs().load(given, v);
    low.integrate(masses, v, integrals);
    integral = elementwise && !ofVelocity ? 0 : lowVectors.compensatedDot(masses, v);
    if (balanced != null) {
      low.integrate(balanced.masses, v, shifts);
      divide(-1, shifts, balanced.elementMasses, shifts);
      divide(1, integrals, elementMasses, means);
      low.add(shifts, null, v);
      // An element's own solve needs no mean: afterProlong sets it.
      if (balanced.restrictedOne != null) {
        low.add(means, balanced.restrictedOne, v);
      }
    }
    return field;
  }

  public void afterProlong(double[] u) {
    if (elementwise) {
      for (int e = 0; ofVelocity && e < integrals.length; e++) {
        integrals[e] = means[e] * high.elementMasses()[e];
      }
      high.restoreEach(integrals, u);
    }
    if (!elementwise || ofVelocity) {
      high.restore(integral, ofVelocity ? means : null, u);
    }
  }

  /** The transpose of {@link #afterProlong}. Returns where the solve's low load goes. */
  public View beforeTranspose(double[] load) {
    high.transpose(elementwise, load, integrals);
    return field;
  }

  /** The transpose of {@link #beforeProlong}. */
  public void afterTranspose(View result) {
    double[] load = field.data();
    if (balanced != null) {
      if (balanced.restrictedOne != null) {
        low.integrate(load, balanced.restrictedOne, means);
        divide(1, means, elementMasses, means);
      }
      low.integrate(load, null, shifts);
      divide(-1, shifts, balanced.elementMasses, shifts);
      low.add(shifts, balanced.masses, load);
      if (balanced.restrictedOne != null) {
        low.add(means, masses, load);
      }
    }
    low.add(integrals, masses, load);
    low.dofs().store(load, result);
  }

  private double[] summed(OperatorContext context, double[] vector) {
    double[] sums = low.create();
    context.onUpdate(() -> low.integrate(vector, null, sums));
    return sums;
  }

  private void requireMass(Dofs dofs) {
    for (int e = 0; e < elementMasses.length; e++) {
      if (!(Math.abs(high.elementMasses()[e]) > NO_MASS * elementMasses[e])) {
        throw noMass(dofs, e);
      }
    }
  }

  /** An element all of whose nodes hang has no mass, and gets 0. */
  private static void divide(int sign, double[] amounts, double[] masses, double[] quotients) {
    for (int e = 0; e < quotients.length; e++) {
      quotients[e] = masses[e] == 0 ? 0 : sign * amounts[e] / masses[e];
    }
  }
}
