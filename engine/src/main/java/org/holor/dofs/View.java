package org.holor.dofs;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/**
 * One component of a field in an array or a buffer: value i is at {@code offset + stride * i}. A
 * view is aimed anew for each call, so that calls allocate nothing.
 */
public final class View {
  private static final double[] NONE = {};

  private final boolean internal;
  private double[] data = NONE;
  private @Nullable OffHeap buffer;
  private int offset;
  private int stride = 1;

  private View(boolean internal) {
    this.internal = internal;
  }

  /** A view of vectors in the space's internal numbering. */
  public static View internal() {
    return new View(true);
  }

  /** A view of one internal vector. */
  public static View of(double[] vector) {
    return internal().on(vector);
  }

  /** A view of arrays in the caller's numbering. */
  public static View callers() {
    return new View(false);
  }

  /** The field that is 1 everywhere, in any space. */
  public static View ones() {
    return internal().on(new double[] {1}, 0, 0);
  }

  public View on(double[] array) {
    return on(array, 0, 1);
  }

  public View on(double[] array, int first, int step) {
    data = array;
    buffer = null;
    offset = first;
    stride = step;
    return this;
  }

  View on(OffHeap memory, int first, int step) {
    on(NONE, first, step);
    buffer = memory;
    return this;
  }

  /** Lets go of the memory. */
  public void release() {
    on(NONE);
  }

  /** Whether the values are in {@link #data}. */
  public boolean isArray() {
    return buffer == null;
  }

  /** How many doubles the memory holds. */
  public int capacity() {
    return buffer == null ? data.length : buffer.capacity();
  }

  public double get(int index) {
    return buffer == null ? data[index] : buffer.get(index);
  }

  public void set(int index, double value) {
    if (buffer == null) {
      data[index] = value;
    } else {
      buffer.set(index, value);
    }
  }

  /** The field's value with a number, which {@link #get} finds by its place in the memory. */
  public double value(int number) {
    return get(offset + stride * number);
  }

  public void setValue(int number, double value) {
    set(offset + stride * number, value);
  }

  /** Copies out a run of the memory. */
  public void read(int index, double[] to, int at, int length) {
    if (buffer == null) {
      System.arraycopy(data, index, to, at, length);
    } else {
      buffer.read(index, to, at, length);
    }
  }

  public void write(double[] from, int at, int index, int length) {
    if (buffer == null) {
      System.arraycopy(from, at, data, index, length);
    } else {
      buffer.write(from, at, index, length);
    }
  }

  /** Copies out the values whose numbers are a base plus a pattern. */
  public void gather(int base, int[] pattern, double[] to, int at) {
    for (int i = 0, first = offset + stride * base; i < pattern.length; i++) {
      to[at + i] = get(first + stride * pattern[i]);
    }
  }

  public void scatter(double[] from, int at, int base, int[] pattern) {
    for (int i = 0, first = offset + stride * base; i < pattern.length; i++) {
      set(first + stride * pattern[i], from[at + i]);
    }
  }

  public boolean isInternal() {
    return internal;
  }

  public double[] data() {
    return data;
  }

  public int offset() {
    return offset;
  }

  public int stride() {
    return stride;
  }

  /** This view of an internal vector, and new ones of its length, so many in all. */
  public View[] andCopies(int count) {
    View[] all = new View[count];
    Arrays.setAll(all, c -> c == 0 ? this : of(Heap.doubles(capacity(), "a field")));
    return all;
  }
}
