package org.holor.io.array;

import java.util.BitSet;
import java.util.OptionalInt;
import org.holor.io.bytes.Missing;
import org.holor.kernel.Heap;
import org.holor.numbering.NodeTable;

/** An array of a file, as a polynomial of one degree on each of its cells. */
public interface FileArray {
  FileCells cells();

  String name();

  int components();

  int degree();

  /**
   * One component at an element's equally spaced nodes, x fastest. Above degree 0, a cell with no
   * reference element has it at its corners.
   */
  double[] atNodes(int element, int component);

  /**
   * The size of the continuous space that is the array's own, or nothing if that is discontinuous.
   *
   * @param allowed the jump between elements that each component may have
   */
  OptionalInt continuousSize(double[] allowed);

  /** The size of a table, if the elements give each node that they share there the same values. */
  default OptionalInt sizeIfContinuous(NodeTable table, double[] allowed) {
    double[] shared = Heap.doubles(table.size(), "a field");
    for (int c = 0; c < components(); c++) {
      BitSet seen = new BitSet();
      for (int e = 0, at = 0; e < cells().count(); e++) {
        for (double value : atNodes(e, c)) {
          int node = table.nodes()[at++];
          shared[node] = seen.get(node) ? shared[node] : value;
          seen.set(node);
          if (Missing.differ(value, shared[node], allowed[c])) {
            return OptionalInt.empty();
          }
        }
      }
    }
    return OptionalInt.of(table.size());
  }
}
