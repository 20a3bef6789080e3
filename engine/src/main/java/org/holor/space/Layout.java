package org.holor.space;

import java.util.Objects;

/**
 * Where a field lies in the caller's array. It fills components times its space's size values, from
 * the offset on. Make a layout once and keep it, and the hot calls allocate nothing.
 *
 * @param offset the index of its first value
 * @param components how many it has, at least 1
 * @param ordering how they are arranged
 */
public record Layout(int offset, int components, Ordering ordering) {
  /** One component, from index 0. */
  public static final Layout SCALAR = blocks(1);

  /** How the components of a field are arranged. */
  public enum Ordering {
    /** One whole component after another: x x x y y y. */
    BLOCKS,

    /** All components of one value after another: x y x y x y. */
    INTERLEAVED
  }

  /** Refuses a negative offset, or no components. */
  public Layout {
    Objects.requireNonNull(ordering, "ordering");
    if (offset < 0 || components < 1) {
      throw new IllegalArgumentException(
          "A layout needs an offset of at least 0 and at least 1 component, not %s and %s."
              .formatted(offset, components));
    }
  }

  /**
   * Lays one whole component after another, from index 0.
   *
   * @param components how many
   * @return the layout
   */
  public static Layout blocks(int components) {
    return new Layout(0, components, Ordering.BLOCKS);
  }

  /**
   * Interleaves the components, from index 0.
   *
   * @param components how many
   * @return the layout
   */
  public static Layout interleaved(int components) {
    return new Layout(0, components, Ordering.INTERLEAVED);
  }

  /**
   * Moves the field within its array.
   *
   * @param first the index of its first value
   * @return the layout with that offset
   */
  public Layout at(int first) {
    return new Layout(first, components, ordering);
  }

  /**
   * Finds a value in the array.
   *
   * @param size the size of the field's space
   * @param value its number in that space
   * @param component from 0
   * @return its index
   */
  public int index(int size, int value, int component) {
    return offset
        + (ordering == Ordering.BLOCKS ? component * size + value : value * components + component);
  }
}
