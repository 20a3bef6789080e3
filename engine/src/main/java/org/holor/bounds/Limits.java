package org.holor.bounds;

import java.util.function.UnaryOperator;
import org.holor.dofs.View;
import org.holor.numbering.Selection;
import org.jspecify.annotations.Nullable;

/**
 * All that holds the results of R, or of P, within bounds.
 *
 * @param boundsInput whether the element bounds are given on the input's elements
 * @param extrema those of the input, if the result is to make no new ones
 * @param placeBounds takes the element bounds to the result's elements, and {@code placeExtrema}
 *     the extrema
 * @param fractions the input, if its components are the fractions of a whole
 */
public record Limits(
    FieldLimiter limiter,
    Bounds bounds,
    @Nullable ElementBounds elementBounds,
    boolean boundsInput,
    @Nullable Extrema extrema,
    UnaryOperator<LocalRanges> placeBounds,
    UnaryOperator<LocalRanges> placeExtrema,
    @Nullable WholeInput fractions,
    CoveredShares covered) {
  /** Refuses a field that the bounds do not fit. */
  public void requireComponents(int count) {
    if (elementBounds != null) {
      elementBounds.requireComponents(count);
    }
  }

  /** Looks at so many components of the input, before the result may overwrite them. */
  public void observe(View[] input, int count, @Nullable Selection some) {
    if (fractions != null) {
      fractions.check(input, count, some);
    }
    for (int c = 0; extrema != null && c < count; c++) {
      extrema.measure(input[c], c);
    }
  }

  /** Limits the results of those components, which are the field's from a first one on. */
  public void apply(View[] input, View[] result, int first, int count, @Nullable Selection some) {
    limiter.apply(input, result, first, count, this, some);
  }

  /**
   * Limits a value of the result that has no mass, and was taken in an element of the input.
   *
   * @param place that of its component among those that were observed
   */
  public double clamp(double value, int element, int component, int place) {
    if (extrema != null) {
      value = extrema.of(place).clamp(element, value);
    }
    if (elementBounds != null && boundsInput) {
      value = elementBounds.of(component).clamp(element, value);
    }
    return bounds.of(component).clamp(value);
  }

  /** Those of a component on the result's elements. They last until the next are asked for. */
  @Nullable LocalRanges elementBoundsOf(int component) {
    return elementBounds == null ? null : placeBounds.apply(elementBounds.of(component));
  }

  /** The same for the extrema of one of the components that were observed. */
  @Nullable LocalRanges extremaOf(int place) {
    return extrema == null ? null : placeExtrema.apply(extrema.of(place));
  }
}
