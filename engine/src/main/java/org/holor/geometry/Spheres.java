package org.holor.geometry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Grid;
import org.holor.polytope.Vec3;
import org.holor.ranks.Ranks;
import org.holor.sphere.Chart;
import org.holor.sphere.Gnomonic;
import org.holor.sphere.Graticule;
import org.holor.sphere.LatLon;

/** Makes the meshes that lie on a sphere about the origin. */
public final class Spheres {
  /** A vertex may miss the sphere by this share of the radius, as it does with five digits. */
  public static final double OFF_SPHERE = 1e-4;

  /** The normal of each face of the cubed sphere, and its two axes. */
  private static final int[][][] FACES = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}},
    {{-1, 0, 0}, {0, -1, 0}, {0, 0, 1}},
    {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}},
    {{0, 0, -1}, {0, 1, 0}, {1, 0, 0}},
    {{0, 0, 1}, {0, 1, 0}, {-1, 0, 0}}
  };

  private Spheres() {}

  public static MeshGeometry latLon(double[] longitudes, double[] latitudes) {
    Graticule lines = Graticule.of(longitudes, latitudes);
    Grid grid =
        new Grid(
            new int[] {lines.columns(), lines.rows()}, new boolean[] {lines.isClosed(), false});
    double[][] edges = {lines.longitudes(), lines.latitudes()};
    return new SphericalGeometry(
        Boxes.onGrid(grid, 3, (axis, cut) -> edges[axis][cut], Measure.uniform(1)),
        lines.chart(),
        lines);
  }

  /** The equiangular one, with so many elements along an edge of the cube. */
  public static MeshGeometry cubed(int n) {
    if (n < 1) {
      throw new IllegalArgumentException(
          "A cubed sphere has at least 1 element along each edge, not %s.".formatted(n));
    }
    double[] vertices = Heap.doubles(3 * (6L * n * n + 2), "the vertices of the cubed sphere");
    Map<Long, Integer> onEdges = new HashMap<>();
    ElementList elements = new ElementList();
    int[] numbers = new int[(n + 1) * (n + 1)];
    int count = 0;
    for (int[][] face : FACES) {
      for (int k = 0; k < numbers.length; k++) {
        int u = 2 * (k % (n + 1)) - n, v = 2 * (k / (n + 1)) - n;
        long[] at = new long[3];
        Arrays.setAll(at, axis -> n * face[0][axis] + u * face[1][axis] + v * face[2][axis]);
        Integer known =
            Math.max(Math.abs(u), Math.abs(v)) == n
                ? onEdges.putIfAbsent((at[0] * (2L * n + 1) + at[1]) * (2L * n + 1) + at[2], count)
                : null;
        numbers[k] = known != null ? known : count++;
        new Vec3(tangent(at[0], n), tangent(at[1], n), tangent(at[2], n))
            .unit()
            .write(vertices, 3 * numbers[k]);
      }
      for (int e = 0; e < n * n; e++) {
        int k = e + e / n;
        int[] corners = {numbers[k], numbers[k + 1], numbers[k + n + 2], numbers[k + n + 1]};
        elements.add(ReferenceCell.QUADRILATERAL, corners, 0);
      }
    }
    return through(elements.straight(3, vertices, Labels.NONE));
  }

  private static double tangent(long step, int n) {
    return Math.abs(step) == n ? Long.signum(step) : Math.tan(Math.PI / 4 * step / n);
  }

  /** The cells of great circles between the corners of a mesh's elements. It is collective. */
  public static MeshGeometry through(MeshGeometry mesh) {
    if (mesh.topology().dimension() != 2 || mesh.spaceDimension() != 3) {
      throw new IllegalArgumentException(
          "A mesh on a sphere has elements of dimension 2 between vertices of 3 coordinates, not of dimension %s with %s."
              .formatted(mesh.topology().dimension(), mesh.spaceDimension()));
    }
    MeshGeometry straight = mesh.straightened();
    Radii radii = Radii.of(straight);
    if (!radii.areOfOneSphere()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The vertices are not on one sphere about the origin: they lie from %.6g to %.6g from"
                  + " it. Give each its x, y and z from the centre.",
              radii.least,
              radii.most));
    }
    Chart chart = chartOf(straight, radii.simplest());
    return ElementList.orPolytopal(
        straight.topology().ranks(),
        () -> inChart(requireMaps(straight), chart),
        () ->
            straight instanceof NodalGeometry elements
                ? elements.asPolytopes().map(polygons -> polygons.inChart(chart))
                : Optional.empty());
  }

  /**
   * The image of a mesh on a sphere under a map. It is on a sphere again if its vertices are, and
   * keeps any parallels if it has only been scaled.
   *
   * @param straight makes the straight elements between the images of the vertices
   */
  public static MeshGeometry mapped(
      MeshGeometry mesh, UnaryOperator<double[]> map, Supplier<MeshGeometry> straight) {
    OptionalDouble radius =
        mesh.chart().orElseThrow() instanceof LatLon ? scaled(mesh, map) : OptionalDouble.empty();
    if (radius.isPresent()) {
      return withRadius(mesh, radius.getAsDouble());
    }
    MeshGeometry moved = straight.get();
    return moved.spaceDimension() == 3 && Radii.of(moved).areOfOneSphere() ? through(moved) : moved;
  }

  /** The new radius, if a map does no more than scale a mesh. */
  private static OptionalDouble scaled(MeshGeometry mesh, UnaryOperator<double[]> map) {
    Ranks ranks = mesh.topology().ranks();
    double[] was = new Positions(mesh, cell -> mesh.shapeBasis(cell).nodes()).all();
    double[] is = Images.of(was, 3, map, false).coordinates();
    if (ranks.max(is.length == was.length ? 0 : 1) > 0) {
      return OptionalDouble.empty();
    }
    Radii radii =
        Radii.of(IntStream.range(0, is.length / 3).mapToObj(i -> Vec3.at(is, 3 * i)), ranks);
    if (!radii.areOfOneSphere()) {
      return OptionalDouble.empty();
    }
    double before = mesh.chart().orElseThrow().radius(), after = radii.simplest(), worst = 0;
    for (int i = 0; i < was.length; i++) {
      worst = Math.max(worst, Math.abs(is[i] / after - was[i] / before));
    }
    return ranks.max(worst) < 1e-13 ? OptionalDouble.of(after) : OptionalDouble.empty();
  }

  /** The same cells on a sphere of another radius. */
  public static MeshGeometry withRadius(MeshGeometry mesh, double radius) {
    Chart chart = mesh.chart().orElseThrow().withRadius(radius);
    return inChart(mesh, chart);
  }

  /** The mesh whose corners in a chart are those of another. */
  static MeshGeometry inChart(MeshGeometry straight, Chart chart) {
    return straight instanceof PolytopalGeometry polygons
        ? polygons.inChart(chart)
        : new SphericalGeometry(straight, chart, straight.graticule().orElse(null));
  }

  /** The chart for elements of great circles. It refuses one that is too large. */
  static Chart chartOf(MeshGeometry straight, double radius) {
    Corners corners = new Corners(straight);
    double steepest = 0;
    for (int e = 0; e < straight.topology().count(); e++) {
      Vec3[] round = corners.round(e);
      Vec3 centre = Vec3.towardsMiddle(round);
      for (Vec3 corner : round) {
        double ahead = corner.dot(centre), slope = corner.across(centre).length() / ahead;
        if (!(ahead > OFF_SPHERE * corner.length())) {
          throw broken(straight, e, "does not fit in a hemisphere. Cut it into smaller ones");
        }
        steepest = Math.max(steepest, slope);
      }
    }
    return Gnomonic.of(radius, straight.topology().ranks().max(steepest));
  }

  /** Refuses an element whose map is sound in space, but not on the sphere. */
  private static MeshGeometry requireMaps(MeshGeometry straight) {
    Corners corners = new Corners(straight);
    for (int e = 0; e < straight.topology().count() && straight.polytopal().isEmpty(); e++) {
      Vec3[] round = corners.round(e);
      double size = 0, least = 0, most = 0;
      for (int k = 0; k < round.length; k++) {
        Vec3 at = round[k], side = round[(k + 1) % round.length].minus(at);
        double turn = at.unit().dot(side.cross(round[(k + 2) % round.length].minus(at)));
        size = Math.max(size, side.length());
        least = Math.min(least, turn);
        most = Math.max(most, turn);
      }
      double noise = 16 * Math.ulp(round[0].length()) * size;
      if (Math.max(most, -least) <= noise) {
        throw broken(straight, e, "is collapsed: its corners lie on one great circle");
      }
      if (Math.min(most, -least) > noise) {
        throw broken(straight, e, "is concave on the sphere. Cut it into two triangles");
      }
    }
    return straight;
  }

  private static BrokenElement broken(MeshGeometry mesh, int element, String fault) {
    return new BrokenElement(
        mesh.cellOf(element),
        "Element %s, near %s, %s.".formatted(mesh.cellOf(element), mesh.position(element), fault));
  }

  /**
   * How far from the origin the corners of a mesh lie.
   *
   * @param single whether they are in single precision
   */
  private record Radii(double least, double most, boolean single) {
    static Radii of(MeshGeometry mesh) {
      return of(
          IntStream.range(0, mesh.topology().count())
              .mapToObj(new Corners(mesh)::of)
              .flatMap(Arrays::stream),
          mesh.topology().ranks());
    }

    static Radii of(Stream<Vec3> points, Ranks ranks) {
      DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
      boolean single = true;
      for (Iterator<Vec3> each = points.iterator(); each.hasNext(); ) {
        Vec3 x = each.next();
        lengths.accept(x.length());
        single &= x.x() == (float) x.x() && x.y() == (float) x.y() && x.z() == (float) x.z();
      }
      double least = lengths.getMin(), most = lengths.getMax();
      return new Radii(-ranks.max(-least), ranks.max(most), ranks.max(single ? 0 : 1) == 0);
    }

    boolean areOfOneSphere() {
      return most - least < OFF_SPHERE * most;
    }

    /** The radius of fewest digits that they may stand for, so that two meshes agree on it. */
    double simplest() {
      double middle = (least + most) / 2;
      double doubt = (most - least) + 4 * Math.ulp(most);
      for (int digits = 1; ; digits++) {
        double radius = new BigDecimal(middle).round(new MathContext(digits)).doubleValue();
        // A few vertices may all have been rounded alike.
        double rounding = single && digits < 6 ? Math.ulp((float) most) : 0;
        if (Math.abs(radius - middle) <= doubt + rounding) {
          return radius;
        }
      }
    }
  }
}
