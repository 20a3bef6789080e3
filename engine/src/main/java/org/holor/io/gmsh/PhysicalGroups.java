package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.geometry.Labels;
import org.holor.io.gmsh.Layer.Entry;

/** Gmsh's physical groups, as attributes, a boundary and named sets. */
final class PhysicalGroups {
  private PhysicalGroups() {}

  static Labels of(ModelCells cells) {
    Model model = cells.model;
    int dimension = model.dimension();
    return new Labels(
        Labels.Source.GMSH,
        attributes(cells.layer),
        boundary(cells, model.layer(dimension - 1)),
        sets(model, dimension),
        sets(model, dimension - 1));
  }

  /** An attribute is positive, so elements in no group get the least that no group has. */
  private static int[] attributes(Layer layer) {
    int[] groups = layer.entries().stream().mapToInt(Entry::group).toArray();
    int[] taken = groups.clone();
    Arrays.sort(taken);
    int free =
        IntStream.iterate(1, n -> n + 1)
            .filter(n -> Arrays.binarySearch(taken, n) < 0)
            .findFirst()
            .orElseThrow();
    return Arrays.stream(groups).map(group -> group == 0 ? free : group).toArray();
  }

  private static List<Labels.Facet> boundary(ModelCells cells, Layer facets) {
    return facets.entries().stream()
        .filter(entry -> entry.group() != 0)
        .map(entry -> new Labels.Facet(entry.group(), cells.vertices(facets, entry)))
        .filter(
            facet ->
                Arrays.stream(facet.vertices()).filter(vertex -> vertex >= 0).distinct().count()
                    == facet.vertices().length)
        .toList();
  }

  private static Map<String, int[]> sets(Model model, int dimension) {
    Map<String, int[]> sets = new LinkedHashMap<>();
    model.names.stream()
        .filter(name -> name.dimension() == dimension)
        .forEach(name -> sets.putIfAbsent(name.text(), new int[] {name.group()}));
    return sets;
  }
}
