package org.holor.kernel;

/**
 * The arithmetic on a batch of quadrature points, with one point in each lane.
 *
 * <p>An array holds rows of {@link #BATCH} values: the x of each point, then each y, and so on. A
 * kernel works on whole vectors, so it may read and write up to {@link #padded} points of a row.
 * Sums over the points are left as a partial sum for each lane, as in {@link Kernels}.
 */
public interface PointKernels {
  /** The kernels chosen for this JVM. */
  PointKernels POINTS = Kernels.KERNELS.points();

  /** The most points in a batch. */
  int BATCH = 64;

  /** The row of a batch of points that holds their weights, after three of coordinates. */
  int WEIGHTS = 3 * BATCH;

  /** The rows of a map at some points: three coordinates, and then the Jacobian row by row. */
  int MAP_ROWS = 12;

  /**
   * The rows of {@link #addMoments} and the columns of {@link #addProducts} come in multiples of
   * this.
   */
  int TILE = 4;

  /** So many points, and those that fill their last vector. */
  static int padded(int count) {
    return (count + Kernels.LANES - 1) & -Kernels.LANES;
  }

  /** The sum of the partial sums that start at an index. */
  static double total(double[] sums, int at) {
    double total = sums[at];
    for (int lane = 1; lane < Kernels.LANES; lane++) {
      total += sums[at + lane];
    }
    return total;
  }

  /** Evaluates a polynomial map and its Jacobian. */
  interface Horner {
    /**
     * Evaluates them at some reference points.
     *
     * @param series the centre, and then for each coordinate the coefficients of the powers of the
     *     way from the centre, the first axis fastest
     * @param map gets those of the {@link #MAP_ROWS} that the dimension has
     */
    void evaluate(double[] series, double[] reference, double[] map, int count);
  }

  /** For maps of this degree along each axis. */
  Horner horner(int dimension, int degree);

  /**
   * Maps the points of a rule, or any others, by four affine functions of their three coordinates.
   * Three give the new coordinates, and the last multiplies the weight.
   *
   * @param frame for each function, its constant and its three slopes
   * @param rule four rows, each {@code length} long, which are read from {@code first} on
   */
  void place(
      double[] frame, double[] rule, int length, int first, double[] batch, int at, int count);

  /**
   * Takes one of Newton's steps towards some points, cut to a length. Returns the sum of the whole
   * steps' lengths, each of which replaces the weight of its reference point.
   *
   * @param shift what is to be added to the points
   * @param map that at the reference points, which is used up
   */
  double newtonStep(
      double[] points, double[] shift, double[] map, double longest, double[] reference, int count);

  /**
   * Solves x + shift = a s + b t + c s t in the plane. Of the two roots, it takes the one at which
   * det J is positive.
   *
   * @param map the shift, a, b and c, and what the two coordinates of x are first multiplied by.
   *     That is to make det J about 1
   */
  void invertBilinear(double[] map, double[] points, double[] reference, int count);

  /** The sum of (x - 1/2)^16 over three rows. If it is under 1, so is each |x - 1/2|. */
  double spread(double[] reference, int count);

  /**
   * Writes the points of a sliver at one height t, x = S + t (X - S), with their weights times
   * det[X - S, dx/ds_1, dx/ds_2]. It adds the sums of w x, w y, w z, w and |w| to five slots, which
   * six spare ones follow.
   *
   * @param edges those of the foot in space, and then in the reference cell
   * @param foot the points S, and their weights
   * @param map X and its Jacobian
   */
  void sweep(
      double[] edges,
      double t,
      double weight,
      double[] foot,
      double[] map,
      double[] batch,
      double[] sums,
      int count);

  /**
   * Evaluates polynomials, a row for each. The first row is given, and multiplies all the others.
   * The array has two spare rows at its end.
   */
  void recur(Recurrence steps, double[] reference, double[] values, int count);

  /** Sets the row {@code out} to the sum of the rows from the second on, times coefficients. */
  void combine(double[] coefficients, int at, double[] values, int rows, double[] out, int count);

  /** Adds the sum of each row times (f + constant) to a slot of its own, from an index on. */
  void addMoments(
      double[] values, int rows, double[] f, double constant, double[] sums, int at, int count);

  /**
   * Adds the sum of row r of a times row c of b to the slot r columns + c. The number of rows is
   * even.
   *
   * @param lower whether those with c up to r will do
   */
  void addProducts(
      double[] a, int rows, double[] b, int columns, boolean lower, double[] sums, int count);
}
