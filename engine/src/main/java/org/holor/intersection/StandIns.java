package org.holor.intersection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;

/**
 * The convex polytopes that stand in for a mesh's elements in clipping. An element with flat sides
 * is its own. Any other is cut into the straight simplices through its corners, in a way that
 * neighbours agree on. Stand-in c of element e has the number {@code e * most + c}.
 */
final class StandIns {
  /** Vertices are ranked along this direction, which no mesh is likely to favour. */
  private static final double[] ASKEW = {1, 0.6180339887498949, 0.2718281828459045};

  private static final long EACH_BYTE = 0x0101010101010101L;

  /**
   * A cell, and the corners of its element that it takes.
   *
   * @param lattice the reference coordinates of the element's corners
   * @param bits in each byte, one for each corner that it takes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Part(ReferenceCell cell, int[] corners, int[][] facets, int[][] lattice, long bits) {
    Part(ReferenceCell cell, int[] corners, int[][] facets, int[][] lattice) {
      this(
          cell,
          corners,
          facets,
          lattice,
          EACH_BYTE * Arrays.stream(corners).map(corner -> 1 << corner).sum());
    }

    /** Whether, by some {@link StandIns#outcodes}, it lies wholly outside one facet. */
    boolean isExcludedBy(long outcodes) {
      long inside = bits & ~outcodes;
      return ((inside - EACH_BYTE) & ~inside & (EACH_BYTE << 7)) != 0;
    }
  }

  final ElementMaps maps;

  /** The most that one element has. */
  final int most;

  private final Part[][] parts;

  // For each stand-in: its part, and where its element's corners start.
  private final Part[] partOf;
  private final int[] firstCorner;

  /** The places that the planes of one stand-in take. */
  private final int stride;

  /**
   * Four numbers for each facet: an affine function that is positive inside. On a simplex these are
   * the barycentric coordinates.
   */
  private final double[] planes;

  StandIns(ElementMaps maps) {
    this.maps = maps;
    int count = maps.topology.count();
    parts = new Part[count][];
    Map<ReferenceCell, Part[]> whole = new EnumMap<>(ReferenceCell.class);
    Map<List<Object>, Part[]> cut = new HashMap<>();
    for (int e = 0; e < count; e++) {
      ReferenceCell cell = maps.topology.cell(e);
      parts[e] =
          maps.kinds[e] != ElementMaps.Kind.CURVED || cell.factors() == 1
              ? whole.computeIfAbsent(
                  cell,
                  c ->
                      new Part[] {
                        new Part(
                            c, IntStream.range(0, c.corners()).toArray(), c.facets(), c.lattice(1))
                      })
              : triangulation(e, cell, cut);
    }
    most = Arrays.stream(parts).mapToInt(own -> own.length).max().orElse(1);
    firstCorner = Heap.ints((long) most * count, "the stand-ins of the elements");
    partOf = new Part[firstCorner.length];
    stride = 4 * Arrays.stream(parts).mapToInt(own -> own[0].facets.length).max().orElse(0);
    planes = Heap.doubles((long) stride * most * count, "the stand-ins of the elements");
    double[] normal = new double[3];
    for (int e = 0; e < count; e++) {
      for (int c = 0; c < parts[e].length; c++) {
        partOf[e * most + c] = parts[e][c];
        firstCorner[e * most + c] = e * maps.stride;
        findPlanes(e * most + c, normal);
      }
    }
  }

  /** How many an element has. */
  int count(int element) {
    return parts[element].length;
  }

  Part part(int standIn) {
    return partOf[standIn];
  }

  /** Makes a polytope of one, relative to its element's first corner. */
  void load(int standIn, Polytope polytope) {
    Part part = part(standIn);
    polytope.set(part.cell, maps.corners, firstCorner[standIn], part.corners);
  }

  /**
   * Takes a point of a simplex to its element's reference cell, where every simplex has the unit
   * one's volume. The two arrays may be one.
   */
  void toReference(int standIn, double[] point, double[] reference) {
    double a = height(standIn, 1, point), b = height(standIn, 2, point);
    reference[2] = maps.dimension > 2 ? height(standIn, 3, point) : 0;
    reference[0] = a;
    reference[1] = b;
    place(standIn, reference, reference);
  }

  /** The same for a point of the unit simplex. */
  void place(int standIn, double[] local, double[] reference) {
    Part part = part(standIn);
    double a = local[0], b = local[1], c = maps.dimension > 2 ? local[2] : 0;
    for (int axis = 0; axis < maps.dimension; axis++) {
      int first = part.lattice[part.corners[0]][axis];
      reference[axis] =
          first
              + a * (part.lattice[part.corners[1]][axis] - first)
              + b * (part.lattice[part.corners[2]][axis] - first)
              + c * (part.lattice[part.corners[maps.dimension]][axis] - first);
    }
  }

  /** The height of a point over a facet. */
  private double height(int standIn, int facet, double[] point) {
    int at = standIn * stride + 4 * facet;
    return Jacobian.dot(planes, at, point, 0) + planes[at + 3];
  }

  /**
   * Clips a polytope to one side of a facet.
   *
   * @param shift where the polytope's origin lies, from the first corner of the stand-in's element
   * @param side 1 for the inner, and -1 for the outer
   */
  boolean clip(int standIn, int facet, double[] shift, int side, Polytope polytope) {
    int at = standIn * stride + 4 * facet;
    return polytope.clip(
        side * planes[at],
        side * planes[at + 1],
        side * planes[at + 2],
        side * height(standIn, facet, shift));
  }

  /**
   * Clips it to the whole stand-in.
   *
   * @param outcodes a byte for each facet, which is zero if that need not be tried
   */
  boolean clip(int standIn, long outcodes, double[] shift, Polytope polytope) {
    boolean left = true;
    for (long rest = outcodes & ((1L << (Byte.SIZE * part(standIn).facets.length)) - 1);
        rest != 0 && left; ) {
      int facet = Long.numberOfTrailingZeros(rest) / Byte.SIZE;
      rest &= ~(0xFFL << (Byte.SIZE * facet));
      left = clip(standIn, facet, shift, 1, polytope);
    }
    return left;
  }

  /**
   * A byte for each facet, with a bit for each corner of another mesh's element that is not inside
   * it. The shift is the other's, times a sign.
   */
  long outcodes(int standIn, ElementMaps other, int element, double[] shift, int sign) {
    double[] x = other.corners;
    int first = element * other.stride;
    int end = first + 3 * other.topology.cell(element).corners();
    long codes = 0;
    for (int facet = part(standIn).facets.length - 1; facet != -1; facet--) {
      int at = standIn * stride + 4 * facet;
      double a = planes[at], b = planes[at + 1], c = planes[at + 2];
      double offset = planes[at + 3] + sign * (a * shift[0] + b * shift[1] + c * shift[2]);
      int code = 0;
      for (int i = end; i != first; i -= 3) {
        code =
            code << 1
                | Polytope.signBit(
                    a * x[i - 3] + b * x[i - 2] + c * x[i - 1] + offset - Double.MIN_NORMAL);
      }
      codes = codes << Byte.SIZE | code;
    }
    return codes;
  }

  /**
   * The squared distance from an element's stand-ins to a point, by Hildreth's projections, or any
   * number that is no less than a bound.
   */
  double squaredDistance(int element, double[] point, double bound) {
    double least = bound;
    for (int standIn = element * most; standIn < element * most + count(element); standIn++) {
      least = isNear(standIn, point, least) ? Math.min(least, project(standIn, point)) : least;
    }
    return least;
  }

  /**
   * Whether a point is near enough to an element's stand-ins that the element itself might hold it.
   */
  boolean mayHold(int element, double[] point) {
    double margin =
        4 * maps.bulge(element) * maps.extents.thickness(element) + maps.extents.roundOff();
    for (int standIn = element * most; standIn < element * most + count(element); standIn++) {
      if (isNear(standIn, point, margin * margin)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a point lies less than a distance outside each facet. */
  private boolean isNear(int standIn, double[] point, double squaredDistance) {
    for (int facet = 0, at = standIn * stride;
        facet < part(standIn).facets.length;
        facet++, at += 4) {
      double height = height(standIn, facet, point);
      if (height < 0 && height * height >= squaredDistance * Jacobian.dot(planes, at, planes, at)) {
        return false;
      }
    }
    return true;
  }

  private double project(int standIn, double[] point) {
    int facets = part(standIn).facets.length;
    double[] pushes = new double[facets];
    double[] moved = point.clone();
    double change = 1;
    for (int sweep = 0; sweep < 16 && change > 1e-9; sweep++) {
      change = 0;
      for (int facet = 0, at = standIn * stride; facet < facets; facet++, at += 4) {
        double square = Jacobian.dot(planes, at, planes, at);
        double push =
            square == 0 ? 0 : Math.max(-pushes[facet], -height(standIn, facet, moved) / square);
        pushes[facet] += push;
        change += Math.abs(push) * square;
        for (int axis = 0; axis < 3; axis++) {
          moved[axis] += push * planes[at + axis];
        }
      }
    }
    Arrays.setAll(moved, axis -> moved[axis] - point[axis]);
    return Jacobian.dot(moved, 0, moved, 0);
  }

  /** Writes a normal of the facet through some points, and returns it. */
  static double[] normal(double[] points, int first, int[] facet, double[] normal) {
    int a = first + 3 * facet[0];
    if (facet.length < 3) {
      int b = first + 3 * facet[facet.length - 1];
      normal[0] = facet.length == 1 ? 1 : points[b + 1] - points[a + 1];
      normal[1] = points[a] - points[b];
      normal[2] = 0;
      return normal;
    }
    // The product of the diagonals serves a quadrilateral that has collapsed to a triangle, too.
    int b = first + 3 * facet[1];
    int c = first + 3 * facet[2];
    int d = first + 3 * facet[facet.length - 1];
    for (int axis = 0; axis < 3; axis++) {
      int i = (axis + 1) % 3;
      int j = (axis + 2) % 3;
      normal[axis] =
          (points[c + i] - points[a + i]) * (points[d + j] - points[b + j])
              - (points[c + j] - points[a + j]) * (points[d + i] - points[b + i]);
    }
    return normal;
  }

  /** Each plane is scaled to be 1 at the furthest corner. */
  private void findPlanes(int standIn, double[] normal) {
    Part part = part(standIn);
    int first = firstCorner[standIn];
    for (int f = 0, at = standIn * stride; f < part.facets.length; f++, at += 4) {
      normal(maps.corners, first, part.facets[f], normal);
      double level = Jacobian.dot(normal, 0, maps.corners, first + 3 * part.facets[f][0]);
      double furthest = 0;
      for (int corner : part.corners) {
        double height = Jacobian.dot(normal, 0, maps.corners, first + 3 * corner) - level;
        furthest = Math.abs(height) > Math.abs(furthest) ? height : furthest;
      }
      for (int axis = 0; axis < 3 && furthest != 0; axis++) {
        planes[at + axis] = normal[axis] / furthest;
      }
      // A collapsed face of a cell bounds nothing, and a collapsed simplex holds nothing.
      planes[at + 3] = furthest != 0 ? -level / furthest : part.cell.factors() > 1 ? 1 : -1;
    }
  }

  /**
   * Joins the first corner by rank to each facet that lacks it, and cuts a face through its own
   * first.
   */
  private Part[] triangulation(int e, ReferenceCell cell, Map<List<Object>, Part[]> known) {
    List<Integer> ranking =
        IntStream.range(0, cell.corners())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    c -> Jacobian.dot(ASKEW, 0, maps.corners, e * maps.stride + 3 * c)))
            .toList();
    return known.computeIfAbsent(
        List.of(cell, ranking),
        unused -> {
          List<Part> simplices = new ArrayList<>();
          int apex = ranking.get(0);
          for (int[] facet : cell.facets()) {
            int start =
                IntStream.range(0, facet.length)
                    .boxed()
                    .min(Comparator.comparingInt(k -> ranking.indexOf(facet[k])))
                    .orElseThrow();
            for (int k = 1; facet[start] != apex && k + cell.dimension() - 2 < facet.length; k++) {
              int[] corners = {
                apex,
                facet[start],
                facet[(start + k) % facet.length],
                facet[(start + k + 1) % facet.length]
              };
              ReferenceCell simplex = ReferenceCell.simplex(cell.dimension());
              simplices.add(
                  new Part(
                      simplex,
                      Arrays.copyOf(corners, simplex.corners()),
                      Arrays.stream(simplex.facets())
                          .map(own -> Arrays.stream(own).map(i -> corners[i]).toArray())
                          .toArray(int[][]::new),
                      cell.lattice(1)));
            }
          }
          return simplices.toArray(new Part[0]);
        });
  }
}
