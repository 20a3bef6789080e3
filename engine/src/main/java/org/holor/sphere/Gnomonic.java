package org.holor.sphere;

import org.holor.polytope.BilinearInverse;
import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;

/**
 * The projection from the centre, which takes straight edges to great circles. On a quadrilateral
 * it is the element-local map that spectral element models of the atmosphere use.
 */
public record Gnomonic(double radius, int measureDegree) implements Chart {
  /**
   * The chart for elements that reach out from their centres by at most some slope, as they are
   * seen from the origin. The measure has its poles at i over that.
   */
  public static Gnomonic of(double radius, double slope) {
    double ellipse = (1 + Math.hypot(1, slope)) / slope;
    return new Gnomonic(radius, (int) Math.max(1, -Math.log(MEASURE_ERROR) / Math.log(ellipse)));
  }

  /**
   * The area of the great-circle polygon through some directions. It is negative if they run
   * clockwise, as seen from outside.
   */
  public static double signedArea(Vec3... round) {
    double area = 0;
    Vec3 hub = round[0].unit();
    for (int k = 2; k < round.length; k++) {
      area += triangleArea(hub, round[k - 1].unit(), round[k].unit());
    }
    return area;
  }

  /** The same for three unit vectors: tan(E / 2) = det[a, b, c] / (1 + a.b + b.c + c.a). */
  static double triangleArea(Vec3 a, Vec3 b, Vec3 c) {
    double above = a.dot(b.minus(a).cross(c.minus(a))), below = 1 + a.dot(b) + b.dot(c) + c.dot(a);
    if (!(Math.abs(above) < 1e-3 * below)) {
      return 2 * Math.atan2(above, below);
    }
    double tangent = above / below, square = tangent * tangent;
    return 2 * tangent * (1 - square * (1.0 / 3 - square / 5));
  }

  /** An element's corners in order round it. */
  public static Vec3[] round(Vec3[] corners) {
    return corners.length == 3
        ? corners
        : new Vec3[] {corners[0], corners[1], corners[3], corners[2]};
  }

  @Override
  public Chart withRadius(double other) {
    return new Gnomonic(other, measureDegree);
  }

  @Override
  public double scale() {
    return 1;
  }

  @Override
  public Vec3 direction(Vec3 point) {
    return point.unit();
  }

  @Override
  public double solidAngle(Vec3[] corners) {
    return Math.abs(signedArea(round(corners)));
  }

  /** It is det[X, X_s, X_t] / |X|^3, whose numerator is bilinear. */
  @Override
  public void sampleMeasure(Vec3[] corners, double[][] points, double[] out) {
    Vec3 a = corners[0], e = corners[1].minus(a), f = corners[2].minus(a);
    Vec3 g = BilinearInverse.twist(corners);
    for (int i = 0; i < points.length; i++) {
      Vec3 alongS = e.plus(g.times(points[i][1])), alongT = f.plus(g.times(points[i][0]));
      Vec3 x = a.plus(f.times(points[i][1])).plus(alongS.times(points[i][0]));
      out[i] = x.dot(alongS.cross(alongT)) / (x.dot(x) * x.length());
    }
  }

  @Override
  public Inverse inverse(Vec3[] corners) {
    BilinearInverse inverse = new BilinearInverse();
    inverse.lookOutwards(corners);
    return inverse;
  }
}
