package org.holor.verify.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.NodeSet;

/** Ascending points of [-1, 1], and what section 3 of the paper derives from them. */
final class Abscissas {
  private final double[] x;

  private Abscissas(double[] x) {
    this.x = x;
  }

  /** The n + 1 points of a closed rule. */
  static Abscissas closed(NodeSet nodes, int n) {
    return new Abscissas(Arrays.stream(nodes.points(n)).map(s -> 2 * s - 1).toArray());
  }

  /** The n points of an open rule: those of a node set, less the ends that it adds. */
  static Abscissas open(NodeSet nodes, int n) {
    return new Abscissas(Arrays.copyOfRange(closed(nodes, n + 1).x, 1, n + 1));
  }

  Abscissas midpoints() {
    return new Abscissas(
        IntStream.range(1, x.length).mapToDouble(i -> (x[i - 1] + x[i]) / 2).toArray());
  }

  /** The angles phi, with x = -cos(phi). */
  double[] angles() {
    return Arrays.stream(x).map(point -> Math.acos(-point)).toArray();
  }

  /** Each point's distance from the one before; 0 for the first. */
  double[] spacings() {
    return IntStream.range(0, x.length).mapToDouble(i -> i == 0 ? 0 : x[i] - x[i - 1]).toArray();
  }

  /**
   * The weights of the interpolatory rule: of the orthonormal polynomials, only the first has an
   * integral.
   */
  double[] weights() {
    SimpleMatrix integrals = new SimpleMatrix(x.length, 1);
    integrals.set(0, Math.sqrt(2));
    return vandermonde().transpose().solve(integrals).getDDRM().getData();
  }

  /**
   * The eigenvalues of D^-1 M, where M is the mass matrix of the nodal basis and D its diagonal.
   */
  double[] scaledMassEigenvalues() {
    // The columns of V^-1 are the nodal basis, so M = V^-T V^-1, and D holds their squared lengths.
    SimpleMatrix basis = vandermonde().invert();
    for (int j = 0; j < x.length; j++) {
      SimpleMatrix column = basis.getColumn(j);
      basis.setColumn(j, column.divide(column.normF()));
    }
    return Arrays.stream(singularValues(basis)).map(sigma -> sigma * sigma).toArray();
  }

  /** The stationary values of |v_L| / |v|, where v_L is the piecewise linear interpolant of v. */
  double[] interpolantNorms() {
    // On an interval, the square of a line integrates to h ((a + b)^2 / 4 + (b - a)^2 / 12).
    SimpleMatrix values = vandermonde();
    SimpleMatrix terms = new SimpleMatrix(2 * (x.length - 1), x.length);
    for (int i = 1; i < x.length; i++) {
      double h = x[i] - x[i - 1];
      terms.setRow(2 * i - 2, values.getRow(i).plus(values.getRow(i - 1)).scale(Math.sqrt(h / 4)));
      terms.setRow(
          2 * i - 1, values.getRow(i).minus(values.getRow(i - 1)).scale(Math.sqrt(h / 12)));
    }
    return singularValues(terms);
  }

  /** The same for the norm that the trapezoidal rule gives. */
  double[] trapezoidNorms() {
    SimpleMatrix terms = vandermonde();
    for (int i = 0; i < x.length; i++) {
      double weight = (x[Math.min(i + 1, x.length - 1)] - x[Math.max(i - 1, 0)]) / 2;
      terms.setRow(i, terms.getRow(i).scale(Math.sqrt(weight)));
    }
    return singularValues(terms);
  }

  /**
   * The same for the means of v, of one degree less. These are also the values of |v_L'| / |v'|.
   */
  double[] meanNorms() {
    int n = x.length - 1;
    SimpleMatrix terms = new SimpleMatrix(n, n);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        double integral = primitive(k, x[i + 1]) - primitive(k, x[i]);
        terms.set(i, k, integral * Math.sqrt((k + 0.5) / (x[i + 1] - x[i])));
      }
    }
    return singularValues(terms);
  }

  static double[] singularValues(SimpleMatrix matrix) {
    return matrix.svd(true).getSingularValues();
  }

  /** V: the orthonormal Legendre polynomials, one to a column, at the points. */
  private SimpleMatrix vandermonde() {
    SimpleMatrix values = new SimpleMatrix(x.length, x.length);
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < x.length; k++) {
        values.set(i, k, Math.sqrt(k + 0.5) * legendre(k, x[i]));
      }
    }
    return values;
  }

  private static double primitive(int k, double x) {
    return k == 0 ? x : (legendre(k + 1, x) - legendre(k - 1, x)) / (2 * k + 1);
  }

  private static double legendre(int degree, double x) {
    double previous = 0;
    double value = 1;
    for (int k = 0; k < degree; k++) {
      double next = ((2 * k + 1) * x * value - k * previous) / (k + 1);
      previous = value;
      value = next;
    }
    return value;
  }
}
