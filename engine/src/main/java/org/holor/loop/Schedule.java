package org.holor.loop;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.holor.threads.Interruption;
import org.holor.threads.Team;

/**
 * The order in which chunks add into values that they share.
 *
 * <p>Chunks are coloured so that those of one colour share nothing, and run colour by colour. A
 * chunk waits only for the earlier ones that it shares a value with, which are seldom still at
 * work. Every sum is thus taken in one order, and has the same bits on any number of threads. A
 * lone thread keeps those waits but not the colours, so that what chunks share is still in cache.
 */
final class Schedule {
  private final int[] order;
  private final int[][] waitsFor;
  private final AtomicIntegerArray finished;
  private int round;

  Schedule(Batches batches, ElementDofMap dofMap, int length, boolean threaded) {
    int chunks = batches.chunks();
    int[] coloured = chunks == 1 ? new int[1] : byColour(batches, dofMap, length);
    int[][] before = chunks == 1 ? new int[1][0] : predecessors(batches, dofMap, length, coloured);
    order = threaded ? coloured : nearMeshOrder(coloured, before);
    waitsFor = threaded ? before : new int[chunks][0];
    finished = new AtomicIntegerArray(chunks);
  }

  void startRound() {
    round++;
  }

  /** Returns the chunk at this place in the order, once it may run. */
  int await(int place) {
    for (int earlier : waitsFor[place]) {
      for (int polls = 0; finished.get(earlier) != round; polls++) {
        Team.pause(polls);
      }
    }
    return order[place];
  }

  void finish(int place) {
    finished.set(place, round);
  }

  private static int[] byColour(Batches batches, ElementDofMap dofMap, int length) {
    // Each value has a bit for each colour that touches it. The last colour takes any overflow.
    int[] touched = Heap.ints(length, "the colours of the nodes");
    long[] keys = new long[batches.chunks()];
    for (int chunk = 0; chunk < keys.length; chunk++) {
      int taken = mark(batches, dofMap, chunk, touched, 0);
      int colour = Math.min(Integer.numberOfTrailingZeros(~taken), 31);
      mark(batches, dofMap, chunk, touched, 1 << colour);
      keys[chunk] = (long) colour << 32 | chunk;
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
  }

  /** Sets bits on all of a chunk's values, and returns the bits that any of them has. */
  private static int mark(
      Batches batches, ElementDofMap dofMap, int chunk, int[] touched, int bits) {
    Interruption.check();
    int seen = 0;
    for (int i = batches.start(chunk) * LANES; i < batches.start(chunk + 1) * LANES; i++) {
      int base = dofMap.base(i / LANES, i % LANES);
      for (int step : dofMap.pattern(i / LANES, i % LANES)) {
        touched[base + step] |= bits;
        seen |= touched[base + step];
      }
    }
    return seen;
  }

  /** For each place in an order, the places of the last chunks before it that share a value. */
  private static int[][] predecessors(
      Batches batches, ElementDofMap dofMap, int length, int[] order) {
    int[] last = Heap.ints(length, "the order of the chunks");
    Arrays.fill(last, -1);
    int[][] predecessors = new int[order.length][];
    BitSet earlier = new BitSet();
    for (int place = 0; place < order.length; place++) {
      Interruption.check();
      earlier.clear();
      for (int i = batches.start(order[place]) * LANES;
          i < batches.start(order[place] + 1) * LANES;
          i++) {
        int base = dofMap.base(i / LANES, i % LANES);
        for (int step : dofMap.pattern(i / LANES, i % LANES)) {
          if (last[base + step] >= 0 && last[base + step] != place) {
            earlier.set(last[base + step]);
          }
          last[base + step] = place;
        }
      }
      predecessors[place] = earlier.stream().toArray();
    }
    return predecessors;
  }

  /** Takes the chunks as they lie in memory, but each after those that it would wait for. */
  private static int[] nearMeshOrder(int[] coloured, int[][] before) {
    IntStream.Builder order = IntStream.builder();
    BitSet taken = new BitSet();
    IntStream.range(0, coloured.length)
        .boxed()
        .sorted(Comparator.comparingInt(place -> coloured[place]))
        .forEachOrdered(place -> take(place, before, taken, order));
    return order.build().map(place -> coloured[place]).toArray();
  }

  private static void take(int place, int[][] before, BitSet taken, IntStream.Builder order) {
    if (!taken.get(place)) {
      taken.set(place);
      for (int earlier : before[place]) {
        take(earlier, before, taken, order);
      }
      order.add(place);
    }
  }
}
