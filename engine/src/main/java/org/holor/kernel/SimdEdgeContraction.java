package org.holor.kernel;

import static java.lang.Double.longBitsToDouble;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * The contraction with a {@link Border} whose core is the identity, as at a field's own nodes. An
 * edge row appends one sum to each line, and an edge column adds a multiple of a line's last value
 * to the others. It is a template for {@link Specializer}, with the constants of {@link
 * SimdShortContraction}.
 */
final class SimdEdgeContraction extends Contraction {
  private static final int NODES = Specializer.constant(MethodHandles.lookup(), 0);
  private static final int LINES = Specializer.constant(MethodHandles.lookup(), 2);
  private static final boolean BACK = Specializer.constant(MethodHandles.lookup(), 3) == 1;
  private static final int EDGE_ROW = Specializer.constant(MethodHandles.lookup(), 4);
  private static final int EDGE_COLUMN = Specializer.constant(MethodHandles.lookup(), 5);

  // The steps along a line of x and of y, and from one line to the next.
  private static final int COLUMN = BACK ? LINES * LANES : LANES;
  private static final int ROW = BACK ? LANES : LINES * LANES;
  private static final int NEXT_X = BACK ? LANES : (NODES + EDGE_COLUMN) * LANES;
  private static final int NEXT_Y = BACK ? (NODES + EDGE_ROW) * LANES : LANES;

  private final long[] edge;

  SimdEdgeContraction(long[] edge) {
    this.edge = edge;
  }

  @Override
  public void apply(
      double[] s, int from, int step, int to, int lines, double @Nullable [] factors, int at) {
    long[] z = edge;
    if (lines == 0) {
      return;
    }
    int firstX = Offsets.bounded(from, LINES * (NODES + EDGE_COLUMN));
    int firstY = Offsets.bounded(to, LINES * (NODES + EDGE_ROW));
    int firstFactor = Offsets.bounded(at, LINES * (NODES + EDGE_ROW));
    for (int l = 0; l < LINES; l++) {
      int x = firstX + l * NEXT_X;
      int y = firstY + l * NEXT_Y;
      int f = firstFactor + l * NEXT_Y;
      // The sum so far for an edge row, and the last value for an edge column.
      DoubleVector extra =
          EDGE_ROW == 1 ? DoubleVector.zero(SPECIES) : fromArray(SPECIES, s, x + NODES * COLUMN);
      if (NODES > 0) {
        DoubleVector u = fromArray(SPECIES, s, x);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[0])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[0])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f));
        u.intoArray(s, y);
      }
      if (NODES > 1) {
        DoubleVector u = fromArray(SPECIES, s, x + COLUMN);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[1])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[1])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f + ROW));
        u.intoArray(s, y + ROW);
      }
      if (NODES > 2) {
        DoubleVector u = fromArray(SPECIES, s, x + 2 * COLUMN);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[2])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[2])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f + 2 * ROW));
        u.intoArray(s, y + 2 * ROW);
      }
      if (NODES > 3) {
        DoubleVector u = fromArray(SPECIES, s, x + 3 * COLUMN);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[3])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[3])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f + 3 * ROW));
        u.intoArray(s, y + 3 * ROW);
      }
      if (NODES > 4) {
        DoubleVector u = fromArray(SPECIES, s, x + 4 * COLUMN);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[4])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[4])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f + 4 * ROW));
        u.intoArray(s, y + 4 * ROW);
      }
      if (NODES > 5) {
        DoubleVector u = fromArray(SPECIES, s, x + 5 * COLUMN);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[5])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[5])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f + 5 * ROW));
        u.intoArray(s, y + 5 * ROW);
      }
      if (NODES > 6) {
        DoubleVector u = fromArray(SPECIES, s, x + 6 * COLUMN);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[6])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[6])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f + 6 * ROW));
        u.intoArray(s, y + 6 * ROW);
      }
      if (NODES > 7) {
        DoubleVector u = fromArray(SPECIES, s, x + 7 * COLUMN);
        if (EDGE_ROW == 1) extra = u.fma(broadcast(SPECIES, longBitsToDouble(z[7])), extra);
        else u = extra.fma(broadcast(SPECIES, longBitsToDouble(z[7])), u);
        if (factors != null) u = u.mul(fromArray(SPECIES, factors, f + 7 * ROW));
        u.intoArray(s, y + 7 * ROW);
      }
      if (EDGE_ROW == 1) {
        if (factors != null) extra = extra.mul(fromArray(SPECIES, factors, f + NODES * ROW));
        extra.intoArray(s, y + NODES * ROW);
      }
    }
  }
}
