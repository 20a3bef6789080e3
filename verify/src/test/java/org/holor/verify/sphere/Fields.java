package org.holor.verify.sphere;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.space.Space;

/** Smooth and rough data on the sphere. */
final class Fields {
  private Fields() {}

  static double smooth(double[] x) {
    return Math.sin(2 * x[0] + 0.3) * Math.cos(1.5 * x[1]) + Math.exp(x[2]);
  }

  /** White noise from 1 to 2. */
  static double[] noise(int size) {
    return new SplittableRandom(size).doubles(size, 1, 2).toArray();
  }

  /** In each cell another polynomial of some degree, in that element's coordinates. */
  static IntFunction<ToDoubleFunction<Point>> rough(Globe globe, int degree) {
    return cell ->
        point -> {
          double[] at = globe.cells().get(cell).coordinates(point);
          double along = Math.sin(7 * cell + 1) * at[0] + Math.cos(3 * cell + 1) * at[1];
          return Math.cos(5 * cell) + Math.pow(along, degree);
        };
  }

  /** Such functions in a discontinuous space whose nodes lie inside elements of one shape. */
  static double[] values(Space space, IntFunction<ToDoubleFunction<Point>> inCell) {
    double[] x = space.points();
    int each = space.size() / space.mesh().elementCount();
    return IntStream.range(0, space.size())
        .mapToDouble(
            i ->
                inCell
                    .apply(i / each)
                    .applyAsDouble(new Point(x[3 * i], x[3 * i + 1], x[3 * i + 2])))
        .toArray();
  }
}
