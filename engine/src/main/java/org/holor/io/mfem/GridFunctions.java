package org.holor.io.mfem;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Missing;
import org.holor.io.bytes.Reals;
import org.holor.io.bytes.Text;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.space.Layout;

/** MFEM's {@code .gf} files: four lines that name a space, then its values. */
public final class GridFunctions {

  private static final int MAX_COMPONENTS = 1 << 20;

  record Header(Table.Description space, Layout layout) {}

  private GridFunctions() {}

  public static boolean recognizes(String start) {
    return start.startsWith("FiniteElementSpace") || start.startsWith("MFEM FiniteElementSpace");
  }

  public static Table read(Input in, Missing missing) throws IOException {
    Header header = readHeader(in);
    Reals values = new Reals();
    while (in.hasWord()) {
      values.add(in.ofField(missing));
    }
    if (values.size() == 0 || values.size() % header.layout.components() != 0) {
      throw in.fault(
          "the file ends after %s values, which are not %s whole components. It may be cut off.",
          values.size(), header.layout.components());
    }
    return new Table(values.toArray(), header.layout, header.space);
  }

  static Header readHeader(Input in) throws IOException {
    boolean versioned = in.accept("MFEM");
    in.expect("FiniteElementSpace");
    if (versioned) {
      in.expect("v1.0");
    }
    in.expect("FiniteElementCollection:");
    Table.Description space = SpaceName.describe(in.word("the name of a space"), in);
    in.expect("VDim:");
    int components = in.integer("the number of components", 1, MAX_COMPONENTS);
    in.expect("Ordering:");
    boolean interleaved = in.integer("the ordering", 0, 1) == 1;
    if (versioned) {
      if (in.accept("element_orders")) {
        throw in.fault(
            "spaces of several degrees are not supported. Project the field onto the highest.");
      }
      for (String word : List.of("End:", "MFEM", "FiniteElementSpace", "v1.0")) {
        in.expect(word);
      }
    }
    return new Header(
        space, interleaved ? Layout.interleaved(components) : Layout.blocks(components));
  }

  /**
   * The same field with the values of Holor's space, which only an older collection lacks.
   *
   * @param row for each node of each element, x fastest, its row in the table
   */
  public static Table converted(Table field, Topology elements, IntUnaryOperator row) {
    Table.Description space = field.space();
    Optional<FixedOrder> older =
        space == null
            ? Optional.empty()
            : FixedOrder.named(space.name()).filter(FixedOrder::needsConversion);
    if (older.isEmpty()) {
      return field;
    }
    double[] values = Heap.doubles(field.values().length, "a field");
    Map<ReferenceCell, Kronecker> conversions = new EnumMap<>(ReferenceCell.class);
    for (int e = 0, first = 0; e < elements.count(); e++) {
      Kronecker conversion =
          conversions.computeIfAbsent(
              elements.cell(e), cell -> new Kronecker(older.get().conversion(cell)));
      double[] given = new double[conversion.columns()];
      double[] result = new double[conversion.rows()];
      for (int c = 0; c < field.layout().components(); c++) {
        for (int j = 0; j < given.length; j++) {
          given[j] = field.at(row.applyAsInt(first + j), c);
        }
        Missing.through((x, y) -> conversion.apply(x, 0, y, 0), given, result);
        for (int i = 0; i < result.length; i++) {
          values[field.layout().index(field.rows(), row.applyAsInt(first + i), c)] = result[i];
        }
      }
      first += conversion.rows();
    }
    return new Table(values, field.layout(), space);
  }

  public static void write(Table field, OutputStream stream) throws IOException {
    Table.Description space = Objects.requireNonNull(field.space());

    boolean interleaved = field.layout().ordering() == Layout.Ordering.INTERLEAVED;
    Text out = new Text(stream);
    out.put("FiniteElementSpace").endLine();
    out.put("FiniteElementCollection: ").put(SpaceName.of(space)).endLine();
    out.put("VDim: ").put(field.layout().components()).endLine();
    out.put("Ordering: ").put(interleaved ? 1 : 0).put("\n").endLine();
    int perLine = interleaved ? field.layout().components() : 1;
    for (int i = 0; i < field.values().length; i += perLine) {
      for (int c = 0; c < perLine; c++) {
        out.put(c == 0 ? "" : " ").put(field.values()[i + c]);
      }
      out.endLine();
    }
    out.flush();
  }
}
