package org.holor.remap.tessellate;

import java.util.Arrays;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
import org.holor.polytope.ConvexParts;
import org.holor.polytope.Ints;
import org.holor.polytope.Outline;
import org.holor.polytope.Polytope;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.threads.Interruption;

/** The stand-ins of the cells of a polytopal mesh: their {@link ConvexParts}, which fill them. */
final class CellStandIns extends StandIns {
  private final int dimension;

  /** Six numbers each: the least corner, and then the greatest. */
  private final double[] boxes;

  private CellStandIns(int dimension, int[] firsts, Collector parts) {
    super(firsts, parts.firstPlanes.toArray(), parts.planes);
    this.dimension = dimension;
    boxes = parts.boxes;
  }

  static CellStandIns of(ElementMaps maps, PolytopalGeometry mesh) {
    Outline outline = new Outline(mesh.cells());
    ConvexParts parts = new ConvexParts(outline);
    Collector collector = new Collector(maps.count(), 2 * maps.dimension);
    int[] firsts = Heap.ints(maps.count() + 1L, WHAT);
    for (int e = 0; e < maps.count(); e++) {
      Interruption.check();
      outline.load(mesh.cellOf(e));
      for (int axis = 0; axis < 3; axis++) {
        collector.shift[axis] = outline.origin[axis] - maps.hulls.origins()[3 * e + axis];
      }
      parts.cut(maps.flatness(e, outline.noise()), collector);
      firsts[e + 1] = collector.firstPlanes.size() - 1;
    }
    return new CellStandIns(maps.dimension, firsts, collector);
  }

  @Override
  public int sign(int standIn) {
    return 1;
  }

  @Override
  public void shape(int tile, int standIn, Polytope polytope) {
    polytope.set(dimension, boxes, 6 * standIn);
    for (int at = plane(standIn, 0), end = plane(standIn + 1, 0); at < end; at += 4) {
      polytope.clip(planes[at], planes[at + 1], planes[at + 2], planes[at + 3]);
    }
  }

  @Override
  public boolean mayMeet(int standIn, double[] others, int at, double[] shift) {
    int own = 6 * standIn;
    return boxes[own] <= others[at + 3] + shift[0]
        && others[at] + shift[0] <= boxes[own + 3]
        && boxes[own + 1] <= others[at + 4] + shift[1]
        && others[at + 1] + shift[1] <= boxes[own + 4]
        && boxes[own + 2] <= others[at + 5] + shift[2]
        && others[at + 2] + shift[2] <= boxes[own + 5];
  }

  /** Keeps the parts, moved from their outlines' origins to their hulls'. */
  private static final class Collector implements ConvexParts.Receiver {
    final double[] shift = new double[3];
    final Ints firstPlanes = new Ints();
    double[] planes;
    double[] boxes;

    Collector(int cells, int facets) {
      firstPlanes.add(0);
      boxes = Heap.doubles(6L * cells, WHAT);
      planes = Heap.doubles(6L * facets * cells, WHAT);
    }

    @Override
    public void add(double[] box, double[] given, int count) {
      int part = firstPlanes.size() - 1, first = firstPlanes.get(part);
      boxes = withRoom(boxes, 6L * (part + 1));
      planes = withRoom(planes, 4L * (first + count));
      for (int i = 0; i < 6; i++) {
        boxes[6 * part + i] = box[i] + shift[i % 3];
      }
      System.arraycopy(given, 0, planes, 4 * first, 4 * count);
      for (int at = 4 * first; at < 4 * (first + count); at += 4) {
        planes[at + 3] -= Jacobian.dot(planes, at, shift, 0);
      }
      firstPlanes.add(first + count);
    }

    private static double[] withRoom(double[] array, long length) {
      return length <= array.length
          ? array
          : Heap.within(WHAT, () -> Arrays.copyOf(array, Heap.length(length + length / 2, WHAT)));
    }
  }
}
