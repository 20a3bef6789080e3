package org.holor.numbering;

import java.util.Arrays;
import org.holor.kernel.Heap;

/**
 * The number of each node of each element.
 *
 * @param offsets where each element's nodes start
 * @param nodes their numbers. Those from {@code size} on hang.
 * @param size how many nodes carry a value of their own
 * @param hanging how the others follow from them
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never changed or compared.
public record NodeTable(Offsets offsets, int[] nodes, int size, Constraints hanging) {
  /** An unfilled table for the nodes of one degree. */
  static int[] allocate(Offsets offsets) {
    return Heap.ints(offsets.total(), "the numbers of the nodes");
  }

  /**
   * The same sharing, numbered in the order in which a sweep first meets the nodes. A sweep then
   * reads a vector as one stream, which the processor prefetches. This table is used up.
   */
  public NodeTable inSweepOrder(Topology topology) {
    int[] renamed = new int[size];
    Arrays.fill(renamed, -1);
    int next = 0;
    for (int place = 0; place < topology.count(); place++) {
      int element = topology.visit(place);
      for (int i = offsets.start(element), end = i + offsets.size(element); i < end; i++) {
        int node = nodes[i];
        if (node < size) {
          if (renamed[node] < 0) {
            renamed[node] = next++;
          }
          nodes[i] = renamed[node];
        }
      }
    }
    return new NodeTable(offsets, nodes, size, hanging.renumbered(renamed));
  }
}
