package org.holor.remap.tessellate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.remap.maps.Jacobian;

/**
 * How a tile falls into convex parts, and its facets into simplices. Each quadrilateral facet is
 * cut through its first corner along the askew direction, on which neighbours agree. The simplices
 * of a tile join its own first corner to each facet that lacks it.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Cut(Part[] parts, Facet[] facets) {
  private static final long EACH_BYTE = 0x0101010101010101L;

  /**
   * A cell, and the corners of the tile that it takes.
   *
   * @param bits in each byte, one for each of those corners
   * @param turn the sign of a simplex's determinant in the tile's reference cell
   */
  public record Part(ReferenceCell cell, int[] corners, int[][] facets, long bits, int turn) {
    /** Whether, by some {@link TileStandIns#outcodes}, it lies wholly outside one facet. */
    public boolean isExcludedBy(long outcodes) {
      return isExcluded(bits, outcodes);
    }
  }

  /**
   * A simplex on one of the tile's facets.
   *
   * @param number that facet's
   * @param bits in each byte, one for each of its corners
   * @param turn the sign of the determinant of its outward normal and its edges, in the tile's
   *     reference cell
   */
  public record Facet(int number, int[] corners, long bits, int turn) {}

  /** Whether some corners, with a bit each in every byte, are all set in one byte of outcodes. */
  public static boolean isExcluded(long bits, long outcodes) {
    // Taking 1 from each byte borrows into its top bit only if the byte was zero.
    long inside = bits & ~outcodes;
    return ((inside - EACH_BYTE) & ~inside & (EACH_BYTE << 7)) != 0;
  }

  /**
   * The cut of a cell.
   *
   * @param apex its first corner along the askew direction, or -1 if it stays whole
   * @param starts two bits for each facet: the place of its first corner along the askew direction
   */
  static Cut of(ReferenceCell cell, int apex, int starts) {
    int d = cell.dimension();
    // The corners of the reference cell, and then its centre.
    double[] points = new double[3 * cell.corners() + 3];
    int[][] lattice = cell.lattice(1);
    Arrays.setAll(
        points,
        i -> i / 3 == lattice.length ? cell.centre(i % 3) : i % 3 < d ? lattice[i / 3][i % 3] : 0);
    List<Part> parts = new ArrayList<>();
    List<Facet> facets = new ArrayList<>();
    for (int f = 0; f < cell.facets().length; f++) {
      int[] round = cell.facets()[f];
      int start = (starts >> (2 * f)) & 3;
      for (int k = 0; k + d <= round.length; k++) {
        int skipped = k;
        int[] corners =
            IntStream.range(0, d)
                .map(i -> round[(start + (i == 0 ? 0 : i + skipped)) % round.length])
                .toArray();
        facets.add(
            new Facet(f, corners, bits(corners), turn(points, joined(lattice.length, corners))));
        if (apex >= 0 && Arrays.stream(round).noneMatch(corner -> corner == apex)) {
          parts.add(part(ReferenceCell.simplex(d), joined(apex, corners), points));
        }
      }
    }
    if (apex < 0) {
      parts.add(part(cell, IntStream.range(0, cell.corners()).toArray(), points));
    }
    return new Cut(parts.toArray(new Part[0]), facets.toArray(new Facet[0]));
  }

  private static Part part(ReferenceCell cell, int[] corners, double[] points) {
    return new Part(
        cell,
        corners,
        Arrays.stream(cell.facets())
            .map(own -> Arrays.stream(own).map(i -> corners[i]).toArray())
            .toArray(int[][]::new),
        bits(corners),
        cell.factors() == 1 ? turn(points, corners) : 1);
  }

  private static int[] joined(int first, int[] rest) {
    return IntStream.concat(IntStream.of(first), Arrays.stream(rest)).toArray();
  }

  private static long bits(int[] corners) {
    return EACH_BYTE * Arrays.stream(corners).map(corner -> 1 << corner).sum();
  }

  private static int turn(double[] points, int[] simplex) {
    return Jacobian.determinant(points, 0, simplex, simplex.length - 1) > 0 ? 1 : -1;
  }
}
