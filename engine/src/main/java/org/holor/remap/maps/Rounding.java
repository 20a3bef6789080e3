package org.holor.remap.maps;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.polytope.Cells;
import org.holor.ranks.Ranks;
import org.holor.sphere.Chart;

/** Tells from the coordinates of a mesh whether they have been rounded, as many files have them. */
final class Rounding {
  /** Coordinates of fewer digits are round numbers, and meant as they are. */
  private static final int FEWEST_DIGITS = 6;

  private static final int MOST_DIGITS = 13;

  /** So are whole numbers, and those of fewer bits. */
  private static final int FEWEST_BITS = 18;

  /** About so many elements are looked at. */
  private static final int SAMPLE = 199;

  private Rounding() {}

  /**
   * The most that single precision, or a fixed number of digits, has moved a coordinate. Else 0.
   */
  static double of(MeshGeometry cells, double[] volumes) {
    Ranks ranks = cells.halo().ranks();
    double[] sample = corners(cells.withoutGhosts());
    double reach = ranks.max(Arrays.stream(sample).map(Math::abs).max().orElse(0));
    double noise = 4 * Math.ulp(reach);
    double lastBit = Math.min(1, Math.scalb(1.0, Math.getExponent(reach) + 1 - FEWEST_BITS));
    int digits = 1;
    for (double x : sample) {
      while (digits <= MOST_DIGITS && !isMultiple(x, lastDigit(x, digits), noise)) {
        digits++;
      }
    }
    digits = (int) ranks.max(digits);
    int printed = digits;
    boolean single =
        !ranks.any(
            Arrays.stream(sample)
                .anyMatch(x -> Math.abs(x - (float) x) > lastDigit(x, printed) / 2 + noise));
    if ((digits > MOST_DIGITS && !single)
        || digits < FEWEST_DIGITS
        || !ranks.any(Arrays.stream(sample).anyMatch(x -> !isMultiple(x, lastBit, noise)))) {
      return 0;
    }
    double error =
        (single ? Math.ulp((float) reach) / 2 : 0)
            + (digits > MOST_DIGITS ? 0 : lastDigit(0.999 * reach, digits) / 2);
    error *= cells.chart().map(Chart::scale).orElse(1.0);
    // Nobody rounds by a notable part of an element.
    double size =
        Math.pow(
            cells.halo().total(volumes) / ranks.sum(cells.halo().owned()),
            1.0 / cells.topology().dimension());
    return error <= Tolerances.ROUNDED * size ? error : 0;
  }

  /** Only corners are sure to be the file's own numbers, and only those of the first mesh. */
  private static double[] corners(MeshGeometry cells) {
    if (cells instanceof Children children) {
      return corners(children.parent());
    }
    Cells listed = cells.polytopal().map(PolytopalGeometry::cells).orElse(null);
    if (listed != null) {
      return IntStream.iterate(0, c -> c < listed.count(), c -> c + (listed.count() / SAMPLE | 1))
          .flatMap(c -> Arrays.stream(listed.corners(c)))
          .flatMap(
              v -> IntStream.range(v * cells.spaceDimension(), (v + 1) * cells.spaceDimension()))
          .mapToDouble(i -> listed.vertices()[i])
          .toArray();
    }
    MeshGeometry.Reader reader = cells.reader();
    double[] nodes = cells.nodeBuffer();
    DoubleStream.Builder sample = DoubleStream.builder();
    for (int e = 0, count = cells.topology().count(); e < count; e += count / SAMPLE | 1) {
      reader.nodes(e, nodes);
      int size = cells.topology().cell(e).nodes(cells.degree());
      int[] corners =
          cells.degree() == 1
              ? IntStream.range(0, size).toArray()
              : cells.topology().cell(e).cornerNodes(cells.degree());
      for (int i = 0; i < cells.spaceDimension() * corners.length; i++) {
        sample.add(nodes[i / corners.length * size + corners[i % corners.length]]);
      }
    }
    return sample.build().toArray();
  }

  private static boolean isMultiple(double x, double unit, double noise) {
    return Math.abs(x) <= noise || Math.abs(x - Math.rint(x / unit) * unit) <= noise;
  }

  /** The unit of the last of so many digits. */
  private static double lastDigit(double x, int digits) {
    return Math.pow(10, Math.floor(Math.log10(Math.abs(x))) + 1 - digits);
  }
}
