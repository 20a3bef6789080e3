package org.holor.remap.repair;

import java.util.Arrays;
import org.holor.threads.Interruption;

/**
 * Finds fluxes along the edges of a graph that carry off each node's surplus, directly and in about
 * linear time. Each node is joined to its neighbour along its heaviest edge, as in Boruvka's
 * algorithm. The groups that result are a smaller graph, which is routed first. A flux between two
 * groups is shared among their edges by weight, and what is left in a group flows along its tree.
 *
 * @param ends the two nodes of each edge
 * @param weights those of the edges, which are positive
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Routing(int nodes, int[] ends, double[] weights) {
  private static final int NONE = -1;

  /**
   * The flux along each edge, from its first node to its second. The surplus must add up to zero in
   * each connected part, and is used up.
   */
  double[] route(double[] surplus) {
    Interruption.check();
    double[] fluxes = new double[weights.length];
    if (weights.length == 0) {
      return fluxes;
    }
    int[] exits = heaviestEdges();
    int[] order = leavesFirst(exits);
    int[] groups = new int[nodes];
    int count = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      int node = order[i];
      groups[node] = isRoot(node, exits) ? count++ : groups[other(exits[node], node)];
    }
    double[] sums = new double[count];
    for (int node : order) {
      sums[groups[node]] += surplus[node];
    }
    int[] merged = new int[weights.length];
    Routing coarse = contracted(groups, count, merged);
    double[] between = coarse.route(sums);
    for (int e = 0; e < weights.length; e++) {
      if (merged[e] != NONE) {
        int sign = groups[ends[2 * e]] == coarse.ends[2 * merged[e]] ? 1 : -1;
        carry(
            e,
            sign * between[merged[e]] * (weights[e] / coarse.weights[merged[e]]),
            fluxes,
            surplus);
      }
    }
    for (int node : order) {
      if (!isRoot(node, exits)) {
        carry(
            exits[node],
            ends[2 * exits[node]] == node ? surplus[node] : -surplus[node],
            fluxes,
            surplus);
      }
    }
    return fluxes;
  }

  private void carry(int edge, double flux, double[] fluxes, double[] surplus) {
    fluxes[edge] += flux;
    surplus[ends[2 * edge]] -= flux;
    surplus[ends[2 * edge + 1]] += flux;
  }

  private int other(int edge, int node) {
    return ends[2 * edge] + ends[2 * edge + 1] - node;
  }

  /** The first of equals is taken, so that the only cycles are of two nodes that chose one edge. */
  private int[] heaviestEdges() {
    int[] exits = new int[nodes];
    Arrays.fill(exits, NONE);
    for (int end = 0; end < ends.length; end++) {
      int known = exits[ends[end]];
      exits[ends[end]] = known == NONE || weights[end / 2] > weights[known] ? end / 2 : known;
    }
    return exits;
  }

  private boolean isRoot(int node, int[] exits) {
    return ends[2 * exits[node]] == node && exits[ends[2 * exits[node] + 1]] == exits[node];
  }

  /** The nodes that have an edge, each before the one that it is joined to. */
  private int[] leavesFirst(int[] exits) {
    int[] waiting = new int[nodes], order = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      if (exits[node] != NONE && !isRoot(node, exits)) {
        waiting[other(exits[node], node)]++;
      }
    }
    int count = 0;
    for (int leaf = 0; leaf < nodes; leaf++) {
      for (int node = leaf; exits[node] != NONE && waiting[node] == 0; ) {
        order[count++] = node;
        waiting[node] = NONE;
        if (!isRoot(node, exits)) {
          node = other(exits[node], node);
          waiting[node]--;
        }
      }
    }
    return Arrays.copyOf(order, count);
  }

  /** The graph of the groups. Each edge's number in it is written, if it joins two. */
  private Routing contracted(int[] groups, int count, int[] merged) {
    // Lists of the edges by their lesser group, which are linked through the numbers.
    int[] firsts = new int[count];
    Arrays.fill(firsts, NONE);
    int crossing = 0;
    for (int e = 0; e < weights.length; e++) {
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
        sums[edgeTo[far]] += weights[e];
        next = merged[e];
        merged[e] = edgeTo[far];
      }
    }
    return new Routing(count, Arrays.copyOf(joined, 2 * edges), Arrays.copyOf(sums, edges));
  }
}
