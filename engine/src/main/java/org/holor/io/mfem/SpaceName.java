package org.holor.io.mfem;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holor.basis.Family;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.table.Table;
import org.jspecify.annotations.Nullable;

/** The names of MFEM's finite element collections, as far as they are Holor's spaces. */
final class SpaceName {
  // Pyramids have two bases, whose choice is named even on a mesh that has none.
  private static final Pattern NAME =
      Pattern.compile("(H1|H1Pos|H1Ser|H1@[GsUc]|L2|L2_T[0-8])_([123])D_P(\\d{1,3})(?:_Pyr\\d)?");

  private SpaceName() {}

  static Table.Description describe(String name, Input in) {
    Optional<FixedOrder> older = FixedOrder.named(name);
    if (older.isPresent()) {
      return older.get().description();
    }
    Matcher parts = NAME.matcher(name);
    Family family =
        parts.matches() ? family(parts.group(1), Integer.parseInt(parts.group(3))) : null;
    if (family == null) {
      throw in.fault(
          "the space is %s, and %s are not supported. Project the field onto an H1_ or L2_ space.",
          Malformed.quote(name), kind(name));
    }
    return new Table.Description(
        Integer.parseInt(parts.group(2)),
        Integer.parseInt(parts.group(3)),
        name.startsWith("H1"),
        family,
        name);
  }

  /** The name that MFEM gives a space. */
  static String of(Table.Description space) {
    String family =
        switch (space.family()) {
          case GAUSS_LOBATTO -> space.continuous() ? "H1" : "L2_T1";
          case BERNSTEIN -> space.continuous() ? "H1Pos" : "L2_T2";
          case UNIFORM -> space.continuous() ? "H1@U" : "L2_T4";
          case GAUSS, SAMPLES -> "L2";
          case LOW_ENERGY, MODAL, GIVEN -> throw new AssertionError("No file has this basis.");
          case LEGENDRE ->
              throw new IllegalArgumentException(
                  "MFEM has no Legendre basis, so a .gf file cannot hold this field. Write it as"
                      + " .npy, .csv or .vtu.");
        };
    return "%s_%sD_P%s".formatted(family, space.dimension(), space.degree());
  }

  /** At low degrees, most of MFEM's bases are one of Holor's. */
  private static @Nullable Family family(String family, int degree) {
    if (degree == 0 && !List.of("L2_T1", "L2_T2", "L2_T4").contains(family)) {
      return Family.GAUSS;
    }
    return switch (family) {
      case "L2", "L2_T0" -> Family.GAUSS;
      case "H1", "H1@G", "H1@s", "L2_T1" -> Family.GAUSS_LOBATTO;
      case "H1@U", "L2_T4" -> Family.UNIFORM;
      case "H1@c", "L2_T7" -> degree <= 2 ? Family.GAUSS_LOBATTO : null;
      case "H1Pos", "L2_T2" -> Family.BERNSTEIN;
      case "H1Ser" -> degree == 1 ? Family.GAUSS_LOBATTO : null;
      default -> null;
    };
  }

  private static String kind(String name) {
    if (name.startsWith("RT")) {
      return "H(div) fields";
    } else if (name.startsWith("ND")) {
      return "H(curl) fields";
    } else if (name.startsWith("NURBS")) {
      return "NURBS";
    } else if (name.startsWith("L2Int")) {
      return "fields that hold integrals in place of values";
    }
    return "spaces of this kind";
  }
}
