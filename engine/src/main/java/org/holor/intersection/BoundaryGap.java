package org.holor.intersection;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;

/**
 * Measures how far one mesh's boundary lies beyond another's. The pieces of curved elements are too
 * coarse to show a thin gap.
 */
final class BoundaryGap {
  /** How far beyond a facet, in its element's coordinates, a neighbour is looked for. */
  private static final double BEYOND = 1e-4;

  private final IndexedMesh mesh;
  private final ElementMaps maps;
  private final ElementMaps other;
  private final Locator own;
  private final Locator others;
  private final double[] box = new double[6];
  private final double[] shift = new double[3];

  private BoundaryGap(IndexedMesh mesh, IndexedMesh other) {
    this.mesh = mesh;
    this.other = other.maps();
    maps = mesh.maps();
    own = new Locator(mesh);
    others = new Locator(other);
  }

  /**
   * The integral over one mesh's boundary of its distance beyond the other's, where that is less
   * than an element.
   */
  static double of(IndexedMesh mesh, IndexedMesh other, double roundOff) {
    BoundaryGap gap = new BoundaryGap(mesh, other);
    int count = Math.max(mesh.maps().degree, other.maps().degree) + 2;
    Map<ReferenceCell, List<Facet>> facets = new EnumMap<>(ReferenceCell.class);
    double total = 0;
    for (int e = 0; e < mesh.count(); e++) {
      for (Facet facet :
          facets.computeIfAbsent(mesh.maps().topology.cell(e), cell -> Facet.all(cell, count))) {
        double volume = gap.isInner(e, facet) ? 0 : gap.over(e, facet);
        total += volume > mesh.maps().extents.doubtfulVolume(e, roundOff) ? volume : 0;
      }
    }
    return total;
  }

  /**
   * Whether another element has all of a facet's corners, which is quick to see, or else holds a
   * point just beyond it.
   */
  private boolean isInner(int e, Facet facet) {
    for (int axis = 0; axis < 3; axis++) {
      double centre = maps.origins[3 * e + axis];
      for (int corner : facet.corners) {
        centre += maps.corners[e * maps.stride + 3 * corner + axis] / facet.corners.length;
      }
      box[axis] = centre - maps.extents.roundOff();
      box[axis + 3] = centre + maps.extents.roundOff();
    }
    boolean[] shared = {false};
    mesh.meeting(
        box, 0, next -> shared[0] = shared[0] || (next != e && hasCorners(next, e, facet.corners)));
    if (shared[0]) {
      return true;
    }
    own.map(e, facet.beyond);
    return own.holder(maps, e, own.image.clone()) >= 0;
  }

  private boolean hasCorners(int element, int e, int[] corners) {
    maps.shift(e, maps, element, shift);
    double[] x = maps.corners;
    int first = element * maps.stride;
    int end = first + 3 * maps.topology.cell(element).corners();
    for (int corner : corners) {
      int wanted = e * maps.stride + 3 * corner;
      int at = first;
      while (at < end
          && Math.abs(x[wanted] + shift[0] - x[at])
                  + Math.abs(x[wanted + 1] + shift[1] - x[at + 1])
                  + Math.abs(x[wanted + 2] + shift[2] - x[at + 2])
              > maps.extents.roundOff()) {
        at += 3;
      }
      if (at == end) {
        return false;
      }
    }
    return true;
  }

  private double over(int e, Facet facet) {
    double volume = 0;
    for (int g = 0; g < facet.weights.length; g++) {
      double measure = own.map(e, facet.points[g]);
      volume += facet.weights[g] * measure * depth(e, facet.normal);
    }
    return volume;
  }

  /**
   * How far the point that was last mapped lies outside the other mesh, along a normal of its
   * reference cell.
   */
  private double depth(int e, double[] normal) {
    if (others.holder(maps, e, own.image) >= 0) {
      return 0;
    }
    int nearest = others.nearest(maps, e, own.image);
    double[] point = others.from(nearest, maps, e, own.image).clone();
    double excess = Math.max(0, others.invert(nearest, point));
    ReferenceCell cell = other.topology.cell(nearest);
    double[] inside = new double[3];
    Arrays.setAll(
        inside,
        axis ->
            cell.centre(axis)
                + (others.reference[axis] - cell.centre(axis)) / (1 + excess / cell.centre(0)));
    others.map(nearest, inside);
    Arrays.setAll(point, axis -> point[axis] - others.image[axis]);
    double depth =
        IntStream.range(0, 3)
            .mapToDouble(k -> normal[k] * Jacobian.dot(own.inverse, 3 * k, point, 0))
            .sum();
    return Math.max(0, Math.min(depth, Sampler.NEAR));
  }

  /**
   * A rule on a facet of a reference cell.
   *
   * @param corners those of the cell that it has
   * @param normal outwards, and as long as the facet is large against its own reference cell
   * @param beyond a point just outside its centre
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Facet(
      int[] corners, double[][] points, double[] weights, double[] normal, double[] beyond) {
    static List<Facet> all(ReferenceCell cell, int count) {
      double[] corners =
          Arrays.stream(cell.lattice(1))
              .flatMapToInt(corner -> Arrays.stream(Arrays.copyOf(corner, 3)))
              .asDoubleStream()
              .toArray();
      return Arrays.stream(cell.facets()).map(facet -> of(cell, corners, facet, count)).toList();
    }

    private static Facet of(ReferenceCell cell, double[] corners, int[] facet, int count) {
      ReferenceCell shape =
          facet.length == 4
              ? ReferenceCell.QUADRILATERAL
              : ReferenceCell.simplex(cell.dimension() - 1);
      List<Quadrature> rules =
          ElementBasis.each(shape, f -> Quadrature.conical(count, shape.dimension(f)));
      int a = 3 * facet[0], b = 3 * facet[1], last = 3 * facet[facet.length - 1];
      UnaryOperator<double[]> place =
          x ->
              IntStream.range(0, 3)
                  .mapToDouble(
                      k ->
                          corners[a + k]
                              + x[0] * (corners[b + k] - corners[a + k])
                              + x[1] * (corners[last + k] - corners[a + k]))
                  .toArray();
      double[] normal =
          StandIns.normal(
              corners,
              0,
              facet.length == 4 ? new int[] {facet[0], facet[1], facet[3]} : facet,
              new double[3]);
      double[] centre = place.apply(new double[] {shape.centre(0), shape.centre(1)});
      double side =
          Math.signum(
              IntStream.range(0, 3)
                  .mapToDouble(k -> normal[k] * (centre[k] - cell.centre(k)))
                  .sum());
      Arrays.setAll(normal, k -> side * normal[k]);
      Arrays.setAll(centre, k -> centre[k] + BEYOND * normal[k]);
      return new Facet(
          facet,
          Arrays.stream(shape.product(rules.stream().map(Quadrature::points).toList()))
              .map(place)
              .toArray(double[][]::new),
          Kronecker.outer(rules.stream().map(Quadrature::weights).toList()),
          normal,
          centre);
    }
  }
}
