package org.holor.remap.clip;

import org.holor.basis.ReferenceCell;
import org.holor.polytope.Polygon;
import org.holor.polytope.Polytope;
import org.holor.remap.maps.Hulls;
import org.jspecify.annotations.Nullable;

/**
 * Clips a plane element with straight edges by another. The line of an edge costs less to compute
 * than to look up, so it needs no stand-ins. It serves one thread.
 */
final class PolygonClipper {
  /** The bits of a vertex's number in the {@link #ring}. */
  private static final int DIGIT = 4;

  private static final int DIGITS = 16;

  private final Hulls sources;

  /** That of all source elements, if they have one. */
  private final @Nullable ReferenceCell sourceShape;

  private final Hulls targets;
  private final Polygon piece = new Polygon();

  // The target's corners, of which the first is the origin, and then each crossing so far.
  private final double[] x = new double[DIGITS];
  private final double[] y = new double[DIGITS];
  private int points;

  /** The a x + b y + c of each vertex, for the line at hand. */
  private final double[] depths = new double[DIGITS];

  // The numbers of the vertices that are left, in order round the polygon, and how many they are.
  private long ring;
  private int count;

  /** The a, b and c of each line that may cut the target. Inside, a x + b y + c is negative. */
  private final double[] lines = new double[12];

  private double[] sourceCorners = {};
  private int end;
  private int element = -1;
  private int corners;

  PolygonClipper(Hulls sources, Hulls targets) {
    this.sources = sources;
    this.targets = targets;
    sourceShape =
        sources.topology().cells().size() == 1
            ? sources.topology().cells().iterator().next()
            : null;
  }

  /** The shift is where the target element's first corner lies from the source element's. */
  void clip(int target, int source, double[] shift, Pieces pieces) {
    if (target != element) {
      start(target);
    }
    if (!findLines(source, shift[0], shift[1])) {
      return;
    }
    points = 4;
    count = corners;
    ring = corners == 4 ? 0x3210 : 0x210;
    for (int at = 0; at != end; at += 3) {
      if (!cut(lines[at], lines[at + 1], lines[at + 2], corners + at / 3)) {
        return;
      }
    }
    double measure = gather();
    if (measure > 0) {
      pieces.meet(target, source, shift);
      pieces.addPolytope(piece, measure);
    }
  }

  /** A triangle has its last corner twice. */
  private void start(int e) {
    element = e;
    sourceCorners = sources.corners();
    ReferenceCell cell = targets.cell(e);
    corners = cell.corners();
    for (int k = 1; k < 4; k++) {
      int at = e * targets.stride() + 3 * cell.corner(Math.min(k, corners - 1));
      x[k] = targets.corners()[at];
      y[k] = targets.corners()[at + 1];
    }
  }

  /** Returns false if the target lies wholly outside one. */
  private boolean findLines(int source, double x0, double y0) {
    double[] v = sourceCorners;
    int first = source * sources.stride();
    int third =
        first + 3 * ((sourceShape == null ? sources.cell(source) : sourceShape).corners() - 1);
    double bx = v[first + 3], by = v[first + 4], cx = v[third], cy = v[third + 1];
    double dx = v[first + 6], dy = v[first + 7];
    end = 0;
    long inside =
        addLine(bx, by, cx + dx, cy + dy, x0, y0)
            & addLine(cx - bx, cy - by, dx - 2 * bx, dy - 2 * by, x0 - bx, y0 - by)
            & addLine(dx - cx, dy - cy, bx - 2 * cx, by - 2 * cy, x0 - cx, y0 - cy)
            & addLine(dx, dy, bx + cx, by + cy, x0, y0);
    return inside < 0;
  }

