package org.holor.remap.search;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.WithGhosts;
import org.holor.kernel.PointKernels;
import org.holor.kernel.WarmUp;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Locator;
import org.holor.remap.maps.MapSeries;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.remap.tessellate.StandIns;
import org.jspecify.annotations.Nullable;

/** Finds the element of a mesh that holds a point, or is nearest to it. Threads may share it. */
public final class PointLocator {
  private static final int N = PointKernels.BATCH;

  private final ElementMaps maps;
  private final @Nullable StandIns polytopes;
  private final @Nullable Supplier<SurfacePoints> onSurface;
  private final BoxTree tree;

  /** How far outside an element a point may lie, and be on its boundary. */
  private final double slack;

  /** How much farther from it an element may be than another, and be as near. */
  private final double margin;

  private final double[] bounds;

  private PointLocator(ElementMaps maps) {
    this.maps = maps;
    bounds = maps.bounds();
    Tolerances tolerances = Tolerances.of(maps, maps, 0);
    boolean embedded = maps.cells.isEmbedded();
    polytopes =
        embedded ? null : maps.polytopes().map(mesh -> StandIns.ofCells(maps, mesh)).orElse(null);
    onSurface = embedded ? SurfacePoints.of(maps, tolerances) : null;
    double[] boxes = maps.hulls.boxes();
    for (int e = 0; e < maps.count() && maps.degree > 1; e++) {
      double size = 0;
      for (int at = 6 * e; at < 6 * e + 3; at++) {
        size = Math.max(size, boxes[at + 3] - boxes[at]);
      }
      for (int at = 6 * e; at < 6 * e + maps.dimension && !maps.isAffine(e); at++) {
        boxes[at] -= Tolerances.BEYOND_NODES * size;
        boxes[at + 3] += Tolerances.BEYOND_NODES * size;
      }
    }
    tree = BoxTree.of(maps.hulls, false);
    slack = tolerances.slack();
    margin = tolerances.distance();
  }

  /** For a mesh that has elements. */
  public static PointLocator of(MeshGeometry cells) {
    return new PointLocator(ElementMaps.of(cells));
  }

  /** For one rank's elements, with the tolerances of the whole mesh. It is collective. */
  public static PointLocator ofPart(MeshGeometry cells) {
    return new PointLocator(ElementMaps.of(WithGhosts.ownPart(cells)));
  }

  /** The least and the most of each of three coordinates. */
  public double[] bounds() {
    return bounds;
  }

  /** Each holds its element whole. */
  double[] boxes() {
    return maps.hulls.boxes();
  }

  double margin() {
    return margin;
  }

  /** Makes the scratch of one thread. */
  public Finder finder() {
    return new Finder();
  }

  /** Looks for one point after another. */
  public final class Finder {
    /** Where the last point lies in its element, or if outside, a point of it that is near. */
    public final double[] reference = new double[3];

    private final Locator locator = new Locator(maps);
    private final MapSeries series = new MapSeries(maps);
    private final @Nullable SurfacePoints surface = onSurface == null ? null : onSurface.get();
    private final BoxTree.Distance distance = this::squaredDistance;
    private final Ties ties = new Ties(margin);
    private final MeshGeometry.Reader reader = maps.cells.reader();
    private final double[] nodes = maps.cells.nodeBuffer();
    private final double[] batch = new double[4 * N];
    private final double[] found = new double[4 * N];
    private final double[] relative = new double[3];
    private final double[] image = new double[3];
    private final double[] jacobian = Jacobian.identity();
    private double[] point = {};
    private int measured;
    private double square;

    /** Whether Newton's method starts near each corner too, and not just at the centre. */
    private boolean thorough;

    private IntPredicate admitted = element -> true;

    /** The nearest element to a point of three coordinates, among some of which there is one. */
    public int find(double[] place, IntPredicate among) {
      point = settled(place);
      admitted = among;
      search(false);
      // From the centre of a strongly bent element, Newton's method may miss.
      if (!isInside() && !maps.isAffine()) {
        search(true);
      }
      return Math.max(measured, 0);
    }

