package org.holor.bindings.c;

import java.util.Locale;
import org.holor.refusal.WayOut;

/** The functions of holor.h for the ways out of a refusal. They are Fortran's names too. */
final class Terms {
  private Terms() {}

  static String of(WayOut way) {
    String setter = "holor_options_" + way.option().name().toLowerCase(Locale.ROOT);
    return switch (way.option()) {
      case KEEP, PRECONDITIONER -> "%s(options, HOLOR_%s)".formatted(setter, way.value());
      case LUMPED, ALLOW_FEWER_SUBCELLS, MOVING, WEIGHTS, ELEMENT_BOUNDS -> setter;
      case SKIP_MISSING -> way.value().equals("FILE") ? "holor_field_read_with_missing" : setter;
      case REGIONS, TOTALS, RECONSTRUCT, FRACTIONS, PERIOD, GAP -> setter;
      case DENSITY_BOUNDS -> "a positive lower bound with holor_options_bounds";
      case UPDATE_BOUNDS -> "holor_transfer_update_bounds";
      case TRANSFER -> "holor_transfer_" + way.value();
      case BOUNDS, LOW_SPACE, LOW_DEGREE, SPACES, SUBCELLS -> way.inJava();
      case HEAP -> "-Xmx in HOLOR_OPTS";
      case ARRAY -> "holor_field_read_array";
      case PERIODIC -> "holor_mesh_read_periodic";
      case SOLVER ->
          "a higher holor_options_max_iterations, a looser holor_options_tolerance or another"
              + " holor_options_preconditioner";
    };
  }
}
