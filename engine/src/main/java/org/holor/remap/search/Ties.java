package org.holor.remap.search;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.holor.remap.maps.Tolerances;

/**
 * Chooses among the hulls that are as near to a point as the nearest, to round-off. The choice
 * depends neither on their numbers nor on the order in which an index finds them. It serves one
 * thread.
 */
final class Ties {
  /** How far apart two points may lie and be one. */
  private final double margin;

  private int[] numbers = new int[8];
  private double[] distances = new double[8];
  private int count;
  private double least = Double.POSITIVE_INFINITY;

  Ties(double margin) {
    this.margin = margin;
  }

  /** Turns to another point. */
  void clear() {
    count = 0;
    least = Double.POSITIVE_INFINITY;
  }

  /** The squared distance from which on a hull does not count. */
  double bound() {
    double most = least * (1 + Tolerances.STRAIGHT) + margin;
    return most * most;
  }

  /** Notes a hull's squared distance, and returns how far a {@link BoxTree} must go on looking. */
  double offer(int number, double square) {
    if (square < bound()) {
      if (count == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * count);
        distances = Arrays.copyOf(distances, 2 * count);
      }
      numbers[count] = number;
      distances[count] = Math.sqrt(square);
      least = Math.min(least, distances[count++]);
    }
    return bound();
  }

  /** The one of them at the lowest level, or 0 if there is none. */
  int lowest(IntToDoubleFunction level) {
    int tied = 0;
    for (int k = 0; k < count; k++) {
      if (distances[k] * distances[k] <= bound()) {
        numbers[tied] = numbers[k];
        distances[tied++] = distances[k];
      }
    }
    count = tied;
    int chosen = tied == 0 ? 0 : numbers[0];
    double lowest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < tied && tied > 1; k++) {
      double own = level.applyAsDouble(numbers[k]);
      chosen = own < lowest ? numbers[k] : chosen;
      lowest = Math.min(lowest, own);
    }
    return chosen;
  }
}
