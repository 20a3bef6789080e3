package org.holor.cli;

import org.holor.refusal.WayOut;

/** The command's options for the ways out of a refusal. */
final class Terms {
  private Terms() {}

  /** It is empty if the command has no such option. */
  static String of(WayOut way) {
    String value = Words.spell(way.value());
    return switch (way.option()) {
      case KEEP -> "--keep " + value;
      case PRECONDITIONER -> "--preconditioner " + value;
      case LUMPED, SKIP_MISSING, REGIONS, TOTALS, RECONSTRUCT, FRACTIONS, PERIOD, GAP ->
          "--" + Words.spell(way.option().name());
      case ALLOW_FEWER_SUBCELLS -> "--allow-fewer-subcells";
      case BOUNDS -> "--bounds or --density-bounds";
      case DENSITY_BOUNDS -> "a positive lower bound (--density-bounds 1e-6:)";
      case LOW_SPACE -> "--low " + value;
      case LOW_DEGREE -> "-q " + value;
      case SPACES -> "--high discontinuous and a discontinuous low space";
      case SUBCELLS -> "--nodes gauss-lobatto, more subcells (-n), or a lower degree (-p)";
      case HEAP -> Memory.flag(Long.parseLong(value));
      case ARRAY -> "--array";
      case PERIODIC -> "--periodic";
      case SOLVER -> "a looser --tolerance, or another --preconditioner";
      case MOVING, WEIGHTS, ELEMENT_BOUNDS, UPDATE_BOUNDS, TRANSFER -> "";
    };
  }
}
