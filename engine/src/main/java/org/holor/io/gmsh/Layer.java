package org.holor.io.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.holor.kernel.Heap;
import org.holor.numbering.Facets;
import org.jspecify.annotations.Nullable;

/** The elements of one dimension, as the file lists them. */
final class Layer {
  /**
   * One element.
   *
   * @param type null for a point
   * @param tag what the file's views call it
   * @param group its physical group, or 0
   * @param line where the file has it
   * @param start where its nodes are among those of the layer
   */
  record Entry(@Nullable ElementType type, long tag, int group, long line, int start) {
    int size() {
      return type == null ? 1 : type.nodes();
    }

    /** The type of an element that is no point. */
    ElementType shaped() {
      return Objects.requireNonNull(type);
    }

    int corners() {
      return type == null ? 1 : type.shape().corners();
    }
  }

  /** An entry that lists the nodes of an earlier element again. */
  record Repeat(int element, Entry entry) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<Repeat> repeats = new ArrayList<>();
  private int[] nodes = new int[64];
  private int used;

  void begin(@Nullable ElementType type, long tag, int group, long line) {
    entries.add(new Entry(type, tag, group, line, used));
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

  List<Repeat> repeats() {
    return repeats;
  }

  /** The place in the file of an element's k-th node. */
  int node(Entry entry, int k) {
    return nodes[entry.start + k];
  }

  /** The nodes that are among the first so many of some element. */
  BitSet nodes(ToIntFunction<Entry> count) {
    BitSet found = new BitSet();
    for (Entry entry : entries) {
      for (int k = 0; k < count.applyAsInt(entry); k++) {
        found.set(node(entry, k));
      }
    }
    return found;
  }

  /**
   * Version 2 lists an element once for each physical group that has it, and reversed if the group
   * holds it backwards. The first stays, and the others become its repeats.
   */
  void dropRepeats() {
    // A hash table of places in the list, plus 1, by a hash that no order of the nodes changes.
    int[] table = Heap.ints(2L * entries.size() + 1, "the elements of the mesh");
    long[] hashes = Heap.longs(entries.size(), "the elements of the mesh");
    int kept = 0;
    for (int e = 0; e < hashes.length; e++) {
      Entry entry = entries.get(e);
      long hash = 0;
      for (int k = 0; k < entry.size(); k++) {
        hash += Facets.scramble(node(entry, k));
      }
      int bucket = (int) (((hash & 0xFFFFFFFFL) * table.length) >>> Integer.SIZE);
      while (table[bucket] != 0
          && !(hashes[table[bucket] - 1] == hash
              && Arrays.equals(sortedNodes(entry), sortedNodes(entries.get(table[bucket] - 1))))) {
        bucket = (bucket + 1) % table.length;
      }
      if (table[bucket] == 0) {
        hashes[kept] = hash;
        entries.set(kept, entry);
        table[bucket] = ++kept;
      } else {
        repeats.add(new Repeat(table[bucket] - 1, entry));
      }
    }
    entries.subList(kept, entries.size()).clear();
  }

  // Two curved elements may have the same corners, as the halves of a circle do.
  private int[] sortedNodes(Entry entry) {
    int[] sorted = Arrays.copyOfRange(nodes, entry.start, entry.start + entry.size());
    Arrays.sort(sorted);
    return sorted;
  }
}
