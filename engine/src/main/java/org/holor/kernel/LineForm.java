package org.holor.kernel;

/**
 * The innermost step of a form with a variable density. Along each line it evaluates a function at
 * points, multiplies by the density there, and tests the product:
 *
 * <pre>y[l] = T ((B x[l]) density[l])</pre>
 */
public abstract class LineForm {
  /** The most values in a line of x or of y. Longer lines would not stay in registers. */
  public static final int LONGEST = 10;

  /** Whether a density may have so many coefficients on a line, as multilinear elements give. */
  public static boolean evaluates(int coefficients) {
    return coefficients == 2 || coefficients == 3;
  }

  /**
   * How the density is given.
   *
   * @param lineStep the slots from one line's values to the next one's
   * @param step the slots from one of those values to the next
   * @param toPoints the mirrored matrix from them to the points; empty if they are at the points
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Density(int lineStep, int step, double[] toPoints) {
    /** All lines at the first point, then all at the next, as a contraction leaves them. */
    public static Density byPoint(int lines) {
      return new Density(1, lines, new double[0]);
    }

    /** In the order in which they are read, so that the processor reads a stored one ahead. */
    public static Density byLine(int points) {
      return new Density(points, 1, new double[0]);
    }

    /** A few coefficients for each line, which take fewer stores than its values would. */
    public static Density ofCoefficients(int coefficients, double[] toPoints) {
      return new Density(coefficients, 1, toPoints);
    }

    /** Where one value of one line is. */
    public int slot(int line, int value) {
      return line * lineStep + value * step;
    }
  }

  LineForm() {}

  /** The kernel with the same results that serves once the {@link WarmUp} has begun. */
  public LineForm lasting() {
    return this;
  }

  /**
   * The lines of x and y lie side by side, and the density starts at {@code at}. Returns where y
   * is: over x if the kernel can, which takes less of the cache, or else at the spare offset. That
   * has room for y and a line of points.
   *
   * @param lines as many as were promised, or none
   */
  public abstract int apply(
      double[] scratch, int x, double[] density, int at, int spare, int lines);
}
