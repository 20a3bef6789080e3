package org.holor.remap.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;

/**
 * The trees that result if each node of a graph is joined to its neighbour along its heaviest edge:
 * one step of Boruvka's algorithm. Weights within a tenth or so count as equal, and the neighbour
 * with the greatest key is taken then. So neither round-off nor any numbering shapes the trees, and
 * with keys that look random they are shallow.
 *
 * <p>On ranks, the edge from a node to its parent is followed by one rank that has it, the node's
 * <i>carrier</i>. Each pass along the trees takes a round of messages for each change of carrier.
 */
final class BoruvkaForest {
  static final int NONE = -1;

  /** A key has so many bits. It replaces all but three of those after a weight's leading one. */
  static final int KEY_BITS = 49;

  /** It keeps the weights of regular meshes away from the steps between two classes. */
  private static final double OFF_STEP = 1.0471975511965976;

  private final Halo nodes;

  /** Those of the nodes whose edge to them is on this rank. */
  private final int[] parents;

  /** The nodes that this rank carries, each before its parent. */
  private final int[] carried;

  /** The name of each node's tree, or {@link #NONE} if it has no edge. */
  private final double[] names;

  private final int rounds;

  /** The trees that this rank has a node of. Each belongs to the owner of its root. */
  final Halo trees;

  private BoruvkaForest(
      Halo nodes, int[] parents, int[] carried, double[] names, int rounds, Halo trees) {
    this.nodes = nodes;
    this.parents = parents;
    this.carried = carried;
    this.names = names;
    this.rounds = rounds;
    this.trees = trees;
  }

  /** It is collective. An edge that several ranks have must have the same weight on all. */
  static BoruvkaForest of(Halo nodes, double[] keys, int[] ends, double[] weights) {
    Ranks ranks = nodes.ranks();
    int[] parents = heaviestNeighbours(nodes, keys, ends, weights);
    double[] carriers = carriers(nodes, keys, parents), names = new double[parents.length];
    int roots = 0;
    for (int node = 0; node < parents.length; node++) {
      boolean isRoot = carriers[node] == ranks.size();
      parents[node] = isRoot ? NONE : parents[node];
      names[node] = isRoot && node < nodes.owned() ? Halo.name(ranks.rank(), roots++) : NONE;
    }
    int[] carried = leavesFirst(parents, carriers, ranks.rank());
    nodes.combine(names, Math::max);
    int rounds = 0;
    while (ranks.any(Arrays.stream(carried).anyMatch(node -> names[node] == NONE))) {
      for (int i = carried.length - 1; i >= 0; i--) {
        names[carried[i]] = names[parents[carried[i]]];
      }
      nodes.combine(names, Math::max);
      rounds++;
    }
    Halo trees =
        Halo.of(ranks, roots, Arrays.stream(names).filter(n -> n != NONE).mapToLong(n -> (long) n));
    return new BoruvkaForest(nodes, parents, carried, names, rounds, trees);
  }

  /** A node's number among the {@link #trees}, or {@link #NONE} if it has no edge on any rank. */
  int treeOf(int node) {
    return names[node] == NONE ? NONE : trees.find((long) names[node]);
  }

  boolean isParent(int parent, int node) {
    return parents[node] == parent;
  }

  /**
   * What each node sends to its parent, if all surplus flows to the roots. A node's surplus is the
   * sum of those on all ranks, and is used up.
   */
  double[] outflows(double[] surplus) {
    double[] outflows = new double[surplus.length], arrived = new double[surplus.length];
    for (int round = 0; round < rounds; round++) {
      nodes.sum(surplus);
      for (int node : carried) {
        arrived[node] = surplus[node];
      }
      Arrays.fill(surplus, 0);
      for (int node : carried) {
        double flow = arrived[node] + surplus[node];
        outflows[node] += flow;
        surplus[parents[node]] += flow;
        surplus[node] = 0;
      }
    }
    return nodes.sum(outflows);
  }

  /**
   * The edges are in one strict order, so the only cycles are of two nodes that chose each other.
   * Names tell apart only those nodes that have one key.
   */
  private static int[] heaviestNeighbours(Halo nodes, double[] keys, int[] ends, double[] weights) {
    int[] chosen = new int[nodes.count()];
    double[] best = new double[chosen.length];
    Arrays.fill(chosen, NONE);
    Arrays.fill(best, NONE);
    for (int end = 0; end < ends.length; end++) {
      int node = ends[end], far = ends[end ^ 1];
      long weightClass = Double.doubleToRawLongBits(OFF_STEP * weights[end / 2]) >>> KEY_BITS;
      double priority = Double.longBitsToDouble(weightClass << KEY_BITS | (long) keys[far]);
      if (priority > best[node]
          || (priority == best[node] && nodes.name(far) > nodes.name(chosen[node]))) {
        best[node] = priority;
        chosen[node] = far;
      }
    }
    keepGreatest(nodes, best, chosen);
    keepGreatest(nodes, namesOf(nodes, chosen), chosen);
    return chosen;
  }

  /** Drops the choices that another rank outdoes. */
  private static void keepGreatest(Halo nodes, double[] merits, int[] chosen) {
    double[] greatest = nodes.combine(merits.clone(), Math::max);
    Arrays.setAll(chosen, node -> merits[node] == greatest[node] ? chosen[node] : NONE);
  }

  private static double[] namesOf(Halo nodes, int[] some) {
    return Arrays.stream(some).mapToDouble(n -> n == NONE ? NONE : nodes.name(n)).toArray();
  }

  /** The number of ranks stands for a root: the greater of two nodes that chose each other. */
  private static double[] carriers(Halo nodes, double[] keys, int[] chosen) {
    double[] choices = nodes.combine(namesOf(nodes, chosen), Math::max);
    double[] carriers = new double[chosen.length];
    for (int node = 0; node < chosen.length; node++) {
      int far = chosen[node];
      boolean isRoot =
          far != NONE
              && (long) choices[far] == nodes.name(node)
              && (keys[node] == keys[far]
                  ? nodes.name(node) > nodes.name(far)
                  : keys[node] > keys[far]);
      carriers[node] = far == NONE ? NONE : isRoot ? nodes.ranks().size() : nodes.ranks().rank();
    }
    return nodes.combine(carriers, Math::max);
  }

  private static int[] leavesFirst(int[] parents, double[] carriers, int rank) {
    int[] own = IntStream.range(0, parents.length).filter(n -> carriers[n] == rank).toArray();
    int[] waiting = new int[parents.length], order = new int[own.length];
    for (int node : own) {
      waiting[parents[node]]++;
    }
    int count = 0;
    for (int leaf : own) {
      for (int node = leaf; carriers[node] == rank && waiting[node] == 0; ) {
        order[count++] = node;
        waiting[node] = NONE;
        node = parents[node];
        waiting[node]--;
      }
    }
    return order;
  }
}
