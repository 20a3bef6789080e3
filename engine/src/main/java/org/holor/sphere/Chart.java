package org.holor.sphere;

import org.holor.polytope.Inverse;
import org.holor.polytope.Vec3;

/**
 * What takes the points of a mesh's multilinear maps onto a sphere about the origin. An element is
 * given by its corners in the chart, x fastest.
 */
public sealed interface Chart permits Gnomonic, LatLon {
  /** The error at which the measure of an element is interpolated, against its mean. */
  double MEASURE_ERROR = 1e-13;

  double radius();

  /** The degree that holds the measure of every element. */
  int measureDegree();

  Chart withRadius(double radius);

  /** The most that a point moves on the sphere, when one of its coordinates changes by 1. */
  double scale();

  /** The unit vector of a point. */
  Vec3 direction(Vec3 point);

  default Vec3 toSphere(Vec3 point) {
    return direction(point).times(radius());
  }

  /** An element's area on the unit sphere. */
  double solidAngle(Vec3[] corners);

  /** Writes its measure at some reference points, up to a constant factor. */
  void sampleMeasure(Vec3[] corners, double[][] points, double[] out);

  /** The inverse of its map, which takes points at any radius. */
  Inverse inverse(Vec3[] corners);
}
