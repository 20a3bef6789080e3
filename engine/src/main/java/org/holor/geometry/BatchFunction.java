package org.holor.geometry;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A function of a point whose calls are dear, as those into Python are, and which takes many points
 * in one. It serves wherever a function or a map of one point does.
 */
public final class BatchFunction implements ToDoubleFunction<double[]>, UnaryOperator<double[]> {
  /** The most points in one call. */
  private static final int BATCH = 1 << 20;

  /** The function itself. */
  @FunctionalInterface
  public interface Values {
    /** Both the coordinates and the results run point by point. */
    double[] at(double[] points, int dimension);
  }

  private final Values values;

  public BatchFunction(Values values) {
    this.values = values;
  }

  /**
   * Returns a function that equals f at the points of a walk, if it is asked for them in that
   * order. For a batch function the walk is rehearsed, to collect them. Any other is its own
   * result.
   */
  public static ToDoubleFunction<double[]> along(
      ToDoubleFunction<double[]> f, Consumer<ToDoubleFunction<double[]>> walk) {
    if (!(f instanceof BatchFunction batch)) {
      return f;
    }
    Rehearsal rehearsal = new Rehearsal(batch.values);
    walk.accept(rehearsal::note);
    rehearsal.evaluate();
    return point -> rehearsal.next();
  }

  /** The results at some points. */
  double[] at(double[] points, int dimension) {
    return values.at(points, dimension);
  }

  @Override
  public double applyAsDouble(double[] point) {
    return apply(point)[0];
  }

  @Override
  public double[] apply(double[] point) {
    return at(point, point.length);
  }

  /** Notes points, evaluates them batch by batch, and then hands out the values in turn. */
  private static final class Rehearsal {
    private final Values values;
    private final Queue<double[]> batches = new ArrayDeque<>();
    private double[] points = {};
    private int dimension;
    private int noted;
    private double[] batch = {};
    private int taken;

    Rehearsal(Values values) {
      this.values = values;
    }

    double note(double[] point) {
      dimension = point.length;
      if (noted * dimension == points.length) {
        points = Arrays.copyOf(points, Math.max(2 * noted, 16) * dimension);
      }
      System.arraycopy(point, 0, points, noted++ * dimension, dimension);
      if (noted == BATCH) {
        evaluate();
      }
      return 0;
    }

    void evaluate() {
      if (noted > 0) {
        batches.add(values.at(Arrays.copyOf(points, noted * dimension), dimension));
        noted = 0;
      }
    }

    double next() {
      if (taken == batch.length) {
        batch = batches.remove();
        taken = 0;
      }
      return batch[taken++];
    }
  }
}
