package org.holor.intersection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.holor.numbering.Components;

/**
 * Moves volume between the pairs of each source element, so that each target element's pairs add up
 * to its own volume too. The least such change, in proportion to the pairs, is the gradient of a
 * potential on the target elements, which conjugate gradients find.
 */
final class VolumeFluxes {
  /** Defects below this share of an element are left. */
  private static final double ROUND_OFF = 4e-14;

  private final PairRows rows;
  private final double[] ofSources;
  private final double[] means;

  private VolumeFluxes(PairRows rows, int sources) {
    this.rows = rows;
    ofSources = rows.covered(sources);
    means = new double[sources];
  }

  /**
   * Adds the fluxes to a number for each pair, and returns whether any were needed.
   *
   * @param defects what each target element lacks; they are used up
   * @param free the elements that may take any volume
   */
  static boolean add(
      PairRows rows,
      int sources,
      double[] volumes,
      double[] defects,
      BitSet free,
      double[] entries) {
    free.stream().forEach(e -> defects[e] = 0);
    if (!(largest(defects, volumes) > ROUND_OFF)) {
      return false;
    }
    VolumeFluxes fluxes = new VolumeFluxes(rows, sources);
    fluxes.leaveSurplus(volumes, defects, free);
    double[] potential = fluxes.solve(volumes, defects, free);
    fluxes.average(potential);
    for (int e = 0; e < potential.length; e++) {
      for (int k = rows.starts[e]; k < rows.starts[e + 1]; k++) {
        entries[k] += rows.volumes[k] * (potential[e] - fluxes.means[rows.partners[k]]);
      }
    }
    return true;
  }

  /**
   * No flux changes the sum over a connected part, so a part with no free element shares that
   * evenly.
   */
  private void leaveSurplus(double[] volumes, double[] defects, BitSet free) {
    int count = volumes.length;
    Components parts = new Components(count + means.length);
    for (int e = 0; e < count; e++) {
      for (int k = rows.starts[e]; k < rows.starts[e + 1]; k++) {
        parts.join(e, count + rows.partners[k]);
      }
    }
    double[] surplus = new double[count + means.length];
    double[] volume = new double[count + means.length];
    for (int e = 0; e < count; e++) {
      surplus[parts.of(e)] += defects[e];
      volume[parts.of(e)] += free.get(e) ? Double.POSITIVE_INFINITY : volumes[e];
    }
    Arrays.setAll(
        defects, e -> defects[e] - volumes[e] * surplus[parts.of(e)] / volume[parts.of(e)]);
  }

  /**
   * Returns the iterate with the least defects, since weakly joined elements can keep it from
   * converging.
   */
  private double[] solve(double[] volumes, double[] residual, BitSet free) {
    int count = volumes.length;
    double[] potential = new double[count];
    double[] best = new double[count];
    double[] direction = new double[count];
    double[] image = new double[count];
    double least = largest(residual, volumes);
    double previous = 1;
    for (int idle = 0; least > ROUND_OFF && idle < 100 + Math.sqrt(count); idle++) {
      double product =
          IntStream.range(0, count).mapToDouble(e -> residual[e] * residual[e] / volumes[e]).sum();
      for (int e = 0; e < count; e++) {
        direction[e] = residual[e] / volumes[e] + product / previous * direction[e];
      }
      previous = product;
      average(direction);
      double curvature = 0;
      for (int e = 0; e < count; e++) {
        double flux = 0;
        for (int k = rows.starts[e]; k < rows.starts[e + 1]; k++) {
          flux += rows.volumes[k] * (direction[e] - means[rows.partners[k]]);
        }
        image[e] = free.get(e) ? 0 : flux;
        curvature += image[e] * direction[e];
      }
      if (!(curvature > 0)) {
        break;
      }
      for (int e = 0; e < count; e++) {
        potential[e] += product / curvature * direction[e];
        residual[e] -= product / curvature * image[e];
      }
      double worst = largest(residual, volumes);
      if (worst < least) {
        least = worst;
        idle = 0;
        System.arraycopy(potential, 0, best, 0, count);
      }
    }
    return best;
  }

  /** The mean of a potential over the pairs of each source element. */
  private void average(double[] potential) {
    Arrays.fill(means, 0);
    for (int e = 0; e < potential.length; e++) {
      for (int k = rows.starts[e]; k < rows.starts[e + 1]; k++) {
        means[rows.partners[k]] += rows.volumes[k] * potential[e];
      }
    }
    Arrays.setAll(means, s -> means[s] / ofSources[s]);
  }

  private static double largest(double[] defects, double[] volumes) {
    double largest = 0;
    for (int e = 0; e < defects.length; e++) {
      largest =
          Math.abs(defects[e]) <= largest * volumes[e]
              ? largest
              : Math.max(largest, Math.abs(defects[e]) / volumes[e]);
    }
    return largest;
  }
}
