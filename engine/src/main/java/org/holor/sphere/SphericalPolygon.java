package org.holor.sphere;

import java.util.Arrays;
import org.holor.basis.Quadrature;
import org.holor.polytope.Vec3;
import org.holor.polytope.WeightedPoints;

/**
 * A polygon on the unit sphere, whose sides are short arcs of great circles or of parallels, and
 * run anticlockwise as seen from outside. It is the fan of triangles through its vertices, and a
 * signed <i>lens</i> between each parallel and its chord. It serves one thread.
 *
 * <p>Clipping rests on the signs of heights alone. A height within {@link #ON_CIRCLE} counts as
 * zero, from both sides of a great circle alike, so cells that only touch share nothing.
 */
public final class SphericalPolygon {
  /** The round-off in the height of a unit vector over a plane through the origin. */
  public static final double ON_CIRCLE = 1e-15;

  /** A vertex has three coordinates, and then 1 if the side that leaves it is a parallel, or 0. */
  private static final int STRIDE = 4;

  private double[] vertices = new double[16 * STRIDE];
  private int end;

  // The vertices before the clip under way, and the unit normal of its great circle.
  private double[] before = new double[16 * STRIDE];
  private double nx;
  private double ny;
  private double nz;
  private boolean anyInside;

  public void set(LatLonBox box) {
    end = 0;
    add(box.corner(false, false), true);
    add(box.corner(true, false), false);
    add(box.corner(true, true), true);
    add(box.corner(false, true), false);
  }

  /** Becomes that of great circles through a range of some points. */
  public void set(double[] points, int first, int last) {
    end = 0;
    for (int k = first; k < last; k++) {
      add(Vec3.at(points, 3 * k), false);
    }
  }

  /**
   * Keeps the side of a great circle that the unit normal at an index points to, and returns
   * whether anything is left.
   */
  public boolean clip(double[] normals, int at) {
    nx = normals[at];
    ny = normals[at + 1];
    nz = normals[at + 2];
    double[] v = vertices;
    int last = end;
    vertices = before;
    before = v;
    end = 0;
    anyInside = false;
    double first = height(Vec3.at(v, 0)), here = first;
    for (int i = 0; i < last; i += STRIDE) {
      int next = i + STRIDE == last ? 0 : i + STRIDE;
      Vec3 a = Vec3.at(v, i), b = Vec3.at(v, next);
      double there = next == 0 ? first : height(b);
      boolean parallel = v[i + 3] != 0;
      double slope = ny * a.x() - nx * a.y();
      if (parallel && slope * (ny * b.x() - nx * b.y()) < 0) {
        // A parallel may cross twice, once on each side of where its height turns.
        Vec3 turn = onParallel(a, Math.signum(nx * a.x() + ny * a.y()) * radius(a), 0);
        clipSide(a, here, turn, height(turn), true);
        clipSide(turn, height(turn), b, there, true);
      } else {
        clipSide(a, here, b, there, parallel);
      }
      here = there;
    }
    return anyInside;
  }

  public double area() {
    double area = 0;
    Vec3 hub = Vec3.at(vertices, 0);
    for (int i = 0; i < end; i += STRIDE) {
      Vec3 a = Vec3.at(vertices, i), b = after(i);
      area += i > 0 && i + STRIDE < end ? Gnomonic.triangleArea(hub, a, b) : 0;
      area += vertices[i + 3] != 0 ? lensArea(a, b) : 0;
    }
    return area;
  }

  /** About its diameter. */
  public double size() {
    double size = 0;
    for (int i = STRIDE; i < end; i += STRIDE) {
      size = Math.max(size, Vec3.at(vertices, i).distance(Vec3.at(vertices, 0)));
    }
    return size;
  }

  /**
   * Hands over the product of a rule with itself on each triangle. The triangles collapse at the
   * vertex nearest a pole, which makes functions of the longitude smooth there (Duffy's
   * transformation).
   *
   * @param across the rule for the height of a lens
   */
  public void cover(Quadrature line, Quadrature across, WeightedPoints points) {
    int hub = 0;
    for (int i = STRIDE; i < end; i += STRIDE) {
      hub = Math.abs(vertices[i + 2]) > Math.abs(vertices[hub + 2]) ? i : hub;
    }
    for (int i = 0; i < end; i += STRIDE) {
      coverTriangle(Vec3.at(vertices, hub), Vec3.at(vertices, i), after(i), line, points);
      if (vertices[i + 3] != 0) {
        coverLens(Vec3.at(vertices, i), after(i), line, across, points);
      }
    }
  }

  private Vec3 after(int vertex) {
    return Vec3.at(vertices, vertex + STRIDE == end ? 0 : vertex + STRIDE);
  }

  private void add(Vec3 vertex, boolean parallel) {
    vertices = end < vertices.length ? vertices : Arrays.copyOf(vertices, 2 * end);
    vertex.write(vertices, end);
    vertices[end + 3] = parallel ? 1 : 0;
    end += STRIDE;
  }

  private double height(Vec3 point) {
    double height = nx * point.x() + ny * point.y() + nz * point.z();
    return Math.abs(height) <= ON_CIRCLE ? 0 : height;
  }

