package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.TILE;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * Here a lane holds a column, so that no sum runs across lanes. A tile is four rows by two vectors,
 * or by one or three where an odd one is left. It is a template for {@link Specializer}.
 */
final class SimdOuterProducts implements PointKernels.OuterProducts {
  /** The columns of b, in whole tiles. */
  private static final int COLUMNS = Specializer.constant(MethodHandles.lookup(), 0);

  /** The vectors across a tile. */
  private static final int VECTORS = Specializer.constant(MethodHandles.lookup(), 1);

  /** The first column of this panel, and the one past its last. */
  private static final int FROM = Specializer.constant(MethodHandles.lookup(), 2);

  private static final int TO = Specializer.constant(MethodHandles.lookup(), 3);
  private static final int WIDTH = PointKernels.padded(COLUMNS);
  private static final int SPAN = VECTORS * LANES;

  /** The columns of one tile, point after point. */
  private final double[] turned = new double[BATCH * SPAN];

  @Override
  public void add(double[] a, int rows, double[] b, double[] block, int at, int count) {
    for (int column = FROM; column < TO; column += SPAN) {
      turn(b, column, turned, count);
      addStrip(a, rows, turned, block, at + column, count);
    }
  }

  private static void turn(double[] b, int column, double[] turned, int count) {
    for (int c = 0, end = Math.min(SPAN, COLUMNS - column); c < end; c += TILE) {
      for (int i = 0, from = (column + c) * BATCH; i < count; i++) {
        turned[i * SPAN + c] = b[from + i];
        turned[i * SPAN + c + 1] = b[from + BATCH + i];
        turned[i * SPAN + c + 2] = b[from + 2 * BATCH + i];
        turned[i * SPAN + c + 3] = b[from + 3 * BATCH + i];
      }
    }
  }

  private static void addStrip(
      double[] a, int rows, double[] turned, double[] block, int at, int count) {
    for (int r = 0; r < rows; r += TILE) {
      DoubleVector p0 = DoubleVector.zero(SPECIES);
      DoubleVector p1 = p0, p2 = p0, p3 = p0, q0 = p0, q1 = p0, q2 = p0, q3 = p0;
      DoubleVector r0 = p0, r1 = p0, r2 = p0, r3 = p0;
      for (int i = 0, from = r * BATCH; i < count; i++) {
        DoubleVector p = fromArray(SPECIES, turned, i * SPAN);
        DoubleVector q = VECTORS > 1 ? fromArray(SPECIES, turned, i * SPAN + LANES) : p;
        DoubleVector t = VECTORS > 2 ? fromArray(SPECIES, turned, i * SPAN + 2 * LANES) : p;
        DoubleVector x = broadcast(SPECIES, a[from + i]);
        p0 = x.fma(p, p0);
        if (VECTORS > 1) q0 = x.fma(q, q0);
        if (VECTORS > 2) r0 = x.fma(t, r0);
        x = broadcast(SPECIES, a[from + BATCH + i]);
        p1 = x.fma(p, p1);
        if (VECTORS > 1) q1 = x.fma(q, q1);
        if (VECTORS > 2) r1 = x.fma(t, r1);
        x = broadcast(SPECIES, a[from + 2 * BATCH + i]);
        p2 = x.fma(p, p2);
        if (VECTORS > 1) q2 = x.fma(q, q2);
        if (VECTORS > 2) r2 = x.fma(t, r2);
        x = broadcast(SPECIES, a[from + 3 * BATCH + i]);
        p3 = x.fma(p, p3);
        if (VECTORS > 1) q3 = x.fma(q, q3);
        if (VECTORS > 2) r3 = x.fma(t, r3);
      }
      int to = at + r * WIDTH;
      fromArray(SPECIES, block, to).add(p0).intoArray(block, to);
      fromArray(SPECIES, block, to + WIDTH).add(p1).intoArray(block, to + WIDTH);
      fromArray(SPECIES, block, to + 2 * WIDTH).add(p2).intoArray(block, to + 2 * WIDTH);
      fromArray(SPECIES, block, to + 3 * WIDTH).add(p3).intoArray(block, to + 3 * WIDTH);
      if (VECTORS > 1) {
        to += LANES;
        fromArray(SPECIES, block, to).add(q0).intoArray(block, to);
        fromArray(SPECIES, block, to + WIDTH).add(q1).intoArray(block, to + WIDTH);
        fromArray(SPECIES, block, to + 2 * WIDTH).add(q2).intoArray(block, to + 2 * WIDTH);
        fromArray(SPECIES, block, to + 3 * WIDTH).add(q3).intoArray(block, to + 3 * WIDTH);
      }
      if (VECTORS > 2) {
        to += LANES;
        fromArray(SPECIES, block, to).add(r0).intoArray(block, to);
        fromArray(SPECIES, block, to + WIDTH).add(r1).intoArray(block, to + WIDTH);
        fromArray(SPECIES, block, to + 2 * WIDTH).add(r2).intoArray(block, to + 2 * WIDTH);
        fromArray(SPECIES, block, to + 3 * WIDTH).add(r3).intoArray(block, to + 3 * WIDTH);
      }
    }
  }
}
