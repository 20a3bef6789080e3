package org.holor.kernel;

/**
 * Polynomials of three coordinates, each of which follows from two earlier ones:
 *
 * <pre>p = (alpha x + beta b) p' - gamma b^2 p''.</pre>
 *
 * <p>Here x is one coordinate, and b is 1 less those that follow it in the same simplex.
 *
 * @param simplex how many of the first axes span a simplex. Each other axis has b = 1
 * @param places for each polynomial, the axis of x and the numbers of p' and p''
 * @param factors for each, alpha, beta and gamma. The first polynomial has none of either
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Recurrence(int simplex, int[] places, double[] factors) {
  public int size() {
    return places.length / 3;
  }

  /** For each polynomial, the product of the alphas that lead to it. */
  public double[] leadingCoefficients() {
    double[] leading = new double[size()];
    for (int k = 0; k < leading.length; k++) {
      leading[k] = k == 0 ? 1 : factors[3 * k] * leading[places[3 * k + 1]];
    }
    return leading;
  }
}
