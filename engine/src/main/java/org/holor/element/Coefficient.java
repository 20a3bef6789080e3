package org.holor.element;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holor.basis.Basis;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Patches;
import org.holor.dofs.View;
import org.holor.geometry.Cells;
import org.holor.geometry.Measure;
import org.holor.geometry.Subcells;
import org.holor.kernel.Heap;
import org.holor.sweep.Chain;
import org.holor.sweep.Kind;
import org.holor.sweep.Port;
import org.holor.sweep.Scratch;
import org.holor.sweep.Side;
import org.holor.sweep.Sweeper;

/**
 * A polynomial under an integral sign: the measure of a mesh, or a weight.
 *
 * @param basis what it is given in, on each kind of batch
 * @param port where each element's values are
 * @param values the array that holds them
 */
public record Coefficient(Function<Kind, Basis> basis, Port port, View values) {
  /** The measure of the elements that the sweeper runs over. */
  public static Coefficient measure(Sweeper sweeper, Cells cells) {
    Measure measure = cells.measure();
    Function<Kind, Basis> basis =
        Sweeper.perKind(kind -> cells.measureBasis(kind.cell(), kind.affine()));
    Port port =
        Port.blocked(
            sweeper.batches(),
            kind ->
                IntStream.range(0, basis.apply(kind).size()).map(i -> i * Measure.STRIDE).toArray(),
            measure::start);
    return new Coefficient(basis, port.prepared(), View.own().on(measure.values()));
  }

  /** The measures of those elements' straight subcells. Each is relative to its own subcell. */
  public static Coefficient measureOfSubcells(Sweeper sweeper, Subcells cells) {
    Measure measure = cells.measure();
    int subcells = new Patches(cells.parent(), cells.cuts()).subcells();
    Map<ReferenceCell, Integer> sizes = new EnumMap<>(ReferenceCell.class);
    cells.topology().cells().forEach(cell -> sizes.put(cell, cells.measureBasis(cell).size()));
    // Every subcell is given room for the largest measure, so that a place names its subcell.
    int room = Collections.max(sizes.values());
    Heap.length((long) room * cells.topology().count(), "the measures of the subcells");
    Function<Kind, Basis> basis =
        Sweeper.perKind(kind -> cells.measureBasis(kind.cell()).on(cells.cuts()));
    Port spaced =
        Port.blocked(
            sweeper.batches(),
            kind -> {
              int size = basis.apply(kind).size() / subcells;
              return Arrays.stream(basis.apply(kind).storageOrder())
                  .map(i -> i / size * room + i % size)
                  .toArray();
            },
            patch -> patch * subcells * room);
    Port port =
        spaced.through(
            i ->
                measure.start(i / room)
                    + (measure.constant(i / room) ? 0 : i % room * Measure.STRIDE));
    return new Coefficient(basis, port.prepared(), View.own().on(measure.values()));
  }

  /** A field of a space, held as an extended own vector. */
  public static Coefficient field(Side side, double[] values) {
    return new Coefficient(side::basis, side.own(), View.own().on(values));
  }

  /** Gathers into a buffer that the next chain may read and overwrite, and returns that. */
  int gather(Scratch s) {
    int to = s.beside(Chain.ANYWHERE);
    gather(s, to);
    return to;
  }

  void gather(Scratch s, int to) {
    port.gather(s, values, to);
  }
}
