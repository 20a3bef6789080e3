package org.holor.remap.repair;

import static org.holor.remap.repair.BoruvkaForest.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.holor.kernel.Hash;
import org.holor.ranks.Halo;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Finds fluxes along the edges of a graph that carry off each node's surplus, directly and in about
 * linear time. The trees of a {@link BoruvkaForest} are a smaller graph, which is routed first. A
 * flux between two trees is shared among their edges by weight, and what is left in a tree flows
 * along it.
 *
 * <p>On ranks all of it is collective. Edges never leave their rank, and a node's surplus is the
 * sum of what all ranks have for it. The fluxes depend on the weights and the keys, but on neither
 * the partition nor the order of the nodes or of the edges.
 */
final class Routing {
  /**
   * The next smaller graph.
   *
   * @param groups for each node, its tree
   * @param merged for each edge, the one that it is part of, if it joins two trees
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Coarser(BoruvkaForest forest, int[] groups, int[] merged, Routing graph) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Edges(int[] ends, double[] weights) {}

  private final Halo nodes;
  private final int[] ends;
  private final double[] weights;

  /** There is none if no rank has an edge. */
  private final @Nullable Coarser coarser;

  private Routing(Halo nodes, Edges edges, @Nullable Coarser coarser) {
    this.nodes = nodes;
    this.coarser = coarser;
    ends = edges.ends;
    weights = edges.weights;
  }

  /**
   * Builds the hierarchy.
   *
   * @param keys for each node that has an edge here, some bits that tell it from its neighbours and
   *     are the same on every rank. They are zero for the others
   * @param ends the two nodes of each edge. No other rank has an edge between the same two
   * @param weights those of the edges, which are positive
   */
  static Routing of(Halo nodes, long[] keys, int[] ends, double[] weights) {
    double[] shortened = Arrays.stream(keys).mapToDouble(Routing::shortened).toArray();
    return of(nodes, nodes.combine(shortened, Math::max), new Edges(ends, weights), weights);
  }

  private static Routing of(Halo nodes, double[] keys, Edges edges, double[] totals) {
    Interruption.check();
    if (!nodes.ranks().any(totals.length > 0)) {
      return new Routing(nodes, edges, null);
    }
    BoruvkaForest forest = BoruvkaForest.of(nodes, keys, edges.ends, totals);
    Halo trees = forest.trees;
    int[] groups = new int[nodes.count()], merged = new int[totals.length];
    Arrays.setAll(groups, forest::treeOf);
    double[] ofTrees = trees.combine(byTree(keys, groups, trees, Math::max), Math::max);
    Arrays.setAll(ofTrees, tree -> shortened(Hash.of((long) ofTrees[tree])));
    Edges between = contracted(edges, groups, trees.count(), merged);
    Routing graph = of(trees, ofTrees, between, totals(trees, between));
    return new Routing(nodes, edges, new Coarser(forest, groups, merged, graph));
  }

  /**
   * The flux along each edge, from its first node to its second. The surplus must add up to zero in
   * each connected part, and is used up.
   */
  double[] route(double[] surplus) {
    Interruption.check();
    double[] fluxes = new double[weights.length];
    if (coarser == null) {
      return fluxes;
    }
    Routing coarse = coarser.graph;
    double[] between = coarse.route(byTree(surplus, coarser.groups, coarse.nodes, Double::sum));
    double[] toParents = new double[surplus.length];
    for (int e = 0; e < weights.length; e++) {
      int a = ends[2 * e], b = ends[2 * e + 1], whole = coarser.merged[e];
      if (whole != NONE) {
        int sign = coarser.groups[a] == coarse.ends[2 * whole] ? 1 : -1;
        fluxes[e] = sign * between[whole] * (weights[e] / coarse.weights[whole]);
        surplus[a] -= fluxes[e];
        surplus[b] += fluxes[e];
      } else {
        toParents[a] += coarser.forest.isParent(b, a) ? weights[e] : 0;
        toParents[b] += coarser.forest.isParent(a, b) ? weights[e] : 0;
      }
    }
    // Several ranks may each have a part of the edge from a node to its parent.
    nodes.sum(toParents);
    double[] outflows = coarser.forest.outflows(surplus);
    for (int end = 0; end < ends.length; end++) {
      int node = ends[end];
      if (coarser.forest.isParent(ends[end ^ 1], node)) {
        double flux = outflows[node] * (weights[end / 2] / toParents[node]);
        fluxes[end / 2] = end % 2 == 0 ? flux : -flux;
      }
    }
    return fluxes;
  }

