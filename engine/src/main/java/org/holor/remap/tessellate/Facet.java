package org.holor.remap.tessellate;

import java.util.Arrays;
import java.util.Optional;
import org.holor.polytope.Vec3;

/** A triangle or a segment in space. Its side k lies opposite its corner k. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Facet(Vec3[] corners) {
  /** The corners are counted round and round. */
  public Vec3 corner(int k) {
    return corners[k % corners.length];
  }

  public Facet moved(Vec3 by) {
    return new Facet(Arrays.stream(corners).map(by::plus).toArray(Vec3[]::new));
  }

  /** Its area times its normal, or the way along a segment. */
  public Vec3 extent() {
    return extent(corners);
  }

  /** The same for any flat polygon, or two points. */
  public static Vec3 extent(Vec3[] round) {
    Vec3 sum = round.length == 2 ? round[1].minus(round[0]) : Vec3.ZERO;
    for (int k = 2; k < round.length; k++) {
      sum = sum.plus(round[k - 1].minus(round[0]).cross(round[k].minus(round[0])).times(0.5));
    }
    return sum;
  }

  public double longestEdge() {
    return Math.max(
        corner(0).distance(corner(1)),
        Math.max(corner(1).distance(corner(2)), corner(2).distance(corner(0))));
  }

  /** The unit vector in it that leads straight away from a side. */
  public Vec3 inwards(int side) {
    Vec3 start = corner(side + 1), way = corner(side).minus(start);
    Vec3 along = corner(side + 2).minus(start).unit();
    // In a narrow triangle, the first pass leaves much round-off along the side.
    return (corners.length == 2 ? way : way.across(along).across(along)).unit();
  }

  /** The part of a vector that leads out of its plane or line. */
  public Vec3 outOfIt(Vec3 vector) {
    Vec3 across = vector.across(corner(1).minus(corner(0)).unit());
    return corners.length == 2 ? across : across.across(inwards(2));
  }

  public Vec3 nearest(Vec3 point) {
    if (corners.length == 2) {
      return nearestBetween(corners[0], corners[1], point);
    }
    Vec3 normal = extent(), nearest = point.minus(outOfIt(point.minus(corners[0])));
    double least = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 3; side++) {
      if (turn(side, point, normal) < 0) {
        Vec3 own = nearestOnSide(side, point);
        nearest = own.distance(point) < least ? own : nearest;
        least = nearest.distance(point);
      }
    }
    return nearest;
  }

  Vec3 nearestOnSide(int side, Vec3 point) {
    return corners.length == 2
        ? corner(side + 1)
        : nearestBetween(corner(side + 1), corner(side + 2), point);
  }

  /** Its point that lies straight out from a point of another facet, which has some extent. */
  public Optional<Vec3> opposite(Vec3 point, Vec3 extent) {
    double[] weights = coordinates(point, extent);
    for (double weight : weights) {
      if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
        return Optional.empty();
      }
    }
    return Optional.of(at(weights));
  }

  /** The barycentric coordinates of that point, which may lie outside. */
  double[] coordinates(Vec3 point, Vec3 extent) {
    double[] weights = new double[corners.length];
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      weights[k] =
          corners.length == 2
              ? corner(k + 1).minus(point).dot(extent) * (1 - 2 * k)
              : turn(k, point, extent);
      sum += weights[k];
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= sum;
    }
    return weights;
  }

  /** The mean of its corners by some weights. */
  public Vec3 at(double... weights) {
    Vec3 way = Vec3.ZERO;
    double sum = weights[0];
    for (int k = 1; k < corners.length; k++) {
      way = way.plus(corners[k].minus(corners[0]).times(weights[k]));
      sum += weights[k];
    }
    return corners[0].plus(way.times(1 / sum));
  }

  /** How far a side of a triangle turns about a point, as it is seen against a direction. */
  private double turn(int side, Vec3 point, Vec3 direction) {
    Vec3 start = corner(side + 1);
    return corner(side + 2).minus(start).cross(point.minus(start)).dot(direction);
  }

  private static Vec3 nearestBetween(Vec3 a, Vec3 b, Vec3 point) {
    Vec3 way = b.minus(a);
    return a.towards(b, Math.max(0, Math.min(1, point.minus(a).dot(way) / way.dot(way))));
  }
}
