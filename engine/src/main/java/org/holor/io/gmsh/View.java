package org.holor.io.gmsh;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.holor.io.array.ArrayField;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.kernel.Heap;

/** One time step of a view: a row of values for each tag of a node, or of an element. */
final class View {
  /** What a view has a row for, and what a row holds. */
  enum Kind {
    NODES("$NodeData", "point"),
    ELEMENTS("$ElementData", "cell"),
    ELEMENT_NODES("$ElementNodeData", "cell-point");

    private final String section;

    /** What tells it from a view of another kind with the same name. */
    final String place;

    Kind(String section, String place) {
      this.section = section;
      this.place = place;
    }

    static Optional<Kind> of(String section) {
      return Arrays.stream(values()).filter(kind -> kind.section.equals(section)).findFirst();
    }
  }

  final Kind kind;
  final String name;
  final int components;
  final InterpolationScheme scheme;

  private final Tags rows = new Tags();
  private final Reals values = new Reals();

  // Row r has the values from starts[r] to starts[r + 1], with their components together.
  private int[] starts = new int[64];

  // By how much later rows of the same tag differ from a row, and the largest finite value.
  private final Map<Integer, Double> gaps = new HashMap<>();
  private double size;

  View(Kind kind, String name, int components, InterpolationScheme scheme) {
    this.kind = kind;
    this.name = name;
    this.components = components;
    this.scheme = scheme;
  }

  /** Adds the rows of one section. Partitions may both list what they share. */
  void read(Numbers numbers, int width, int count) throws IOException {
    if (width != components) {
      throw numbers
          .in()
          .fault(
              "the view %s has %s components here, but %s above. Give each view its own name.",
              Malformed.quote(name), width, components);
    }
    numbers.begin();
    for (int left = count; left > 0; left--) {
      long tag = numbers.rowTag("the tag of a row of values");
      int length =
          kind == Kind.ELEMENT_NODES
              ? numbers.integer("an element's number of values", 0, Heap.MAX_LENGTH / components)
              : 1;
      if (rows.add(tag)) {
        readRow(numbers, length);
      } else {
        compareRow(numbers, tag, length);
      }
    }
  }

  /**
   * The row of a tag, or -1. Rows that differ are refused only here, since version 2 gives one tag
   * to all that it leaves out of the mesh.
   */
  int row(long tag) {
    int row = rows.find(tag);
    if (!gaps.isEmpty() && gaps.getOrDefault(row, 0.0) > ArrayField.AGREEMENT * size) {
      throw new Malformed(
          0,
          "the view %s lists %s %s twice in one time step, with other values. Give each view its own name, and each step its own number."
              .formatted(Malformed.quote(name), kind == Kind.NODES ? "node" : "element", tag));
    }
    return row;
  }

  /** How many values of each component a row has. */
  int length(int row) {
    return (starts[row + 1] - starts[row]) / components;
  }

  double value(int row, int k, int component) {
    return values.get(starts[row] + k * components + component);
  }

  private void readRow(Numbers numbers, int length) throws IOException {
    for (int i = 0; i < length * components; i++) {
      double value = numbers.value("a value");
      size = Double.isFinite(value) ? Math.max(size, Math.abs(value)) : size;
      values.add(value);
    }
    if (rows.count() == starts.length) {
      starts = Arrays.copyOf(starts, Heap.length(2L * starts.length, "the rows of a view"));
    }
    starts[rows.count()] = values.size();
  }

  private void compareRow(Numbers numbers, long tag, int length) throws IOException {
    int row = rows.find(tag);
    double gap = length == length(row) ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < length * components; i++) {
      double value = numbers.value("a value");
      if (length == length(row) && Double.compare(value, values.get(starts[row] + i)) != 0) {
        double difference = Math.abs(value - values.get(starts[row] + i));
        gap = Double.isNaN(difference) ? Double.POSITIVE_INFINITY : Math.max(gap, difference);
      }
    }
    if (gap > 0) {
      gaps.merge(row, gap, Math::max);
    }
  }
}
