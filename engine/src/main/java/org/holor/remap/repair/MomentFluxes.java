package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.Factorizations;
import org.holor.basis.Lattice;
import org.holor.basis.Matrix;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.Monomials;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;

/**
 * Gives polynomials their right mass in each element at a curved rim or a hanging face. The {@link
 * Fluxes} of volume carry each source element's mean, which would cost the order there. So the
 * surplus of each field x^a is routed too, from degree 1 up, and its fluxes carry the coefficient
 * of x^a in u_K. That is zero for the lower degrees, which therefore stay right.
 *
 * <p>While they are right, the origin of x does not change a surplus. Each target element takes its
 * own centre, or the round-off of the surplus would grow as h^-|a| in the fluxes.
 */
final class MomentFluxes {
  /** What the fluxes of this degree leave is round-off on any mesh that resolves its rim. */
  private static final int HIGHEST = 8;

  private final Integrand integrand;
  private final MixedMass matrix;
  private final Fluxes fluxes;
  private final BitSet band;
  private final Monomials inSource;

  /** For a band of source elements, on which all ranks agree. */
  MomentFluxes(Integrand integrand, MixedMass matrix, Fluxes fluxes, BitSet band) {
    this.integrand = integrand;
    this.matrix = matrix;
    this.fluxes = fluxes;
    this.band = band;
    inSource = new Monomials(integrand.source(), integrand.sourceDegree());
  }

  /** Adds them to the blocks, as far as the order gains by it. */
  void add() {
    if (integrand.sourceDegree() < Math.min(2, integrand.source().degree)
        || integrand.search().wraps()) {
      return;
    }
    // The defects are of order h^2 or less, so the error after degree j is of order j + 3.
    int p = Math.min(integrand.sourceDegree(), integrand.targetDegree());
    FluxNetwork network = fluxes.among(band);
    BitSet near = new BitSet();
    reached().forEach(t -> matrix.rows.partnersOf(t).forEach(near::set));
    double[][] masses = matrix.masses(integrand.source().halo.union(near));
    for (int degree = 1; degree <= Math.max(1, Math.min(HIGHEST, p - 2)); degree++) {
      add(degree, network, masses);
    }
  }

  /** It keeps the {@link MixedMass#masses} up to date. */
  private void add(int degree, FluxNetwork network, double[][] masses) {
    List<int[]> powers =
        Arrays.stream(Lattice.points(integrand.source().dimension, degree))
            .sorted(Comparator.comparingInt(a -> -Arrays.stream(a).sum()))
            .toList();
    Matrix[] fits = new Matrix[integrand.source().count()];
    band.stream().forEach(s -> fits[s] = fit(s, powers));
    PairRows rows = matrix.rows;
    // What a flux may add to the norm of R.
    double most = integrand.search().tolerances.bulge();
    // The fluxes of one monomial leave the others of its degree alone.
    Monomials inTarget = inTarget(degree);
    double[][] surpluses =
        powers.stream()
            .filter(a -> Arrays.stream(a).sum() == degree)
            .map(a -> surplus(a, masses, inTarget))
            .toArray(double[][]::new);
    for (int a = 0; a < surpluses.length; a++) {
      double[][] coefficients = new double[fits.length][];
      double[] longest = new double[fits.length];
      for (int s = band.nextSetBit(0); s >= 0; s = band.nextSetBit(s + 1)) {
        int modes = fits[s].columns();
        coefficients[s] = Arrays.copyOfRange(fits[s].entries(), a * modes, (a + 1) * modes);
        // No volume moves, to the last bit.
        coefficients[s][0] = 0;
        longest[s] = most / TradePoints.norm(coefficients[s]);
      }
      double[] moved = fluxes.ofMoments(network, surpluses[a], longest);
      for (int k = 0; k < rows.pairs; k++) {
        if (moved[k] != 0) {
          double[] carried = coefficients[rows.partners[k]];
          rows.addToFirstRow(k, moved[k], carried);
          for (int i = 0; i < carried.length; i++) {
            masses[k][i] += moved[k] * carried[i];
          }
        }
      }
    }
  }

  /** From an element's modes to the coefficients of the nearest sum of these monomials. */
  private Matrix fit(int element, List<int[]> powers) {
    double[] corner =
        Arrays.copyOfRange(integrand.source().hulls.origins(), 3 * element, 3 * element + 3);
    double[][] modes =
        powers.stream().map(a -> inSource.on(element, a, corner)).toArray(double[][]::new);
    return Factorizations.inverse(Matrix.of(modes[0].length, modes.length, (i, a) -> modes[a][i]));
  }

  /** The target elements that meet the band. */
  private IntStream reached() {
    PairRows rows = matrix.rows;
    return IntStream.range(0, rows.count()).filter(t -> rows.partnersOf(t).anyMatch(band::get));
  }

  private Monomials inTarget(int degree) {
    ElementMaps target = integrand.target();
    return new Monomials(
        target,
        Math.min(degree * target.degree, Math.max(target.degree, integrand.targetDegree())));
  }

  /** How much more of a monomial the target elements that meet the band get than they should. */
  private double[] surplus(int[] powers, double[][] masses, Monomials inTarget) {
    ElementMaps target = integrand.target();
    PairRows rows = matrix.rows;
    double[] boxes = target.hulls.boxes(), centre = new double[3];
    double[] surplus = new double[rows.count()];
    for (int t : reached().toArray()) {
      Arrays.setAll(centre, axis -> (boxes[6 * t + axis] + boxes[6 * t + 3 + axis]) / 2);
      surplus[t] = -inTarget.integral(t, powers, centre) * (rows.rowSum(t) / target.volumes[t]);
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        surplus[t] += inSource.apply(masses[k], 0, rows.partners[k], powers, centre);
      }
    }
    return surplus;
  }
}
