package org.holor.operator.conserve;

import org.holor.krylov.Vectors;
import org.holor.loop.OperatorContext;
import org.jspecify.annotations.Nullable;

/**
 * Gives a result the integral of the input, by adding a constant on each high element.
 *
 * <p>Without densities, it is one constant for all. With them, the missing momentum goes only where
 * they disagree, which is where it was lost. For a velocity it goes only where the fluid moves,
 * too.
 */
final class Conservation {
  /** A defect below this, in the sum of the elements' integrals, is round-off and has no place. */
  private static final double ROUND_OFF = 1e-12;

  private final CoarseElements elements;
  private final Vectors vectors;
  private final double[] masses;
  private final double[] elementMasses;

  /** For each element, from 0 to 1: by how much the two sides' masses differ in it. */
  private final double[] disagreement;

  private final double[] shifts;

  /**
   * For results on one side.
   *
   * @param masses the integral of each basis function there
   * @param disagreement as {@link #disagreement}
   */
  Conservation(
      OperatorContext context,
      CoarseElements elements,
      Vectors vectors,
      double[] masses,
      double[] disagreement) {
    this.elements = elements;
    this.vectors = vectors;
    this.masses = masses;
    this.disagreement = disagreement;
    elementMasses = elements.create();
    shifts = elements.create();
    context.onUpdate(() -> elements.integrate(masses, null, elementMasses));
  }

  /** For each element, how far two vectors of masses differ, from 0 to 1. It is kept up to date. */
  static double[] disagreement(
      OperatorContext context, CoarseElements low, double[] masses, double[] others) {
    double[] disagreement = low.create(), sizes = low.create();
    context.onUpdate(
        () -> {
          // A discontinuous element counts as a whole, so that its basis makes no difference.
          for (int e = 0, node = 0, cell = 0; e < disagreement.length; e++) {
            double difference = 0;
            double size = Double.MIN_NORMAL;
            while (node < low.start(e + 1)) {
              double mass = 0;
              double other = 0;
              for (int end = node + (low.dofs().continuous() ? 1 : low.nodesOfElement(cell++));
                  node < end;
                  node++) {
                mass += low.at(masses, node);
                other += low.at(others, node);
              }
              difference += Math.abs(mass - other);
              size += Math.abs(mass) + Math.abs(other);
            }
            disagreement[e] = difference;
            sizes[e] = size;
          }
          low.sum(disagreement);
          low.sum(sizes);
          for (int e = 0; e < disagreement.length; e++) {
            disagreement[e] /= sizes[e];
          }
        });
    return disagreement;
  }

  double[] elementMasses() {
    return elementMasses;
  }

  /** Gives each element of a discontinuous field its own integral. */
  void restoreEach(double[] integrals, double[] field) {
    elements.integrate(masses, field, shifts);
    for (int e = 0; e < shifts.length; e++) {
      shifts[e] = (integrals[e] - shifts[e]) / elementMasses[e];
    }
    elements.add(shifts, null, field);
  }

  /**
   * Gives a field an integral over the whole mesh.
   *
   * @param velocities that of each element, if the field is a velocity; with them this is not
   *     linear
   */
  void restore(double integral, double @Nullable [] velocities, double[] field) {
    double defect = integral - vectors.compensatedDot(masses, field);
    elements.integrate(masses, field, shifts);
    double size = 0;
    for (int e = 0; e < shifts.length; e++) {
      size += elements.counts(e) ? Math.abs(shifts[e]) : 0;
    }
    shape(Math.abs(defect) > ROUND_OFF * elements.dofs().ranks().sum(size), velocities);
    for (int e = 0; e < shifts.length; e++) {
      shifts[e] *= defect;
    }
    elements.add(shifts, null, field);
  }

  /**
   * The transpose of {@link #restoreEach}, or of the linear {@link #restore}. It takes from a load
   * what the constants would meet, and leaves in {@code taken} the multiple of each element's
   * masses.
   */
  void transpose(boolean each, double[] load, double[] taken) {
    elements.integrate(load, null, taken);
    double total = 0;
    if (!each) {
      shape(true, null);
      for (int e = 0; e < taken.length; e++) {
        total += elements.counts(e) ? shifts[e] * taken[e] : 0;
      }
      total = elements.dofs().ranks().sum(total);
    }
    for (int e = 0; e < taken.length; e++) {
      taken[e] = each ? taken[e] / elementMasses[e] : total;
      shifts[e] = -taken[e];
    }
    elements.add(shifts, masses, load);
  }

  /** Leaves in the shifts the constants that add one unit to the integral. */
  private void shape(boolean placed, double @Nullable [] velocities) {
    double mass = 0;
    for (int e = 0; e < shifts.length; e++) {
      double speed = velocities == null ? 1 : Math.abs(velocities[e]);
      shifts[e] = !placed ? 1 : elementMasses[e] > 0 ? disagreement[e] * speed : 0;
      mass += elements.counts(e) ? shifts[e] * elementMasses[e] : 0;
    }
    mass = elements.dofs().ranks().sum(mass);
    if (placed && !(mass > 0)) {
      shape(false, null);
      return;
    }
    for (int e = 0; e < shifts.length; e++) {
      shifts[e] /= mass;
    }
  }
}
