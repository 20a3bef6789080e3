package org.holor.bounds;

import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/**
 * A range for each coarse element, or for each node.
 *
 * @param least their lower ends
 * @param most their upper ends
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LocalRanges(double[] least, double[] most) {
  public LocalRanges(int elements) {
    this(
        Heap.doubles(elements, "the bounds of the elements"),
        Heap.doubles(elements, "the bounds of the elements"));
  }

  /** The nearest value to one in an element's range, unless that is empty. */
  double clamp(int element, double value) {
    return least[element] <= most[element]
        ? Range.clamp(value, least[element], most[element])
        : value;
  }

  /** A copy of any ranges, in the arrays of an earlier one if there is one. */
  static @Nullable LocalRanges copy(@Nullable LocalRanges ranges, @Nullable LocalRanges earlier) {
    if (ranges == null) {
      return null;
    }
    LocalRanges copy = earlier == null ? new LocalRanges(ranges.least.length) : earlier;
    System.arraycopy(ranges.least, 0, copy.least, 0, copy.least.length);
    System.arraycopy(ranges.most, 0, copy.most, 0, copy.most.length);
    return copy;
  }
}
