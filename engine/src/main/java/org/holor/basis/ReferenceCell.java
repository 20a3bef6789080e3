package org.holor.basis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A reference element, as a product of unit simplices. The first factor's index runs fastest. */
public enum ReferenceCell {
  SEGMENT(32, 1),
  TRIANGLE(14, 2),
  QUADRILATERAL(32, 1, 1),
  TETRAHEDRON(10, 3),
  WEDGE(14, 2, 1),
  HEXAHEDRON(32, 1, 1, 1);

  private final int maxDegree;
  private final int corners;

  @SuppressWarnings("ImmutableEnumChecker") // Never handed out.
  private final int[] factors;

  ReferenceCell(int maxDegree, int... factors) {
    this.maxDegree = maxDegree;
    this.factors = factors;
    corners = (factors[0] + 1) << (factors.length - 1);
  }

  /** The segment, quadrilateral or hexahedron. */
  public static ReferenceCell cube(int dimension) {
    return dimension == 1 ? SEGMENT : dimension == 2 ? QUADRILATERAL : HEXAHEDRON;
  }

  /** The segment, triangle or tetrahedron. */
  public static ReferenceCell simplex(int dimension) {
    return dimension == 1 ? SEGMENT : dimension == 2 ? TRIANGLE : TETRAHEDRON;
  }

  /** The highest degree that a space may have. */
  public int maxDegree() {
    return maxDegree;
  }

  public int factors() {
    return factors.length;
  }

  /** The dimension of one factor. */
  public int dimension(int factor) {
    return factors[factor];
  }

  public int dimension() {
    return factors[0] + factors.length - 1;
  }

  public boolean isCube() {
    return factors[0] == 1;
  }

  public int corners() {
    return corners;
  }

  public int nodes(int degree) {
    int nodes = Lattice.size(factors[0], degree);
    for (int f = 1; f < factors.length; f++) {
      nodes *= degree + 1;
    }
    return nodes;
  }

  public double volume() {
    return factors[0] == 3 ? 1.0 / 6 : 1.0 / factors[0];
  }

  /**
   * The lexicographic number of the corner that is k-th in the customary order, which runs round
   * each quadrilateral. It is its own inverse.
   */
  public int corner(int k) {
    return isCube() ? k ^ (k >> 1 & 1) : k;
  }

  /** The whole-number coordinates of each node of this degree, x fastest. */
  public int[][] lattice(int degree) {
    int[][] first = Lattice.points(factors[0], degree);
    int[][] points = new int[nodes(degree)][];
    for (int i = 0; i < points.length; i++) {
      points[i] = Arrays.copyOf(first[i % first.length], dimension());
      int rest = i / first.length;
      for (int axis = factors[0]; axis < dimension(); axis++, rest /= degree + 1) {
        points[i][axis] = rest % (degree + 1);
      }
    }
    return points;
  }

  /** The number of the node at these coordinates of the {@link #lattice}. */
  public int node(int degree, int[] point) {
    int rest = 0;
    for (int axis = dimension() - 1; axis >= factors[0]; axis--) {
      rest = rest * (degree + 1) + point[axis];
    }
    return rest * Lattice.size(factors[0], degree) + Lattice.index(factors[0], degree, point);
  }

  /** The number of each corner among the nodes of this degree. */
  public int[] cornerNodes(int degree) {
    return Arrays.stream(lattice(1))
        .mapToInt(corner -> node(degree, Arrays.stream(corner).map(i -> i * degree).toArray()))
        .toArray();
  }

  /**
   * The products of some points of each factor, the first's fastest. Each has three coordinates.
   */
  public double[][] product(List<double[][]> points) {
    double[][] product =
        new double[points.stream().mapToInt(each -> each.length).reduce(1, Math::multiplyExact)][3];
    for (int i = 0; i < product.length; i++) {
      for (int f = 0, rest = i, axis = 0;
          f < factors.length;
          rest /= points.get(f).length, axis += factors[f], f++) {
        System.arraycopy(
            points.get(f)[rest % points.get(f).length], 0, product[i], axis, factors[f]);
      }
    }
    return product;
  }

  /** The corners of each facet, in order round it. On a simplex, facet k lies opposite corner k. */
  public int[][] facets() {
    String digits =
        switch (this) {
          case SEGMENT -> "1 0";
          case TRIANGLE -> "12 20 01";
          case QUADRILATERAL -> "02 13 01 23";
          case TETRAHEDRON -> "123 023 013 012";
          case WEDGE -> "1254 0253 0143 012 345";
          case HEXAHEDRON -> "0264 1375 0154 2376 0132 4576";
        };
    return Arrays.stream(digits.split(" "))
        .map(facet -> facet.chars().map(k -> k - '0').toArray())
        .toArray(int[][]::new);
  }

  /**
   * How far a point lies outside, in the coordinate that is most at fault. It is negative inside.
   */
  public double excess(double[] point) {
    double excess = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      sum = axis < factors[0] ? sum + point[axis] : point[axis];
      excess = Math.max(excess, Math.max(-point[axis], axis + 1 < factors[0] ? excess : sum - 1));
    }
    return excess;
  }

  /** Moves a point that lies outside to a near one inside. */
  public void clamp(double[] point) {
    double sum = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      point[axis] = point[axis] > 0 ? Math.min(point[axis], 1) : 0;
      sum += axis < factors[0] ? point[axis] : 0;
    }
    for (int axis = 0; axis < factors[0] && sum > 1; axis++) {
      point[axis] /= sum;
    }
  }

  /** One coordinate of the centroid. */
  public double centre(int axis) {
    return axis >= dimension() ? 0 : axis < factors[0] ? 1.0 / (factors[0] + 1) : 0.5;
  }

  /** Refuses a degree past which this cell's nodes are too badly conditioned. */
  public void requireDegree(int degree, int least) {
    if (degree < least || degree > maxDegree) {
      throw new IllegalArgumentException(
          "The degree on a %s must be from %s to %s, but is %s."
              .formatted(label(), least, maxDegree, degree));
    }
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
