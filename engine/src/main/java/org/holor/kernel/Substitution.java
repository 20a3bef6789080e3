package org.holor.kernel;

/**
 * A triangular sweep. Step k replaces row {@code targets[k]} by the sum of {@code weights[j]} times
 * row {@code sources[j]}, for j from {@code starts[k]} to {@code starts[k + 1]}.
 */
public final class Substitution {
  final int[] targets;
  final int[] starts;
  final int[] sources;
  final double[] weights;

  public Substitution(int[] targets, int[] starts, int[] sources, double[] weights) {
    this.targets = targets;
    this.starts = starts;
    this.sources = sources;
    this.weights = weights;
  }
}
