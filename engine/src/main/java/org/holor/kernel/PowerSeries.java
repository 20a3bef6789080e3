package org.holor.kernel;

/** What {@link PointKernels.Horner} computes, at one point. */
public final class PowerSeries {
  private PowerSeries() {}

  /** The point's coordinates, and the rows of its map, lie at an index and a stride apart. */
  public static void evaluate(
      double[] series,
      int dimension,
      int degree,
      double[] reference,
      double[] map,
      int at,
      int stride) {
    double s = reference[at] - series[0],
        t = reference[at + stride] - series[1],
        u = reference[at + 2 * stride] - series[2];
    int lines = dimension > 1 ? degree + 1 : 1, planes = dimension > 2 ? degree + 1 : 1;
    for (int c = dimension - 1, next = series.length; c >= 0; c--) {
      double x = 0, xs = 0, xt = 0, xu = 0;
      for (int k = 0; k < planes; k++) {
        double plane = 0, planeS = 0, planeT = 0;
        for (int j = 0; j < lines; j++) {
          double line = 0, lineS = 0;
          for (int n = 0; n <= degree; n++) {
            lineS = s * lineS + line;
            line = s * line + series[--next];
          }
          planeT = t * planeT + plane;
          planeS = t * planeS + lineS;
          plane = t * plane + line;
        }
        xu = u * xu + x;
        xt = u * xt + planeT;
        xs = u * xs + planeS;
        x = u * x + plane;
      }
      map[at + c * stride] = x;
      map[at + (3 + 3 * c) * stride] = xs;
      map[at + (4 + 3 * c) * stride] = xt;
      map[at + (5 + 3 * c) * stride] = xu;
    }
  }
}
