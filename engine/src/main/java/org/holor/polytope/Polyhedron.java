package org.holor.polytope;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;

/**
 * A convex polyhedron with three edges at each vertex, as every cell has and clipping keeps (D.
 * Powell and T. Abel, J. Comput. Phys. 297, 2015). Vertex v has the half-edges 4 v to 4 v + 2, in
 * order round it. To walk round a face, cross an edge and take the next half-edge there.
 */
public final class Polyhedron extends Polytope {
  private static final Map<ReferenceCell, int[]> EDGES = new EnumMap<>(ReferenceCell.class);

  static {
    for (ReferenceCell cell :
        List.of(ReferenceCell.TETRAHEDRON, ReferenceCell.WEDGE, ReferenceCell.HEXAHEDRON)) {
      EDGES.put(cell, edgesOf(cell));
    }
  }

  /** For each half-edge, the other half. */
  private int[] twins = new int[4 * ROOM];

  private int[] marks = new int[4 * ROOM];

  /** The height of each vertex over the plane at hand. */
  private double[] heights = new double[ROOM];

  /** The vertices below it, in order. */
  private int[] below = new int[ROOM];

  /** Once it has been measured, the four vertices of each of so many simplices that fill it. */
  public int[] simplices = new int[8 * ROOM];

  public int simplexCount;

  /** -1 if they are left-handed. */
  private int sense;

  @Override
  public void set(ReferenceCell cell, double[] points, int first, int[] corners) {
    count = corners.length;
    for (int v = 0; v < count; v++) {
      int from = first + 3 * corners[v];
      vertices[3 * v] = points[from];
      vertices[3 * v + 1] = points[from + 1];
      vertices[3 * v + 2] = points[from + 2];
    }
    System.arraycopy(Objects.requireNonNull(EDGES.get(cell)), 0, twins, 0, 4 * count);
  }

  @Override
  public void set(Polytope other) {
    reserve(other.count);
    count = other.count;
    System.arraycopy(other.vertices, 0, vertices, 0, 3 * count);
    System.arraycopy(((Polyhedron) other).twins, 0, twins, 0, 4 * count);
  }

  @Override
  public boolean clip(double a, double b, double c, double d) {
    int dropped = 0;
    int allOutside = 1;
    for (int v = 0; v < count; v++) {
      // Adding zero takes the sign from a negative one.
      double height =
          a * vertices[3 * v] + b * vertices[3 * v + 1] + c * vertices[3 * v + 2] + d + 0.0;
      heights[v] = height;
      below[dropped] = v;
      dropped += signBit(height);
      allOutside &= signBit(height - Double.MIN_NORMAL);
    }
    if (allOutside == 1) {
      count = 0;
    } else if (dropped > 0) {
      reserve(4 * count);
      cut(dropped);
    }
    return count > 0;
  }

  @Override
  public double measure() {
    triangulate();
    double sum = 0;
    sense = 1;
    for (int simplex = 0; simplex < simplexCount; simplex++) {
      sum += determinant(simplex);
    }
    sense = sum < 0 ? -1 : 1;
    return Math.abs(sum);
  }

  /** Makes room for so many vertices. */
  private void reserve(int size) {
    if (size > heights.length) {
      vertices = Arrays.copyOf(vertices, 3 * size);
      heights = Arrays.copyOf(heights, size);
      below = Arrays.copyOf(below, size);
      twins = Arrays.copyOf(twins, 4 * size);
      marks = new int[4 * size];
      simplices = new int[8 * size];
    }
  }

  /** Drops so many vertices {@link #below} the plane, where some are above. */
  private void cut(int dropped) {
    int old = count;
    for (int k = 0; k < dropped; k++) {
      for (int v = below[k], half = 4 * v; half != 4 * v + 3; half++) {
        int other = twins[half];
        if (heights[other >> 2] >= 0) {
          addCrossing(other >> 2, v);
          twins[other] = 4 * count;
          twins[4 * count++] = other;
        }
      }
    }
    // Each new vertex is joined to the next one round its face.
    for (int v = old; v < count; v++) {
      int half = twins[4 * v];
      while (half < 4 * old) {
        half = twins[turn(half)];
      }
      join(half + 1, 4 * v + 2);
    }
    // The last vertex takes the place of each that is dropped.
    for (int k = dropped - 1; k >= 0; k--) {
      int to = below[k], from = --count;
      if (to != from) {
        vertices[3 * to] = vertices[3 * from];
        vertices[3 * to + 1] = vertices[3 * from + 1];
        vertices[3 * to + 2] = vertices[3 * from + 2];
        join(4 * to, twins[4 * from]);
        join(4 * to + 1, twins[4 * from + 1]);
        join(4 * to + 2, twins[4 * from + 2]);
      }
    }
  }

