package org.holor.cli;

import java.util.Map;

/** Puts the library's ways out, which name its methods, in terms of the command's options. */
final class Advice {
  private static final Map<String, String> IN_OPTIONS =
      Map.of(
          "If it was restricted, give that transfer a positive lower bound.",
          "Restrict it with a positive lower bound, as in --density-bounds 1e-6: for a velocity's"
              + " density.",
          "Give the density a positive lower bound.",
          "Use a positive density, or --density-bounds 1e-6:.",
          "Use Gauss-Lobatto subcells, more of them, or a lower degree.",
          "Use --nodes gauss-lobatto, more subcells (-n), or a lower degree (-p).",
          "Widen the bounds, or limit the input.",
          "Widen --bounds or --density-bounds, or limit the input.",
          "Allow more iterations, or use a looser tolerance or a stronger preconditioner.",
          "Use a looser --tolerance, or another --preconditioner.",
          "On this mesh, use ELEMENT or AUTO.",
          "On this mesh, use --preconditioner element, or drop the option.",
          "cannot be lumped. Use degree 1.",
          "cannot be lumped. Use -q 1, or drop --lumped.",
          "Use a discontinuous low space, or lumped(true).",
          "Use --low discontinuous, or --lumped.",
          "discontinuous spaces on nested meshes.",
          "discontinuous spaces. Use --high discontinuous and a discontinuous low space.",
          "keep(Invariant.MASS) or keep(Invariant.CONSTANTS)",
          "--keep mass or --keep constants");

  private Advice() {}

  static String forCommand(String message) {
    String advised = message;
    for (Map.Entry<String, String> advice : IN_OPTIONS.entrySet()) {
      advised = advised.replace(advice.getKey(), advice.getValue());
    }
    return advised.startsWith("Cannot prolong degree")
        ? advised + " With --allow-fewer-subcells, P gives a lower degree if there is one."
        : advised;
  }
}
