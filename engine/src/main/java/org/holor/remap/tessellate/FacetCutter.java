package org.holor.remap.tessellate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.holor.basis.ElementBasis;
import org.holor.basis.Lattice;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.CutGeometry;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.geometry.Positions;
import org.holor.polytope.BilinearInverse;
import org.holor.polytope.Ints;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.maps.Vertices;
import org.holor.threads.Interruption;

/**
 * Cuts the elements of a curve or a surface into facets. All take the same number of steps along an
 * edge, so neighbours agree. That is 1 unless an element has a curved edge.
 */
final class FacetCutter {
  /** On a sphere, a facet spans about this angle at the most. */
  private static final double ARC = 0.2;

  // For each facet: its element, its corners from that one's first, and their reference
  // coordinates.
  final Ints owners = new Ints();
  final List<Facet> facets = new ArrayList<>();
  final List<Facet> references = new ArrayList<>();

  /** The quadrilaterals with straight edges that are no parallelograms. */
  final BitSet bilinear = new BitSet();

  /** The elements that their facets only stand in for. */
  final BitSet bent = new BitSet();

  /** The curved elements that lie in a plane or a line. */
  final BitSet level = new BitSet();

  final int steps;

  private final ElementMaps maps;

  /** The elements, or the parts of the polygons, and the element of each. */
  private final MeshGeometry parts;

  private final IntUnaryOperator owner;
  private final double noise;

  /** A curved element gets more facets if it is so many times as large as the other mesh's. */
  FacetCutter(ElementMaps maps, double coarseness) {
    this.maps = maps;
    CutGeometry cut = maps.polytopes().map(PolytopalGeometry::cut).orElse(null);
    parts = cut == null ? maps.cells : cut;
    owner = cut == null ? part -> part : cut::owner;
    noise = Tolerances.noise(maps.reach()) + 4 * maps.rounding;
    boolean curved = maps.halo.ranks().any(classify());
    double least = parts.chart().isPresent() ? Math.max(2, widest() / ARC) : parts.degree();
    double wanted = curved ? least * Math.sqrt(Math.max(1, coarseness)) : 1;
    // Sizes in a simple ratio give halves, which round-off must not decide.
    steps = (int) Math.min(Tolerances.MOST_FACETS, Math.round(wanted * (1 + Tolerances.STRAIGHT)));
    Positions positions = lattice(steps);
    for (int part = 0; part < parts.topology().count(); part++) {
      cut(part, points(positions, part));
    }
  }

  /** Tells the elements apart, and returns whether any has a curved edge. */
  private boolean classify() {
    int degree = parts.degree();
    Positions positions = lattice(degree);
    boolean any = false;
    for (int part = 0; part < parts.topology().count(); part++) {
      ReferenceCell cell = parts.topology().cell(part);
      Vec3[] nodes = points(positions, part);
      Vec3[] corners =
          Arrays.stream(cell.cornerNodes(degree)).mapToObj(n -> nodes[n]).toArray(Vec3[]::new);
      Vec3 e = corners[1].minus(corners[0]), f = corners[2 % corners.length].minus(corners[0]);
      Vec3 twist = corners.length == 2 ? Vec3.ZERO : BilinearInverse.twist(corners);
      double near = noise + Tolerances.STRAIGHT * (e.length() + f.length());
      boolean curved = parts.chart().isPresent();
      int[][] lattice = cell.lattice(degree);
      for (int n = 0; n < nodes.length && degree > 1; n++) {
        Vec3 at = reference(lattice[n], degree);
        Vec3 straight = e.times(at.x()).plus(f.plus(twist.times(at.x())).times(at.y()));
        curved |= nodes[n].minus(corners[0]).distance(straight) > near;
      }
      Vec3 normal = e.plus(twist.times(0.5)).cross(f.plus(twist.times(0.5))).unit();
      if (curved || Math.abs(twist.dot(normal)) > near) {
        bent.set(owner.applyAsInt(part));
      }
      if (!curved && twist.length() > near - noise) {
        bilinear.set(owner.applyAsInt(part));
      }
      if (curved && parts.chart().isEmpty()) {
        Facet plane = new Facet(Arrays.copyOf(corners, cell.dimension() + 1));
        level.set(
            part,
            Arrays.stream(nodes)
                .allMatch(x -> plane.outOfIt(x.minus(corners[0])).length() <= near));
      }
      any |= curved;
    }
    return any;
  }

  /** About the largest angle across an element of a sphere. */
  private double widest() {
    double widest = 0;
    for (int e = 0; e < maps.count(); e++) {
      widest = Math.max(widest, maps.hulls.facetSize(e) / maps.reach());
    }
    return maps.halo.ranks().max(widest);
  }

  private void cut(int part, Vec3[] points) {
    ReferenceCell cell = parts.topology().cell(part);
    for (int[] at : cell.lattice(steps - 1)) {
      if (cell == ReferenceCell.SEGMENT) {
        add(part, points, at, new int[] {at[0] + 1});
        continue;
      }
      int[] right = {at[0] + 1, at[1]}, up = {at[0], at[1] + 1}, far = {at[0] + 1, at[1] + 1};
      // The diagonal depends on the places alone, so a mesh and its copy get the same facets.
      if (cell.isCube() && askew(cell, points, at, far) > askew(cell, points, right, up)) {
        add(part, points, at, right, far);
        add(part, points, at, far, up);
      } else {
        add(part, points, at, right, up);
        if (cell.isCube() || far[0] + far[1] <= steps) {
          add(part, points, right, far, up);
        }
      }
    }
  }

  private double askew(ReferenceCell cell, Vec3[] points, int[] one, int[] other) {
    double[] ends = new double[6];
    points[cell.node(steps, one)].write(ends, 0);
    points[cell.node(steps, other)].write(ends, 3);
    return Math.max(Vertices.askew(ends, 0), Vertices.askew(ends, 3));
  }

  /** One that has collapsed is left out. */
  private void add(int part, Vec3[] points, int[]... corners) {
    ReferenceCell cell = parts.topology().cell(part);
    Facet facet =
        new Facet(
            Arrays.stream(corners).map(at -> points[cell.node(steps, at)]).toArray(Vec3[]::new));
    double breadth = corners.length == 2 ? 0 : Math.ulp(maps.reach()) * facet.longestEdge();
    if (facet.extent().length() > breadth) {
      owners.add(owner.applyAsInt(part));
      facets.add(facet);
      references.add(
          new Facet(Arrays.stream(corners).map(at -> reference(at, steps)).toArray(Vec3[]::new)));
    }
  }

  private Positions lattice(int count) {
    return new Positions(
        parts,
        cell ->
            ElementBasis.each(
                cell,
                f ->
                    Arrays.stream(Lattice.points(cell.dimension(f), count))
                        .map(at -> Arrays.stream(at).mapToDouble(i -> (double) i / count).toArray())
                        .toArray(double[][]::new)));
  }

  /** Those of a lattice, from the element's first corner. */
  private Vec3[] points(Positions positions, int part) {
    Interruption.check();
    Vec3[] points = new Vec3[positions.enter(part)];
    double[] point = new double[3];
    for (int n = 0; n < points.length; n++) {
      positions.get(n, point, 0);
      points[n] = Vec3.at(point, 0).minus(maps.hulls.origin(owner.applyAsInt(part)));
    }
    return points;
  }

  private static Vec3 reference(int[] at, int count) {
    return new Vec3((double) at[0] / count, at.length > 1 ? (double) at[1] / count : 0, 0);
  }
}
