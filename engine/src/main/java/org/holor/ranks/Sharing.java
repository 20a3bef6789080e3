package org.holor.ranks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.holor.ranks.Letters.Letter;

/**
 * The nodes of a space that other ranks have too. Each rank keeps a copy of every such value, and
 * the lowest that has a node owns it, which means that it counts it in a sum.
 */
public final class Sharing {
  private final Ranks ranks;
  private final int[] neighbours;

  // For each neighbour, the nodes that it shares, in an order that both know, and their places
  // among all shared nodes.
  private final int[][] nodes;
  private final int[][] places;
  private final int[] shared;
  private final int[] ghosts;
  private final double[][] send;
  private final double[][] receive;
  private final double[] values;
  private final double[] combined;

  /** The map goes from each neighbour to its nodes. */
  public Sharing(Ranks ranks, Map<Integer, int[]> byNeighbour) {
    this.ranks = ranks;
    neighbours = new int[byNeighbour.size()];
    nodes = new int[neighbours.length][];
    places = new int[neighbours.length][];
    send = new double[neighbours.length][];
    receive = new double[neighbours.length][];
    BitSet all = new BitSet();
    BitSet lower = new BitSet();
    int k = 0;
    for (Map.Entry<Integer, int[]> entry : new TreeMap<>(byNeighbour).entrySet()) {
      neighbours[k] = entry.getKey();
      nodes[k] = entry.getValue();
      for (int node : nodes[k]) {
        all.set(node);
        if (neighbours[k] < ranks.rank()) {
          lower.set(node);
        }
      }
      k++;
    }
    shared = all.stream().toArray();
    ghosts = lower.stream().toArray();
    for (k = 0; k < nodes.length; k++) {
      int[] list = nodes[k];
      send[k] = new double[list.length];
      receive[k] = new double[list.length];
      places[k] = new int[list.length];
      Arrays.setAll(places[k], i -> Arrays.binarySearch(shared, list[i]));
    }
    values = new double[shared.length];
    combined = new double[shared.length];
  }

  /** For a space that shares nothing. */
  public static Sharing none(Ranks ranks) {
    return new Sharing(ranks, Map.of());
  }

  public Ranks ranks() {
    return ranks;
  }

  /** The nodes that a lower rank owns, in ascending order. */
  public int[] ghosts() {
    return ghosts;
  }

  public Sharing renumbered(int[] renamed) {
    Map<Integer, int[]> byNeighbour = new HashMap<>();
    for (int k = 0; k < neighbours.length; k++) {
      byNeighbour.put(neighbours[k], Arrays.stream(nodes[k]).map(node -> renamed[node]).toArray());
    }
    return new Sharing(ranks, byNeighbour);
  }

  /**
   * That of the copies into which the nodes are split, given each node's by their labels. Copies
   * with one label are shared. It is collective.
   */
  public Sharing split(IntFunction<Map<Integer, Integer>> copies) {
    Letters letters = new Letters();
    for (int k = 0; k < neighbours.length; k++) {
      for (int node : nodes[k]) {
        Letter letter = letters.to(neighbours[k]).add(copies.apply(node).size());
        copies.apply(node).keySet().stream().sorted().forEach(label -> letter.add(label));
      }
    }
    Letter[] received = letters.post(ranks);
    Map<Integer, int[]> byNeighbour = new HashMap<>();
    for (int k = 0; k < neighbours.length; k++) {
      IntStream.Builder common = IntStream.builder();
      for (int node : nodes[k]) {
        for (int left = received[neighbours[k]].nextInt(); left > 0; left--) {
          Integer copy = copies.apply(node).get(received[neighbours[k]].nextInt());
          if (copy != null) {
            common.add(copy);
          }
        }
      }
      byNeighbour.put(neighbours[k], common.build().toArray());
    }
    return new Sharing(ranks, byNeighbour);
  }

  /** For each of so many nodes, a name that is the same on every rank. It is collective. */
  public long[] names(int count) {
    double[] names = new double[count];
    Arrays.setAll(names, node -> Halo.name(ranks.rank(), node));
    combine(names, Math::min, Double.POSITIVE_INFINITY);
    return Arrays.stream(names).mapToLong(name -> (long) name).toArray();
  }

  /** The nodes that any other rank has too, in ascending order. */
  public int[] nodes() {
    return shared;
  }

  /** A value for each of those, which {@link #combine} works on. */
  public double[] values() {
    return values;
  }

  /**
   * Gives each copy of a value the sum, least or greatest of all. Every rank goes in the order of
   * the ranks, so the copies have the same bits.
   */
  public void combine(DoubleBinaryOperator operation, double identity) {
    for (int k = 0; k < nodes.length; k++) {
      for (int i = 0; i < nodes[k].length; i++) {
        send[k][i] = values[places[k][i]];
      }
    }
    ranks.exchange(neighbours, send, receive);
    Arrays.fill(combined, identity);
    int k = 0;
    for (; k < nodes.length && neighbours[k] < ranks.rank(); k++) {
      take(k, operation);
    }
    for (int i = 0; i < shared.length; i++) {
      combined[i] = operation.applyAsDouble(combined[i], values[i]);
    }
    for (; k < nodes.length; k++) {
      take(k, operation);
    }
    System.arraycopy(combined, 0, values, 0, values.length);
  }

  /** The same for an array with a value for every node. */
  public void combine(double[] vector, DoubleBinaryOperator operation, double identity) {
    if (!ranks.isAlone()) {
      for (int i = 0; i < shared.length; i++) {
        values[i] = vector[shared[i]];
      }
      combine(operation, identity);
      for (int i = 0; i < shared.length; i++) {
        vector[shared[i]] = values[i];
      }
    }
  }

  private void take(int neighbour, DoubleBinaryOperator operation) {
    for (int i = 0; i < places[neighbour].length; i++) {
      int place = places[neighbour][i];
      combined[place] = operation.applyAsDouble(combined[place], receive[neighbour][i]);
    }
  }
}
