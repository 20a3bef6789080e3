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

  /** How the slots of a density follow each other. */
  public enum Order {
    /** All lines at the first point, then all at the next, as a contraction leaves them. */
    BY_POINT,

    /** The order in which they are read, so that the processor reads a stored density ahead. */
    BY_LINE;

    /** The slot of one point of one line. */
    public int slot(int line, int lines, int point, int points) {
      return this == BY_POINT ? point * lines + line : line * points + point;
    }
  }

  LineForm() {}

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
