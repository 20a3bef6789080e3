package org.holor.remap.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.ranks.Ranks;

/**
 * For each rank, the box round all its elements.
 *
 * @param outwards six numbers for each: the lower corner with its signs turned, and the upper one
 * @param own this rank
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Extents(double[] outwards, int own) {
  /** For the boxes that each rank has. It is collective. */
  static Extents of(double[] boxes, Ranks ranks) {
    double[] outwards = new double[6 * ranks.size()];
    Arrays.fill(outwards, Double.NEGATIVE_INFINITY);
    enclose(boxes, outwards, 6 * ranks.rank());
    return new Extents(ranks.max(outwards), ranks.rank());
  }

  /** Those round the elements of two meshes. */
  Extents with(Extents other) {
    double[] both = new double[outwards.length];
    Arrays.setAll(both, i -> Math.max(outwards[i], other.outwards[i]));
    return new Extents(both, own);
  }

  /** Which of some boxes meet the extent of another rank. */
  int[] meetingOthers(double[] boxes) {
    double[] all = new double[6];
    Arrays.fill(all, Double.NEGATIVE_INFINITY);
    enclose(boxes, all, 0);
    Arrays.setAll(all, i -> i < 3 ? -all[i] : all[i]);
    int[] near =
        IntStream.range(0, outwards.length / 6)
            .filter(rank -> rank != own && meets(rank, all, 0))
            .toArray();
    return IntStream.range(0, boxes.length / 6).filter(e -> meetsAny(near, boxes, 6 * e)).toArray();
  }

  private boolean meetsAny(int[] ranks, double[] boxes, int at) {
    for (int rank : ranks) {
      if (meets(rank, boxes, at)) {
        return true;
      }
    }
    return false;
  }

  private boolean meets(int rank, double[] boxes, int at) {
    boolean meets = true;
    for (int axis = 0; axis < 3; axis++) {
      meets &= boxes[at + axis] <= outwards[6 * rank + 3 + axis];
      meets &= boxes[at + 3 + axis] >= -outwards[6 * rank + axis];
    }
    return meets;
  }

  private static void enclose(double[] boxes, double[] outwards, int to) {
    for (int at = 0; at < boxes.length; at += 6) {
      for (int axis = 0; axis < 3; axis++) {
        outwards[to + axis] = Math.max(outwards[to + axis], -boxes[at + axis]);
        outwards[to + 3 + axis] = Math.max(outwards[to + 3 + axis], boxes[at + 3 + axis]);
      }
    }
  }
}
