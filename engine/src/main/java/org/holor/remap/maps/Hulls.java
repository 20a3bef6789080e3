package org.holor.remap.maps;

import java.util.Arrays;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Facets;
import org.holor.numbering.Topology;
import org.holor.polytope.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The corners and bounding boxes of a mesh's elements, or of the tiles that they are cut into.
 * Corners are relative to their element's first, so that a mesh far from the origin loses no
 * digits. Points have three coordinates in any dimension.
 */
public final class Hulls {
  private static final String WHAT = "the corners of the elements";

  private final Topology topology;
  private final int[] elements;
  private final double[] origins;
  private final int stride;
  private final double[] boxes;

  /** Hulls that are their own boxes get theirs only when first asked. */
  private volatile double @Nullable [] corners;

  private Hulls(
      Topology topology, int[] elements, double[] origins, long count, boolean cartesian) {
    this.topology = topology;
    this.elements = elements;
    this.origins = origins;
    stride = stride(topology);
    boxes = Heap.doubles(6 * count, WHAT);
    corners = cartesian ? null : Heap.doubles(stride * count, WHAT);
  }

  /** Room for the elements of a mesh, which may each be its own box. */
  static Hulls of(Topology topology, boolean cartesian) {
    return new Hulls(
        topology,
        new int[0],
        Heap.doubles(3L * topology.count(), WHAT),
        topology.count(),
        cartesian);
  }

  /** These elements, with room for those that follow them in a longer mesh. */
  Hulls followedIn(Topology longer, boolean cartesian) {
    return new Hulls(this, longer, cartesian);
  }

  private Hulls(Hulls first, Topology longer, boolean cartesian) {
    topology = longer;
    elements = first.elements;
    stride = stride(longer);
    origins = Heap.longer(first.origins, 3L * longer.count(), WHAT);
    boxes = Heap.longer(first.boxes, 6L * longer.count(), WHAT);
    corners = cartesian ? null : first.corners(stride, longer.count());
  }

  /** The corners at a stride that may be longer, with room for so many hulls. */
  private double[] corners(int wider, long count) {
    double[] own = corners();
    if (wider == stride) {
      return Heap.longer(own, wider * count, WHAT);
    }
    double[] spread = Heap.doubles(wider * count, WHAT);
    for (int hull = 0; hull < count(); hull++) {
      System.arraycopy(own, hull * stride, spread, hull * wider, stride);
    }
    return spread;
  }

  private static int stride(Topology topology) {
    return 3 * topology.cells().stream().mapToInt(ReferenceCell::corners).max().orElseThrow();
  }

  /** Some boxes in space, which belong to no mesh. They are taken over. */
  public static Hulls ofBoxes(double[] boxes) {
    return new Hulls(boxes);
  }

  private Hulls(double[] boxes) {
    this.boxes = boxes;
    topology = Connectivity.empty(3, 0);
    elements = new int[0];
    origins = new double[0];
    stride = 0;
  }

  /** Room for so many tiles of these elements. */
  public Hulls forTiles(long count) {
    return new Hulls(topology, Heap.ints(count, WHAT), origins, count, false);
  }

  /** The same, given the element of each. */
  public Hulls forTiles(int[] owners) {
    return new Hulls(topology, owners, origins, owners.length, false);
  }

  public Topology topology() {
    return topology;
  }

  /** The element of each tile. It is empty if each is a whole element. */
  public int[] elements() {
    return elements;
  }

  /** The first corner of each element. */
  public double[] origins() {
    return origins;
  }

  /** The places that the corners of one hull take. */
  public int stride() {
    return stride;
  }

  /** Six numbers each: the least corner, and then the greatest. */
  public double[] boxes() {
    return boxes;
  }

  public double[] corners() {
    double[] known = corners;
    return known != null ? known : cornersOfBoxes();
  }

  /**
   * The edge along an axis of an element that is its own box. It is negative if that is mirrored.
   */
  public double edge(int element, int axis) {
    double origin = origins[3 * element + axis];
    return (boxes[6 * element + axis] - origin) + (boxes[6 * element + 3 + axis] - origin);
  }

  private synchronized double[] cornersOfBoxes() {
    double[] known = corners;
    if (known == null) {
      known = Heap.doubles((long) stride * count(), WHAT);
      Arrays.setAll(known, i -> (((i % stride / 3) >> (i % 3)) & 1) * edge(i / stride, i % 3));
      corners = known;
    }
    return known;
  }

  public int count() {
    return boxes.length / 6;
  }

  public int element(int hull) {
    return elements.length == 0 ? hull : elements[hull];
  }

  public ReferenceCell cell(int hull) {
    return topology.cell(element(hull));
  }

  /** One coordinate of a corner in space. */
  public double coordinate(int hull, int corner, int axis) {
    return origins[3 * element(hull) + axis] + corners()[hull * stride + 3 * corner + axis];
  }

  /** The product of a corner's place in space with a normal at an index. */
  public double height(int hull, int corner, double[] normal, int at) {
    return Jacobian.dot(normal, at, origins, 3 * element(hull))
        + Jacobian.dot(normal, at, corners(), hull * stride + 3 * corner);
  }

