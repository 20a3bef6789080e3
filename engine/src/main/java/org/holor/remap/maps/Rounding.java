package org.holor.remap.maps;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.NodalGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Hash;
import org.holor.polytope.Cells;
import org.holor.ranks.Ranks;
import org.holor.sphere.Chart;

/**
 * Tells from the coordinates of a mesh whether they have been rounded, as many files have them. All
 * of its corners count, so neither their order nor their ranks do.
 *
 * @param reach the largest absolute coordinate
 * @param digits the decimal ones that all coordinates have at most, or one more than are tried
 * @param single whether all are numbers in single precision, to those digits
 * @param fewBits whether all are round numbers in binary
 */
record Rounding(double reach, int digits, boolean single, boolean fewBits) {
  /** Coordinates of fewer digits are round numbers, and meant as they are. */
  private static final int FEWEST_DIGITS = 6;

  private static final int MOST_DIGITS = 13;

  /** So are whole numbers, and those of fewer bits. */
  private static final int FEWEST_BITS = 18;

  /** About so many elements or vertices are looked at first. */
  private static final int SAMPLE = 61;

  /** So many coordinates are remembered, since most come many times. It is a power of 2. */
  private static final int RECENT = 1 << 12;

  private static final int LEAST_POWER = -350;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(LEAST_POWER, -LEAST_POWER).mapToDouble(k -> Math.pow(10, k)).toArray();
  private static final double DIGITS_PER_BIT = Math.log10(2);

  /**
   * The most that single precision, or a fixed number of digits, has moved a coordinate. Else 0.
   */
  static double of(MeshGeometry cells, double[] volumes) {
    Ranks ranks = cells.halo().ranks();
    MeshGeometry own = cells.withoutGhosts();
    // Most meshes show at a few corners that they have all their digits.
    if (of(coordinates(own, SAMPLE), ranks).isFull()) {
      return 0;
    }
    double error = of(coordinates(own, Integer.MAX_VALUE), ranks).error();
    error *= cells.chart().map(Chart::scale).orElse(1.0);
    // Nobody rounds by a notable part of an element.
    double size =
        Math.pow(
            cells.halo().total(volumes) / ranks.sum(cells.halo().owned()),
            1.0 / cells.topology().dimension());
    return error <= Tolerances.ROUNDED * size ? error : 0;
  }

  private static Rounding of(double[] coordinates, Ranks ranks) {
    double reach = ranks.max(Arrays.stream(coordinates).map(Math::abs).max().orElse(0));
    double noise = 4 * Math.ulp(reach);
    double lastBit = Math.min(1, Math.scalb(1.0, Math.getExponent(reach) + 1 - FEWEST_BITS));
    int own = 1;
    for (double x : coordinates) {
      while (own <= MOST_DIGITS && !isMultiple(x, lastDigit(x, own), noise)) {
        own++;
      }
    }
    int digits = (int) ranks.max(own);
    boolean single =
        Arrays.stream(coordinates)
            .noneMatch(x -> Math.abs(x - (float) x) > lastDigit(x, digits) / 2 + noise);
    boolean fewBits = Arrays.stream(coordinates).allMatch(x -> isMultiple(x, lastBit, noise));
    return new Rounding(reach, digits, !ranks.any(!single), !ranks.any(!fewBits));
  }

  private boolean isFull() {
    return digits > MOST_DIGITS && !single;
  }

  private double error() {
    if (isFull() || digits < FEWEST_DIGITS || fewBits) {
      return 0;
    }
    return (single ? Math.ulp((float) reach) / 2 : 0)
        + (digits > MOST_DIGITS ? 0 : lastDigit(0.999 * reach, digits) / 2);
  }

  /** Those of about so many elements or vertices, without most repetitions. */
  private static double[] coordinates(MeshGeometry cells, int most) {
    DoubleStream.Builder all = DoubleStream.builder();
    double[] recent = new double[RECENT];
    visitCorners(
        cells,
        most,
        x -> {
          int place = (int) Hash.of(Double.doubleToRawLongBits(x)) & (RECENT - 1);
          if (recent[place] != x) {
            recent[place] = x;
            all.add(x);
          }
        });
    return all.build().toArray();
  }

  /** Only corners are sure to be the file's own numbers, and only those of the first mesh. */
  private static void visitCorners(MeshGeometry cells, int most, DoubleConsumer action) {
    if (cells instanceof Children children) {
      visitCorners(children.parent(), most, action);
      return;
    }
    int width = cells.spaceDimension();
    Cells listed = cells.polytopal().map(PolytopalGeometry::cells).orElse(null);
    if (listed != null) {
      visitVertices(listed.entries(), listed.vertices(), width, most, action);
      return;
    }
    if (cells instanceof NodalGeometry mesh && mesh.degree() == 1 && mesh.table() != null) {
      visitVertices(mesh.table(), mesh.points(), width, most, action);
      return;
    }
    Map<ReferenceCell, int[]> places = new EnumMap<>(ReferenceCell.class);
    cells.topology().cells().forEach(cell -> places.put(cell, places(cell, cells)));
    MeshGeometry.Reader reader = cells.reader();
    double[] nodes = cells.nodeBuffer();
    for (int e = 0, count = cells.topology().count(), step = count / most | 1;
        e < count;
        e += step) {
      reader.nodes(e, nodes);
      for (int place : Objects.requireNonNull(places.get(cells.topology().cell(e)))) {
        action.accept(nodes[place]);
      }
    }
  }

  /** Each vertex that a list names, once. */
  private static void visitVertices(
      int[] list, double[] vertices, int width, int most, DoubleConsumer action) {
    boolean[] seen = new boolean[vertices.length / width];
    for (int i = 0, step = list.length / most | 1; i < list.length; i += step) {
      int vertex = list[i];
      if (vertex != Cells.END_OF_FACE && !seen[vertex]) {
        seen[vertex] = true;
        for (int at = width * vertex; at < width * (vertex + 1); at++) {
          action.accept(vertices[at]);
        }
      }
    }
  }

  /** Those of the corners' coordinates among an element's. */
  private static int[] places(ReferenceCell cell, MeshGeometry cells) {
    int[] corners = cell.cornerNodes(cells.degree());
    return IntStream.range(0, cells.spaceDimension() * corners.length)
        .map(i -> i / corners.length * cell.nodes(cells.degree()) + corners[i % corners.length])
        .toArray();
  }

  private static boolean isMultiple(double x, double unit, double noise) {
    return Math.abs(x) <= noise || Math.abs(x - Math.rint(x / unit) * unit) <= noise;
  }

  /** The unit of the last of so many digits. */
  private static double lastDigit(double x, int digits) {
    int leading = (int) Math.floor(DIGITS_PER_BIT * Math.getExponent(x)) - LEAST_POWER;
    leading += Math.abs(x) >= POWERS_OF_TEN[leading + 1] ? 1 : 0;
    return POWERS_OF_TEN[leading + 1 - digits];
  }
}
