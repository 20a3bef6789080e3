package org.holor.transfer;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.bounds.Limits;
import org.holor.dofs.CellValues;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.polytope.Ints;
import org.holor.ranks.Channel;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.repair.Keep;
import org.holor.solver.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The values of one of a transfer's spaces that hold no mass, such as the mean over a cell of no
 * volume. No integral tells them, so each takes that of the other space's field at its place. On
 * ranks, the one that holds the place finds the value, and sends it.
 */
final class MasslessValues {
  private static final DoubleBinaryOperator SUM = Double::sum;

  private final Dofs other;
  private final @Nullable CellValues sites;

  /** Where the rank's own are in the caller's array. */
  private final int[] indices;

  /** For each of the {@link Places}, the other space's element, or -1 if another rank has that. */
  private final int[] elements;

  /** A row for each, over the other space's array. It is empty if nothing covers the place. */
  private final SparseMatrix rows;

  /** What such a value is, and what one is that would be NaN. */
  private final double uncovered;

  private final double missing;
  private final Channel channel;
  private final double[] values;

  /** Whether any rank holds a place of another's. */
  private final boolean travels;

  /** Whether there are any, and ranks. */
  private final boolean joins;

  /** It is collective. */
  MasslessValues(Dofs space, Dofs other, TransferOptions options, boolean ofTarget) {
    this.other = other;
    CellValues all = space.cellValues().orElse(null);
    sites = all;
    PartialData partial = options.partial();
    Keep keep = options.keep();
    int[] own =
        all == null
            ? new int[0]
            : Arrays.stream(all.massless()).filter(site -> !all.isCopy(site)).toArray();
    indices = all == null ? own : Arrays.stream(own).map(site -> all.indices()[site]).toArray();
    Places places =
        all != null && space.ranks().any(own.length > 0)
            ? Places.of(own, !all.atVertices(), all::place, other, partial, ofTarget)
            : null;
    Halo halo = places == null ? Halo.none(Ranks.ALONE, 0) : places.halo();
    elements = new int[halo.count()];
    int[] starts = new int[halo.count() + 1];
    Ints columns = new Ints();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int k = 0; places != null && k < elements.length; k++) {
      elements[k] = places.moveTo(k);
      Map<Integer, Double> row = new TreeMap<>();
      if (elements[k] >= 0 && !partial.totals() && (places.isCovered(k) || !keep.isOfOverlap())) {
        places.values.terms((column, weight) -> row.merge(column, weight, Double::sum));
      }
      row.keySet().forEach(columns::add);
      row.values().forEach(weights::add);
      starts[k + 1] = columns.size();
    }
    rows =
        new SparseMatrix(
            elements.length, other.length(), starts, columns.toArray(), weights.build().toArray());
    uncovered = keep == Keep.OVERLAP_MEAN && !partial.totals() ? Double.NaN : 0;
    missing = keep == Keep.OVERLAP_MASS && partial.skipsMissing() ? 0 : Double.NaN;
    channel = halo.channel();
    values = new double[halo.count()];
    travels = halo.ranks().any(Arrays.stream(elements, 0, own.length).anyMatch(e -> e < 0));
    joins = !halo.ranks().isAlone();
  }

  /** Sets them in a result, from the other space's field. The last three say what bounds them. */
  void take(View field, View result, @Nullable Limits limits, int component, int place) {
    for (int k = 0; k < values.length; k++) {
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
      values[k] = elements[k] < 0 ? 0 : value;
    }
    channel.gather(values, SUM);
    for (int k = 0; k < indices.length; k++) {
      result.setValue(indices[k], values[k]);
    }
  }

  /** Ends the work on a result: gives it the values that other ranks have found. */
  void share(View result) {
    if (sites != null) {
      sites.synchronize(result);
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
      values[k] = load.value(indices[k]);
    }
    channel.fetch(values);
    // What a shared value holds already must count once in the sum over the ranks.
    for (int k = 0; joins && k < other.sharing().ghosts().length; k++) {
      other.set(result, other.sharing().ghosts()[k], 0);
    }
    for (int k = 0; k < values.length; k++) {
      for (int j = rows.rowStarts()[k]; j < rows.rowStarts()[k + 1]; j++) {
        int to = rows.columnIndices()[j];
        result.setValue(to, result.value(to) + rows.values()[j] * values[k]);
      }
    }
    if (joins) {
      other.assemble(result);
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
    if (travels) {
      throw new IllegalStateException(
          "Across ranks, R has no matrix here, since a value of no mass comes from another rank."
              + " Apply it as an operator.");
    }
    if (indices.length == 0) {
      return matrix;
    }
    int[] own = new int[matrix.rows()], starts = new int[matrix.rows() + 1];
    Arrays.fill(own, -1);
    IntStream.range(0, indices.length).forEach(k -> own[indices[k]] = k);
    int[] columns = new int[matrix.values().length + rows.values().length];
    double[] entries = new double[columns.length];
    for (int i = 0; i < own.length; i++) {
      SparseMatrix from = own[i] < 0 ? matrix : rows;
      int row = own[i] < 0 ? i : own[i], first = from.rowStarts()[row];
      int count = from.rowStarts()[row + 1] - first;
      System.arraycopy(from.columnIndices(), first, columns, starts[i], count);
      System.arraycopy(from.values(), first, entries, starts[i], count);
      starts[i + 1] = starts[i] + count;
    }
    return new SparseMatrix(matrix.rows(), matrix.columns(), starts, columns, entries);
  }
}
