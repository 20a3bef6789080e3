package org.holor.io.gmsh;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/** The elements of one dimension, as the file lists them. */
final class Layer {
  /**
   * One element.
   *
   * @param type null for a point
   * @param group its physical group, or 0
   * @param line where the file has it
   * @param start where its nodes are among those of the layer
   */
  record Entry(@Nullable ElementType type, int group, long line, int start) {
    int size() {
      return type == null ? 1 : type.nodes();
    }

    int corners() {
      return type == null ? 1 : type.cell().corners();
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private int[] nodes = new int[64];
  private int used;

  void begin(@Nullable ElementType type, int group, long line) {
    entries.add(new Entry(type, group, line, used));
  }

  void addNode(int node) {
    if (used == nodes.length) {
      int[] larger = Heap.ints(used + used / 2L, "the elements' nodes");
      System.arraycopy(nodes, 0, larger, 0, used);
      nodes = larger;
    }
    nodes[used++] = node;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The place in the file of an element's k-th node. */
  int node(Entry entry, int k) {
    return nodes[entry.start + k];
  }

  /** Version 2 lists an element once for each physical group that has it. The first stays. */
  void dropRepeats() {
    if (entries.stream().anyMatch(entry -> entry.group != entries.get(0).group)) {
      Set<IntBuffer> seen = new HashSet<>();
      List<Entry> all = List.copyOf(entries);
      entries.clear();
      for (Entry entry : all) {
        // A group that holds an entity backwards lists its elements reversed.
        int[] corners = Arrays.copyOfRange(nodes, entry.start, entry.start + entry.corners());
        Arrays.sort(corners);
        if (seen.add(IntBuffer.wrap(corners))) {
          entries.add(entry);
        }
      }
    }
  }
}
