package org.holor.polytope;

import java.util.Arrays;
import org.holor.kernel.Heap;

/** A list of whole numbers that grows. */
public final class Ints {
  private int[] values = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int get(int place) {
    return values[place];
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Heap.length(size + size / 2L, "the cells of the mesh"));
    }
    values[size++] = value;
  }

  /** Keeps so many. */
  public void truncate(int count) {
    size = count;
  }

  public int[] toArray() {
    return toArray(0, size);
  }

  int[] toArray(int from, int to) {
    return Arrays.copyOfRange(values, from, to);
  }

  void set(int place, int value) {
    values[place] = value;
  }
}
