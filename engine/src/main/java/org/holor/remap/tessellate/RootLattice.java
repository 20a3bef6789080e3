package org.holor.remap.tessellate;

import java.util.Arrays;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Refined;
import org.holor.geometry.WithGhosts;
import org.holor.kernel.PointKernels;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.maps.CommonAncestor;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.MapSeries;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;

/**
 * Tiles a refined mesh through its roots. Each root is cut into a power of two of tiles along each
 * axis, and an element that is smaller than those takes its corners from their simplices. So the
 * stand-ins leave no gap at a hanging face, which would cost the order.
 */
final class RootLattice implements Tessellation.Placement {
  private static final int N = PointKernels.BATCH;

  private final ElementMaps maps;
  private final ElementMaps roots;

  /** The root of each element. Those of ghosts are ghosts. */
  private final int[] rootOf;

  /** Each element in its root's reference cell: three coordinates, and then three lengths. */
  private final double[] spans;

  private final MapSeries series;
  private final int[] rootFaces;
  private final int[] rootCuts;
  private final double[] batch = new double[3 * N];

  private final double[] corners = new double[24];

  private RootLattice(ElementMaps maps, ElementMaps roots, int[] rootOf, double[] spans) {
    this.maps = maps;
    this.roots = roots;
    this.rootOf = rootOf;
    this.spans = spans;
    series = new MapSeries(roots);
    rootFaces = new int[roots.count()];
    rootCuts = new int[3 * roots.count()];
  }

  /** It is collective. */
  static RootLattice of(ElementMaps maps, Curvature curvature, Tolerances tolerances) {
    Ranks ranks = maps.halo.ranks();
    MeshGeometry own = maps.cells.withoutGhosts(), base = Refined.base(own);
    ElementMaps inRoots = CommonAncestor.within(base, own);
    Hulls hulls = inRoots.hulls;
    long[] names = new long[maps.count()];
    double[] spans = new double[6 * maps.count()];
    for (int e = 0; e < maps.owned(); e++) {
      names[e] = Halo.name(ranks.rank(), inRoots.ancestor(e));
      for (int axis = 0; axis < maps.dimension; axis++) {
        spans[6 * e + axis] = hulls.origins()[3 * e + axis];
        spans[6 * e + 3 + axis] = hulls.corners()[e * hulls.stride() + (3 << axis) + axis];
      }
    }
    maps.halo.describe(
        (letter, e) -> letter.add(names[e]).addReals(spans, 6 * e, 6),
        (letter, e) -> {
          names[e] = letter.next();
          letter.nextReals(spans, 6 * e, 6);
        });
    Halo halo = Halo.of(ranks, base.topology().count(), Arrays.stream(names));
    ElementMaps roots = ElementMaps.of(ranks.isAlone() ? base : WithGhosts.of(base, halo, true));
    RootLattice lattice =
        new RootLattice(maps, roots, Arrays.stream(names).mapToInt(halo::find).toArray(), spans);
    lattice.choose(curvature, tolerances);
    return lattice;
  }

  /** Every face of a curved root's elements may lie off its stand-in. */
  Curvature widened(Curvature curvature) {
    int[] faces = new int[maps.count()];
    Arrays.setAll(faces, e -> rootFaces[rootOf[e]]);
    return new Curvature(true, faces, curvature.ratios(), curvature.needs());
  }

  /** The tiles of each element, as {@link Resolution#choose} gives them. */
  int[] cuts() {
    int[] cuts = new int[3 * maps.count()];
    Arrays.setAll(
        cuts, i -> (int) Math.max(1, rootCuts[3 * rootOf[i / 3] + i % 3] * length(i / 3, i % 3)));
    return cuts;
  }

  @Override
  public void place(Hulls tiles, int tile, double[] reference) {
    int e = tiles.element(tile), root = rootOf[e], count = reference.length / 3;
    double[] local = new double[reference.length];
    for (int axis = 0; axis < maps.dimension; axis++) {
      int cuts = rootCuts[3 * root + axis];
      double start = spans[6 * e + axis], length = length(e, axis);
      double first = Math.floor(cuts * (start + length * reference[axis]));
      for (int c = 0; c < count; c++) {
        batch[axis * N + c] = (first + (c >> axis & 1)) / cuts;
        local[3 * c + axis] = cuts * (start + length * reference[3 * c + axis]) - first;
      }
    }
    double[] images = series.at(root, batch, count);
    for (int i = 0; i < 3 * count; i++) {
      double shift = roots.hulls.origins()[3 * root + i % 3] - tiles.origins()[3 * e + i % 3];
      corners[i] = i % 3 < maps.dimension ? images[i % 3 * N + i / 3] + shift : 0;
    }
    for (int c = 0; c < count; c++) {
      interpolate(
          Arrays.copyOfRange(local, 3 * c, 3 * c + 3),
          tiles.corners(),
          tile * tiles.stride() + 3 * c);
    }
  }

  /**
   * Adds the value at a point that is linear on the simplices of the root's tile. As in a {@link
   * Cut}, a ray from the first corner along the askew direction leads to a facet, and so on in
   * that.
   */
  private void interpolate(double[] point, double[] out, int at) {
    int free = (1 << maps.dimension) - 1, fixed = 0;
    for (double weight = 1; weight > 0; ) {
      int apex = fixed;
      for (int c = 0; c < 1 << maps.dimension; c++) {
        apex =
            (c & ~free) == fixed
                    && Vertices.askew(corners, 3 * c) < Vertices.askew(corners, 3 * apex)
                ? c
                : apex;
      }
      double way = 0;
      int far = 0;
      for (int axis = 0; axis < maps.dimension; axis++) {
        if ((free >> axis & 1) == 1 && Math.abs(point[axis] - (apex >> axis & 1)) > way) {
          way = Math.abs(point[axis] - (apex >> axis & 1));
          far = 1 << axis;
        }
      }
      for (int axis = 0; axis < maps.dimension; axis++) {
        out[at + axis] += weight * (1 - way) * corners[3 * apex + axis];
        point[axis] = (apex >> axis & 1) + (point[axis] - (apex >> axis & 1)) / way;
      }
      weight *= way;
      fixed |= ~apex & far;
      free &= ~far;
    }
  }

  private void choose(Curvature curvature, Tolerances tolerances) {
    double longest = 0;
    for (int i = 0; i < 3 * maps.count(); i++) {
      longest = Math.max(longest, length(i / 3, i % 3));
    }
    longest = maps.halo.ranks().max(longest);
    Arrays.fill(rootCuts, 1);
    for (int i = 0; i < 3 * maps.count(); i++) {
      int e = i / 3, own = 3 * rootOf[e] + i % 3;
      if (curvature.faces()[e] != 0 && i % 3 < maps.dimension) {
        rootFaces[own / 3] = -1;
        double needed = Math.max(1 / longest, curvature.needs()[i] / length(e, i % 3));
        while (rootCuts[own] < Math.min(needed, 1 << 30)) {
          rootCuts[own] *= 2;
        }
      }
    }
    roots.halo.describe(
        (letter, root) -> letter.add(rootFaces[root]),
        (letter, root) -> rootFaces[root] = letter.nextInt());
    Resolution.agreeAlongEdges(roots, rootFaces, Vertices.of(roots, tolerances), rootCuts);
  }

  /** The share of its root that an element spans along an axis. */
  private double length(int element, int axis) {
    return spans[6 * element + 3 + axis];
  }
}
