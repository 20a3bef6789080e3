package org.holor.cli;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;

/**
 * Two meshes that lie in one plane or line along the axes, as slices of images do, without the
 * coordinates that are constant there. Their fields have the same values in the same order.
 */
final class CommonPlane {
  /** A coordinate is constant to this, in its own size and the meshes', as in single precision. */
  private static final double FLAT = 2e-7;

  private final Map<Mesh, Mesh> flattened = new HashMap<>();

  /** The axes of the plane, if the meshes have been laid in it. */
  private int[] axes = {};

  /** Any other two meshes stay as they are. */
  CommonPlane(Mesh source, Mesh target) {
    int dimension = source.dimension();
    int coordinates = source.spaceDimension();
    if (coordinates == dimension
        || target.dimension() != dimension
        || target.spaceDimension() != coordinates) {
      return;
    }
    List<double[]> nodes = Stream.of(source, target).map(CommonPlane::nodes).toList();
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, coordinates).mapToObj(axis -> range(nodes, axis, coordinates)).toList();
    double size = ranges.stream().mapToDouble(x -> x.getMax() - x.getMin()).max().orElseThrow();
    int[] kept =
        IntStream.range(0, coordinates).filter(axis -> varies(ranges.get(axis), size)).toArray();
    if (kept.length == dimension) {
      axes = kept;
      for (Mesh mesh : List.of(source, target)) {
        flattened.put(mesh, mesh.mapped(x -> Arrays.stream(kept).mapToDouble(k -> x[k]).toArray()));
      }
    }
  }

  /** A space on either mesh, in their plane. */
  Space in(Space space) {
    Mesh flat = flattened.get(space.mesh());
    return flat == null ? space : SpaceOptions.like(space, flat);
  }

  /** Lengths along the first axes of the files, as those along the axes of the plane. */
  double[] along(double[] lengths) {
    double[] all = Arrays.copyOf(lengths, 3);
    return flattened.isEmpty() ? lengths : Arrays.stream(axes).mapToDouble(k -> all[k]).toArray();
  }

  private static double[] nodes(Mesh mesh) {
    return (SpaceOptions.isPolytopal(mesh)
            ? Space.continuous(mesh, 1)
            : Space.discontinuous(mesh, mesh.degree(), Space.Basis.GAUSS_LOBATTO))
        .points();
  }

  private static DoubleSummaryStatistics range(List<double[]> nodes, int axis, int coordinates) {
    return nodes.stream()
        .flatMapToDouble(
            x ->
                IntStream.range(0, x.length / coordinates)
                    .mapToDouble(i -> x[i * coordinates + axis]))
        .summaryStatistics();
  }

  private static boolean varies(DoubleSummaryStatistics x, double size) {
    return x.getMax() - x.getMin() > FLAT * Math.min(size + Math.abs(x.getMax()), 1e3 * size);
  }
}
