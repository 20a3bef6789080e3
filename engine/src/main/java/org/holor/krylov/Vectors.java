package org.holor.krylov;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.holor.kernel.Sum;
import org.holor.kernel.Updates;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * Updates and inner products of vectors of one length, shared among a team.
 *
 * <p>A vector is cut into blocks of a fixed size, whose partial sums are added in order. So no
 * result depends on the number of threads. On several ranks, a sum counts each shared value on the
 * rank that owns it.
 */
public final class Vectors {
  private static final int BLOCK = 1 << 14;

  private enum Pass {
    CLEAR,
    AFFINE,
    PRODUCT,
    DOT,
    COMPENSATED_DOT,
    RESIDUAL,
    ADVANCE
  }

  private static final double[] NONE = {};

  private final Team team;
  private final Sharing sharing;
  private final int length;
  private final int blocks;
  private final double[] partials;
  private final Sum total = new Sum();
  private final Team.Job job = (block, worker) -> run(block);

  // The operands of the pass under way.
  private Pass pass = Pass.CLEAR;
  private double a;
  private double b;
  private double[] x = NONE;
  private double[] y = NONE;
  private double[] z = NONE;
  private double[] d = NONE;

  public Vectors(int length, Team team, Sharing sharing) {
    this.sharing = sharing;
    this.team = team;
    this.length = length;
    this.blocks = (int) ((length + (long) BLOCK - 1) / BLOCK);
    this.partials = new double[blocks * 2 * LANES];
  }

  Ranks ranks() {
    return sharing.ranks();
  }

  public double[] create() {
    return Heap.doubles(length, "a vector of the solver");
  }

  /** y = 0. */
  public void clear(double[] y) {
    share(Pass.CLEAR, 0, 0, NONE, y, NONE, NONE);
  }

  /** y = a x + b. */
  public void affine(double a, double[] x, double b, double[] y) {
    share(Pass.AFFINE, a, b, x, y, NONE, NONE);
  }

  /** y = d x, entry by entry. */
  public void multiply(double[] d, double[] x, double[] y) {
    share(Pass.PRODUCT, 0, 0, x, y, NONE, d);
  }

  /** This rank's share of x . y. */
  public double dot(double[] x, double[] y) {
    share(Pass.DOT, 0, 0, x, y, NONE, NONE);
    return add(LANES, x, y, NONE);
  }

  /** x . y over all ranks, to the last few bits. */
  public double compensatedDot(double[] x, double[] y) {
    share(Pass.COMPENSATED_DOT, 0, 0, x, y, NONE, NONE);
    return ranks().sum(add(2 * LANES, x, y, NONE));
  }

  /** The sum of x over all ranks, to the last few bits. */
  public double sum(double[] x) {
    return compensatedDot(x, NONE);
  }

  /**
   * Sets r -= alpha q, and returns this rank's share of r . (d r). {@link #peak} then gives its
   * largest |d r|.
   */
  public double updateResidual(double[] r, double alpha, double[] q, double[] d) {
    return updateResidual(r, alpha, q, d, null);
  }

  /** The same, which also leaves d r in any z. That may be q. */
  double updateResidual(double[] r, double alpha, double[] q, double[] d, double @Nullable [] z) {
    share(Pass.RESIDUAL, alpha, 0, q, r, z == null ? NONE : z, d);
    return add(LANES, r, r, d);
  }

  double peak() {
    double peak = 0;
    for (int block = 0; block < blocks; block++) {
      for (int lane = 0; lane < LANES; lane++) {
        peak = Math.max(peak, partials[(2 * block + 1) * LANES + lane]);
      }
    }
    return peak;
  }

  /** Sets x += alpha p, then p = z + beta p, then z = 0. */
  void advance(double[] x, double alpha, double[] p, double beta, double[] z) {
    share(Pass.ADVANCE, alpha, beta, x, p, z, NONE);
  }

  private void share(
      Pass pass, double a, double b, double[] x, double[] y, double[] z, double[] d) {
    this.pass = pass;
    this.a = a;
    this.b = b;
    this.x = x;
    this.y = y;
    this.z = z;
    this.d = d;
    team.run(job, blocks, length);
    this.x = NONE;
    this.y = NONE;
  }

  private void run(int part) {
    // The residual runs backwards, between two passes that run forwards, and so starts on what is
    // still in cache and ends on what is needed next.
    int block = pass == Pass.RESIDUAL ? blocks - 1 - part : part;
    int from = block * BLOCK;
    int to = from + Math.min(BLOCK, length - from);
    int at = 2 * block * LANES;
    switch (pass) {
      case CLEAR -> Arrays.fill(y, from, to, 0);
      case AFFINE -> Updates.affine(a, x, b, y, from, to);
      case PRODUCT -> Updates.multiply(d, x, y, from, to);
      case DOT -> KERNELS.dot(x, y, from, to, partials, at);
      case COMPENSATED_DOT ->
          KERNELS.compensatedDot(x, y.length == 0 ? null : y, from, to, partials, at);
      case RESIDUAL ->
          KERNELS.updateResidual(y, a, x, d, z.length == 0 ? null : z, from, to, partials, at);
      case ADVANCE -> Updates.advance(x, a, y, b, z, from, to);
    }
  }

  /** Adds up the partial sums of a product of vectors, less its terms on nodes owned elsewhere. */
  private double add(int perBlock, double[] x, double[] y, double[] d) {
    total.clear();
    for (int block = 0; block < blocks; block++) {
      for (int i = 0; i < perBlock; i++) {
        total.add(partials[2 * block * LANES + i]);
      }
    }
    for (int i : sharing.ghosts()) {
      total.add(-x[i] * (y.length == 0 ? 1 : y[i]) * (d.length == 0 ? 1 : d[i]));
    }
    return total.value();
  }
}