  /**
   * Takes an edge of the source. From one of its ends, (u, v) points into the source, and (x0, y0)
   * to the target's first corner. A collapsed edge bounds nothing.
   *
   * @return a negative number if any corner of the target is inside
   */
  private long addLine(double alongX, double alongY, double u, double v, double x0, double y0) {
    double inner = alongX * v - alongY * u;
    if (inner == 0) {
      return -1;
    }
    double a = inner > 0 ? alongY : -alongY, b = inner > 0 ? -alongX : alongX;
    // Adding zero takes the sign from a negative one.
    double c = a * x0 + b * y0 + 0.0;
    long first = Double.doubleToRawLongBits(c), second = depth(a, b, c, 1);
    long third = depth(a, b, c, 2), fourth = depth(a, b, c, 3);
    lines[end] = a;
    lines[end + 1] = b;
    lines[end + 2] = c;
    // The line is always written, but counted only if a corner is not inside.
    end += 3 * (int) (~(first & second & third & fourth) >>> 63);
    return first | second | third | fourth;
  }

  /** The bits of a x + b y + c at a point. */
  private long depth(double a, double b, double c, int point) {
    return Double.doubleToRawLongBits(a * x[point] + c + b * y[point]);
  }

  /**
   * Keeps the run of vertices inside a line, between its two crossings, and returns whether there
   * is one. Vertices never move, and there are no more than some.
   */
  private boolean cut(double a, double b, double c, int most) {
    int inside = 0;
    for (int place = DIGIT * (most - 1); place != -DIGIT; place -= DIGIT) {
      int vertex = digit(ring >>> place, 0);
      double depth = a * x[vertex] + c + b * y[vertex];
      depths[vertex] = depth;
      inside = inside << 1 | Polytope.signBit(depth);
    }
    int all = (1 << count) - 1;
    inside &= all;
    if (inside == 0 || inside == all) {
      return inside != 0;
    }
    int starts = inside & ~(inside << 1 | inside >> (count - 1));
    int start =
        Integer.bitCount(starts) == 1 ? Integer.numberOfTrailingZeros(starts) : deepest(starts);
    int kept = Integer.numberOfTrailingZeros(~((inside | inside << count) >> start));
    // From the start on, and round again.
    long turned = ring >>> (DIGIT * start) | ring << (DIGIT * (count - start));
    long leaving = addCrossing(digit(turned, kept - 1), digit(turned, kept));
    long entering = addCrossing(digit(turned, 0), digit(turned, count - 1));
    ring =
        (turned & ((1L << (DIGIT * kept)) - 1)) | (leaving | entering << DIGIT) << (DIGIT * kept);
    count = kept + 2;
    return true;
  }

  /**
   * The start of the run that reaches furthest inside. A convex polygon has other runs only within
   * round-off of the line.
   */
  private int deepest(int starts) {
    int best = 0;
    for (int k = 1; k < count; k++) {
      best = depths[digit(ring, k)] < depths[digit(ring, best)] ? k : best;
    }
    while ((starts >> best & 1) == 0) {
      best = (best + count - 1) % count;
    }
    return best;
  }

  /** Returns the number of the new point. */
  private int addCrossing(int inner, int outer) {
    double share = depths[inner] / (depths[inner] - depths[outer]);
    x[points] = x[inner] + share * (x[outer] - x[inner]);
    y[points] = y[inner] + share * (y[outer] - y[inner]);
    return points++;
  }

  /** Writes the piece, and returns its measure. */
  private double gather() {
    double[] v = piece.vertices;
    piece.count = count;
    long rest = ring;
    double x0 = x[digit(rest, 0)], y0 = y[digit(rest, 0)], lastX = 0, lastY = 0, sum = 0;
    for (int at = 0; at != 3 * count; at += 3, rest >>>= DIGIT) {
      v[at] = x[digit(rest, 0)];
      v[at + 1] = y[digit(rest, 0)];
      double dx = v[at] - x0, dy = v[at + 1] - y0;
      sum += lastX * dy - lastY * dx;
      lastX = dx;
      lastY = dy;
    }
    return Math.abs(sum);
  }

  private static int digit(long digits, int place) {
    return (int) (digits >>> (DIGIT * place)) & (DIGITS - 1);
  }
}
