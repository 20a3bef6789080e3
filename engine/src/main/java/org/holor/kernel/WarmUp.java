package org.holor.kernel;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

/**
 * Hastens the compilation of the kernels.
 *
 * <p>Vector code is hundreds of times slower until C2 has compiled it, and C2 waits for some
 * thousands of calls. So each of the first real calls is joined by many that have nothing to do,
 * and cost nothing. The real ones still give C2 its profile.
 *
 * <p>That still takes longer than a few hundred calls on a small mesh do in scalar loops. So a new
 * JVM waits with it until it has done that much work, or meets a large mesh or a kernel that has no
 * interim form. Both forms give the same bits.
 */
public final class WarmUp {
  /** The real calls that get company. */
  public static final int ROUNDS = 300;

  private static final int IDLE_CALLS = 100;

  /** Fewer, since these go through method handles, which are slow until they are compiled. */
  private static final int SHARED_CALLS = 40;

  /** The slots that scalar products write in about the time of a warm-up. */
  private static final int PATIENCE = (1 << 24) / LANES;

  private static final int UNASKED = -1;
  private static final int SLOTS = 3;
  private static final Recurrence NO_STEPS = new Recurrence(1, new int[0], new double[0]);
  private static final int[][] PAIRS = {{}, {0, 0, LANES, LANES, 0, LANES}};
  private static final double[] SCRATCH = new double[4 * SLOTS * LANES];

  // Threads may race on these and on the scratch, to no harm.
  private static int sharedRounds = ROUNDS;
  private static int pointRounds = ROUNDS;
  private static int solverRounds = UNASKED;

  private static int waited;

  private WarmUp() {}

  /** Whether the interim kernels still serve. */
  public static boolean waits() {
    return waited < PATIENCE;
  }

  /** The same, for a product that is about to write so many slots. */
  public static boolean waitsFor(int slots) {
    if (waits()) {
      waited += Math.min(slots, PATIENCE);
    }
    return waits();
  }

  public static void begin() {
    waited = PATIENCE;
  }

  public static void idle(Contraction contraction, double[] scratch) {
    for (int i = 0; i < IDLE_CALLS; i++) {
      contraction.apply(scratch, 0, 0, 0, 0, null, 0);
    }
  }

  public static void idle(LineForm form, double[] scratch) {
    for (int i = 0; i < IDLE_CALLS; i++) {
      form.apply(scratch, 0, scratch, 0, 0, 0);
    }
  }

  /**
   * A {@link Kernels#product} that adds idle calls to its first real ones. It serves one thread.
   */
  public static Product product(int rowUnit, int depth, int width) {
    Product product = KERNELS.product(rowUnit, depth, width);
    return new Product() {
      private int rounds = ROUNDS;

      @Override
      public void apply(
          double[] a, int aAt, double[] b, int bAt, double[] c, int cAt, int rows, int count) {
        if (rounds > 0) {
          rounds--;
          for (int i = 0; i < IDLE_CALLS; i++) {
            product.apply(a, aAt, b, bAt, c, cAt, rows, 0);
          }
        }
        product.apply(a, aAt, b, bAt, c, cAt, rows, count);
      }
    };
  }

  /** One round for the kernels on points. Their real calls are many, and give the profile. */
  public static void pointKernels() {
    if (pointRounds <= 0) {
      return;
    }
    pointRounds--;
    PointKernels kernels = PointKernels.POINTS;
    double[] s = SCRATCH;
    for (int i = 0; i < IDLE_CALLS; i++) {
      kernels.place(s, s, 0, 0, s, 0, 0);
      kernels.invertBilinear(s, s, s, 0);
      kernels.sweep(s, 0, 0, s, s, s, s, 0);
      kernels.recur(NO_STEPS, s, s, 0);
      kernels.combine(s, 0, s, 0, s, 0);
      kernels.addMoments(s, 0, s, 0, s, 0, 0);
      kernels.addProducts(s, 0, s, 0, false, s, 0);
    }
  }

  /** Has the next rounds of {@link #sharedKernels} take in the kernels of a global solve. */
  public static void expectSolve() {
    begin();
    solverRounds = solverRounds == UNASKED ? ROUNDS : solverRounds;
  }

  /** One round for the kernels that are not specialized, with a small real call of each. */
  public static void sharedKernels() {
    if (sharedRounds > 0) {
      sharedRounds--;
      batchKernels(SCRATCH);
    }
    if (solverRounds > 0) {
      solverRounds--;
      solverKernels(SCRATCH);
    }
  }

  private static void batchKernels(double[] s) {
    for (int i = 0; i < SHARED_CALLS; i++) {
      int slots = i < 2 ? SLOTS : 0;
      KERNELS.gatherSlots(s, 0, PAIRS[Integer.signum(slots)], s, 0);
      KERNELS.scatterSlots(s, 0, PAIRS[Integer.signum(slots)], s, 0, i == 0);
      KERNELS.multiply(s, 0, s, 0, 0, slots);
      KERNELS.reciprocal(s, 0, s, SLOTS * LANES, slots);
      KERNELS.correct(s, 0, 0, 0, 0, SLOTS * LANES, slots);
      KERNELS.sizeLanes(s, 0, SLOTS * LANES, slots);
      KERNELS.scale(s, 0, 0, 0, slots);
      KERNELS.dotLanes(s, 0, 0, 0, slots);
    }
  }

  private static void solverKernels(double[] s) {
    for (int i = 0; i < SHARED_CALLS; i++) {
      int values = i < 2 ? SLOTS * LANES + i : 0;
      KERNELS.compensatedDot(s, i == 0 ? null : s, 0, values, s, 0);
      KERNELS.updateResidual(s, 0, s, s, i == 0 ? null : s, 0, values, s, 0);
    }
  }
}