    /**
     * The same, but of several that are as near, it is the one at the lowest {@link #level},
     * whatever their order.
     */
    public int findLowest(double[] place, IntPredicate among) {
      point = settled(place);
      admitted = among;
      thorough = true;
      ties.clear();
      tree.nearest(point, (e, bound) -> ties.offer(e, beyondBox(e, bound)));
      int element = ties.lowest(this::level);
      square = beyondBox(element, Double.POSITIVE_INFINITY);
      return element;
    }

    /** How far the mean of an element's nodes reaches along the askew direction. */
    double level(int element) {
      reader.nodes(element, nodes);
      int count = maps.topology.cell(element).nodes(maps.cells.degree());
      double[] mean = new double[3];
      for (int i = 0; i < count * maps.cells.spaceDimension(); i++) {
        mean[i / count] += nodes[i] / count;
      }
      return Vertices.askew(mean, 0);
    }

    /** The point that a caller's stands for. */
    double[] settled(double[] place) {
      return surface == null ? place : surface.settled(place);
    }

    /** A squared distance that is no less than that of the box, by which the index goes. */
    private double beyondBox(int element, double bound) {
      return Math.max(
          BoxTree.squaredGap(boxes(), 6 * element, point), squaredDistance(element, bound));
    }

    private void search(boolean thoroughly) {
      thorough = thoroughly;
      measured = -1;
      int element = tree.nearest(point, distance);
      if (element != measured || square > 0) {
        squaredDistance(element, Double.POSITIVE_INFINITY);
      }
    }

    /** About how far the last point lies outside that element. */
    double distance() {
      return Math.sqrt(square);
    }

    /** Whether the last point lies in that element, to the rounding of the coordinates. */
    public boolean isInside() {
      return measured >= 0
          && Math.sqrt(square) <= slack + 10 * Tolerances.STRAIGHT * maps.thickness(measured);
    }

    private double squaredDistance(int element, double bound) {
      if (!admitted.test(element)) {
        square = Double.POSITIVE_INFINITY;
        return square;
      }
      measured = element;
      if (surface != null) {
        square = Math.pow(surface.distance(element, Vec3.at(point, 0), reference), 2);
        return square;
      }
      Arrays.setAll(relative, axis -> point[axis] - maps.hulls.origins()[3 * element + axis]);
      square = polytopes != null ? polytopes.squaredGap(element, relative, bound) : invert(element);
      return square;
    }

    private double invert(int element) {
      ReferenceCell cell = maps.topology.cell(element);
      double least = Double.POSITIVE_INFINITY;
      double[] best = new double[3];
      int starts = thorough && !maps.isAffine(element) ? cell.corners() : 0;
      for (int corner = -1; corner < starts && least > 0; corner++) {
        int[] place = corner < 0 ? new int[0] : cell.lattice(1)[corner];
        Arrays.setAll(
            reference,
            k -> k < place.length ? (cell.centre(k) + 2 * place[k]) / 3 : cell.centre(k));
        boolean inside = invertFromReference(element) && cell.excess(reference) <= 0;
        double own = inside ? 0 : pullInside(element, cell);
        if (own < least) {
          least = own;
          System.arraycopy(reference, 0, best, 0, 3);
        }
      }
      System.arraycopy(best, 0, reference, 0, 3);
      return least;
    }

    private boolean invertFromReference(int element) {
      WarmUp.pointKernels();
      for (int axis = 0; axis < 3; axis++) {
        Arrays.fill(batch, axis * N, axis * N + PointKernels.padded(1), relative[axis]);
      }
      locator.startAt(element, reference);
      boolean converged = locator.invert(batch, new double[3], 1, false, found) == 0;
      Arrays.setAll(reference, axis -> axis < maps.dimension ? found[axis * N] : 0);
      return converged;
    }

    /** Moves the reference point into its cell, and returns the squared distance of its image. */
    private double pullInside(int element, ReferenceCell cell) {
      cell.clamp(reference);
      series.evaluate(element, reference, image, jacobian);
      Arrays.setAll(image, axis -> axis < maps.dimension ? image[axis] - relative[axis] : 0);
      return Jacobian.dot(image, 0, image, 0);
    }
  }
}
