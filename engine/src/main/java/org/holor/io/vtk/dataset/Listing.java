package org.holor.io.vtk.dataset;

import java.util.Arrays;
import java.util.List;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/**
 * Points and cells, one by one, as an unstructured grid has them.
 *
 * @param points three coordinates each
 * @param types the code of each cell
 * @param ends where the nodes of each cell end
 * @param nodes the points of all cells
 * @param faces those of the polyhedra
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Listing(double[] points, int[] types, int[] ends, int[] nodes, Faces faces)
    implements Cells {
  public static final int POLYLINE = 4;
  public static final int STRIP = 6;
  public static final int POLYGON = 7;
  public static final int POLYHEDRON = 42;

  /** Refuses a cell that names a point that is not there. */
  public Listing {
    for (int node : nodes) {
      requirePoint(node, points.length / 3);
    }
    for (int cell = 0; cell < types.length; cell++) {
      if (types[cell] == POLYHEDRON) {
        Arrays.stream(faces.of(cell))
            .flatMapToInt(Arrays::stream)
            .forEach(point -> requirePoint(point, points.length / 3));
      }
    }
  }

  /** Several, one after another. */
  static Listing joined(List<Listing> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] points =
        Heap.doubles(parts.stream().mapToLong(part -> part.points.length).sum(), "the points");
    int[] types = Heap.ints(parts.stream().mapToLong(Listing::cellCount).sum(), "the cells");
    int[] ends = Heap.ints(types.length, "the cells");
    int[] nodes = Heap.ints(parts.stream().mapToLong(part -> part.nodes.length).sum(), "the cells");
    Faces faces = new Faces();
    int firstPoint = 0;
    int cell = 0;
    int at = 0;
    for (Listing part : parts) {
      System.arraycopy(part.points, 0, points, 3 * firstPoint, part.points.length);
      for (int c = 0; c < part.cellCount(); c++, cell++) {
        for (int k = part.start(c); k < part.ends[c]; k++) {
          nodes[at++] = firstPoint + part.nodes[k];
        }
        types[cell] = part.types[c];
        ends[cell] = at;
        if (types[cell] == POLYHEDRON) {
          faces.add(cell, part.faces.of(c), firstPoint);
        }
      }
      firstPoint += part.pointCount();
    }
    return new Listing(points, types, ends, nodes, faces);
  }

  @Override
  public int pointCount() {
    return points.length / 3;
  }

  @Override
  public int cellCount() {
    return types.length;
  }

  @Override
  public Listing listed() {
    return this;
  }

  /** Where the nodes of a cell start. One past the last may be asked. */
  public int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  /** The points of a cell. */
  public int[] nodesOf(int cell) {
    return Arrays.copyOfRange(nodes, start(cell), ends[cell]);
  }

  private static void requirePoint(int point, int count) {
    if (point >= count) {
      throw new Malformed(
          0, "a cell names point %s, but there are %s, counted from 0.".formatted(point, count));
    }
  }
}
