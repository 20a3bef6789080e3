package org.holor.basis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Rules of positive weights that have every symmetry of a triangle or a tetrahedron, and fewer
 * points than the conical ones. Each orbit is the share of one point, and its barycentric
 * coordinates but the last.
 */
final class SymmetricRules {
  private static final double[][] TRIANGLE_6 = {
    {0.11678627572637937, 0.24928674517091043, 0.24928674517091043},
    {0.05084490637020682, 0.06308901449150223, 0.06308901449150223},
    {0.08285107561837357, 0.053145049844816945, 0.3103524510337844}
  };

  private static final double[][] TRIANGLE_8 = {
    {0.14431560767778717, 1.0 / 3, 1.0 / 3},
    {0.09509163426728462, 0.4592925882927232, 0.4592925882927232},
    {0.10321737053471824, 0.1705693077517602, 0.1705693077517602},
    {0.03245849762319808, 0.05054722831703098, 0.05054722831703098},
    {0.027230314174434993, 0.008394777409957605, 0.2631128296346381}
  };

  private static final double NEAR = (5 - Math.sqrt(5)) / 20;
  private static final double[][] TETRAHEDRON_2 = {{0.25, NEAR, NEAR, NEAR}};

  private static final double[][] TETRAHEDRON_5 = {
    {0.07349304311636196, 0.09273525031089122, 0.09273525031089122, 0.09273525031089122},
    {0.11268792571801585, 0.3108859192633006, 0.3108859192633006, 0.3108859192633006},
    {0.042546020777081466, 0.04550370412564965, 0.04550370412564965, 0.45449629587435036}
  };

  private static final double[][] TETRAHEDRON_6 = {
    {0.039922750258167494, 0.21460287125915203, 0.21460287125915203, 0.21460287125915203},
    {0.010077211055320643, 0.04067395853461135, 0.04067395853461135, 0.04067395853461135},
    {0.055357181543654724, 0.3223378901422755, 0.3223378901422755, 0.3223378901422755},
    {0.048214285714285716, 0.06366100187501753, 0.06366100187501753, 0.2696723314583158}
  };

  private SymmetricRules() {}

  /** The one for this degree, if there is one. */
  static Optional<Quadrature> of(int degree, int dimension) {
    double[][] orbits =
        switch (10 * dimension + Math.min(degree, 9)) {
          case 26 -> TRIANGLE_6;
          case 28 -> TRIANGLE_8;
          case 32 -> TETRAHEDRON_2;
          case 34, 35 -> TETRAHEDRON_5;
          case 36 -> TETRAHEDRON_6;
          default -> new double[0][];
        };
    List<double[]> points = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (double[] orbit : orbits) {
      List<Double> coordinates = new ArrayList<>();
      double rest = 1;
      for (int k = 1; k <= dimension; k++) {
        coordinates.add(orbit[k]);
        rest -= orbit[k];
      }
      coordinates.add(Math.abs(rest - orbit[dimension]) < 1e-15 ? orbit[dimension] : rest);
      addOrders(coordinates, new double[dimension], points);
      while (weights.size() < points.size()) {
        weights.add(orbit[0] * ReferenceCell.simplex(dimension).volume());
      }
    }
    return points.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Quadrature(
                points.toArray(double[][]::new), weights.stream().mapToDouble(w -> w).toArray()));
  }

  /** Fills the rest of a point with the coordinates that are left, in each distinct order. */
  private static void addOrders(List<Double> left, double[] point, List<double[]> points) {
    if (left.size() == 1) {
      points.add(point.clone());
      return;
    }
    for (Double next : left.stream().distinct().toList()) {
      List<Double> others = new ArrayList<>(left);
      others.remove(next);
      point[point.length + 1 - left.size()] = next;
      addOrders(others, point, points);
    }
  }
}
