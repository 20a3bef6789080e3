package org.holor.transfer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.operator.caller.CallerOperator;
import org.holor.remap.search.ElementPairs;
import org.holor.solver.SparseMatrix;

/**
 * Finds the matrix of an operator that couples only values of a common coarse element, by applying
 * it. Columns that share no row get one colour, and are found together. So the matrix is the
 * operator's own, on any path through the engine.
 */
final class Assembly {
  private final CallerOperator operator;
  private final boolean transposed;
  private final int count;
  private final Supports inputs;
  private final Supports outputs;

  private Assembly(CallerOperator operator, boolean transposed, Supports inputs, Supports outputs) {
    this.operator = operator;
    this.transposed = transposed;
    this.inputs = inputs;
    this.outputs = outputs;
    count = inputs.values().count();
  }

  /** The operator's matrix, or its transpose. It is collective. */
  static SparseMatrix of(
      CallerOperator operator, boolean transposed, Supports inputs, Supports outputs) {
    return Heap.within(
        "the matrix", () -> new Assembly(operator, transposed, inputs, outputs).assemble());
  }

  private SparseMatrix assemble() {
    SparseMatrix matrix = transposed ? pattern(inputs, outputs) : pattern(outputs, inputs);
    int[] colours = colours();
    int most = (int) inputs.dofs().ranks().max(Arrays.stream(colours).max().orElse(-1));
    View[] x = {View.of(Heap.doubles(colours.length, "a field"))};
    View[] y = {View.of(Heap.doubles(outputs.dofs().size(), "a field"))};
    for (int colour = 0; colour <= most; colour++) {
      for (int j = 0; j < colours.length; j++) {
        x[0].set(j, colours[j] == colour ? 1 : 0);
      }
      operator.apply(x, y, 1, null, false);
      for (int j = 0; j < colours.length; j++) {
        if (colours[j] == colour) {
          enter(j, y[0], matrix);
        }
      }
    }
    return matrix;
  }

  /** Enters the image of one basis function. */
  private void enter(int input, View image, SparseMatrix matrix) {
    int j = inputs.dofs().callerIndex(input);
    ElementPairs values = outputs.values();
    int[] starts = matrix.rowStarts();
    for (int element : inputs.elementsOf(input)) {
      for (int k = values.starts()[element]; k < values.starts()[element + 1]; k++) {
        int i = outputs.dofs().callerIndex(values.partners()[k]);
        int row = transposed ? j : i;
        int column = transposed ? i : j;
        int at = Arrays.binarySearch(matrix.columnIndices(), starts[row], starts[row + 1], column);
        matrix.values()[at] = image.get(values.partners()[k]);
      }
    }
  }

  private int[] colours() {
    int[][] around = IntStream.range(0, count).mapToObj(outputs::around).toArray(int[][]::new);
    BitSet[] used = Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
    BitSet taken = new BitSet();
    int[] colours = Heap.ints(inputs.dofs().size(), "the matrix");
    for (int j = 0; j < colours.length; j++) {
      int[] elements = inputs.elementsOf(j);
      taken.clear();
      for (int element : elements) {
        for (int other : around[element]) {
          taken.or(used[other]);
        }
      }
      colours[j] = taken.nextClearBit(0);
      for (int element : elements) {
        used[element].set(colours[j]);
      }
    }
    return colours;
  }

  /** A matrix of zeros, in the caller's numberings. */
  private SparseMatrix pattern(Supports rows, Supports columns) {
    int[][] ofElement =
        IntStream.range(0, count)
            .mapToObj(
                e -> columns.values().of(e).map(columns.dofs()::callerIndex).sorted().toArray())
            .toArray(int[][]::new);
    IntFunction<int[]> ofRow =
        dof -> {
          int[] elements = rows.elementsOf(dof);
          return elements.length == 1
              ? ofElement[elements[0]]
              : Arrays.stream(elements)
                  .flatMap(e -> Arrays.stream(ofElement[e]))
                  .sorted()
                  .distinct()
                  .toArray();
        };
    int[] starts = Heap.ints(rows.dofs().length() + 1L, "the matrix");
    long total = 0;
    for (int dof = 0; dof < rows.dofs().size(); dof++) {
      int length = ofRow.apply(dof).length;
      starts[rows.dofs().callerIndex(dof) + 1] = length;
      total += length;
    }
    Heap.require(
        (long) Heap.length(total, "the matrix") * (Integer.BYTES + Double.BYTES), "the matrix");
    double[] values = Heap.doubles(total, "the matrix");
    int[] indices = Heap.ints(total, "the matrix");
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    for (int dof = 0; dof < rows.dofs().size(); dof++) {
      int[] row = ofRow.apply(dof);
      System.arraycopy(row, 0, indices, starts[rows.dofs().callerIndex(dof)], row.length);
    }
    return new SparseMatrix(rows.dofs().length(), columns.dofs().length(), starts, indices, values);
  }
}
