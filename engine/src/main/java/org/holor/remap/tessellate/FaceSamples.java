package org.holor.remap.tessellate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Lattice;
import org.holor.basis.ReferenceCell;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Jacobian;

/**
 * The faces of one element after another, at the points of an even lattice. It serves one shape,
 * and one thread.
 */
final class FaceSamples {
  /** The second difference a - b - c + d of four points, along one factor or across two. */
  private record Stencil(int a, int b, int c, int d) {}

  /** One face's corners and points in the lattice, and its stencils. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Face(
      int[] corners, int[] points, List<List<Stencil>> along, List<Stencil> across) {}

  private final ReferenceCell cell;
  private final int steps;
  private final int[][] lattice;
  private final Kronecker toLattice;
  private final List<Face> faces;
  private final double[] line;
  private final double[] points;
  private final double[] normal = new double[3];

  FaceSamples(ElementMaps maps, ReferenceCell cell) {
    this.cell = cell;
    steps = 2 * maps.degree - 1;
    lattice = cell.lattice(steps);
    toLattice =
        maps.cells
            .shapeBasis(cell)
            .at(ElementBasis.each(cell, f -> scaled(Lattice.points(cell.dimension(f), steps))));
    line = new double[lattice.length];
    points = new double[3 * lattice.length];
    faces = IntStream.range(0, cell.facets().length).mapToObj(this::face).toList();
  }

  /** A bit for each face of a cell that a point lies on, in the order of its facets. */
  static int facesAt(ReferenceCell cell, double[] point) {
    int bits = 0, face = 0, axis = 0;
    for (int f = 0; f < cell.factors(); f++) {
      double rest = 1;
      int first = face++;
      for (int k = 0; k < cell.dimension(f); k++, axis++, face++) {
        rest -= point[axis];
        bits |= point[axis] == 0 ? 1 << (cell.dimension(f) == 1 ? first : face) : 0;
      }
      // A segment's facets are its two ends, and a simplex's lie opposite its corners.
      bits |= Math.abs(rest) < 1e-12 ? 1 << (cell.dimension(f) == 1 ? first + 1 : first) : 0;
    }
    return bits;
  }

  int count() {
    return faces.size();
  }

  /** Turns to the element with these nodes, which come axis by axis. */
  void sample(double[] nodes) {
    for (int axis = 0; axis < cell.dimension(); axis++) {
      toLattice.apply(nodes, axis * toLattice.columns(), line, 0);
      for (int i = 0; i < line.length; i++) {
        points[3 * i + axis] = line[i];
      }
    }
  }

  /** How far a face strays from a plane through its first corner. */
  double warp(int face) {
    int[] corners = faces.get(face).corners;
    Hulls.normal(points, 0, corners, normal);
    boolean collapsed = Jacobian.dot(normal, 0, normal, 0) == 0;
    double level = Jacobian.dot(normal, 0, points, 3 * corners[0]);
    double most = 0;
    for (int point : faces.get(face).points) {
      most = Math.max(most, Math.abs(Jacobian.dot(normal, 0, points, 3 * point) - level));
    }
    // The corners of a closed loop give no plane.
    return collapsed ? Math.max(bow(face, 0), bow(face, cell.factors() - 1)) : most;
  }

  /** How far a face strays from its chords along one factor: max |X_aa| / 8. */
  double bow(int face, int factor) {
    Face own = faces.get(face);
    // The middle of a triangle strays 4/3 as far as those of its edges.
    return steps * steps * largest(own.along.get(factor)) / (own.corners.length == 3 ? 6 : 8);
  }

  /** How far it strays from its diagonals, if it runs along that factor: max |X_ab| / 4. */
  double twist(int face, int factor) {
    return runsAlong(faces.get(face), factor)
        ? steps * steps * largest(faces.get(face).across) / 4
        : 0;
  }

  /** Writes a face's bounding box, with a margin. */
  void enclose(int face, double[] origin, int at, double margin, double[] box) {
    Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
    Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
    for (int point : faces.get(face).points) {
      for (int axis = 0; axis < 3; axis++) {
        double x = origin[at + axis] + points[3 * point + axis];
        box[axis] = Math.min(box[axis], x - margin);
        box[3 + axis] = Math.max(box[3 + axis], x + margin);
      }
    }
  }

  private boolean runsAlong(Face face, int factor) {
    int axis = factor == 0 ? 0 : cell.dimension(0) + factor - 1;
    for (int corner : face.corners) {
      for (int k = axis; k < axis + cell.dimension(factor); k++) {
        if (lattice[corner][k] != lattice[face.corners[0]][k]) {
          return true;
        }
      }
    }
    return false;
  }

  private double largest(List<Stencil> stencils) {
    double most = 0;
    for (Stencil s : stencils) {
      double square = 0;
      for (int k = 0; k < 3; k++) {
        double second =
            points[3 * s.a + k] - points[3 * s.b + k] - points[3 * s.c + k] + points[3 * s.d + k];
        square += second * second;
      }
      most = Math.max(most, square);
    }
    return Math.sqrt(most);
  }

  private Face face(int number) {
    int[] own = cell.facets()[number];
    int[] corners = Arrays.stream(own).map(c -> cell.cornerNodes(steps)[c]).toArray();
    double[][] places = scaled(lattice);
    int[] on =
        IntStream.range(0, lattice.length)
            .filter(i -> (facesAt(cell, places[i]) >> number & 1) == 1)
            .toArray();
    Face face =
        new Face(corners, on, ElementBasis.each(cell, f -> new ArrayList<>()), new ArrayList<>());
    int[][] unit = cell.lattice(1);
    int[][] edges = new int[own.length == 3 ? 3 : own.length / 2][cell.dimension()];
    for (int k = 0; k < edges.length; k++) {
      int[] from = unit[own[k]], to = unit[own[(k + 1) % own.length]];
      Arrays.setAll(edges[k], axis -> to[axis] - from[axis]);
      int moving =
          IntStream.range(0, from.length).filter(a -> to[a] != from[a]).max().orElseThrow();
      addStencils(
          on, edges[k], edges[k], face.along.get(Math.max(0, moving + 1 - cell.dimension(0))));
    }
    if (own.length == 4) {
      addStencils(on, edges[0], edges[1], face.across);
    }
    return face;
  }

  private void addStencils(int[] on, int[] u, int[] v, List<Stencil> stencils) {
    for (int a : on) {
      int b = step(a, u), c = step(a, v), d = b < 0 ? -1 : step(b, v);
      if (c >= 0 && d >= 0) {
        stencils.add(new Stencil(a, b, c, d));
      }
    }
  }

  /** The point that lies one step from another, or -1 if that leaves the cell. */
  private int step(int point, int[] edge) {
    int[] next = IntStream.range(0, edge.length).map(k -> lattice[point][k] + edge[k]).toArray();
    return cell.excess(scaled(new int[][] {next})[0]) > 0.5 / steps ? -1 : cell.node(steps, next);
  }

  private double[][] scaled(int[][] whole) {
    return Arrays.stream(whole)
        .map(point -> Arrays.stream(point).mapToDouble(i -> (double) i / steps).toArray())
        .toArray(double[][]::new);
  }
}
