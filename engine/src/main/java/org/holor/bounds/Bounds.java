package org.holor.bounds;

import java.util.List;

/**
 * What a caller asks of the results of R and P.
 *
 * @param ranges those of the components; the last serves all the rest too
 * @param byElement whether there are {@link ElementBounds} as well
 * @param monotone whether the input's {@link Extrema} bound them as well
 * @param fractions whether the components add up to 1
 */
public record Bounds(List<Range> ranges, boolean byElement, boolean monotone, boolean fractions) {
  Range of(int component) {
    return ranges.get(Math.min(component, ranges.size() - 1));
  }

  /** Whether zero is known to be within them everywhere. */
  public boolean admitZero() {
    return !byElement && ranges.stream().allMatch(range -> range.clamp(0) == 0);
  }

  /** Whether they ask for anything. */
  public boolean limit() {
    return monotone || byElement || !ranges.stream().allMatch(Range::isAll);
  }
}
