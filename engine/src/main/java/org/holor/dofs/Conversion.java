package org.holor.dofs;

import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;

/**
 * Rewrites fields in another basis of their space, one element at a time and with no loop or
 * communication. No node may hang. It serves one thread.
 */
public final class Conversion {
  private final Dofs from;
  private final Dofs to;
  private final Map<ReferenceCell, Kronecker> betweenBases = new EnumMap<>(ReferenceCell.class);

  // One element's values, and room for the next step's.
  private double[] values = {};
  private double[] next = {};

  public Conversion(Dofs from, Dofs to) {
    this.from = from;
    this.to = to;
    for (ReferenceCell cell : from.cells().topology().cells()) {
      ElementBasis source = from.basis(cell);
      ElementBasis target = to.basis(cell);
      if (!source.equals(target)) {
        betweenBases.put(
            cell,
            Kronecker.of(cell, f -> target.polynomials(f).expand(source.polynomials(f)::values)));
      }
      values = new double[Math.max(values.length, source.size())];
      next = new double[values.length];
    }
  }

  /** Returns a field in the other basis, as a new internal vector. */
  public double[] of(View field) {
    double[] given = Heap.doubles(from.size(), "a field");
    double[] converted = Heap.doubles(from.size(), "a field");
    from.load(field, given);
    apply(given, converted);
    return converted;
  }

  /** Converts one internal vector into another. */
  public void apply(double[] x, double[] y) {
    Topology topology = from.cells().topology();
    NodeBlocks inwards = from.blocks();
    NodeBlocks outwards = to.blocks();
    for (int e = 0; e < topology.count(); e++) {
      int start = from.offsets().start(e);
      int count = from.offsets().size(e);
      for (int i = 0; i < count; i++) {
        values[i] = x[from.dof(start + i)];
      }
      if (inwards != null) {
        Kronecker.contract(inwards.of(e).toBasis(), values, 0, next, 0, 1);
        advance();
      }
      Kronecker change = betweenBases.get(topology.cell(e));
      if (change != null) {
        change.apply(values, 0, next, 0);
        advance();
      }
      if (outwards != null) {
        Kronecker.contract(outwards.of(e).fromBasis(), values, 0, next, 0, 1);
        advance();
      }
      for (int i = 0; i < count; i++) {
        y[to.dof(start + i)] = values[i];
      }
    }
  }

  private void advance() {
    double[] used = values;
    values = next;
    next = used;
  }
}
