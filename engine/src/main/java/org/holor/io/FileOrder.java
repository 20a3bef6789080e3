package org.holor.io;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.io.bytes.Malformed;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.mfem.MfemNumbering;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.refusal.WayOut.Option;
import org.holor.space.Layout;
import org.holor.space.inside.Spaces;

/** Takes a field's values between the order of its space and that of the files, which is MFEM's. */
final class FileOrder {
  /** Values on two joined sides agree to this, in the size of their component. */
  private static final double PERIODIC = 1e-6;

  private FileOrder() {}

  /** A field as a file holds it. */
  static Table tabulate(Field field) {
    Dofs dofs = Spaces.open(field.space());
    Layout layout = field.layout().at(0);
    double[] values = Heap.doubles((long) layout.components() * dofs.size(), "a field");
    IntUnaryOperator row = rows(dofs, dofs.cells().topology());
    for (int c = 0; c < layout.components(); c++) {
      for (int node = 0; node < dofs.offsets().total(); node++) {
        int index = dofs.callerIndex(dofs.dof(node));
        double value = field.values()[field.layout().index(dofs.length(), index, c)];
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              "Value %s of the field is %s, which no reader would take back."
                  .formatted(index, value));
        }
        values[layout.index(dofs.size(), row.applyAsInt(node), c)] = value;
      }
    }
    return new Table(
        values,
        layout,
        new Table.Description(
            field.space().mesh().dimension(), dofs.degree(), dofs.continuous(), dofs.family()));
  }

  /** A table's values as an array of the space, which a message calls by this name. */
  static double[] place(Table table, Dofs dofs, String space) {
    Topology topology = dofs.cells().topology();
    boolean unjoined = table.rows() != dofs.size();
    if (unjoined) {
      topology =
          topology
              .unjoined()
              .filter(
                  open -> dofs.continuous() && open.number(dofs.degree()).size() == table.rows())
              .orElseThrow(() -> miscounted(table, dofs, space));
    }
    IntUnaryOperator row = rows(dofs, topology);
    Table given = GridFunctions.converted(table, topology, row);
    Layout layout = table.layout();
    double[] values = Heap.doubles((long) layout.components() * dofs.length(), "a field");
    for (int c = 0; c < layout.components(); c++) {
      for (int node = 0; node < dofs.offsets().total(); node++) {
        values[layout.index(dofs.length(), dofs.callerIndex(dofs.dof(node)), c)] =
            given.at(row.applyAsInt(node), c);
      }
      if (unjoined) {
        requirePeriodic(given, c, row, dofs, values);
      }
    }
    return values;
  }

  private static void requirePeriodic(
      Table given, int component, IntUnaryOperator row, Dofs dofs, double[] values) {
    double size =
        IntStream.range(0, given.rows())
            .mapToDouble(i -> Math.abs(given.at(i, component)))
            .max()
            .orElseThrow();
    for (int node = 0; node < dofs.offsets().total(); node++) {
      double value = given.at(row.applyAsInt(node), component);
      double partner =
          values[given.layout().index(dofs.length(), dofs.callerIndex(dofs.dof(node)), component)];
      if (Math.abs(value - partner) > PERIODIC * size) {
        throw new Malformed(
            0,
            Option.PERIODIC.refusal(
                "the field is stored on the mesh with its sides not joined, and is not periodic: value %s is %s, but %s on the other side."
                    .formatted(row.applyAsInt(node), value, partner),
                "Drop %s."));
      }
    }
  }

  private static Malformed miscounted(Table table, Dofs dofs, String space) {
    String cause =
        table.space() == null && table.layout().components() == dofs.size()
            ? "Transpose it: each component is a column."
            : table.doubts().stream()
                    .map(doubt -> doubt.remark() + " ")
                    .collect(Collectors.joining())
                + (table.doubts().isEmpty() ? "It" : "Or it")
                + " is cut off, or belongs to another mesh.";
    return new Malformed(
        0,
        "the field has %s values a component, but %s has %s. %s"
            .formatted(table.rows(), space, dofs.size(), cause));
  }

  /** For each index of the caller's, its row in a file; -1 if it holds no value. */
  static int[] rowsOfIndices(Dofs dofs) {
    int[] rows = Heap.ints(dofs.length(), "the numbers of the nodes");
    Arrays.fill(rows, -1);
    IntUnaryOperator row = rows(dofs, dofs.cells().topology());
    for (int node = 0; node < dofs.offsets().total(); node++) {
      rows[dofs.callerIndex(dofs.dof(node))] = row.applyAsInt(node);
    }
    return rows;
  }

  /** For each node of each element, its row in a file. */
  private static IntUnaryOperator rows(Dofs dofs, Topology topology) {
    if (!dofs.continuous()) {
      return node -> node;
    }
    int[] numbers = MfemNumbering.of(topology, dofs.degree(), dofs.family()).nodes();
    return node -> numbers[node];
  }
}
