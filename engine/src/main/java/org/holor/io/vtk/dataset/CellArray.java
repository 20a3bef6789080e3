package org.holor.io.vtk.dataset;

import java.util.Arrays;
import org.holor.io.bytes.Malformed;

/**
 * Lists of numbers, one after another, such as the points of cells.
 *
 * @param ends where each list ends
 * @param nodes the numbers of all
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CellArray(int[] ends, int[] nodes) {
  static final CellArray EMPTY = new CellArray(new int[0], new int[0]);

  CellArray {
    for (int i = 0; i < ends.length; i++) {
      if (ends[i] < (i == 0 ? 0 : ends[i - 1]) || ends[i] > nodes.length) {
        throw new Malformed(
            0,
            "offset %s is %s. The offsets must rise, up to the %s entries of the connectivity."
                .formatted(i, ends[i], nodes.length));
      }
    }
  }

  int count() {
    return ends.length;
  }

  /** Where a list starts. One past the last may be asked. */
  int start(int list) {
    return list == 0 ? 0 : ends[list - 1];
  }

  int[] get(int list) {
    return Arrays.copyOfRange(nodes, start(list), ends[list]);
  }
}
