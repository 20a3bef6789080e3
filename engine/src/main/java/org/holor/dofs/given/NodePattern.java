package org.holor.dofs.given;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.ReferenceCell;

/** The nodes of one or more elements in their reference cell, in the order of the space's own. */
final class NodePattern {
  /** No two nodes of a lattice lie level along this direction, so sorting by it finds each. */
  private static final double[] DIRECTION = {0.5, Math.sqrt(0.1), Math.PI / 18};

  private final ReferenceCell cell;
  private final double[][] nodes;
  private final List<double[][]> factors;
  private final double tolerance;
  private final int[] byHeight;
  private final double[] heights;

  private NodePattern(
      ReferenceCell cell, double[][] nodes, List<double[][]> factors, double tolerance) {
    this.cell = cell;
    this.nodes = nodes;
    this.factors = factors;
    this.tolerance = tolerance;
    byHeight =
        IntStream.range(0, nodes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> height(nodes[i])))
            .mapToInt(i -> i)
            .toArray();
    heights = Arrays.stream(byHeight).mapToDouble(i -> height(nodes[i])).toArray();
  }

  static NodePattern of(ElementBasis basis) {
    return new NodePattern(basis.cell(), basis.cell().product(basis.nodes()), basis.nodes(), 0);
  }

  /** That of some nodes in any order, each of which may be off by the tolerance. */
  static NodePattern of(ReferenceCell cell, int degree, double[][] nodes, double tolerance) {
    return product(cell, degree, nodes, tolerance)
        .orElseGet(
            () ->
                new NodePattern(cell, LatticeOrder.of(cell, degree, nodes), List.of(), tolerance));
  }

  private static Optional<NodePattern> product(
      ReferenceCell cell, int degree, double[][] nodes, double tolerance) {
    List<double[][]> factors = new ArrayList<>();
    for (int f = 0; f < cell.factors(); f++) {
      ReferenceCell simplex = ReferenceCell.simplex(cell.dimension(f));
      int first = Barycentric.axis(cell, f);
      List<double[]> distinct = new ArrayList<>();
      for (double[] node : nodes) {
        double[] part = Arrays.copyOfRange(node, first, first + simplex.dimension());
        if (distinct.stream().allMatch(other -> Barycentric.distance(part, other) > tolerance)) {
          distinct.add(part);
        }
      }
      if (distinct.size() != simplex.nodes(degree)) {
        return Optional.empty();
      }
      factors.add(LatticeOrder.of(simplex, degree, distinct.toArray(new double[0][])));
    }
    return Optional.of(new NodePattern(cell, cell.product(factors), factors, tolerance))
        .filter(pattern -> pattern.match(nodes, tolerance, new int[nodes.length]));
  }

  /** The same nodes, where node i is the one that had the number {@code order[i]}. */
  NodePattern reordered(int[] order) {
    double[][] moved = Arrays.stream(order).mapToObj(i -> nodes[i]).toArray(double[][]::new);
    return new NodePattern(cell, moved, List.of(), tolerance);
  }

  ReferenceCell cell() {
    return cell;
  }

  double[][] nodes() {
    return nodes;
  }

  /** The nodes of each factor of the cell, if these are their products. Otherwise it is empty. */
  List<double[][]> factors() {
    return factors;
  }

  /** How far each node may lie from the place that was meant. */
  double tolerance() {
    return tolerance;
  }

  /**
   * Returns whether some points are these nodes in any order. One that is NaN stands for any.
   *
   * @param error how far each point may lie from the place that was meant
   * @param which gets for each node the number of its point, or -1
   */
  boolean match(double[][] points, double error, int[] which) {
    double reach = tolerance + error;
    Arrays.fill(which, -1);
    for (int i = 0; i < points.length; i++) {
      if (!Double.isNaN(points[i][0])) {
        int node = nearest(points[i], reach, which);
        if (node < 0) {
          return false;
        }
        which[node] = i;
      }
    }
    return true;
  }

  /** The nearest node within reach that has no point yet, or -1. */
  private int nearest(double[] point, double reach, int[] which) {
    double height = height(point);
    int found = Arrays.binarySearch(heights, height - reach);
    int nearest = -1;
    double least = reach;
    for (int k = found < 0 ? -found - 1 : found;
        k < heights.length && heights[k] <= height + reach;
        k++) {
      double distance = Barycentric.distance(point, nodes[byHeight[k]]);
      if (distance <= least && which[byHeight[k]] < 0) {
        nearest = byHeight[k];
        least = distance;
      }
    }
    return nearest;
  }

  private static double height(double[] point) {
    return DIRECTION[0] * point[0] + DIRECTION[1] * point[1] + DIRECTION[2] * point[2];
  }
}
