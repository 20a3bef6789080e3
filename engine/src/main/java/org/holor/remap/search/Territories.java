package org.holor.remap.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.holor.kernel.Hash;
import org.holor.ranks.Letters;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Ranks;

/**
 * A box of space for each rank, which together fill it, and hold about as many elements each. They
 * come from cutting a sample of the elements in halves, again and again.
 */
final class Territories {
  /** The elements that each rank contributes. */
  private static final int SAMPLES = 16;

  /** The centre of an element, and how many it stands for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sample(double[] centre, double weight) {}

  /**
   * For each rank but the first: the axis of the cut that parts it from the one before, and where.
   */
  private final double[] cuts;

  private Territories(double[] cuts) {
    this.cuts = cuts;
  }

  /** For the boxes that each rank has. It is collective. */
  static Territories of(double[] boxes, Ranks ranks) {
    int count = boxes.length / 6, taken = Math.min(SAMPLES, count);
    Letters letters = new Letters();
    for (int k = 0; k < taken; k++) {
      // One from each run of the elements, at a place that no grid repeats.
      double within = (Hash.of((long) SAMPLES * ranks.rank() + k + 1) >>> 11) * 0x1p-53;
      int at = 6 * (int) ((k + within) * count / taken);
      for (int axis = 0; axis < 3; axis++) {
        letters.to(0).addReal((boxes[at + axis] + boxes[at + 3 + axis]) / 2);
      }
      letters.to(0).addReal((double) count / taken);
    }
    List<Sample> samples = new ArrayList<>();
    for (Letter letter : letters.post(ranks)) {
      while (letter.hasMore()) {
        samples.add(new Sample(letter.nextReals(new double[3], 0, 3), letter.nextReal()));
      }
    }
    Territories territories = new Territories(new double[2 * ranks.size()]);
    if (ranks.rank() == 0) {
      territories.cut(samples, 0, ranks.size());
    } else {
      Arrays.fill(territories.cuts, Double.NEGATIVE_INFINITY);
    }
    ranks.max(territories.cuts);
    return territories;
  }

  /** The rank whose territory holds the centre of the box at an index. */
  int ofCentre(double[] boxes, int at) {
    double[] centre = new double[6];
    Arrays.setAll(centre, i -> (boxes[at + i % 3] + boxes[at + 3 + i % 3]) / 2);
    int[] found = new int[1];
    meeting(centre, 0, rank -> found[0] = rank);
    return found[0];
  }

  /** Hands over each rank whose territory meets the box at an index. */
  void meeting(double[] boxes, int at, IntConsumer found) {
    meeting(boxes, at, 0, cuts.length / 2, found);
  }

  private void meeting(double[] boxes, int at, int first, int end, IntConsumer found) {
    if (end - first == 1) {
      found.accept(first);
      return;
    }
    int middle = (first + end) / 2, axis = (int) cuts[2 * middle];
    if (boxes[at + axis] < cuts[2 * middle + 1]) {
      meeting(boxes, at, first, middle, found);
    }
    if (boxes[at + 3 + axis] >= cuts[2 * middle + 1]) {
      meeting(boxes, at, middle, end, found);
    }
  }

  private void cut(List<Sample> samples, int first, int end) {
    if (end - first == 1 || samples.isEmpty()) {
      return;
    }
    int middle = (first + end) / 2, axis = longestAxis(samples), below = 0;
    samples.sort(Comparator.comparingDouble(sample -> sample.centre[axis]));
    double wanted =
        samples.stream().mapToDouble(Sample::weight).sum() * (middle - first) / (end - first);
    while (below + 1 < samples.size() && wanted > samples.get(below).weight / 2) {
      wanted -= samples.get(below++).weight;
    }
    cuts[2 * middle] = axis;
    cuts[2 * middle + 1] = samples.get(below).centre[axis];
    cut(samples.subList(0, below), first, middle);
    cut(samples.subList(below, samples.size()), middle, end);
  }

  private static int longestAxis(List<Sample> samples) {
    double[] spreads = new double[3];
    Arrays.setAll(
        spreads,
        axis ->
            samples.stream().mapToDouble(sample -> sample.centre[axis]).max().orElse(0)
                - samples.stream().mapToDouble(sample -> sample.centre[axis]).min().orElse(0));
    return spreads[0] >= Math.max(spreads[1], spreads[2]) ? 0 : spreads[1] >= spreads[2] ? 1 : 2;
  }
}
