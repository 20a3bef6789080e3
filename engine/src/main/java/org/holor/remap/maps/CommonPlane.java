package org.holor.remap.maps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.holor.geometry.InPlane;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.polytope.Cells;
import org.holor.polytope.Vec3;
import org.holor.threads.Interruption;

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

  /**
   * A plane along the axes of space is preferred, since it leaves the coordinates as they are. It
   * is collective, and the axes depend on neither the partition nor the order of the elements.
   */
  public static Optional<CommonPlane> of(MeshGeometry source, MeshGeometry target) {
    if (source.chart().isPresent() || target.chart().isPresent()) {
      return Optional.empty();
    }
    int dimension = source.topology().dimension();
    Extent one = Extent.of(source), other = Extent.of(target), both = one.with(other);
    double noise = Tolerances.noise(Math.max(both.least.length(), both.most.length()));
    double size = both.least.distance(both.most), near = noise + FLAT * size;
    Vec3[] varying =
        Arrays.stream(AXES)
            .filter(
                axis ->
                    Math.max(one.along(axis), other.along(axis)) > near
                        || both.along(axis)
                            > near + SINGLE * Math.min(Math.abs(both.least.dot(axis)), size))
            .toArray(Vec3[]::new);
    if (varying.length == dimension) {
      return Optional.of(new CommonPlane(varying, 0));
    }
    List<MeshGeometry> meshes = List.of(source, target);
    Vec3 first = furthest(meshes, both.least::distance);
    Vec3 u = furthest(meshes, first::distance).minus(first).unit();
    Vec3 beside = furthest(meshes, x -> x.minus(first).across(u).length()).minus(first).across(u);
    Vec3 v = dimension == 1 ? Vec3.ZERO : beside.unit().across(u).unit();
    ToDoubleFunction<Vec3> height = x -> x.minus(first).across(u).across(v).length();
    // The three nodes that span it have been rounded too.
    return height.applyAsDouble(furthest(meshes, height))
            <= near + 8 * Math.max(rounding(source), rounding(target))
        ? Optional.of(new CommonPlane(Arrays.copyOf(new Vec3[] {u, v}, dimension), noise / 8))
        : Optional.empty();
  }

  /** Either mesh in it. */
  public ElementMaps maps(MeshGeometry mesh) {
    return ElementMaps.of(mesh, inSpace -> InPlane.of(inSpace, axes), noise);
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

  /** Those that elements share come several times. */
  private static void forEachNode(MeshGeometry mesh, Consumer<Vec3> action) {
    if (mesh instanceof PolytopalGeometry polygons) {
      Cells cells = polygons.cells();
      Arrays.stream(cells.usedVertices()).mapToObj(cells::vertex).forEach(action);
      return;
    }
    MeshGeometry.Reader reader = mesh.reader();
    double[] nodes = mesh.nodeBuffer();
    int width = mesh.spaceDimension();
    for (int e = 0; e < mesh.topology().count(); e++) {
      Interruption.check();
      reader.nodes(e, nodes);
      for (int n = 0, count = mesh.topology().cell(e).nodes(mesh.degree()); n < count; n++) {
        action.accept(
            new Vec3(
                nodes[n], width > 1 ? nodes[count + n] : 0, width > 2 ? nodes[2 * count + n] : 0));
      }
    }
  }

  /** The coordinates break a tie. */
  private static Vec3 furthest(List<MeshGeometry> meshes, ToDoubleFunction<Vec3> distance) {
    double[] best = {-1, 0, 0, 0}, own = new double[4];
    for (MeshGeometry mesh : meshes) {
      forEachNode(
          mesh,
          node -> {
            own[0] = distance.applyAsDouble(node);
            // Adding zero takes the sign from a negative one.
            node.plus(Vec3.ZERO).write(own, 1);
            if (own[0] >= best[0] && Arrays.compare(own, best) > 0) {
              System.arraycopy(own, 0, best, 0, own.length);
            }
          });
    }
    return Vec3.at(meshes.get(0).halo().ranks().greatest(best), 1);
  }

  /** The box of some nodes. */
  private record Extent(Vec3 least, Vec3 most) {
    static Extent of(MeshGeometry mesh) {
      double[] box = new double[6];
      Arrays.setAll(box, i -> i < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
      forEachNode(mesh, node -> enclose(node, box));
      mesh.halo().ranks().enclose(box);
      return new Extent(Vec3.at(box, 0), Vec3.at(box, 3));
    }

    Extent with(Extent other) {
      double[] box = new double[6];
      least.write(box, 0);
      most.write(box, 3);
      enclose(other.least, box);
      enclose(other.most, box);
      return new Extent(Vec3.at(box, 0), Vec3.at(box, 3));
    }

    double along(Vec3 axis) {
      return most.minus(least).dot(axis);
    }

    private static void enclose(Vec3 point, double[] box) {
      for (int k = 0; k < 3; k++) {
        box[k] = Math.min(box[k], point.get(k));
        box[3 + k] = Math.max(box[3 + k], point.get(k));
      }
    }
  }
}
