package org.holor.loop;

import static org.holor.kernel.Kernels.LANES;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.holor.dofs.View;

/**
 * Brings the values of the next stretch of batches into cache, all at once.
 *
 * <p>A batch reads a short burst and then computes, so the processor's prefetcher never gets ahead,
 * and each burst waits for main memory. Java has no prefetch instruction. But one loop that touches
 * many cache lines has all their loads under way together, at the memory's full bandwidth.
 */
final class Prefetcher {
  /**
   * The values in a stretch: enough to amortize the wait, and well within the second-level cache.
   */
  static final int STRETCH = 1 << 14;

  /** The values in a cache line. */
  static final int LINE = 8;

  /** An array shorter than this stays in cache by itself. */
  static final int WORTH_IT = 1 << 17;

  // For a batch that starts a stretch, the start and the end of each range that the stretch uses.
  private final int[][] ranges;

  /** Those batches, in far fewer cache lines. */
  private final BitSet firsts = new BitSet();

  Prefetcher(Batches batches, ElementDofMap dofMap) {
    ranges = new int[batches.count()][];
    BitSet lines = new BitSet();
    for (int chunk = 0; chunk < batches.chunks(); chunk++) {
      for (int batch = batches.start(chunk), end = batches.start(chunk + 1); batch < end; ) {
        int first = batch;
        for (long values = 0; batch < end && values < STRETCH; batch++) {
          for (int lane = 0; lane < LANES; lane++) {
            int base = dofMap.base(batch, lane);
            int last = -1;
            for (int step : dofMap.pattern(batch, lane)) {
              if ((base + step) / LINE != last) {
                last = (base + step) / LINE;
                lines.set(last);
              }
            }
          }
          values += (long) LANES * dofMap.pattern(batch, 0).length;
        }
        IntStream.Builder found = IntStream.builder();
        for (int line = lines.nextSetBit(0); line >= 0; line = lines.nextSetBit(line)) {
          found.add(line * LINE);
          line = lines.nextClearBit(line);
          found.add((line - 1) * LINE + 1);
        }
        ranges[first] = found.build().toArray();
        firsts.set(first);
        lines.clear();
      }
    }
  }

  void reach(Scratch s, View view) {
    if (firsts.get(s.batch)
        && view.stride() > 0
        && view.stride() <= LINE
        && view.capacity() >= WORTH_IT) {
      int[] ahead = ranges[s.batch];
      long bits = 0;
      for (int i = 0; i < ahead.length; i += 2) {
        int end = view.offset() + view.stride() * (ahead[i + 1] - 1);
        for (int at = view.offset() + view.stride() * ahead[i]; at <= end; at += LINE) {
          bits ^= Double.doubleToRawLongBits(view.get(at));
        }
      }
      s.sink ^= bits;
    }
  }

  /** Whether a run reaches a new stretch of a long array that is read from end to end. */
  static boolean entersStretch(double[] array, int from, int length) {
    return array.length >= WORTH_IT && (from + length) / STRETCH != from / STRETCH;
  }

  /** Brings in a run, and the stretch after it. */
  static void touch(Scratch s, double[] array, int from, int length) {
    long bits = 0;
    for (int i = from, to = (int) Math.min(array.length - LINE, (long) from + length + STRETCH);
        i < to;
        i += LINE) {
      bits ^= Double.doubleToRawLongBits(array[i]);
    }
    s.sink ^= bits;
  }
}
