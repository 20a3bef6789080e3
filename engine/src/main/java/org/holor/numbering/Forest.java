package org.holor.numbering;

import java.util.Arrays;
import java.util.BitSet;
import org.holor.kernel.Heap;

/**
 * How some elements have been halved, again and again. Each has a tree, whose nodes are listed
 * depth first, with the children x fastest. A node holds one bit for each axis that is halved, so a
 * leaf holds none.
 */
public final class Forest {
  /**
   * Takes the leaves of two forests in order. Along each axis, a span is the place of the smaller
   * in the larger.
   */
  public interface Differences {
    void same(int leaf, int other);

    /** The other leaf is a part of this one. */
    void split(int leaf, int other, int[] spans);

    /** This leaf is a part of the other. */
    void merged(int leaf, int other, int[] spans);
  }

  /** Takes a leaf: how many splits lie above it, and its spans. */
  interface Leaves {
    void take(int level, int[] spans);
  }

  private final byte[] nodes;
  private final int leaves;

  private Forest(byte[] nodes, int leaves) {
    this.nodes = nodes;
    this.leaves = leaves;
  }

  /** So many elements that are whole. */
  public static Forest of(int roots) {
    return new Forest(new byte[roots], roots);
  }

  /** The forest that has these {@link #nodes}. Takes over the array. */
  public static Forest ofNodes(byte[] nodes) {
    int leaves = 0;
    for (byte bits : nodes) {
      leaves += bits == 0 ? 1 : 0;
    }
    return new Forest(nodes, leaves);
  }

  /** The nodes of one tree after another. */
  public byte[] nodes() {
    return nodes;
  }

  int leaves() {
    return leaves;
  }

  /**
   * Halves each leaf along the axes whose bits are set, and merges each family of leaves that may
   * all be merged and are not halved.
   */
  public Forest adapted(int[] axes, BitSet mergeable) {
    long room = nodes.length;
    for (int bits : axes) {
      room += bits == 0 ? 0 : children(bits);
    }
    byte[] next = new byte[Heap.length(room, "the refined elements")];
    int size = 0;
    int count = leaves;
    for (int i = 0, leaf = 0; i < nodes.length; i++) {
      int family = children(nodes[i]);
      if (nodes[i] == 0) {
        int bits = axes[leaf++];
        next[size] = (byte) bits;
        size += bits == 0 ? 1 : 1 + children(bits);
        count += children(bits) - 1;
      } else if (merges(i, leaf, axes, mergeable)) {
        size++;
        i += family;
        leaf += family;
        count -= family - 1;
      } else {
        next[size++] = nodes[i];
      }
    }
    return new Forest(Arrays.copyOf(next, size), count);
  }

  /**
   * Goes through the leaves of this and another forest on the same elements. It stops, and returns
   * false, at a node that they halve in different ways.
   */
  public boolean compare(Forest other, Differences differences) {
    int[] at = new int[2];
    int[] spans = {1, 1, 1};
    Leaves split = (level, within) -> differences.split(at[0], at[1]++, within);
    Leaves merged = (level, within) -> differences.merged(at[0]++, at[1], within);
    for (int i = 0, j = 0; i < nodes.length; ) {
      if (nodes[i] == other.nodes[j]) {
        if (nodes[i] == 0) {
          differences.same(at[0]++, at[1]++);
        }
        i++;
        j++;
      } else if (nodes[i] == 0) {
        j = other.descend(j, 0, spans, split);
        i++;
        at[0]++;
      } else if (other.nodes[j] == 0) {
        i = descend(i, 0, spans, merged);
        j++;
        at[1]++;
      } else {
        return false;
      }
    }
    return true;
  }

  /** Goes through the leaves below a node that has these spans. Returns the node after them. */
  int descend(int node, int level, int[] spans, Leaves found) {
    int bits = nodes[node++];
    if (bits == 0) {
      found.take(level, spans);
    }
    for (int halves = 0; bits != 0 && halves <= bits; halves++) {
      if ((halves & ~bits) == 0) {
        for (int axis = 0; axis < 3; axis++) {
          spans[axis] = spans[axis] << (bits >> axis & 1) | (halves >> axis & 1);
        }
        node = descend(node, level + 1, spans, found);
        for (int axis = 0; axis < 3; axis++) {
          spans[axis] >>>= bits >> axis & 1;
        }
      }
    }
    return node;
  }

  private boolean merges(int node, int leaf, int[] axes, BitSet mergeable) {
    for (int k = 0; k < children(nodes[node]); k++) {
      if (nodes[node + 1 + k] != 0 || axes[leaf + k] != 0 || !mergeable.get(leaf + k)) {
        return false;
      }
    }
    return true;
  }

  private static int children(int bits) {
    return 1 << Integer.bitCount(bits);
  }
}
