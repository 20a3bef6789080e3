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
}
