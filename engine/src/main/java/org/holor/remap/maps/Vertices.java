package org.holor.remap.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
import org.holor.numbering.Components;
import org.holor.numbering.Facets;
import org.holor.numbering.NodeTable;
import org.holor.polytope.Cells;
import org.holor.threads.Interruption;

/**
 * A number for each corner of each element. Corners have one number if the mesh joins them, and
 * also if they coincide, as they do in a file that gives each element its own points.
 */
public final class Vertices {
  /** Points are ordered along this direction, which no mesh is likely to favour. */
  private static final double[] ASKEW = {1, 0.6180339887498949, 0.2718281828459045};

  private final ElementMaps maps;
  private final NodeTable table;
  private final int[] numbers;

  private Vertices(ElementMaps maps, NodeTable table, int[] numbers) {
    this.maps = maps;
    this.table = table;
    this.numbers = numbers;
  }

  public static Vertices of(ElementMaps maps, Tolerances tolerances) {
    return of(maps, tolerances, new double[3]);
  }

  /** The same where space repeats along each axis that has a length. */
  public static Vertices of(ElementMaps maps, Tolerances tolerances, double[] periods) {
    NodeTable table = maps.topology.number(1);
    int count = Arrays.stream(table.nodes()).max().orElse(0) + 1;
    double[] places = Heap.doubles(3L * count, "the vertices of the mesh");
    BitSet used = new BitSet(count);
    Cells listed = maps.polytopes().map(PolytopalGeometry::cells).orElse(null);
    for (int e = 0; e < maps.count(); e++) {
      for (int c = 0; c < table.offsets().size(e); c++) {
        int vertex = table.nodes()[table.offsets().start(e) + c];
        used.set(vertex);
        for (int axis = 0; axis < 3; axis++) {
          places[3 * vertex + axis] =
              listed == null ? maps.hulls.coordinate(e, c, axis) : listed.coordinate(vertex, axis);
        }
      }
    }
    double[] box = maps.bounds();
    for (int i = 0; i < places.length; i++) {
      double period = periods[i % 3], way = places[i] - box[i % 3] + tolerances.distance();
      places[i] -= period > 0 ? period * Math.floor(way / period) : 0;
    }
    return new Vertices(maps, table, coinciding(places, used, tolerances.distance()));
  }

  /**
   * For each point of three coordinates, a number that it shares with those used ones that are
   * near.
   */
  public static int[] coinciding(double[] places, BitSet used, double near) {
    int count = places.length / 3;
    int[] order =
        used.stream()
            .boxed()
            .sorted(Comparator.comparingDouble(vertex -> askew(places, 3 * vertex)))
            .mapToInt(Integer::intValue)
            .toArray();
    Components same = new Components(count);
    for (int i = 1; i < order.length; i++) {
      int a = 3 * order[i];
      for (int j = i - 1;
          j >= 0 && askew(places, a) - askew(places, 3 * order[j]) <= 2 * near;
          j--) {
        int b = 3 * order[j];
        if (IntStream.range(0, 3).allMatch(k -> Math.abs(places[a + k] - places[b + k]) <= near)) {
          same.join(order[i], order[j]);
          break;
        }
      }
    }
    return IntStream.range(0, count).map(same::of).toArray();
  }

  /** How far a point or a vector reaches along the askew direction, which breaks every tie. */
  public static double askew(double[] points, int at) {
    return Jacobian.dot(ASKEW, 0, points, at);
  }

  /** All numbers are below this. */
  public int count() {
    return numbers.length;
  }

  public int of(int element, int corner) {
    return numbers[table.nodes()[table.offsets().start(element) + corner]];
  }

  /**
   * For each element, a number that it shares with all that vertices join it to, on any rank. It is
   * collective, as the rims are.
   */
  public long[] bodies() {
    Components bodies = new Components(numbers.length);
    for (int e = 0; e < maps.count(); e++) {
      for (int c = 1; c < table.offsets().size(e); c++) {
        bodies.join(of(e, c), of(e, 0));
      }
    }
    double[] names = IntStream.range(0, maps.count()).mapToDouble(maps.halo::name).toArray();
    maps.halo.spread(names, e -> e, e -> bodies.of(of(e, 0)), numbers.length);
    return Arrays.stream(names).mapToLong(name -> (long) name).toArray();
  }

  /** The elements with a facet that no other has whole: on the boundary, or at a hanging node. */
  public BitSet rim() {
    long[] all =
        IntStream.range(0, maps.count())
            .mapToObj(this::facets)
            .flatMapToLong(Arrays::stream)
            .sorted()
            .toArray();
    BitSet rim = new BitSet();
    // Only a rank's own elements have all their neighbours.
    for (int e = 0; e < maps.owned(); e++) {
      for (long facet : facets(e)) {
        int at = Arrays.binarySearch(all, facet);
        if ((at == 0 || all[at - 1] != facet) && (at + 1 == all.length || all[at + 1] != facet)) {
          rim.set(e);
        }
      }
    }
    return maps.halo.extend(rim);
  }

  /** Those, and the elements that share a vertex with one. */
  public BitSet nearRim() {
    BitSet reached = new BitSet(), near = new BitSet();
    rim().stream().forEach(e -> ofElement(e).forEach(reached::set));
    IntStream.range(0, maps.count())
        .filter(e -> ofElement(e).anyMatch(reached::get))
        .forEach(near::set);
    return maps.halo.extend(near);
  }

  private IntStream ofElement(int element) {
    return IntStream.range(0, table.offsets().size(element)).map(corner -> of(element, corner));
  }

  private long[] facets(int element) {
    Interruption.check();
    PolytopalGeometry mesh = maps.polytopes().orElse(null);
    int[][] facets =
        mesh == null
            ? Facets.of(maps.topology.cell(element))
            : mesh.cells().facets(mesh.cellOf(element));
    long[] keys = new long[facets.length];
    for (int f = 0; f < keys.length; f++) {
      for (int corner : facets[f]) {
        keys[f] += Facets.scramble(mesh == null ? of(element, corner) : numbers[corner]);
      }
    }
    return keys;
  }
}