  /**
   * Gives each node what an operation makes of the values in its connected part, on all ranks, and
   * returns them. The operation must take zero for nothing.
   */
  double[] overParts(double[] values, DoubleBinaryOperator operation) {
    if (coarser == null) {
      return nodes.combine(values, operation);
    }
    int[] groups = coarser.groups;
    double[] ofTrees =
        coarser.graph.overParts(byTree(values, groups, coarser.graph.nodes, operation), operation);
    nodes.combine(values, operation);
    Arrays.setAll(values, node -> groups[node] == NONE ? values[node] : ofTrees[groups[node]]);
    return values;
  }

  /** What a double holds of a key. */
  private static double shortened(long key) {
    return (double) (key & ((1L << BoruvkaForest.KEY_BITS) - 1));
  }

  /** What an operation makes of this rank's values in each tree. */
  private static double[] byTree(
      double[] values, int[] groups, Halo trees, DoubleBinaryOperator operation) {
    double[] ofTrees = new double[trees.count()];
    for (int node = 0; node < groups.length; node++) {
      if (groups[node] != NONE) {
        ofTrees[groups[node]] = operation.applyAsDouble(ofTrees[groups[node]], values[node]);
      }
    }
    return ofTrees;
  }

  /** The weight of each edge, with what other ranks have between the same two nodes. */
  private static double[] totals(Halo nodes, Edges edges) {
    double[] holders = new double[nodes.count()], totals = edges.weights.clone();
    Arrays.fill(holders, 1);
    nodes.sum(holders);
    // Two edges with one hash would get too large a total, which only makes for another tree.
    Map<Integer, Long> hashes = new HashMap<>();
    Map<Long, Double> own = new HashMap<>();
    for (int e = 0; e < totals.length; e++) {
      int a = edges.ends[2 * e], b = edges.ends[2 * e + 1];
      if (holders[a] > 1 && holders[b] > 1) {
        long one = nodes.name(a), other = nodes.name(b);
        long hash = Hash.of(Hash.of(Math.min(one, other)) + Math.max(one, other));
        hashes.put(e, hash);
        own.merge(hash, totals[e], Double::sum);
      }
    }
    Map<Long, Double> all = nodes.ranks().merge(own, Double::sum);
    hashes.forEach((e, hash) -> totals[e] = Objects.requireNonNull(all.get(hash)));
    return totals;
  }

  /** The edges between the groups. Each edge's number among them is written, if it joins two. */
  private static Edges contracted(Edges fine, int[] groups, int count, int[] merged) {
    int[] ends = fine.ends;
    // Lists of the edges by their lesser group, which are linked through the numbers.
    int[] firsts = new int[count];
    Arrays.fill(firsts, NONE);
    int crossing = 0;
    for (int e = 0; e < merged.length; e++) {
      int a = groups[ends[2 * e]], b = groups[ends[2 * e + 1]];
      merged[e] = a == b ? NONE : firsts[Math.min(a, b)];
      firsts[Math.min(a, b)] = a == b ? firsts[a] : e;
      crossing += a == b ? 0 : 1;
    }
    int[] joined = new int[2 * crossing], edgeTo = new int[count];
    double[] sums = new double[crossing];
    int edges = 0;
    Arrays.fill(edgeTo, NONE);
    for (int group = 0; group < count; group++) {
      for (int e = firsts[group], start = edges, next; e != NONE; e = next) {
        int far = groups[ends[2 * e]] + groups[ends[2 * e + 1]] - group;
        if (edgeTo[far] < start) {
          edgeTo[far] = edges;
          joined[2 * edges] = group;
          joined[2 * edges++ + 1] = far;
        }
        sums[edgeTo[far]] += fine.weights[e];
        next = merged[e];
        merged[e] = edgeTo[far];
      }
    }
    return new Edges(Arrays.copyOf(joined, 2 * edges), Arrays.copyOf(sums, edges));
  }
}