  /** The corners of each facet. */
  public int[][] facets(int hull) {
    return Facets.of(cell(hull));
  }

  /** Sets a box to that of its corners. */
  public void enclose(int hull) {
    for (int axis = 0; axis < 3; axis++) {
      double least = coordinate(hull, 0, axis), most = least;
      for (int c = 1; c < cell(hull).corners(); c++) {
        least = Math.min(least, coordinate(hull, c, axis));
        most = Math.max(most, coordinate(hull, c, axis));
      }
      boxes[6 * hull + axis] = least;
      boxes[6 * hull + 3 + axis] = most;
    }
  }

  /** Sets a box to that of some points of space, with a margin. */
  public void enclose(int hull, Vec3[] points, double margin) {
    for (int axis = 0; axis < 3; axis++) {
      double least = points[0].get(axis), most = least;
      for (Vec3 point : points) {
        least = point.get(axis) < least ? point.get(axis) : least;
        most = point.get(axis) > most ? point.get(axis) : most;
      }
      boxes[6 * hull + axis] = least - margin;
      boxes[6 * hull + 3 + axis] = most + margin;
    }
  }

  /** The same for the great-circle polygon through some points of a sphere. */
  public void encloseOnSphere(int hull, Vec3[] corners, double radius) {
    Vec3 middle = Vec3.mean(corners);
    double reach = 0;
    for (Vec3 corner : corners) {
      reach = Math.max(reach, corner.distance(middle));
    }
    // No point of their convex hull lies further below the sphere.
    enclose(hull, corners, reach * reach / radius);
  }

  /** The first corner of a hull's element. */
  public Vec3 origin(int hull) {
    return Vec3.at(origins, 3 * element(hull));
  }

  /** A corner, from that. */
  public Vec3 corner(int hull, int corner) {
    return Vec3.at(corners(), hull * stride + 3 * corner);
  }

  /** The box of all. */
  public double[] bounds() {
    double[] bounds = new double[6];
    Arrays.setAll(bounds, i -> i < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    for (int at = 0; at < boxes.length; at += 6) {
      for (int axis = 0; axis < 3; axis++) {
        double least = boxes[at + axis], most = boxes[at + 3 + axis];
        bounds[axis] = least < bounds[axis] ? least : bounds[axis];
        bounds[3 + axis] = most > bounds[3 + axis] ? most : bounds[3 + axis];
      }
    }
    return bounds;
  }

  /** That of a hull's box. */
  public double longestSide(int hull) {
    double width = 0;
    for (int at = 6 * hull; at < 6 * hull + 3; at++) {
      width = Math.max(width, boxes[at + 3] - boxes[at]);
    }
    return width;
  }

  /** About the area of a hull's largest facet. */
  public double facetSize(int hull) {
    double width = longestSide(hull);
    return topology.dimension() == 3 ? width * width : topology.dimension() == 2 ? width : 1;
  }

  /** Whether two boxes come within a margin of each other. */
  public boolean meet(int hull, int other, double margin) {
    boolean meet = true;
    for (int a = 6 * hull, b = 6 * other; a < 6 * hull + 3; a++, b++) {
      meet &= boxes[a] <= boxes[b + 3] + margin && boxes[b] <= boxes[a + 3] + margin;
    }
    return meet;
  }

  /** The squared distance between the centres of two boxes. */
  public double squaredDistance(int hull, int other) {
    return squaredDistance(boxes, 6 * hull, boxes, 6 * other);
  }

  /** The same for the boxes at two indices. */
  public static double squaredDistance(double[] one, int at, double[] other, int otherAt) {
    double sum = 0;
    for (int a = at, b = otherAt; a < at + 3; a++, b++) {
      double twice = one[a] + one[a + 3] - other[b] - other[b + 3];
      sum += twice * twice;
    }
    return sum / 4;
  }

  /** Writes the unit normal of the facet through some corners, or zero if that has collapsed. */
  public void normal(int hull, int[] facet, double[] normal) {
    normal(corners(), hull * stride, facet, normal);
  }

  /** The same among any points. */
  public static void normal(double[] x, int first, int[] facet, double[] normal) {
    int a = first + 3 * facet[0], d = first + 3 * facet[facet.length - 1];
    if (facet.length < 3) {
      normal[0] = facet.length == 1 ? 1 : x[d + 1] - x[a + 1];
      normal[1] = x[a] - x[d];
      normal[2] = 0;
    } else {
      // The product of the diagonals serves a quadrilateral that has collapsed to a triangle, too.
      int b = first + 3 * facet[1], c = first + 3 * facet[2];
      double ux = x[c] - x[a], uy = x[c + 1] - x[a + 1], uz = x[c + 2] - x[a + 2];
      double vx = x[d] - x[b], vy = x[d + 1] - x[b + 1], vz = x[d + 2] - x[b + 2];
      normal[0] = uy * vz - uz * vy;
      normal[1] = uz * vx - ux * vz;
      normal[2] = ux * vy - uy * vx;
    }
    double length = Math.sqrt(Jacobian.dot(normal, 0, normal, 0));
    for (int axis = 0; axis < 3 && length > 0; axis++) {
      normal[axis] /= length;
    }
  }
}
