package org.holor.bounds;

import java.util.Arrays;
import org.holor.kernel.Heap;

/**
 * How far the nodes of a continuous field have moved in one call of the limiter, which may be no
 * further than the worst of those nearby was out of bounds. A node may have little mass or none,
 * and then the same fraction of its way to a bound would throw it far, and pay nothing.
 */
final class Moves {
  /** The net move of each node. */
  private final double[] moves;

  /** For each coarse element, the largest violation of a node. */
  private final double[] violations;

  private double largest;

  Moves(int nodes, int elements) {
    moves = Heap.doubles(nodes, "the moves of the limiter");
    violations = Heap.doubles(elements, "the moves of the limiter");
  }

  void start() {
    Arrays.fill(moves, 0);
    Arrays.fill(violations, 0);
    largest = 0;
  }

  void addClip(int patch, int node, double move) {
    add(node, move);
    violations[patch] = Math.max(violations[patch], Math.abs(move));
    largest = Math.max(largest, violations[patch]);
  }

  void add(int node, double move) {
    moves[node] += move;
  }

  double violation(int patch) {
    return violations[patch];
  }

  double largestViolation() {
    return largest;
  }

  /** The nearest to a goal that a node may come from its value, if it may move so far in all. */
  double toward(double goal, int node, double value, double furthest) {
    double first = value - moves[node];
    return Range.clamp(goal, Math.min(value, first - furthest), Math.max(value, first + furthest));
  }
}
