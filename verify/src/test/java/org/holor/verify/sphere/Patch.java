package org.holor.verify.sphere;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A cell of the unit sphere, as the meridians cut it. Angles are in radians. */
sealed interface Patch {
  /** The points x with normal . x = height. */
  record Circle(Point normal, double height) {}

  /** The latitudes at which a meridian enters and leaves it in turn, from the south. */
  List<Double> slice(double longitude);

  List<Point> corners();

  /** Those that its sides lie on, but for meridians. */
  List<Circle> circles();

  /** The two coordinates that its element's polynomials are in, each from 0 to 1. */
  double[] coordinates(Point point);

  /** Between two meridians and two parallels. */
  record Box(double west, double east, double south, double north) implements Patch {
    @Override
    public List<Double> slice(double longitude) {
      return eastOfWest(longitude) < east - west ? List.of(south, north) : List.of();
    }

    @Override
    public List<Point> corners() {
      return List.of(
          Point.at(west, south),
          Point.at(east, south),
          Point.at(east, north),
          Point.at(west, north));
    }

    @Override
    public List<Circle> circles() {
      Point up = new Point(0, 0, 1);
      return List.of(new Circle(up, Math.sin(south)), new Circle(up, Math.sin(north)));
    }

    @Override
    public double[] coordinates(Point point) {
      return new double[] {
        eastOfWest(point.longitude()) / (east - west), (point.latitude() - south) / (north - south)
      };
    }

    private double eastOfWest(double longitude) {
      return longitude - west - 2 * Math.PI * Math.floor((longitude - west) / (2 * Math.PI));
    }
  }

  /** Great circles between some corners, which run either way round. */
  record Polygon(List<Point> corners) implements Patch {
    private record Crossing(double latitude, boolean enters) {}

    @Override
    public List<Double> slice(double longitude) {
      Point ahead = Point.at(longitude, 0), east = new Point(-ahead.y(), ahead.x(), 0);
      boolean anticlockwise = isAnticlockwise();
      List<Crossing> crossings = new ArrayList<>();
      for (int k = 0; k < corners.size(); k++) {
        double from = corner(k).dot(east), to = corner(k + 1).dot(east);
        Point point = corner(k).times(Math.abs(to)).plus(Math.abs(from), corner(k + 1));
        if (from * to < 0 && point.dot(ahead) > 0) {
          crossings.add(new Crossing(point.latitude(), (to > 0) == anticlockwise));
        }
      }
      crossings.sort(Comparator.comparingDouble(Crossing::latitude));
      List<Double> ends = new ArrayList<>(crossings.stream().map(Crossing::latitude).toList());
      // Only a cell that reaches a pole is left before it is entered, or never.
      int surplus = crossings.stream().mapToInt(c -> c.enters ? 1 : -1).sum();
      if (surplus != 0) {
        ends.add(surplus < 0 ? 0 : ends.size(), surplus * Math.PI / 2);
      }
      return ends;
    }

    @Override
    public List<Circle> circles() {
      return IntStream.range(0, corners.size())
          .mapToObj(k -> new Circle(corner(k).cross(corner(k + 1).plus(-1, corner(k))), 0))
          .toList();
    }

    /** Newton's method for where the ray to the point meets the straight element. */
    @Override
    public double[] coordinates(Point point) {
      Point a = corner(0), e = corner(1).plus(-1, a), f = corner(corners.size() - 1).plus(-1, a);
      Point twist = corner(2).plus(-1, a).plus(-1, f).plus(corners.size() == 3 ? 0 : -1, e);
      double s = 0.4, t = 0.4;
      for (int step = 0; step < 7; step++) {
        Point alongS = e.plus(t, twist), alongT = f.plus(s, twist);
        Point x = a.plus(s, alongS).plus(t, f);
        double determinant = point.dot(alongS.cross(alongT));
        s -= point.dot(x.cross(alongT)) / determinant;
        t -= point.dot(alongS.cross(x)) / determinant;
      }
      return new double[] {s, t};
    }

    private boolean isAnticlockwise() {
      double turn = 0;
      for (int k = 2; k < corners.size(); k++) {
        Point a = corner(0);
        turn += a.dot(corner(k - 1).plus(-1, a).cross(corner(k).plus(-1, a)));
      }
      return turn > 0;
    }

    private Point corner(int k) {
      return corners.get(k % corners.size());
    }
  }
}
