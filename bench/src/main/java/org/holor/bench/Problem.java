package org.holor.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;

/**
 * A benchmark problem: the unit square or cube with q = 0 and n = p + 1.
 *
 * @param dimension 2 or 3
 * @param cells along each side
 * @param shape what the box is made into
 * @param continuous whether the high space is
 * @param degree p
 */
record Problem(int dimension, int cells, Form shape, boolean continuous, int degree) {
  /** The names are those that the timing program for MFEM takes. */
  enum Form {
    AFFINE,
    WARPED,
    CURVED,
    TETRAHEDRA,
    /**
     * Its vertices are moved at random, and some elements are left out. MFEM's program lacks it.
     */
    ROUGH
  }

  /** The problem on which options are tried. */
  static final String MAIN = "cg-warped";

  /** The system property that shrinks every problem to so many cells along a side. */
  static final String MOST_CELLS = "holor.bench.cells";

  /** The values in the low field of a problem of the sweep over degrees. */
  private static final double SWEEP_VALUES = 1 << 21;

  private static final Map<String, Problem> NAMED =
      Map.ofEntries(
          Map.entry("dg-affine", new Problem(3, 32, Form.AFFINE, false, 3)),
          Map.entry("dg-warped", new Problem(3, 32, Form.WARPED, false, 3)),
          Map.entry("dg-fifth", new Problem(3, 20, Form.WARPED, false, 5)),
          Map.entry("cg-affine", new Problem(3, 32, Form.AFFINE, true, 3)),
          Map.entry("cg-warped", new Problem(3, 32, Form.WARPED, true, 3)),
          Map.entry("plane", new Problem(2, 256, Form.WARPED, true, 5)),
          Map.entry("linear", new Problem(3, 64, Form.WARPED, true, 1)),
          Map.entry("seventh", new Problem(3, 8, Form.WARPED, true, 7)),
          Map.entry("seventh-affine", new Problem(3, 16, Form.AFFINE, true, 7)),
          Map.entry("tetrahedra", new Problem(3, 20, Form.TETRAHEDRA, false, 3)),
          Map.entry("curved", new Problem(3, 32, Form.CURVED, false, 3)),
          Map.entry("rough", new Problem(3, 32, Form.ROUGH, true, 3)),
          Map.entry("tiny", new Problem(2, 1, Form.AFFINE, false, 1)),
          Map.entry("small", new Problem(3, 4, Form.AFFINE, true, 3)));

  /** A problem by its name. With a suffix such as {@code /5}, at that degree and about its size. */
  static Problem named(String name) {
    String[] parts = name.split("/", 2);
    Problem problem = NAMED.get(parts[0]);
    if (problem == null) {
      throw new IllegalArgumentException(
          "There is no problem '%s'. Choose from %s."
              .formatted(name, new TreeSet<>(NAMED.keySet())));
    }
    int degree = parts.length == 1 ? problem.degree : Integer.parseInt(parts[1]);
    int cells =
        parts.length == 1
            ? problem.cells
            : (int) Math.round(Math.pow(SWEEP_VALUES, 1.0 / problem.dimension) / (degree + 1));
    return new Problem(
        problem.dimension,
        Math.min(cells, Integer.getInteger(MOST_CELLS, cells)),
        problem.shape,
        problem.continuous,
        degree);
  }

  Problem tenfold() {
    return new Problem(
        dimension,
        (int) Math.round(cells * Math.pow(10, 1.0 / dimension)),
        shape,
        continuous,
        degree);
  }

  Mesh mesh() {
    return bend(
        shape == Form.TETRAHEDRA || shape == Form.ROUGH
            ? fromArrays(false)
            : Mesh.box(IntStream.range(0, dimension).map(axis -> cells).toArray()));
  }

  /** The same mesh from arrays, as a file would give it, with its elements in order or not. */
  Mesh listed(boolean shuffled) {
    return bend(fromArrays(shuffled));
  }

  Space high(Mesh mesh) {
    return continuous ? Space.continuous(mesh, degree) : Space.discontinuous(mesh, degree);
  }

  Space low(Mesh mesh) {
    return Space.discontinuous(mesh.subdivide(degree + 1), 0);
  }

  long lowValues() {
    return Math.round(Math.pow(cells * (degree + 1.0), dimension))
        * (shape == Form.TETRAHEDRA ? 6 : 1);
  }

  static double field(double[] x) {
    double z = x.length > 2 ? x[2] : 0;
    return Math.exp(
        0.1 * Math.sin(5.1 * x[0] - 6.2 * x[1] + 2.3 * z)
            + 0.3 * Math.cos(4.3 * x[0] + 3.4 * x[1] - 1.7 * z));
  }

  /** Takes a low field out of the range of R, as a step of a low-order solver would. */
  static void disturb(double[] v) {
    Arrays.setAll(v, i -> v[i] * (1 + 0.01 * Math.sin(i)));
  }

  private Mesh bend(Mesh box) {
    return shape == Form.WARPED
        ? box.mapped(Problem::warp)
        : shape == Form.CURVED ? box.curved(degree, Problem::warp) : box;
  }

  static double[] warp(double[] x) {
    double bump = 0.05;
    for (double coordinate : x) {
      bump *= Math.sin(2 * Math.PI * coordinate);
    }
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      y[i] = x[i] + bump * Math.cos(3 * x[(i + 1) % x.length]);
    }
    return y;
  }

  private Mesh fromArrays(boolean shuffled) {
    int side = cells + 1;
    double[] vertices = new double[(int) Math.pow(side, dimension) * dimension];
    Arrays.setAll(
        vertices,
        i -> (double) (i / dimension / (int) Math.pow(side, i % dimension) % side) / cells);
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, (int) Math.pow(cells, dimension)).boxed().toList());
    if (shape == Form.ROUGH) {
      Random random = new Random(1);
      Arrays.setAll(vertices, i -> vertices[i] + 0.2 * (2 * random.nextDouble() - 1) / cells);
      order.removeIf(cell -> random.nextInt(100) == 0);
    }
    if (shuffled) {
      Collections.shuffle(order, new Random(1));
    }
    // Each digit is a corner of a cell, with one bit for each axis.
    String corners =
        shape == Form.TETRAHEDRA
            ? "0137" + "0517" + "0457" + "0327" + "0267" + "0647"
            : "01324576".substring(0, 1 << dimension);
    Shape element =
        shape == Form.TETRAHEDRA
            ? Shape.TETRAHEDRON
            : dimension == 2 ? Shape.QUADRILATERAL : Shape.HEXAHEDRON;
    Mesh.Builder builder = Mesh.builder(dimension, vertices);
    for (int cell : order) {
      int origin = cell % cells + side * (cell / cells % cells + side * (cell / cells / cells));
      builder.add(
          element,
          corners
              .chars()
              .map(k -> origin + (k & 1) + side * ((k >> 1 & 1) + side * (k >> 2 & 1)))
              .toArray());
    }
    return builder.build();
  }
}
