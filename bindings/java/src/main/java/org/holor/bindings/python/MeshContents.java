package org.holor.bindings.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.holor.basis.Cuts;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.mesh.NodeSet;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Forest;
import org.holor.numbering.Periodic;
import org.holor.numbering.Refinement;
import org.holor.numbering.Topology;
import org.holor.polytope.CellShape;
import org.holor.polytope.Cells;
import org.holor.polytope.Ints;

/** Takes the parts of a mesh to flat arrays and back, for Python's pickles. */
public final class MeshContents {
  /** The least count at which all the node sets cut in different places. */
  private static final int TELLING_COUNT = 4;

  private static final AtomicLong LAST_SERIAL = new AtomicLong();
  private static final Map<MeshGeometry, Long> SERIALS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private MeshContents() {}

  /** A number that no other mesh of this process has. */
  public static long serial(MeshGeometry mesh) {
    return SERIALS.computeIfAbsent(mesh, unused -> LAST_SERIAL.incrementAndGet());
  }

  /** The node set that some cuts come from. */
  public static NodeSet nodeSet(Cuts cuts) {
    double first = cuts.withCount(TELLING_COUNT).partition(1).piece(0).share();
    return Collections.min(
        List.of(NodeSet.values()),
        Comparator.comparingDouble(set -> Math.abs(set.points(TELLING_COUNT)[1] - first)));
  }

  /** The rule that {@link #nodeSet} has named. */
  public static Cuts cuts(NodeSet nodes, int n) {
    return new Cuts(nodes::points, n);
  }

  /** For each element, the place of its shape among some names. */
  public static int[] shapes(Topology elements, String[] names) {
    List<String> known = List.of(names);
    return IntStream.range(0, elements.count())
        .map(e -> known.indexOf(elements.cell(e).name()))
        .toArray();
  }

  /** The same for cells of any shapes. */
  public static int[] shapes(Cells cells, String[] names) {
    List<String> known = List.of(names);
    return Arrays.stream(cells.shapes()).mapToInt(shape -> known.indexOf(shape.name())).toArray();
  }

  /** The elements in the order in which they are visited. */
  public static int[] visits(Topology elements) {
    return IntStream.range(0, elements.count()).map(elements::visit).toArray();
  }

  /** Elements with those {@link #shapes}, and corners that run x fastest. */
  public static Connectivity listed(String[] names, int[] shapes, int[] corners, int vertices) {
    ReferenceCell[] cells = new ReferenceCell[shapes.length];
    Arrays.setAll(cells, e -> ReferenceCell.valueOf(names[shapes[e]]));
    return new Connectivity(cells, corners, vertices);
  }

  /** The mesh of the {@link Cells} that have these parts. */
  public static MeshGeometry polytopes(
      String[] names,
      int[] shapes,
      int[] starts,
      int[] entries,
      int spaceDimension,
      double[] vertices,
      Labels labels) {
    CellShape[] each = new CellShape[shapes.length];
    Arrays.setAll(each, cell -> CellShape.valueOf(names[shapes[cell]]));
    Cells cells = new Cells(each, starts, entries, spaceDimension, vertices);
    ElementList list = new ElementList();
    for (int cell = 0; cell < each.length; cell++) {
      switch (each[cell]) {
        case POLYGON -> list.addPolygon(cells.corners(cell));
        case POLYHEDRON -> list.addPolyhedron(cells.facets(cell));
        default -> list.add(each[cell], entries, starts[cell]);
      }
    }
    return list.straight(spaceDimension, vertices, labels);
  }

  /**
   * For each pair of sides, each vertex of the one and then its partner, in the order of its map.
   */
  public static int[][] sides(Periodic elements) {
    return elements.sides().stream()
        .map(
            side ->
                side.entrySet().stream()
                    .flatMapToInt(pair -> IntStream.of(pair.getKey(), pair.getValue()))
                    .toArray())
        .toArray(int[][]::new);
  }

  /** Elements whose {@link #sides} are joined. That order decides which vertices remain. */
  public static Periodic joined(Connectivity open, int[][] sides, boolean narrow) {
    return new Periodic(
        open, Arrays.stream(sides).map(MeshContents::partners).toList(), merged -> narrow);
  }

  private static Map<Integer, Integer> partners(int[] pairs) {
    Map<Integer, Integer> partners = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      partners.put(pairs[i], pairs[i + 1]);
    }
    return partners;
  }

  /** For each marked facet: its attribute, the number of its vertices, and those. */
  public static int[] boundary(Labels labels) {
    return labels.boundary().stream()
        .flatMapToInt(
            facet ->
                IntStream.concat(
                    IntStream.of(facet.attribute(), facet.vertices().length),
                    Arrays.stream(facet.vertices())))
        .toArray();
  }

  /** The facets of such a {@link #boundary}. */
  public static List<Labels.Facet> facets(int[] boundary) {
    List<Labels.Facet> facets = new ArrayList<>();
    for (int at = 0; at < boundary.length; at += 2 + boundary[at + 1]) {
      int[] vertices = Arrays.copyOfRange(boundary, at + 2, at + 2 + boundary[at + 1]);
      facets.add(new Labels.Facet(boundary[at], vertices));
    }
    return facets;
  }

  /**
   * A forest on the root mesh that has these leaves in their order. It halves one axis at a time.
   */
  public static Forest forest(Refinement leaves) {
    Ints nodes = new Ints();
    for (int first = 0, end = 0; first < leaves.count(); first = end) {
      while (end < leaves.count() && leaves.rootOf(end) == leaves.rootOf(first)) {
        end++;
      }
      grow(leaves, first, end, new int[leaves.dimension()], nodes);
    }
    byte[] bits = new byte[nodes.size()];
    for (int node = 0; node < bits.length; node++) {
      bits[node] = (byte) nodes.get(node);
    }
    return Forest.ofNodes(bits);
  }

  /**
   * Adds the tree of some leaves that fill a box, which has been halved so often along each axis.
   */
  private static void grow(Refinement leaves, int first, int end, int[] levels, Ints nodes) {
    for (int axis = 0; axis < levels.length; axis++) {
      int middle = endOfHalf(leaves, first, end, axis, levels[axis], 0);
      if (middle > first && endOfHalf(leaves, middle, end, axis, levels[axis], 1) == end) {
        nodes.add(1 << axis);
        levels[axis]++;
        grow(leaves, first, middle, levels, nodes);
        grow(leaves, middle, end, levels, nodes);
        levels[axis]--;
        return;
      }
    }
    nodes.add(0);
  }

  /** The first of some leaves that is not within one half of their box. */
  private static int endOfHalf(
      Refinement leaves, int first, int end, int axis, int level, int half) {
    for (int leaf = first; leaf < end; leaf++) {
      int span = leaves.span(leaf, axis), below = Refinement.level(span) - level - 1;
      if (below < 0 || (span >> below & 1) != half) {
        return leaf;
      }
    }
    return end;
  }
}
