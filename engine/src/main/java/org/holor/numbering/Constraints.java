package org.holor.numbering;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values of hanging nodes, as combinations of those of free nodes. An extended vector holds the
 * free values, then the hanging ones.
 */
public final class Constraints {
  public static final Constraints NONE = new Constraints(new int[1], new int[0], new double[0]);

  // Hanging node h is the sum of weights[j] times node sources[j], for j in [starts[h],
  // starts[h+1]).
  private final int[] starts;
  private final int[] sources;
  private final double[] weights;

  public Constraints(int[] starts, int[] sources, double[] weights) {
    this.starts = starts;
    this.sources = sources;
    this.weights = weights;
  }

  public int count() {
    return starts.length - 1;
  }

  /** The free nodes that a hanging one, counted from 0, follows. */
  public IntStream sources(int hanging) {
    return Arrays.stream(sources, starts[hanging], starts[hanging + 1]);
  }

  /** How many those are. */
  public int sourceCount(int hanging) {
    return starts[hanging + 1] - starts[hanging];
  }

  public int source(int hanging, int k) {
    return sources[starts[hanging] + k];
  }

  /** The weight of one in the hanging node's value. */
  public double weight(int hanging, int k) {
    return weights[starts[hanging] + k];
  }

  /** Computes the hanging values from the free ones. */
  public void extend(double[] extended) {
    int first = extended.length - count();
    for (int h = 0; h < count(); h++) {
      double sum = 0;
      for (int j = starts[h]; j < starts[h + 1]; j++) {
        sum += weights[j] * extended[sources[j]];
      }
      extended[first + h] = sum;
    }
  }

  /** The transpose of {@link #extend}: hands what the hanging nodes hold to the free ones. */
  public void fold(double[] extended) {
    int first = extended.length - count();
    for (int h = 0; h < count(); h++) {
      double value = extended[first + h];
      for (int j = starts[h]; j < starts[h + 1]; j++) {
        extended[sources[j]] += weights[j] * value;
      }
    }
  }

  /** The constraints that fold the diagonal of a matrix. */
  public Constraints squared() {
    return new Constraints(
        starts, sources, Arrays.stream(weights).map(weight -> weight * weight).toArray());
  }

  Constraints renumbered(int[] renamed) {
    return new Constraints(
        starts, Arrays.stream(sources).map(source -> renamed[source]).toArray(), weights);
  }
}
