package org.holor.io.vtk.dataset;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;

/** Collects the four lists of cells of polygonal data. Its cell data follows their order. */
public final class PolyData {
  /** One of the lists. */
  public enum Group {
    VERTICES("Verts"),
    LINES("Lines"),
    POLYGONS("Polys"),
    TRIANGLE_STRIPS("Strips");

    /** Its name in XML. */
    public final String tag;

    Group(String tag) {
      this.tag = tag;
    }

    /** The list that the cells of a type come from. */
    public static Group of(int type) {
      return switch (type) {
        case 1, 2 -> VERTICES;
        case 3, Listing.POLYLINE -> LINES;
        case Listing.STRIP -> TRIANGLE_STRIPS;
        default -> POLYGONS;
      };
    }

    /** The type that VTK gives to a cell of so many points. */
    private int type(int points) {
      return switch (this) {
        case VERTICES -> points == 1 ? 1 : 2;
        case LINES -> points == 2 ? 3 : Listing.POLYLINE;
        case POLYGONS -> points == 3 ? 5 : points == 4 ? 9 : Listing.POLYGON;
        case TRIANGLE_STRIPS -> Listing.STRIP;
      };
    }
  }

  private final Map<Group, CellArray> groups = new EnumMap<>(Group.class);

  void put(Group group, CellArray cells) {
    groups.put(group, cells);
  }

  Listing on(double[] points) {
    int[] types =
        Heap.ints(groups.values().stream().mapToLong(CellArray::count).sum(), "the cells");
    int[] ends = Heap.ints(types.length, "the cells");
    int cell = 0;
    int at = 0;
    for (Map.Entry<Group, CellArray> group : groups.entrySet()) {
      for (int c = 0; c < group.getValue().count(); c++) {
        int size = group.getValue().ends()[c] - group.getValue().start(c);
        at += size;
        ends[cell] = at;
        types[cell++] = group.getKey().type(size);
      }
    }
    IntStream nodes =
        groups.values().stream()
            .flatMapToInt(cells -> Arrays.stream(cells.nodes(), 0, cells.start(cells.count())));
    return new Listing(points, types, ends, nodes.toArray(), new Faces());
  }
}
