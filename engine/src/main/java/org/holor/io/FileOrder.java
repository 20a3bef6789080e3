package org.holor.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.mfem.MfemNumbering;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.refusal.WayOut.Option;
import org.holor.space.Layout;
import org.holor.space.inside.Spaces;

/**
 * Takes a field's values between the order of its space and that of the files. That is MFEM's, and
 * on a polytopal mesh the order of its cells or vertices.
 */
final class FileOrder {
  /** Values on two joined sides agree to this, in the size of their component. */
  private static final double PERIODIC = 1e-6;

  private FileOrder() {}

  /** A field as a table holds it. */
  static Table tabulate(Field field) {
    Dofs dofs = Spaces.open(field.space());
    return tabulate(field, dofs, indicesOfRows(dofs));
  }

  /**
   * A field in some basis of its space, as a grid function holds it, for a mesh file that has no
   * unused vertices.
   */
  static Table forMfem(Field field, Dofs dofs) {
    return tabulate(field, dofs, indicesOfUsedRows(dofs));
  }

  private static Table tabulate(Field field, Dofs dofs, int[] indices) {
    Layout layout = field.layout().at(0);
    double[] values = Heap.doubles((long) layout.components() * indices.length, "a field");
    for (int c = 0; c < layout.components(); c++) {
      for (int row = 0; row < indices.length; row++) {
        int index = indices[row];
        double value =
            index < 0 ? 0 : field.values()[field.layout().index(dofs.length(), index, c)];
        if (Double.isInfinite(value)) {
          throw new IllegalArgumentException(
              "Value %s of the field is %s, which no reader would take back."
                  .formatted(index, value));
        }
        values[layout.index(indices.length, row, c)] = value;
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
    if (dofs.cellValues().isPresent()) {
      return placeAtSites(table, dofs, space);
    }
    Topology topology = dofs.cells().topology();
    boolean unjoined = table.rows() != dofs.size();
    if (unjoined) {
      topology =
          topology
              .unjoined()
              .filter(
                  open -> dofs.continuous() && open.number(dofs.degree()).size() == table.rows())
              .orElseThrow(() -> miscounted(table, dofs.size(), space));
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

  private static double[] placeAtSites(Table table, Dofs dofs, String space) {
    int[] all = indicesOfRows(dofs);
    int[] indices = table.rows() == all.length ? all : indicesOfUsedRows(dofs);
    if (table.rows() != indices.length) {
      throw miscounted(table, all.length, space);
    }
    Layout layout = table.layout();
    double[] values = Heap.doubles((long) layout.components() * dofs.length(), "a field");
    for (int c = 0; c < layout.components(); c++) {
      for (int row = 0; row < indices.length; row++) {
        if (indices[row] >= 0) {
          values[layout.index(dofs.length(), indices[row], c)] = table.at(row, c);
        }
      }
    }
    return values;
  }

  private static void requirePeriodic(
      Table given, int component, IntUnaryOperator row, Dofs dofs, double[] values) {
    double size =
        IntStream.range(0, given.rows())
            .mapToDouble(i -> Math.abs(given.at(i, component)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    for (int node = 0; node < dofs.offsets().total(); node++) {
      double value = given.at(row.applyAsInt(node), component);
      double partner =
          values[given.layout().index(dofs.length(), dofs.callerIndex(dofs.dof(node)), component)];
      if (Missing.differ(value, partner, PERIODIC * size)) {
        throw new Malformed(
            0,
            Option.PERIODIC.refusal(
                "the field is stored on the mesh with its sides not joined, and is not periodic: value %s is %s, but %s on the other side."
                    .formatted(row.applyAsInt(node), value, partner),
                "Drop %s."));
      }
    }
  }

  private static Malformed miscounted(Table table, int rows, String space) {
    String cause =
        table.space() == null && table.layout().components() == rows
            ? "Transpose it: each component is a column."
            : table.doubts().stream()
                    .map(doubt -> doubt.remark() + " ")
                    .collect(Collectors.joining())
                + (table.doubts().isEmpty() ? "It" : "Or it")
                + " is cut off, or belongs to another mesh.";
    return new Malformed(
        0,
        "the field has %s values a component, but %s has %s. %s"
            .formatted(table.rows(), space, rows, cause));
  }

  /** For each index of the caller's, its row in a file; -1 if it holds no value. */
  static int[] rowsOfIndices(Dofs dofs) {
    int[] rows = Heap.ints(dofs.length(), "the numbers of the nodes");
    Arrays.fill(rows, -1);
    int[] indices = indicesOfRows(dofs);
    for (int row = 0; row < indices.length; row++) {
      if (indices[row] >= 0) {
        rows[indices[row]] = row;
      }
    }
    return rows;
  }

  /** For each row of a file, the caller's index; -1 for an unused vertex that has none. */
  private static int[] indicesOfRows(Dofs dofs) {
    if (dofs.cellValues().isPresent()) {
      return dofs.cellValues().get().indices();
    }
    int[] indices = Heap.ints(dofs.size(), "the numbers of the nodes");
    IntUnaryOperator row = rows(dofs, dofs.cells().topology());
    for (int node = 0; node < dofs.offsets().total(); node++) {
      indices[row.applyAsInt(node)] = dofs.callerIndex(dofs.dof(node));
    }
    return indices;
  }

  /** The same, without the vertices of a polytopal mesh that no cell names. */
  private static int[] indicesOfUsedRows(Dofs dofs) {
    int[] indices = indicesOfRows(dofs);
    CellValues sites = dofs.cellValues().orElse(null);
    if (sites == null) {
      return indices;
    }
    BitSet used = new BitSet();
    Arrays.stream(sites.ofNodes()).forEach(used::set);
    return Arrays.stream(indices).filter(index -> index >= 0 && used.get(index)).toArray();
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
