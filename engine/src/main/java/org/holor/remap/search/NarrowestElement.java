package org.holor.remap.search;

import java.util.stream.IntStream;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.tessellate.Tessellation;
import org.holor.remap.tessellate.Widths;
import org.jspecify.annotations.Nullable;

/**
 * Finds the thinnest element of a mesh near a curved face of another. Flat meshes never ask, so it
 * does nothing until then. It serves one thread.
 */
public final class NarrowestElement implements Tessellation.Surroundings {
  private final ElementMaps maps;
  private @Nullable BoxTree tree;
  private double[] widths = {};
  private double[] minima = {};

  public NarrowestElement(ElementMaps maps) {
    this.maps = maps;
  }

  @Override
  public double leastWidth(double[] box, double bound) {
    if (tree == null) {
      tree = BoxTree.of(maps.hulls, false);
      widths = IntStream.range(0, maps.count()).mapToDouble(new Widths(maps)::of).toArray();
      minima = tree.minima(element -> widths[element]);
    }
    return tree.least(0, box, element -> widths[element], minima, bound);
  }
}
