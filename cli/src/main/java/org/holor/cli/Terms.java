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
      case HEAP -> Memory.flag(Long.parseLong(value));
      case ARRAY -> "--array";
      case PERIODIC -> "--periodic";
      case SOLVER -> "a looser --tolerance, or another --preconditioner";
    };
  }
}
