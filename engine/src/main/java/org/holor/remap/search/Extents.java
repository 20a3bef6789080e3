package org.holor.remap.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.polytope.Ints;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.Hulls;

/**
 * For each rank, the box round all that it has. One with nothing has a box that is infinitely far
 * from any other.
 *
 * @param own this rank
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Extents(double[] boxes, int own) {
  /** For the boxes that each rank has. It is collective. */
  static Extents of(double[] held, Ranks ranks) {
    double[] all = new double[6 * ranks.size()];
    Arrays.setAll(all, i -> i % 6 < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    System.arraycopy(Hulls.ofBoxes(held).bounds(), 0, all, 6 * ranks.rank(), 6);
    return new Extents(ranks.enclose(all), ranks.rank());
  }

  /** Those round the elements of two meshes. */
  Extents with(Extents other) {
    double[] both = new double[boxes.length], its = other.boxes;
    Arrays.setAll(both, i -> i % 6 < 3 ? Math.min(boxes[i], its[i]) : Math.max(boxes[i], its[i]));
    return new Extents(both, own);
  }

  /** Which of the boxes that this rank has put into some other extents meet another rank's here. */
  int[] meetingOthers(double[] held, Extents ofThose) {
    int[] near =
        IntStream.range(0, boxes.length / 6)
            .filter(rank -> rank != own && BoxTree.meet(boxes, 6 * rank, ofThose.boxes, 6 * own))
            .toArray();
    Ints meeting = new Ints();
    for (int at = 0; at < held.length; at += 6) {
      if (meetsAny(near, held, at)) {
        meeting.add(at / 6);
      }
    }
    return meeting.toArray();
  }

  private boolean meetsAny(int[] ranks, double[] held, int at) {
    for (int rank : ranks) {
      if (BoxTree.meet(boxes, 6 * rank, held, at)) {
        return true;
      }
    }
    return false;
  }
}
