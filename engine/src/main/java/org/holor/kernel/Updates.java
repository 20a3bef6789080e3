package org.holor.kernel;

/** Updates of long vectors over [from, to). C2 vectorizes these loops by itself. */
public final class Updates {
  private Updates() {}

  /** y = a x + b. */
  public static void affine(double a, double[] x, double b, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = a * x[i] + b;
    }
  }

  /** y = d x, entry by entry. */
  public static void multiply(double[] d, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = d[i] * x[i];
    }
  }

  /** x += alpha p, then p = z + beta p, then z = 0. */
  public static void advance(
      double[] x, double alpha, double[] p, double beta, double[] z, int from, int to) {
    for (int i = from; i < to; i++) {
      double direction = p[i];
      x[i] += alpha * direction;
      p[i] = z[i] + beta * direction;
      z[i] = 0;
    }
  }
}
