package org.holor.dofs.given;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;

/**
 * Gives each of an element's nodes one of the places of its lattice, by which the mesh numbers and
 * shares values. A node takes a place in its own vertex, edge, face or interior. No rule depends on
 * how the element is turned, so neighbours agree, unless a node lies midway between two places.
 */
final class LatticeOrder {
  /** More than any distance, so that a node leaves its entity only if that has no room. */
  private static final double ELSEWHERE = 10;

  private record Pair(int node, int place, double cost) {}

  private LatticeOrder() {}

  /** The nodes in the order of their places. The nearest pairs are made first. */
  static double[][] of(ReferenceCell cell, int degree, double[][] nodes) {
    if (cell == ReferenceCell.SEGMENT) {
      return Arrays.stream(nodes)
          .sorted(Comparator.comparingDouble(node -> node[0]))
          .toArray(double[][]::new);
    }
    double[][] places = places(cell, degree);
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < nodes.length; i++) {
      double[] weights = Barycentric.of(cell, nodes[i]);
      for (int place = 0; place < places.length; place++) {
        pairs.add(new Pair(i, place, cost(weights, places[place])));
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::cost));
    double[][] paired = new double[nodes.length][];
    BitSet taken = new BitSet();
    for (Pair pair : pairs) {
      if (paired[pair.place] == null && !taken.get(pair.node)) {
        paired[pair.place] = nodes[pair.node];
        taken.set(pair.node);
      }
    }
    // Along an edge they keep their order, as on a segment.
    double[] heights = IntStream.range(0, cell.corners()).asDoubleStream().toArray();
    return Arrays.stream(sorted(places, weights(cell, paired), heights, corners -> corners == 2))
        .mapToObj(place -> paired[place])
        .toArray(double[][]::new);
  }

  /** The weights of each place on the corners. */
  static double[][] places(ReferenceCell cell, int degree) {
    return weights(cell, cell.product(ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO).nodes()));
  }

  static double[][] weights(ReferenceCell cell, double[][] points) {
    return Arrays.stream(points).map(x -> Barycentric.of(cell, x)).toArray(double[][]::new);
  }

  /**
   * Sorts the nodes of some entities by their heights, as the places there are.
   *
   * @param nodes the weights of the node in each place
   * @param heights those of the corners
   * @param sorts whether an entity with so many corners is sorted
   * @return for each place, the one whose node it gets
   */
  static int[] sorted(double[][] places, double[][] nodes, double[] heights, IntPredicate sorts) {
    int[] order = IntStream.range(0, places.length).toArray();
    IntStream.range(0, places.length)
        .filter(place -> sorts.test(Integer.bitCount(Barycentric.entity(places[place]))))
        .boxed()
        .collect(Collectors.groupingBy(place -> Barycentric.entity(places[place])))
        .values()
        .forEach(
            entity -> {
              List<Integer> to = sorted(entity, place -> height(places[place], heights));
              List<Integer> from = sorted(entity, place -> height(nodes[place], heights));
              for (int k = 0; k < to.size(); k++) {
                order[to.get(k)] = from.get(k);
              }
            });
    return order;
  }

  private static List<Integer> sorted(List<Integer> places, ToDoubleFunction<Integer> height) {
    return places.stream().sorted(Comparator.comparingDouble(height)).toList();
  }

  /** The height of a point, between those of the corners. */
  static double height(double[] weights, double[] heights) {
    double height = 0;
    for (int k = 0; k < weights.length; k++) {
      height += weights[k] * heights[k];
    }
    return height;
  }

  private static double cost(double[] node, double[] place) {
    double cost = Barycentric.entity(node) == Barycentric.entity(place) ? 0 : ELSEWHERE;
    for (int k = 0; k < node.length; k++) {
      cost += (node[k] - place[k]) * (node[k] - place[k]);
    }
    return cost;
  }
}
