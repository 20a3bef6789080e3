package org.holor.geometry;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;

/** The measures of all elements of a mesh, in one array and in the order of a sweep. */
public final class Measure {
  private final double[] values;

  // Where each element's values start, complemented if it has just one. Empty if all are alike.
  private final int[] starts;

  private Measure(double[] values, int[] starts) {
    this.values = values;
    this.starts = starts;
  }

  static Measure uniform(double value) {
    return new Measure(new double[] {value}, new int[0]);
  }

  /** Tabulates what a reader gives. */
  static Measure of(Cells cells, Cells.Reader reader) {
    Topology topology = cells.topology();
    double[] one = cells.measureBuffer();
    int[] starts = Heap.ints(topology.count(), "the elements' measures");
    double[] values = new double[starts.length];
    int end = 0;
    for (int place = 0; place < starts.length; place++) {
      int element = topology.visit(place);
      int size = reader.measure(element, one);
      if (end + (long) size + starts.length - place - 1 > values.length) {
        // Elements that are not affine seldom come alone, so make room for the rest at once.
        double[] larger = Heap.doubles(end + (long) one.length * (starts.length - place), "the elements' measures");
        System.arraycopy(values, 0, larger, 0, end);
        values = larger;
      }
      System.arraycopy(one, 0, values, end, size);
      starts[element] = size == 1 ? ~end : end;
      end += size;
    }
    return new Measure(end < values.length / 2 ? Arrays.copyOf(values, end) : values, starts);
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
