package org.holor.kernel;

import org.jspecify.annotations.Nullable;

/**
 * One step of sum factorization: a small matrix m times many lines of a batch.
 *
 * <pre>y[r][l] = sum over c of m[r][c] x[l][c]</pre>
 *
 * <p>Every entry of x and y is a slot, with one element per lane. The fastest index goes in and
 * comes out as the slowest, so one step per direction applies a Kronecker product and leaves the
 * indices in their first order.
 */
public abstract class Contraction {
  /** The longest line that {@link SimdEvenOddContraction} holds. */
  private static final int LONGEST = 20;

  /** The most nodes that {@link SimdBorderedLineForm} holds. */
  private static final int MOST_BORDERED = 6;

  // A class, not an interface, because the call is then a few nanoseconds cheaper.
  Contraction() {}

  /**
   * Whether the faster kernels take this row-major matrix: it is its own mirror image, and a line
   * of this many values fits in registers.
   */
  public static boolean isMirrored(int line, double[] entries) {
    return line <= LONGEST && Coefficients.mirrored(entries);
  }

  /**
   * Whether a line form takes this matrix on the way to its points: it is mirrored, or its columns
   * are even and odd by turns.
   */
  public static boolean hasParity(int columns, double[] entries) {
    return Coefficients.hasParity(columns, entries);
  }

  /**
   * Whether they take this matrix from a few nodes to as many samples and one more: it is mirrored
   * but for its last row, which is even or odd as the leading coefficient on those nodes is.
   */
  public static boolean isBordered(int nodes, double[] entries) {
    return nodes <= MOST_BORDERED
        && entries.length == (nodes + 1) * nodes
        && !Coefficients.mirrored(entries)
        && Border.ofRow(nodes + 1, nodes, entries)
            .filter(border -> border.isOdd() == (nodes % 2 == 0))
            .isPresent();
  }

  /** The kernel with the same results that serves once the {@link WarmUp} has begun. */
  public Contraction lasting() {
    return this;
  }

  /**
   * Contracts {@code lines} lines. Line l starts at {@code from + l * step}, and y at {@code to};
   * the two must not overlap. With factors, y is multiplied entry by entry by those from {@code at}
   * on, which saves a pass over it.
   */
  public abstract void apply(
      double[] scratch, int from, int step, int to, int lines, double @Nullable [] factors, int at);
}
