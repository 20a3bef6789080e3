package org.holor.geometry;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.holor.kernel.Heap;
import org.holor.kernel.Kernels;
import org.holor.numbering.Topology;
import org.holor.threads.Interruption;

/**
 * The measures of all elements of a mesh, in one array and in the order of a loop. Those that are
 * not constant are interleaved, {@link #STRIDE} elements at a time, so a batch reads one block.
 */
public final class Measure {
  /** The step from one of an element's values to the next. */
  public static final int STRIDE = Kernels.LANES;

  private final double[] values;

  // Where each element's values start, complemented if it has just one. Empty if all are alike.
  private final int[] starts;

  /** The most that the degree has been lowered to, along each axis. */
  private final int highestDegree;

  /** Writes an element's measure, as {@link MeshGeometry.Reader#measure} does. */
  interface Source {
    int measure(int element, double[] out);
  }

  private Measure(double[] values, int[] starts, int highestDegree) {
    this.highestDegree = highestDegree;
    this.values = values;
    this.starts = starts;
  }

  static Measure uniform(double value) {
    return new Measure(new double[] {value}, new int[0], Integer.MAX_VALUE);
  }

  /** Tabulates what a reader gives. */
  static Measure of(MeshGeometry cells, MeshGeometry.Reader reader) {
    return of(cells.topology(), Integer.MAX_VALUE, cells.measureBuffer().length, reader::measure);
  }

  /** Tabulates a constant for each element. */
  static Measure ofConstants(Topology topology, IntToDoubleFunction constant) {
    return of(
        topology,
        Integer.MAX_VALUE,
        1,
        (element, out) -> {
          out[0] = constant.applyAsDouble(element);
          return 1;
        });
  }

  /** Tabulates measures of at most this degree and this many values. */
  static Measure of(Topology topology, int degree, int largest, Source reader) {
    double[] one = new double[largest];
    int[] starts = Heap.ints(topology.count(), "the elements' measures");
    double[] values = new double[starts.length + Heap.ALIGNED + STRIDE];
    int end = Heap.ALIGNED;

    // For each size of measure, the next free place in its last group, and how many are left there.
    int[] next = new int[one.length + 1];
    int[] left = new int[one.length + 1];
    for (int place = 0; place < starts.length; place++) {
      Interruption.check();
      int element = topology.visit(place);
      int size = reader.measure(element, one);
      if (left[size] == 0) {
        if (end + (long) STRIDE * size > values.length) {
          // Elements that are not affine seldom come alone, so make room for the rest at once.
          double[] larger =
              Heap.doubles(
                  end + one.length * (starts.length - place + 4L * STRIDE),
                  "the elements' measures");
          System.arraycopy(values, 0, larger, 0, end);
          values = larger;
        }
        next[size] = end;
        left[size] = STRIDE;
        end += STRIDE * size;
      }
      for (int i = 0; i < size; i++) {
        values[next[size] + STRIDE * i] = one[i];
      }
      starts[element] = size == 1 ? ~next[size] : next[size];
      next[size]++;
      left[size]--;
    }
    return new Measure(
        end < values.length / 2 ? Arrays.copyOf(values, end) : values, starts, degree);
  }

  /** The table for so many elements, each of which has the measure of one of these. */
  Measure shared(int count, IntUnaryOperator own) {
    int[] theirs = Heap.ints(count, "the elements' measures");
    Arrays.setAll(theirs, element -> starts[own.applyAsInt(element)]);
    return new Measure(values, theirs, highestDegree);
  }

  /** Replaces the measure of an element that has moved, by one of the same size. */
  void set(int element, double[] measure, int size) {
    for (int i = 0, start = start(element); i < size; i++) {
      values[start + STRIDE * i] = measure[i];
    }
  }

  /** As {@link MeshGeometry.Reader#measure}, given the size of a measure that is not constant. */
  int get(int element, int fullSize, double[] out) {
    int size = constant(element) ? 1 : fullSize;
    for (int i = 0, start = start(element); i < size; i++) {
      out[i] = values[start + i * STRIDE];
    }
    return size;
  }

  int highestDegree() {
    return highestDegree;
  }

  public double[] values() {
    return values;
  }

  public boolean constant(int element) {
    return starts.length == 0 || starts[element] < 0;
  }

  public int start(int element) {
    return starts.length == 0 ? 0 : Math.max(starts[element], ~starts[element]);
  }
}
