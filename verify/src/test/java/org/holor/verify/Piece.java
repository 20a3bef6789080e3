package org.holor.verify;

import java.util.List;

/**
 * What a source element and a target element have in common, as a quadrature rule.
 *
 * @param source the number of the one
 * @param target that of the other
 * @param points the rule
 */
public record Piece(int source, int target, List<Point> points) {
  /**
   * One point of the rule.
   *
   * @param inSource its reference coordinates in the source element
   * @param inTarget those in the target element
   * @param weight its share of the physical volume
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[] inSource, double[] inTarget, double weight) {}

  Piece reversed() {
    return new Piece(
        target,
        source,
        points.stream().map(p -> new Point(p.inTarget, p.inSource, p.weight)).toList());
  }
}
