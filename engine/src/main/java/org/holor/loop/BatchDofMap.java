package org.holor.loop;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.holor.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * A way to move a whole batch at once. A slot whose lanes lie side by side in the array moves as
 * one vector. The other values move singly, in one loop.
 */
final class BatchDofMap {
  /** With no more slots than this, a loop for each lane would cost more than its work. */
  private static final int FEW = 32;

  // Pairs of a place in the batch and a place in the array.
  private final int[] vectors;
  private final int[] singles;

  /** Whether the array holds the batch just as the scratch does. */
  private final boolean block;

  private BatchDofMap(int[] vectors, int[] singles) {
    this.vectors = vectors;
    this.singles = singles;
    block =
        singles.length == 0
            && IntStream.range(0, vectors.length / 2)
                .allMatch(
                    i ->
                        vectors[2 * i + 1] == vectors[1] + i * LANES
                            && vectors[2 * i] == i * LANES);
  }

  /** For lanes with these bases and patterns, if it beats moving them one by one. */
  static @Nullable BatchDofMap of(int[] bases, int[][] patterns) {
    int slots = patterns[0].length;
    boolean[] whole = new boolean[slots];
    int count = 0;
    for (int slot = 0; slot < slots; slot++) {
      whole[slot] = true;
      for (int lane = 1; lane < LANES && whole[slot]; lane++) {
        whole[slot] = bases[lane] + patterns[lane][slot] == bases[0] + patterns[0][slot] + lane;
      }
      count += whole[slot] ? 1 : 0;
    }
    if (2 * count < slots && slots > FEW) {
      return null;
    }
    int[] singles = new int[2 * (slots - count) * LANES];
    for (int i = 0, next = 0; i < slots * LANES; i++) {
      if (!whole[i % slots]) {
        singles[next++] = i % slots * LANES + i / slots;
        singles[next++] = bases[i / slots] + patterns[i / slots][i % slots];
      }
    }
    // Neighbours in a row share nodes, so two vectors can overlap, one lane apart. A load that
    // overlaps a store still under way must wait for it, so the second of each such pair goes last.
    Set<Integer> starts = new HashSet<>();
    for (int slot = 0; slot < slots; slot++) {
      starts.add(patterns[0][slot]);
    }
    int[] vectors = new int[2 * count];
    for (int i = 0, next = 0; i < 2 * slots; i++) {
      int slot = i % slots;
      if (whole[slot] && starts.contains(patterns[0][slot] - 1) == i >= slots) {
        vectors[next++] = slot * LANES;
        vectors[next++] = bases[0] + patterns[0][slot];
      }
    }
    return new BatchDofMap(vectors, singles);
  }

  void gather(double[] x, int from, double[] s, int to) {
    if (block) {
      System.arraycopy(x, from + vectors[1], s, to, vectors.length / 2 * LANES);
      return;
    }
    if (vectors.length > 0) {
      KERNELS.gatherSlots(x, from, vectors, s, to);
    }
    Lanes.gatherSingles(x, from, singles, s, to);
  }

  void scatter(double[] s, int from, double[] y, int to, boolean add) {
    if (vectors.length > 0) {
      KERNELS.scatterSlots(s, from, vectors, y, to, add);
    }
    Lanes.scatterSingles(s, from, singles, y, to, add);
  }
}
