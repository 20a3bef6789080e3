package org.holor.transfer;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.bounds.Limits;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.polytope.Ints;
import org.holor.remap.repair.Keep;
import org.holor.solver.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The values of one of a transfer's spaces that hold no mass, such as the mean over a cell of no
 * volume. No integral tells them, so each takes that of the other space's field at its place.
 *
 * @param indices their places in the caller's array
 * @param elements for each, the other space's element that holds its place, or is nearest
 * @param rows a row for each, over the other space's array. It is empty if nothing covers the place
 * @param uncovered what such a value is
 * @param missing what a value is that would be NaN
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MasslessValues(
    int[] indices, int[] elements, SparseMatrix rows, double uncovered, double missing) {
  static MasslessValues of(Dofs space, Dofs other, TransferOptions options, boolean ofTarget) {
    Ints indices = new Ints(), elements = new Ints(), starts = new Ints(), columns = new Ints();
    DoubleStream.Builder weights = DoubleStream.builder();
    starts.add(0);
    CellValues own = space.cellValues().orElse(null);
    PartialData partial = options.partial();
    Keep keep = options.keep();
    if (own != null && own.massless().length > 0) {
      space.ranks().requireAlone("A remap with cells or vertices of no mass");
      Places places = new Places(other, partial, ofTarget);
      own.forEachMassless(
          (index, point) -> {
            int cell = own.atVertices() ? -1 : own.massless()[indices.size()];
            indices.add(index);
            elements.add(places.moveTo(point, cell));
            Map<Integer, Double> row = new TreeMap<>();
            if (!partial.totals() && (places.isCovered(cell) || !keep.isOfOverlap())) {
              places.values.terms((column, weight) -> row.merge(column, weight, Double::sum));
            }
            row.keySet().forEach(columns::add);
            row.values().forEach(weights::add);
            starts.add(columns.size());
          });
    }
    return new MasslessValues(
        indices.toArray(),
        elements.toArray(),
        new SparseMatrix(
            indices.size(),
            other.length(),
            starts.toArray(),
            columns.toArray(),
            weights.build().toArray()),
        keep == Keep.OVERLAP_MEAN && !partial.totals() ? Double.NaN : 0,
        keep == Keep.OVERLAP_MASS && partial.skipsMissing() ? 0 : Double.NaN);
  }

  /** Sets them in a result, from the other space's field. The last three say what bounds them. */
  void take(View field, View result, @Nullable Limits limits, int component, int place) {
    for (int k = 0; k < indices.length; k++) {
      int first = rows.rowStarts()[k], end = rows.rowStarts()[k + 1];
      double value = 0;
      for (int j = first; j < end; j++) {
        value += rows.values()[j] * field.value(rows.columnIndices()[j]);
      }
      if (first == end || Double.isNaN(value)) {
        value = first == end ? uncovered : missing;
      } else if (limits != null) {
        value = limits.clamp(value, elements[k], component, place);
      }
      result.setValue(indices[k], value);
    }
  }

  /** Scales them so that fractions, each of which has been clipped, add up to 1 again. */
  void makeWhole(View[] fractions, int count) {
    for (int index : indices) {
      double sum = 0;
      for (int c = 0; c < count; c++) {
        sum += fractions[c].value(index);
      }
      for (int c = 0; c < count && sum > 0; c++) {
        fractions[c].setValue(index, fractions[c].value(index) / sum);
      }
    }
  }

  /** The transpose: adds what they hold of a load to a result in the other space. */
  void give(View load, View result) {
    for (int k = 0; k < indices.length; k++) {
      double value = load.value(indices[k]);
      for (int j = rows.rowStarts()[k]; j < rows.rowStarts()[k + 1]; j++) {
        int to = rows.columnIndices()[j];
        result.setValue(to, result.value(to) + rows.values()[j] * value);
      }
    }
  }

  /** Their basis functions vanish almost everywhere, and so does their share of any load. */
  void clear(View load) {
    for (int index : indices) {
      load.setValue(index, 0);
    }
  }

  /** A matrix from the other space to this one, in which their rows are empty, with those. */
  SparseMatrix addedTo(SparseMatrix matrix) {
    if (indices.length == 0) {
      return matrix;
    }
    int[] own = new int[matrix.rows()], starts = new int[matrix.rows() + 1];
    Arrays.fill(own, -1);
    IntStream.range(0, indices.length).forEach(k -> own[indices[k]] = k);
    int[] columns = new int[matrix.values().length + rows.values().length];
    double[] values = new double[columns.length];
    for (int i = 0; i < own.length; i++) {
      SparseMatrix from = own[i] < 0 ? matrix : rows;
      int row = own[i] < 0 ? i : own[i], first = from.rowStarts()[row];
      int count = from.rowStarts()[row + 1] - first;
      System.arraycopy(from.columnIndices(), first, columns, starts[i], count);
      System.arraycopy(from.values(), first, values, starts[i], count);
      starts[i + 1] = starts[i] + count;
    }
    return new SparseMatrix(matrix.rows(), matrix.columns(), starts, columns, values);
  }
}
