package org.holor.sphere;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.polytope.Vec3;

/** The meridians and parallels of a lat-lon grid. Its cells run along the longitudes first. */
public final class Graticule {
  /** Single precision moves an edge by less than this, in degrees. */
  private static final double ROUNDING = 1e-4;

  // The edges in the caller's order. The longitudes run on across the date line.
  private final double[] longitudes;
  private final double[] latitudes;

  private final Span[] columns;
  private final Span[] rows;

  /** For each row, the difference of the sines of its edges. */
  private final double[] bands;

  private Graticule(double[] longitudes, double[] latitudes) {
    this.longitudes = longitudes;
    this.latitudes = latitudes;
    columns = spans(longitudes);
    rows = spans(latitudes);
    bands = Arrays.stream(rows).mapToDouble(row -> Degrees.band(row.from(), row.to())).toArray();
  }

  /** Refuses edges that bound no grid. */
  public static Graticule of(double[] longitudes, double[] latitudes) {
    double[] meridians = longitudes.clone(), parallels = latitudes.clone();
    if (firstDisorder(meridians) > 0) {
      for (int i = 1; i < meridians.length; i++) {
        meridians[i] = Degrees.near(meridians[i], meridians[i - 1]);
      }
    }
    requireMonotone("longitudes", meridians, longitudes);
    int last = meridians.length - 1;
    double turn = meridians[last] - meridians[0];
    if (Math.abs(turn) > Degrees.FULL + ROUNDING) {
      throw new IllegalArgumentException(
          "The longitudes span %s degrees, so cells would overlap. Give the cells' edges, over at most 360 degrees."
              .formatted(Math.abs(turn)));
    }
    if (Math.abs(turn) >= Degrees.FULL - ROUNDING) {
      meridians[last] = meridians[0] + Math.copySign(Degrees.FULL, turn);
    }
    for (int j = 0; j < parallels.length; j++) {
      double beyond = Math.abs(parallels[j]) - 90;
      if (beyond > ROUNDING) {
        throw new IllegalArgumentException(
            "Latitude %s is %s, but must be from -90 to 90 degrees. Give the longitudes first, and cut the cells off at the poles."
                .formatted(j, parallels[j]));
      }
      // Round-off may leave a hole, too.
      parallels[j] = beyond > -1e-10 ? Math.copySign(90, parallels[j]) : parallels[j];
    }
    requireMonotone("longitudes", meridians, longitudes);
    requireMonotone("latitudes", parallels, latitudes);
    return new Graticule(meridians, parallels);
  }

  /** The edges, which are not to be changed. */
  public double[] longitudes() {
    return longitudes;
  }

  public double[] latitudes() {
    return latitudes;
  }

  public int columns() {
    return columns.length;
  }

  public int rows() {
    return rows.length;
  }

  public Span column(int column) {
    return columns[column];
  }

  public Span row(int row) {
    return rows[row];
  }

  /** Whether it goes all the way round. */
  public boolean isClosed() {
    return Math.abs(longitudes[columns.length] - longitudes[0]) >= Degrees.FULL - ROUNDING;
  }

  public LatLon chart() {
    return LatLon.of(Arrays.stream(rows).mapToDouble(Span::width).max().orElseThrow());
  }

  public LatLonBox cell(int cell) {
    return new LatLonBox(columns[cell % columns.length], rows[cell / columns.length]);
  }

  /** Its corners on the unit sphere, in the order of the edges and x fastest. */
  public Vec3[] corners(int cell) {
    LatLonBox box = cell(cell);
    boolean west = longitudes[1] < longitudes[0], south = latitudes[1] < latitudes[0];
    return new Vec3[] {
      box.corner(west, south),
      box.corner(!west, south),
      box.corner(west, !south),
      box.corner(!west, !south)
    };
  }

  /** A cell's area on the unit sphere. */
  public double area(int cell) {
    return Math.toRadians(columns[cell % columns.length].width()) * bands[cell / columns.length];
  }

  private static Span[] spans(double[] edges) {
    return IntStream.range(1, edges.length)
        .mapToObj(i -> Span.between(edges[i - 1], edges[i]))
        .toArray(Span[]::new);
  }

  private static void requireMonotone(String name, double[] edges, double[] given) {
    if (edges.length < 2) {
      throw new IllegalArgumentException(
          "The %s are the cells' edges, so there must be at least 2, not %s."
              .formatted(name, edges.length));
    }
    int i = firstDisorder(edges);
    if (i > 0) {
      throw new IllegalArgumentException(
          "The %s must be finite, and all rise or all fall, but edges %s and %s are %s and %s."
              .formatted(name, i - 1, i, given[i - 1], given[i]));
    }
  }

  /** The first edge that does not go on as the first two do, or 0. */
  private static int firstDisorder(double[] edges) {
    for (int i = 1; i < edges.length; i++) {
      double step = (edges[i] - edges[i - 1]) * Math.signum(edges[1] - edges[0]);
      if (!(step > 0 && Double.isFinite(step))) {
        return i;
      }
    }
    return 0;
  }
}
