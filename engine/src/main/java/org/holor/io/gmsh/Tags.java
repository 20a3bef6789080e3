package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.holor.kernel.Heap;

/** The place of each thing in a list, by its tag. Its memory follows the list, not the tags. */
final class Tags {
  // One more than the place, for tags that are not far above the length of the list.
  private int[] dense = new int[1024];
  private final Map<Long, Integer> sparse = new HashMap<>();
  private long[] listed = new long[1024];
  private int count;

  /** Gives the next place to a tag, and tells whether the tag is new. */
  boolean add(long tag) {
    if (find(tag) >= 0) {
      return false;
    }
    if (tag >= dense.length && tag < Math.min(4L * count, 1 << 29)) {
      dense = Arrays.copyOf(dense, 2 * (int) tag);
    }
    if (tag >= 0 && tag < dense.length) {
      dense[(int) tag] = count + 1;
    } else {
      sparse.put(tag, count);
    }
    if (count == listed.length) {
      listed = Arrays.copyOf(listed, Heap.length(count + count / 2L, "the tags in the file"));
    }
    listed[count++] = tag;
    return true;
  }

  int count() {
    return count;
  }

  long at(int place) {
    return listed[place];
  }

  /** The place of a tag, or -1. */
  int find(long tag) {
    if (tag >= 0 && tag < dense.length && dense[(int) tag] > 0) {
      return dense[(int) tag] - 1;
    }
    return sparse.isEmpty() ? -1 : sparse.getOrDefault(tag, -1);
  }
}
