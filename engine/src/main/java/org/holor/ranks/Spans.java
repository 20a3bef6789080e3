package org.holor.ranks;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntUnaryOperator;

/** Where the values of a message lie in a vector: in runs, each as long as it can be. */
final class Spans {
  /** The start and the length of each. */
  private final int[] runs;

  private final int count;

  /** Those of some elements, whose values start at some place and end at the next one's. */
  Spans(int[] elements, IntUnaryOperator start) {
    int[] found = new int[2 * elements.length];
    int at = 0, total = 0, end = -1;
    for (int element : elements) {
      int first = start.applyAsInt(element);
      if (first != end) {
        found[at] = first;
        at += 2;
      }
      end = start.applyAsInt(element + 1);
      found[at - 1] += end - first;
      total += end - first;
    }
    runs = Arrays.copyOf(found, at);
    count = total;
  }

  int count() {
    return count;
  }

  void pack(double[] vector, double[] message) {
    for (int r = 0, at = 0; r < runs.length; at += runs[r + 1], r += 2) {
      copy(vector, runs[r], message, at, runs[r + 1]);
    }
  }

  void unpack(double[] message, double[] vector) {
    for (int r = 0, at = 0; r < runs.length; at += runs[r + 1], r += 2) {
      copy(message, at, vector, runs[r], runs[r + 1]);
    }
  }

  /** Takes a message into the values that are there. */
  void merge(double[] message, double[] vector, DoubleBinaryOperator operation) {
    for (int r = 0, at = 0; r < runs.length; r += 2) {
      for (int i = runs[r], end = i + runs[r + 1]; i < end; i++) {
        vector[i] = operation.applyAsDouble(vector[i], message[at++]);
      }
    }
  }

  private static void copy(double[] x, int from, double[] y, int to, int length) {
    if (length == 1) {
      y[to] = x[from];
    } else {
      System.arraycopy(x, from, y, to, length);
    }
  }
}
