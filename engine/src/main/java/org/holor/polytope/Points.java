package org.holor.polytope;

import java.util.Arrays;
import org.holor.kernel.Heap;

/**
 * A list of points that grows, and the arithmetic on them. They have three coordinates in any
 * dimension. A plane is four numbers, a x + b y + c z + d, with a unit normal.
 */
public final class Points {
  private double[] x = new double[96];
  private int size;

  public int size() {
    return size;
  }

  public double get(int point, int axis) {
    return x[3 * point + axis];
  }

  /** Returns the number of the new point. */
  public int add(double first, double second, double third) {
    if (3 * size == x.length) {
      x = Arrays.copyOf(x, Heap.length(3 * (size + size / 2L), "the points of the mesh"));
    }
    x[3 * size] = first;
    x[3 * size + 1] = second;
    x[3 * size + 2] = third;
    return size++;
  }

  /** Keeps so many. */
  void truncate(int count) {
    size = count;
  }

  /** Adds the mean of those that a range of a list names. */
  int addMean(Ints list, int from, int to) {
    double first = 0, second = 0, third = 0;
    for (int i = from; i < to; i++) {
      first += x[3 * list.get(i)];
      second += x[3 * list.get(i) + 1];
      third += x[3 * list.get(i) + 2];
    }
    return add(first / (to - from), second / (to - from), third / (to - from));
  }

  /** Adds the centroid of a triangle. */
  int addMean(int a, int b, int c) {
    return add(
        (x[3 * a] + x[3 * b] + x[3 * c]) / 3,
        (x[3 * a + 1] + x[3 * b + 1] + x[3 * c + 1]) / 3,
        (x[3 * a + 2] + x[3 * b + 2] + x[3 * c + 2]) / 3);
  }

  /** Widens a box, which is its least corner and then its greatest, to hold a point. */
  void enclose(int point, double[] box) {
    for (int axis = 0; axis < 3; axis++) {
      double coordinate = x[3 * point + axis];
      box[axis] = coordinate < box[axis] ? coordinate : box[axis];
      box[3 + axis] = coordinate > box[3 + axis] ? coordinate : box[3 + axis];
    }
  }

  /** Makes a box hold nothing. */
  static void clear(double[] box) {
    Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
    Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
  }

  /** The largest difference in a coordinate. */
  double gap(int a, int b) {
    return Math.max(
        Math.abs(x[3 * a] - x[3 * b]),
        Math.max(Math.abs(x[3 * a + 1] - x[3 * b + 1]), Math.abs(x[3 * a + 2] - x[3 * b + 2])));
  }

  /** (a - o) . (b - o). */
  double dot(int o, int a, int b) {
    return (x[3 * a] - x[3 * o]) * (x[3 * b] - x[3 * o])
        + (x[3 * a + 1] - x[3 * o + 1]) * (x[3 * b + 1] - x[3 * o + 1])
        + (x[3 * a + 2] - x[3 * o + 2]) * (x[3 * b + 2] - x[3 * o + 2]);
  }

  /** The product of a direction with a - o. */
  double along(double[] direction, int o, int a) {
    return direction[0] * (x[3 * a] - x[3 * o])
        + direction[1] * (x[3 * a + 1] - x[3 * o + 1])
        + direction[2] * (x[3 * a + 2] - x[3 * o + 2]);
  }

  /** Adds (a - o) x (b - o) to a vector. */
  void addCross(int o, int a, int b, double[] sum) {
    double ax = x[3 * a] - x[3 * o], ay = x[3 * a + 1] - x[3 * o + 1];
    double bx = x[3 * b] - x[3 * o], by = x[3 * b + 1] - x[3 * o + 1];
    double az = x[3 * a + 2] - x[3 * o + 2], bz = x[3 * b + 2] - x[3 * o + 2];
    sum[0] += ay * bz - az * by;
    sum[1] += az * bx - ax * bz;
    sum[2] += ax * by - ay * bx;
  }

  /** Twice the area of a triangle as it is seen against a unit normal, if it runs anticlockwise. */
  double turn(double[] normal, int o, int a, int b) {
    return triple(normal[0], normal[1], normal[2], o, a, b);
  }

  /** Whether a triangle leans by more than about 25 degrees from the plane of a unit normal. */
  boolean isSteep(double[] normal, int o, int a, int b) {
    double seen = turn(normal, o, a, b), mixed = dot(o, a, b);
    return seen * seen < 0.8 * (dot(o, a, a) * dot(o, b, b) - mixed * mixed);
  }

  /** Six times the volume of a tetrahedron, if it is right-handed. */
  double determinant(int o, int a, int b, int c) {
    return triple(
        x[3 * c] - x[3 * o], x[3 * c + 1] - x[3 * o + 1], x[3 * c + 2] - x[3 * o + 2], o, a, b);
  }

  /**
   * The share of all directions from o that a triangle takes, with the sign of the {@link
   * #determinant} (A. van Oosterom and J. Strackee, IEEE Trans. Biomed. Eng. 30, 1983).
   */
  double winding(int o, int a, int b, int c) {
    double u = Math.sqrt(dot(o, a, a)), v = Math.sqrt(dot(o, b, b)), w = Math.sqrt(dot(o, c, c));
    double cosine = u * v * w + dot(o, a, b) * w + dot(o, b, c) * u + dot(o, c, a) * v;
    return Math.atan2(determinant(o, a, b, c), cosine) / (2 * Math.PI);
  }

  /**
   * Writes the plane of a triangle, over which it runs anticlockwise, and returns twice its area.
   */
  double plane(int a, int b, int c, double[] plane) {
    plane[0] = plane[1] = plane[2] = 0;
    addCross(a, b, c, plane);
    return planeThrough(a, plane);
  }

  /** Completes a normal to the plane through a point, and returns the length that it had. */
  double planeThrough(int point, double[] plane) {
    double length = normalize(plane);
    plane[3] = 0;
    plane[3] = -height(plane, point);
    return length;
  }

  double height(double[] plane, int point) {
    return plane[0] * x[3 * point]
        + plane[1] * x[3 * point + 1]
        + plane[2] * x[3 * point + 2]
        + plane[3];
  }

  /** Scales a vector to the length 1, unless it is zero, and returns the length that it had. */
  static double normalize(double[] v) {
    double length = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int axis = 0; axis < 3 && length > 0; axis++) {
      v[axis] /= length;
    }
    return length;
  }

  private double triple(double u, double v, double w, int o, int a, int b) {
    double ax = x[3 * a] - x[3 * o], ay = x[3 * a + 1] - x[3 * o + 1];
    double bx = x[3 * b] - x[3 * o], by = x[3 * b + 1] - x[3 * o + 1];
    double az = x[3 * a + 2] - x[3 * o + 2], bz = x[3 * b + 2] - x[3 * o + 2];
    return u * (ay * bz - az * by) + v * (az * bx - ax * bz) + w * (ax * by - ay * bx);
  }
}
