package org.holor.dofs.given;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;

/**
 * Has the elements of a continuous space agree on which of their nodes each shared value is. Ranks
 * know nothing of each other's indices, so a node is known by its height in a random continuous
 * field of degree 1. All of it is collective.
 */
final class Conformity {
  private final Dofs dofs;
  private final Topology topology;
  private final Arrangement arrangement;
  private final Dofs vertices;
  private final double[] ofVertices;
  private final double tolerance;
  private final Map<NodePattern, double[][]> weights = new HashMap<>();

  Conformity(Dofs dofs, ReferenceNodes nodes, Arrangement arrangement) {
    this.dofs = dofs;
    this.arrangement = arrangement;
    topology = dofs.cells().topology();
    vertices = Dofs.continuous(dofs.cells(), 1, Family.GAUSS_LOBATTO);
    ofVertices = new SplittableRandom(dofs.ranks().rank()).doubles(vertices.size()).toArray();
    vertices.synchronize(View.of(ofVertices));
    double slack = IntStream.range(0, topology.count()).mapToDouble(nodes::slack).max().orElse(0);
    tolerance = 2 * dofs.ranks().max(slack);
  }

  /** The first element in which a value lies elsewhere than it does in a neighbour. */
  OptionalInt firstAtOdds() {
    double[] least = Heap.doubles(dofs.size(), "the nodes of the space");
    double[] most = Heap.doubles(dofs.size(), "the nodes of the space");
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int e = 0; e < topology.count(); e++) {
      double[] heights = heights(e);
      int node = dofs.firstNode(e);
      for (double[] point : weights(e)) {
        int dof = dofs.dof(node++);
        double height = LatticeOrder.height(point, heights);
        least[dof] = Math.min(least[dof], height);
        most[dof] = Math.max(most[dof], height);
      }
    }
    dofs.sharing().combine(least, Math::min, Double.POSITIVE_INFINITY);
    dofs.sharing().combine(most, Math::max, Double.NEGATIVE_INFINITY);
    return IntStream.range(0, dofs.size())
        .filter(dof -> most[dof] - least[dof] > tolerance)
        .limit(1)
        .map(dofs::elementOf)
        .findFirst();
  }

  /**
   * Sorts the nodes of each edge and face by their heights, on which all sides agree. Elements that
   * had one pattern may then have several.
   */
  void sortByHeight() {
    Map<ReferenceCell, double[][]> places = new HashMap<>();
    Map<List<Object>, NodePattern> reordered = new HashMap<>();
    for (int e = 0; e < topology.count(); e++) {
      NodePattern pattern = arrangement.pattern(e);
      int[] order =
          LatticeOrder.sorted(
              places.computeIfAbsent(
                  pattern.cell(), cell -> LatticeOrder.places(cell, dofs.degree())),
              weights(e),
              heights(e),
              corners -> corners < pattern.cell().corners());
      arrangement.reorder(
          e,
          order,
          reordered.computeIfAbsent(
              List.of(pattern, Arrays.stream(order).boxed().toList()),
              unused -> pattern.reordered(order)));
    }
  }

  private double[][] weights(int element) {
    return weights.computeIfAbsent(
        arrangement.pattern(element),
        pattern -> LatticeOrder.weights(pattern.cell(), pattern.nodes()));
  }

  /** Those of an element's corners. */
  private double[] heights(int element) {
    return IntStream.range(vertices.firstNode(element), vertices.firstNode(element + 1))
        .mapToDouble(corner -> ofVertices[vertices.dof(corner)])
        .toArray();
  }
}
