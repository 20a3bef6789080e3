package org.holor.remap.reconstruct;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.holor.kernel.Hash;
import org.holor.numbering.NodeTable;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;

/**
 * Names a rank's {@link Vertices} so that those of all ranks agree. Two have one name if the mesh
 * joins them, or if they coincide. They then have a <i>key</i> in common: the mesh's own name for
 * them, or that of a tiny box that both touch.
 */
final class VertexNames {
  private VertexNames() {}

  /** Space repeats along each axis that has a period. It is collective. */
  static long[] of(ElementMaps maps, Vertices vertices, double[] periods) {
    Ranks ranks = maps.topology.ranks();
    long[][] keys = keys(maps, vertices, periods);
    long[] names = new long[keys.length];
    Arrays.setAll(names, vertex -> Halo.name(ranks.rank(), vertex));
    for (boolean changed = true; ranks.any(changed); ) {
      Map<Long, Double> own = new HashMap<>();
      for (int vertex = 0; vertex < keys.length; vertex++) {
        for (long key : keys[vertex]) {
          own.merge(key, (double) names[vertex], Math::min);
        }
      }
      Map<Long, Double> least = ranks.merge(own, Math::min);
      changed = false;
      for (int vertex = 0; vertex < keys.length; vertex++) {
        for (long key : keys[vertex]) {
          long name = least.getOrDefault(key, (double) names[vertex]).longValue();
          changed |= name < names[vertex];
          names[vertex] = Math.min(names[vertex], name);
        }
      }
    }
    return names;
  }

  private static long[][] keys(ElementMaps maps, Vertices vertices, double[] periods) {
    double near =
        maps.topology.ranks().max(maps.count() == 0 ? 0 : Tolerances.of(maps, maps, 0).distance());
    NodeTable table = maps.topology.number(1);
    long[] joined = maps.topology.share(1).names(table.size() + table.hanging().count());
    long[][] keys = new long[vertices.count()][0];
    boolean[] seen = new boolean[joined.length];
    for (int e = 0; e < maps.count(); e++) {
      for (int c = 0; c < table.offsets().size(e); c++) {
        int node = table.nodes()[table.offsets().start(e) + c], vertex = vertices.of(e, c);
        if (!seen[node]) {
          seen[node] = true;
          LongStream found = LongStream.of(1);
          for (int axis = 0; axis < 3; axis++) {
            long[] slabs = slabs(maps.hulls.coordinate(e, c, axis), near, periods[axis]);
            found =
                found.flatMap(
                    key -> Arrays.stream(slabs).map(slab -> Hash.of(Hash.of(key) + slab)));
          }
          found = LongStream.concat(found, LongStream.of(joined[node]));
          keys[vertex] = LongStream.concat(found, Arrays.stream(keys[vertex])).distinct().toArray();
        }
      }
    }
    return keys;
  }

  /** Those along one axis that come within half of a distance of a coordinate. */
  private static long[] slabs(double x, double near, double period) {
    long count = period > 0 ? Math.max(1, (long) (period / (4 * near))) : Long.MAX_VALUE;
    double width = period > 0 ? period / count : 4 * near;
    return LongStream.of(Math.round((x - near / 2) / width), Math.round((x + near / 2) / width))
        .map(slab -> Math.floorMod(slab, count))
        .distinct()
        .toArray();
  }
}
