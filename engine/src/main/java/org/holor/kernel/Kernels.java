package org.holor.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of the engine, in a SIMD and a scalar form.
 *
 * <p>Operations on a batch name their operands by offsets into the scratch array {@code s}, and
 * their length in slots. A result may replace an operand. Reductions over long vectors leave one
 * partial sum per lane, because the order in which the Vector API adds lanes changes as it is
 * compiled, and with it the last bit.
 */
public interface Kernels {
  /** The kernels chosen for this JVM. */
  Kernels KERNELS = KernelChoice.choose();

  /** The elements in a batch. */
  int LANES = KERNELS.lanes();

  /** {@code "scalar"}, or such as {@code "simd-512"}. */
  String name();

  int lanes();

  /** The kernels on quadrature points, of the same kind. */
  PointKernels points();

  /**
   * The contraction with a row-major matrix. Unless {@code lines} is 0, every call promises that
   * many lines side by side, or none, which a small kernel turns into constant addresses.
   */
  Contraction contraction(int rows, int columns, double[] entries, int lines);

  /**
   * The contraction that undoes the other's turn of the indices: y[l][r] = sum over c of m[r][c]
   * x[c][l]. It takes no step. The matrix must be {@linkplain Contraction#isMirrored mirrored}, or,
   * where the lines are promised, the transpose of a {@linkplain Contraction#isBordered bordered}
   * one.
   */
  Contraction backContraction(int rows, int columns, double[] entries, int lines);

  /**
   * The line form for so many lines. The matrices are row-major and mirrored; B may instead be that
   * of modes which are even and odd by turns. Or else B and the transpose of T are {@linkplain
   * Contraction#isBordered bordered}, and the density has three coefficients, of which the last
   * point takes the leading one.
   *
   * @param test T, with a column for each point
   * @param trial B, with a row for each
   */
  LineForm lineForm(int points, double[] test, double[] trial, int lines, LineForm.Density density);

  /** The matrix whose differences of x, and of y, are scaled by these. */
  HankelCube hankelCube(double ofX, double ofY);

  /**
   * The product whose right factor has this shape, and whose left factor always has a multiple of
   * this many rows. If the width is under {@link #lanes()}, it may read and write up to a vector
   * past the ends of b and c.
   */
  Product product(int rowUnit, int depth, int width);

  /** The same product, where the left factor always has exactly this many rows. */
  Product productOfRows(int rows, int depth, int width);

  /** The matrix whose entries lie at these places, row by row. Several may share a place. */
  LaneMatrix laneMatrix(int columns, int[] places);

  /** Reads whole slots. Each pair is a place in the batch, then one in the array. */
  void gatherSlots(double[] x, int from, int[] pairs, double[] s, int to);

  /** Writes whole slots, or adds them. */
  void scatterSlots(double[] s, int from, int[] pairs, double[] y, int to, boolean add);

  /** out = x times the factors from {@code at} on, entry by entry. */
  void multiply(double[] s, int x, double[] factors, int at, int out, int slots);

  /** out = 1 / x, entry by entry, for an x that starts at {@code at} in any array. */
  void reciprocal(double[] x, int at, double[] s, int out, int slots);

  /** Sets out = x + b - y, and puts each lane's mean |b - y| in the slot size. */
  void correct(double[] s, int b, int y, int x, int out, int size, int slots);

  /** out = a x, where the slot a holds one number for each lane. */
  void scale(double[] s, int a, int x, int out, int slots);

  /** out = a x + y, where the slot a holds one number for each lane. */
  void addScaled(double[] s, int a, int x, int y, int out, int slots);

  /** Puts each lane's x . y in the slot out. */
  void dotLanes(double[] s, int x, int y, int out, int slots);

  /** Puts each lane's mean |x| in the slot out. */
  void sizeLanes(double[] s, int x, int out, int slots);

  /** Puts each lane's least x in the slot out, and its greatest in the next. */
  void rangeLanes(double[] s, int x, int out, int slots);

  /** Runs a triangular sweep on rows of so many slots. Row r starts at {@code at + r * rowStep}. */
  void substitute(Substitution steps, double[] s, int at, int rowStep, int slots);

  /** Leaves the partial sums of x . y over [from, to) in the slot of {@code sums} at {@code at}. */
  void dot(double[] x, double[] y, int from, int to, double[] sums, int at);

  /**
   * As {@link #dot}, with compensation: two slots, whose total is right to the last few bits.
   * Without y, it sums x.
   */
  void compensatedDot(double[] x, double @Nullable [] y, int from, int to, double[] sums, int at);

  /**
   * Sets r -= alpha q over [from, to), and in the same pass leaves two slots: the partial sums of r
   * . (d r), then the partial maxima of |d r|. Any z gets d r, and may be q.
   */
  void updateResidual(
      double[] r,
      double alpha,
      double[] q,
      double[] d,
      double @Nullable [] z,
      int from,
      int to,
      double[] sums,
      int at);
}
