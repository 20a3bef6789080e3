package org.holor.intersection;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Sum;

/**
 * How far two meshes differ in their domains.
 *
 * @param target the share of the target's volume that lies outside the source
 * @param source the share of the source's that lies outside the target
 */
record Coverage(double target, double source) {
  static final Coverage ALIKE = new Coverage(0, 0);

  /** How far beyond a facet, in its element's coordinates, a neighbour is looked for. */
  private static final double BEYOND = 1e-4;

  /**
   * Judges from the volumes of the pairs. Where elements are curved, their boundaries are compared
   * too.
   */
  static Coverage of(IndexedMesh target, IndexedMesh source, Rows volumes) {
    double roundOff = Math.max(target.maps.roundOff(), source.maps.roundOff());
    double ofTarget = sum(target.maps.volumes);
    double ofSource = sum(source.maps.volumes);
    double targetOutside = sum(volumes.outside);
    if (!target.curved && !source.curved) {
      double[] covered = volumes.covered(source.count());
      double sourceOutside = 0;
      for (int e = 0; e < covered.length; e++) {
        double rest = source.maps.volumes[e] - covered[e];
        sourceOutside +=
            rest > ElementMaps.STRAIGHT * covered[e]
                    && rest > source.maps.doubtfulVolume(e, roundOff)
                ? rest
                : 0;
      }
      return new Coverage(
          volumes.pairs == 0 ? 1 : targetOutside / ofTarget,
          volumes.pairs == 0 ? 1 : sourceOutside / ofSource);
    }
    if (!volumes.meet) {
      return new Coverage(1, 1);
    }
    // The two parts outside differ by just as much as the two volumes.
    double surplus = ofTarget - ofSource;
    double doubt =
        ElementMaps.STRAIGHT * ofTarget
            + roundOff * Math.pow(ofTarget, 1 - 1.0 / target.maps.dimension);
    surplus = Math.abs(surplus) > doubt ? surplus : 0;
    double outside =
        Math.max(
            Math.max(targetOutside, thinlyOutside(target, source, roundOff)),
            surplus + thinlyOutside(source, target, roundOff));
    return new Coverage(
        Math.min(1, outside / ofTarget), Math.min(1, (outside - surplus) / ofSource));
  }

  boolean isAlike() {
    return target == 0 && source == 0;
  }

  /**
   * Refuses meshes that do not meet, and unless the caller has chosen what to keep, those that
   * differ.
   */
  void require(boolean chosen) {
    if (Math.min(target, source) > 1 - ElementMaps.STRAIGHT && Math.max(target, source) >= 1) {
      throw new IllegalArgumentException(
          "The two meshes do not meet. Check that they have the same units and origin.");
    }
    if (!chosen && !isAlike()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The two meshes do not cover the same domain: %s of the target lies outside the"
                  + " source, and %s of the source outside the target. Choose with"
                  + " keep(Invariant.MASS) or keep(Invariant.CONSTANTS) what to keep.",
              percent(target),
              percent(source)));
    }
  }

  private static String percent(double share) {
    return share == 0 ? "0 %" : String.format(Locale.ROOT, "%.3g %%", 100 * share);
  }

  /**
   * The integral over one mesh's boundary of its distance beyond the other's, where that is less
   * than an element.
   */
  private static double thinlyOutside(IndexedMesh mesh, IndexedMesh other, double roundOff) {
    Locator own = new Locator(mesh);
    Locator others = new Locator(other);
    int count = Math.max(mesh.maps.degree, other.maps.degree) + 2;
    Map<ReferenceCell, List<Facet>> facets = new EnumMap<>(ReferenceCell.class);
    double total = 0;
    for (int e = 0; e < mesh.count(); e++) {
      for (Facet facet :
          facets.computeIfAbsent(mesh.maps.topology.cell(e), cell -> Facet.all(cell, count))) {
        own.map(e, facet.beyond);
        if (own.holder(mesh.maps, e, own.image.clone()) >= 0) {
          continue;
        }
        double volume = 0;
        for (int g = 0; g < facet.weights.length; g++) {
          double measure = own.map(e, facet.points[g]);
          volume +=
              facet.weights[g]
                  * measure
                  * depth(mesh.maps, e, own, facet.normal, other.maps, others);
        }
        total += volume > mesh.maps.doubtfulVolume(e, roundOff) ? volume : 0;
      }
    }
    return total;
  }

  /**
   * How far the point that was last mapped lies outside the other mesh, along a normal of its
   * reference cell.
   */
  private static double depth(
      ElementMaps maps, int e, Locator own, double[] normal, ElementMaps other, Locator others) {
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

  private static double sum(double[] values) {
    Sum sum = new Sum();
    for (double value : values) {
      sum.add(value);
    }
    return sum.value();
  }

  /**
   * A rule on a facet of a reference cell.
   *
   * @param normal outwards, and as long as the facet is large against its own reference cell
   * @param beyond a point just outside its centre
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Facet(double[][] points, double[] weights, double[] normal, double[] beyond) {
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
          Arrays.stream(shape.product(rules.stream().map(Quadrature::points).toList()))
              .map(place)
              .toArray(double[][]::new),
          Kronecker.outer(rules.stream().map(Quadrature::weights).toList()),
          normal,
          centre);
    }
  }
}