  /** Joins the first vertex to a fan on each face that does not hold it. */
  private void triangulate() {
    Arrays.fill(marks, 0, 4 * count, 0);
    int size = 0;
    for (int start = 0; start < 4 * count; start += 1 + (start >> 1 & 1)) {
      for (int half = start, next; marks[half] == 0; half = next) {
        marks[half] = 1;
        next = turn(twins[half]);
        if (start >= 4 && half != start && next != start) {
          simplices[4 * size + 1] = start >> 2;
          simplices[4 * size + 2] = half >> 2;
          simplices[4 * size++ + 3] = next >> 2;
        }
      }
    }
    simplexCount = size;
  }

  /**
   * The volume of one of the simplices, over that of the unit one. It may be negative: a plane that
   * holds a face to round-off cuts it anywhere, and leaves faces that are not convex.
   */
  public double determinant(int k) {
    double ax = edge(k, 1, 0), ay = edge(k, 1, 1), az = edge(k, 1, 2);
    double bx = edge(k, 2, 0), by = edge(k, 2, 1), bz = edge(k, 2, 2);
    return sense
        * (edge(k, 3, 0) * (ay * bz - az * by)
            + edge(k, 3, 1) * (az * bx - ax * bz)
            + edge(k, 3, 2) * (ax * by - ay * bx));
  }

  /** One coordinate of the edge of a simplex from its first vertex to another. */
  public double edge(int simplex, int end, int axis) {
    return vertices[3 * simplices[4 * simplex + end] + axis] - vertices[axis];
  }

  /**
   * Writes, after the last vertex, the point in which the plane meets the edge from a vertex above
   * it to one under it.
   */
  private void addCrossing(int above, int under) {
    double share = heights[above] / (heights[above] - heights[under]);
    double[] v = vertices;
    int from = 3 * above, to = 3 * under, at = 3 * count;
    v[at] = v[from] + share * (v[to] - v[from]);
    v[at + 1] = v[from + 1] + share * (v[to + 1] - v[from + 1]);
    v[at + 2] = v[from + 2] + share * (v[to + 2] - v[from + 2]);
  }

  private void join(int half, int other) {
    twins[half] = other;
    twins[other] = half;
  }

  private static int turn(int half) {
    return half + 1 - 3 * (half >> 1 & 1);
  }

  /** The twins on a cell, with the three edges at each corner in right-handed order. */
  private static int[] edgesOf(ReferenceCell cell) {
    int[][] corners = cell.lattice(1);
    Points points = new Points();
    Arrays.stream(corners).forEach(x -> points.add(x[0], x[1], x[2]));
    int[] ends = new int[4 * corners.length];
    for (int v = 0; v < corners.length; v++) {
      int corner = v;
      int[] around =
          Arrays.stream(cell.facets())
              .flatMapToInt(
                  facet ->
                      IntStream.range(0, facet.length)
                          .filter(k -> facet[k] == corner)
                          .flatMap(
                              k ->
                                  IntStream.of(
                                      facet[(k + 1) % facet.length],
                                      facet[(k + facet.length - 1) % facet.length])))
              .distinct()
              .toArray();
      boolean right = points.determinant(v, around[0], around[1], around[2]) > 0;
      for (int k = 0; k < 3; k++) {
        ends[4 * v + k] = around[right ? k : 2 - k];
      }
    }
    return IntStream.range(0, ends.length)
        .map(
            half ->
                IntStream.range(4 * ends[half], 4 * ends[half] + 3)
                    .filter(other -> ends[other] == half / 4)
                    .sum())
        .toArray();
  }
}
