package org.holor.geometry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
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
    return inChart(straight, Gnomonic.of(radii.simplest(), steepest(straight)));
  }

  /**
   * The image of a mesh on a sphere under some map, given its straight elements. It is on a sphere
   * again if its vertices are, and keeps any parallels if it has only been scaled.
   */
  public static MeshGeometry moved(MeshGeometry before, MeshGeometry after) {
    if (after.spaceDimension() != 3 || !Radii.of(after).areOfOneSphere()) {
      return after;
    }
    Chart chart = before.chart().orElseThrow();
    if (chart instanceof LatLon && !(after instanceof PolytopalGeometry)) {
      double radius = Radii.of(after).simplest(), worst = 0;
      double[] was = cornersOf(before), is = cornersOf(after);
      for (int i = 0; i < was.length; i++) {
        worst = Math.max(worst, Math.abs(is[i] / radius - was[i] / chart.radius()));
      }
      if (before.topology().ranks().max(worst) < 1e-13) {
        return withRadius(before, radius);
      }
    }
    return through(after);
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

  private static double[] cornersOf(MeshGeometry mesh) {
    return new Positions(mesh, cell -> ElementBasis.of(cell, 1, Family.UNIFORM).nodes()).all();
  }

  /**
   * The largest tangent of the angle between an element's centre and a corner. It refuses an
   * element that is too large, or has no area on the sphere and needs some.
   */
  private static double steepest(MeshGeometry straight) {
    Corners corners = new Corners(straight);
    double steepest = 0;
    for (int e = 0; e < straight.topology().count(); e++) {
      Vec3[] own = corners.of(e);
      Vec3 centre = Vec3.sum(own).unit();
      for (Vec3 corner : own) {
        double ahead = corner.dot(centre), slope = corner.across(centre).length() / ahead;
        if (!(ahead > OFF_SPHERE * corner.length())) {
          throw broken(straight, e, "does not fit in a hemisphere. Cut it into smaller ones");
        }
        steepest = Math.max(steepest, slope);
      }
      if (!(straight instanceof PolytopalGeometry) && !hasArea(Gnomonic.round(own))) {
        throw broken(straight, e, "is collapsed: its corners lie on one great circle");
      }
    }
    return straight.topology().ranks().max(steepest);
  }

  /** Whether a polygon is thicker on the sphere than round-off. */
  static boolean hasArea(Vec3[] round) {
    double size =
        Arrays.stream(round).mapToDouble(x -> x.unit().distance(round[0].unit())).max().orElse(0);
    return Math.abs(Gnomonic.signedArea(round)) > 16 * Math.ulp(1.0) * size;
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
      Corners corners = new Corners(mesh);
      double least = Double.MAX_VALUE, most = 0;
      boolean single = true;
      for (int e = 0; e < mesh.topology().count(); e++) {
        for (Vec3 x : corners.of(e)) {
          least = Math.min(least, x.length());
          most = Math.max(most, x.length());
          single = single && DoubleStream.of(x.x(), x.y(), x.z()).allMatch(c -> c == (float) c);
        }
      }
      Ranks ranks = mesh.topology().ranks();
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
