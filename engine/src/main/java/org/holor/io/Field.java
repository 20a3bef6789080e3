package org.holor.io;

import java.util.Arrays;
import java.util.Objects;
import org.holor.kernel.Heap;
import org.holor.space.Layout;
import org.holor.space.Space;

/**
 * A field with its space, as files are read into and written from.
 *
 * @param space its space
 * @param values the array that holds it, in the space's numbering; it is not copied
 * @param layout where in that array
 */
@SuppressWarnings("ArrayRecordComponent") // A field is the caller's own array.
public record Field(Space space, double[] values, Layout layout) {
  /** Refuses an array that is too short. */
  public Field {
    long needed = layout.offset() + (long) layout.components() * space.size();
    if (values.length < needed) {
      throw new IllegalArgumentException(
          "The array has %s values, but %s components of %s need %s."
              .formatted(values.length, layout.components(), space, needed));
    }
  }

  /**
   * Makes a field of one component.
   *
   * @param space its space
   * @param values its values; they are not copied
   */
  public Field(Space space, double[] values) {
    this(space, values, Layout.SCALAR);
  }

  /**
   * Copies one component out.
   *
   * @param index from 0
   * @return a new array of the space's size
   */
  public double[] component(int index) {
    Objects.checkIndex(index, layout.components());
    double[] component = Heap.doubles(space.size(), "a field");
    Arrays.setAll(component, i -> values[layout.index(component.length, i, index)]);
    return component;
  }
}
