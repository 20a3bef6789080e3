package org.holor.bounds;

import org.holor.kernel.Heap;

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
}
