package org.holor.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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

  /** The length of a row in a run: the points of several batches, one after another. */
  int RUN = 4 * BATCH + 8;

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
   * Sums over the modes of a square or a cube, axis by axis. It takes Legendre's polynomials with
   * the leading coefficient 1: q_(n+1) = (x - 1/2) q_n - gamma_n q_(n-1).
   */
  interface Legendre {
    /** The degrees along the last axis that are summed at once. */
    int STRIP = 8;

    /** The first so many -gamma_n. */
    static double[] negatedGammas(int count) {
      return IntStream.range(0, count).mapToDouble(n -> n * n / (4 - 16.0 * n * n)).toArray();
    }

    /** The slots that the degrees along the last axis take, in whole strips. */
    static int slots(int degree) {
      return degree < STRIP ? degree + 1 : (degree / STRIP + 1) * STRIP;
    }

    /** Sets the row {@code out} to a series in their products, whose first axis runs fastest. */
    void evaluate(double[] series, double[] reference, double[] out, int count);

    /**
     * Adds the sums of w p q_n to the {@link #slots} of p, which is one mode of the other axes. The
     * modes are to be taken in order.
     *
     * @param run a row for each coordinate, and one for each w p. The first of those is given
     */
    void addMoments(Recurrence others, int mode, double[] run, double[] sums, int count);
  }

  /** For two or three dimensions, and a degree from 1 along each axis. */
  Legendre legendre(int dimension, int degree);

  /**
   * Sums over the monomials x^i y^j z^k of up to some total degree, about the centre of a
   * tetrahedron. They are in the order of k, then of i + j, and then of j.
   */
  interface Powers {
    /** Above this degree, monomials would lose too many digits. */
    int HIGHEST = 4;

    /** The i, j and k of each. */
    static int[][] exponents(int degree) {
      List<int[]> all = new ArrayList<>();
      for (int k = 0; k <= degree; k++) {
        for (int sum = 0; sum <= degree - k; sum++) {
          for (int j = 0; j <= sum; j++) {
            all.add(new int[] {sum - j, j, k});
          }
        }
      }
      return all.toArray(int[][]::new);
    }

    /** Sets the row {@code out} to a series in them. */
    void evaluate(double[] series, double[] reference, double[] out, int count);

    /** Adds the sum of each, times the row {@code weights}, to a slot of its own. */
    void addMoments(double[] reference, double[] weights, double[] sums, int count);
  }

  Powers powers(int degree);

  /** Sums a block over some points. It serves one thread. */
  interface OuterProducts {
    /**
     * Adds the sum of row r of a times row c of b to the entry (r, c) of a block. Both have whole
     * tiles of rows, and the block's rows are {@link #padded} with entries that mean nothing.
     */
    void add(double[] a, int rows, double[] b, double[] block, int at, int count);
  }

  /** For a block of so many columns, in whole tiles. */
  OuterProducts outerProducts(int columns);

  /**
   * Replaces X by (L D L^T)^-1 X. The rows of X are {@link #padded}.
   *
   * @param factors a row-major square, with L below its diagonal and the inverse of D on it
   */
  void solve(double[] factors, int size, double[] x);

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
   * @return the {@link #spread} of the two rows that it writes
   */
  double invertBilinear(double[] map, double[] points, double[] reference, int count);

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
