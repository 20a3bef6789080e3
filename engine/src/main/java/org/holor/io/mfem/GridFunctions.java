package org.holor.io.mfem;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holor.basis.Nodes;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Reals;
import org.holor.io.bytes.Text;
import org.holor.io.table.Table;
import org.holor.space.Layout;

/** MFEM's {@code .gf} files: four lines that name a space, then its values. */
public final class GridFunctions {
  private static final Pattern NAME =
      Pattern.compile("(H1|H1@U|H1@G|L2|L2_T0|L2_T1)_([123])D_P(\\d{1,3})");
  private static final List<String> LEGACY = List.of("Linear", "Quadratic", "Cubic");
  private static final int MAX_COMPONENTS = 1 << 20;

  /** The header, and whether it named one of the older spaces. */
  record Header(Table.Description space, Layout layout, boolean legacy) {}

  private GridFunctions() {}

  public static boolean recognizes(String start) {
    return start.startsWith("FiniteElementSpace") || start.startsWith("MFEM FiniteElementSpace");
  }

  public static Table read(Input in) throws IOException {
    Header header = readHeader(in);
    if (header.space.nodes() == Nodes.UNIFORM) {
      throw in.fault(
          "fields on equally spaced nodes are not supported. Project it onto an H1_ or L2_ space.");
    }
    Reals values = new Reals();
    while (in.hasWord()) {
      values.add(in.real("a value"));
    }
    if (values.size() == 0 || values.size() % header.layout.components() != 0) {
      throw in.fault(
          "the file ends after %s values, which are not %s whole components. It may be cut off.",
          values.size(), header.layout.components());
    }
    return new Table(values.toArray(), header.layout, header.space);
  }

  static Header readHeader(Input in) throws IOException {
    if (in.accept("MFEM")) {
      throw in.fault("spaces with a versioned header, as NURBS have, are not supported.");
    }
    in.expect("FiniteElementSpace");
    in.expect("FiniteElementCollection:");
    String name = in.word("the name of a space");
    Table.Description space = describe(name, in);
    in.expect("VDim:");
    int components = in.integer("the number of components", 1, MAX_COMPONENTS);
    in.expect("Ordering:");
    boolean interleaved = in.integer("the ordering", 0, 1) == 1;
    return new Header(
        space,
        interleaved ? Layout.interleaved(components) : Layout.blocks(components),
        LEGACY.contains(name));
  }

  private static Table.Description describe(String name, Input in) {
    if (LEGACY.contains(name)) {
      int degree = LEGACY.indexOf(name) + 1;
      return new Table.Description(
          0, degree, true, degree < 3 ? Nodes.GAUSS_LOBATTO : Nodes.UNIFORM);
    }
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      String kind =
          name.startsWith("RT")
              ? "H(div) fields"
              : name.startsWith("ND")
                  ? "H(curl) fields"
                  : name.startsWith("NURBS") ? "NURBS" : "spaces of this kind";
      throw in.fault(
          "the space is %s, and %s are not supported. Use an H1_, L2_ or L2_T1_ space.",
          Malformed.quote(name), kind);
    }
    Nodes nodes =
        switch (parts.group(1)) {
          case "H1@U" -> Nodes.UNIFORM;
          case "L2", "L2_T0" -> Nodes.GAUSS;
          default -> Nodes.GAUSS_LOBATTO;
        };
    return new Table.Description(
        Integer.parseInt(parts.group(2)),
        Integer.parseInt(parts.group(3)),
        name.startsWith("H1"),
        nodes);
  }

  public static void write(Table field, OutputStream stream) throws IOException {
    Table.Description space = Objects.requireNonNull(field.space());
    String family = space.continuous() ? "H1" : space.nodes() == Nodes.GAUSS ? "L2" : "L2_T1";
    boolean interleaved = field.layout().ordering() == Layout.Ordering.INTERLEAVED;
    Text out = new Text(stream);
    out.put("FiniteElementSpace").endLine();
    out.put(
            "FiniteElementCollection: %s_%sD_P%s"
                .formatted(family, space.dimension(), space.degree()))
        .endLine();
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