  /** Takes a side along which the height changes its sign once at the most. */
  private void clipSide(Vec3 a, double ofA, Vec3 b, double ofB, boolean parallel) {
    anyInside |= ofA > 0;
    if (ofA >= 0) {
      add(a, parallel && (ofA > 0 || ofB >= 0));
    }
    if (ofA * ofB < 0) {
      Vec3 onChord = a.towards(b, ofA / (ofA - ofB));
      add(parallel ? crossing(a, b, onChord) : onChord.unit(), parallel && ofB > 0);
    }
  }

  /**
   * Where the great circle crosses a parallel between two points, given where it cuts the chord.
   */
  private Vec3 crossing(Vec3 a, Vec3 b, Vec3 onChord) {
    double radius = radius(a), along = -nz * a.z() / Math.sqrt(nx * nx + ny * ny);
    double beside = Math.sqrt((radius - along) * (radius + along));
    double side = nx * (a.y() + b.y()) - ny * (a.x() + b.x());
    Vec3 exact = onParallel(a, along, Math.copySign(beside, side));
    // Where the two all but coincide, round-off may put that anywhere, and any place will do.
    double scale = radius / radius(onChord);
    return exact.minus(a).dot(exact.minus(b)) <= 0
        ? exact
        : new Vec3(scale * onChord.x(), scale * onChord.y(), a.z());
  }

  /**
   * The point level with another that lies so far from the axis along the normal, and beside it.
   */
  private Vec3 onParallel(Vec3 level, double along, double beside) {
    double length = Math.sqrt(nx * nx + ny * ny), u = nx / length, v = ny / length;
    return new Vec3(along * u - beside * v, along * v + beside * u, level.z());
  }

  private static double radius(Vec3 point) {
    return Math.sqrt(point.x() * point.x() + point.y() * point.y());
  }

  /** The tangent of half the longitude from one point of a parallel to another. */
  private static double halfTangent(Vec3 a, Vec3 b) {
    double below = a.x() * (a.x() + b.x()) + a.y() * (a.y() + b.y());
    return below > 0 ? (a.x() * (b.y() - a.y()) - a.y() * (b.x() - a.x())) / below : 0;
  }

  /**
   * It is 2 (atan(z t) - z atan t), with t the {@link #halfTangent}. In its series, 1 - z^2 is a
   * factor of each term, so that no digits cancel.
   */
  private static double lensArea(Vec3 a, Vec3 b) {
    double t = halfTangent(a, b), power = t * t * t, zs = 1, sum = 0;
    for (int k = 3; Math.abs(power) > 1e-17 * Math.abs(sum); k += 2) {
      sum += power * zs / k;
      power *= -t * t;
      zs = 1 + a.z() * a.z() * zs;
    }
    return 2 * a.z() * (a.x() * a.x() + a.y() * a.y()) * sum;
  }

  private static void coverTriangle(
      Vec3 hub, Vec3 a, Vec3 b, Quadrature line, WeightedPoints points) {
    Vec3 first = a.minus(hub), last = b.minus(hub);
    double determinant = hub.dot(first.cross(last));
    for (int j = 0; j < line.size() && determinant != 0; j++) {
      Vec3 ray = first.towards(last, line.points()[j][0]);
      for (int i = 0; i < line.size(); i++) {
        double s = line.points()[i][0];
        Vec3 flat = hub.plus(ray.times(s));
        double inverse = 1 / flat.length();
        points.add(
            line.weights()[i] * line.weights()[j] * s * determinant * inverse * inverse * inverse,
            inverse * flat.x(),
            inverse * flat.y(),
            inverse * flat.z());
      }
    }
  }

  /**
   * On the cylinder of radius 1, at the height h = tan(latitude), the measure is (1 + h^2)^(-3/2).
   * With u the tangent of the longitude from the middle, the great circle has the height of the
   * parallel times sqrt((1 + t^2) / (1 + u^2)).
   */
  private static void coverLens(
      Vec3 a, Vec3 b, Quadrature line, Quadrature across, WeightedPoints points) {
    double t = halfTangent(a, b), level = a.z() / radius(a);
    Vec3 middle = new Vec3(a.x() + b.x(), a.y() + b.y(), 0).unit();
    for (int i = 0; i < line.size() && t * a.z() != 0; i++) {
      double u = t * (2 * line.points()[i][0] - 1), secant = Math.sqrt(1 + u * u);
      double rise = level * (t * t - u * u) / (secant * (secant + Math.sqrt(1 + t * t)));
      double x = (middle.x() - u * middle.y()) / secant, y = (middle.y() + u * middle.x()) / secant;
      double strip = line.weights()[i] * 2 * t / (1 + u * u) * rise;
      for (int j = 0; j < across.size(); j++) {
        double h = level + across.points()[j][0] * rise, cosine = 1 / Math.sqrt(1 + h * h);
        points.add(
            strip * across.weights()[j] * cosine * cosine * cosine,
            cosine * x,
            cosine * y,
            cosine * h);
      }
    }
  }
}
