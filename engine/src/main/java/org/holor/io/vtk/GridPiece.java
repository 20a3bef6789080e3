package org.holor.io.vtk;

import java.util.List;
import java.util.Optional;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/**
 * One piece of an unstructured grid, as a file lists it.
 *
 * @param points three coordinates each
 * @param types the code of each cell
 * @param ends where the nodes of each cell end
 * @param nodes the points of all cells
 * @param pointData the arrays with values for each point
 * @param cellData those with values for each cell
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record GridPiece(
    double[] points,
    int[] types,
    int[] ends,
    int[] nodes,
    List<StoredArray> pointData,
    List<StoredArray> cellData) {
  /** The cell array that holds the degree of a Lagrange cell in each direction. */
  static final String DEGREES = "HigherOrderDegrees";

  GridPiece {
    for (int cell = 0; cell < ends.length; cell++) {
      if (ends[cell] < (cell == 0 ? 0 : ends[cell - 1]) || ends[cell] > nodes.length) {
        throw new Malformed(
            0,
            "the offset of cell %s is %s. The offsets must rise, up to the %s entries of the connectivity."
                .formatted(cell, ends[cell], nodes.length));
      }
    }
    for (int node : nodes) {
      if (node >= points.length / 3) {
        throw new Malformed(
            0,
            "a cell names point %s, but there are %s, counted from 0."
                .formatted(node, points.length / 3));
      }
    }
  }

  /** Refuses numbers that are no indices. */
  static int[] indices(double[] numbers, String what) {
    int[] indices = Heap.ints(numbers.length, "the numbers in the file");
    for (int i = 0; i < indices.length; i++) {
      indices[i] = (int) numbers[i];
      if (indices[i] < 0 || indices[i] != numbers[i]) {
        throw new Malformed(
            0,
            "entry %s of %s is %s, and must be a whole number from 0 to 2^31 - 1."
                .formatted(i, what, numbers[i]));
      }
    }
    return indices;
  }

  /** Where the nodes of a cell start. */
  int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  /** The numbers of an array of the cells, if there is one of this name. */
  Optional<double[]> ofCells(String name) {
    return cellData.stream()
        .filter(array -> array.name().equals(name))
        .findFirst()
        .map(array -> array.read(types.length));
  }
}
