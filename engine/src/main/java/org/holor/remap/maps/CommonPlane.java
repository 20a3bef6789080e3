package org.holor.remap.maps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.geometry.InPlane;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.geometry.Positions;
import org.holor.polytope.Cells;
import org.holor.polytope.Vec3;

/**
 * The plane or the line in which two flat meshes lie. In its coordinates they are meshes like any
 * other, whose edges may be curved and whose boxes need no clipping.
 */
public final class CommonPlane {
  /** A mesher's round-off moves a node out of its plane by at most this share of the mesh. */
  private static final double FLAT = 1e-12;

  /** One number, in single and in double precision, differs by less than this share. */
  private static final double SINGLE = 2e-7;

  private static final Vec3[] AXES = {new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)};

  private final Vec3[] axes;

  /** What turning the coordinates into the plane moves them by. */
  private final double noise;

  private CommonPlane(Vec3[] axes, double noise) {
    this.axes = axes;
    this.noise = noise;
  }

  /** A plane along the axes of space is preferred, since it leaves the coordinates as they are. */
  public static Optional<CommonPlane> of(MeshGeometry source, MeshGeometry target) {
    if (source.chart().isPresent() || target.chart().isPresent()) {
      return Optional.empty();
    }
    int dimension = source.topology().dimension();
    List<Vec3> one = nodes(source), other = nodes(target);
    List<Vec3> both = Stream.concat(one.stream(), other.stream()).toList();
    Vec3 first = both.get(0), along = furthest(both, first::distance).minus(first);
    double noise = Tolerances.noise(furthest(both, Vec3::length).length());
    double near = noise + FLAT * along.length();
    Vec3[] varying =
        Arrays.stream(AXES)
            .filter(
                axis ->
                    Math.max(spread(one, axis), spread(other, axis)) > near
                        || spread(both, axis)
                            > near + SINGLE * Math.min(Math.abs(first.dot(axis)), along.length()))
            .toArray(Vec3[]::new);
    if (varying.length == dimension) {
      return Optional.of(new CommonPlane(varying, 0));
    }
    Vec3 u = along.unit();
    Vec3 beside = furthest(both, x -> x.minus(first).across(u).length()).minus(first).across(u);
    Vec3 v = dimension == 1 ? Vec3.ZERO : beside.unit().across(u).unit();
    ToDoubleFunction<Vec3> height = x -> x.minus(first).across(u).across(v).length();
    // The three nodes that span it have been rounded too.
    return height.applyAsDouble(furthest(both, height))
            <= near + 8 * Math.max(rounding(source), rounding(target))
        ? Optional.of(new CommonPlane(Arrays.copyOf(new Vec3[] {u, v}, dimension), noise / 8))
        : Optional.empty();
  }

  /** Either mesh in it. */
  public ElementMaps maps(MeshGeometry mesh) {
    return ElementMaps.of(
        InPlane.of(mesh, axes), volumes -> Math.max(noise, Rounding.of(mesh, volumes)));
  }

  /** The lengths along its axes after which it repeats, unless space does so along others. */
  public Optional<double[]> periods(double[] ofSpace) {
    double[] own = new double[3];
    for (int k = 0; k < 3; k++) {
      int place = Arrays.asList(axes).indexOf(AXES[k]);
      if (place >= 0) {
        own[place] = ofSpace[k];
      } else if (ofSpace[k] > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(own);
  }

  private static double rounding(MeshGeometry mesh) {
    return Rounding.of(mesh, mesh.volumes());
  }

  private static List<Vec3> nodes(MeshGeometry mesh) {
    if (mesh instanceof PolytopalGeometry polygons) {
      Cells cells = polygons.cells();
      return Arrays.stream(cells.usedVertices()).mapToObj(cells::vertex).toList();
    }
    int width = mesh.spaceDimension();
    double[] all = new Positions(mesh, cell -> mesh.shapeBasis(cell).nodes()).all();
    return IntStream.range(0, all.length / width)
        .mapToObj(n -> Vec3.of(all, n * width, width))
        .toList();
  }

  private static Vec3 furthest(List<Vec3> points, ToDoubleFunction<Vec3> distance) {
    return points.stream().max(Comparator.comparingDouble(distance)).orElseThrow();
  }

  private static double spread(List<Vec3> points, Vec3 axis) {
    DoubleSummaryStatistics heights = points.stream().mapToDouble(axis::dot).summaryStatistics();
    return heights.getMax() - heights.getMin();
  }
}
