package org.holor.io;

import java.util.stream.Stream;
import org.holor.dofs.Dofs;
import org.holor.geometry.Subcells;
import org.holor.io.bytes.Malformed;
import org.holor.io.mfem.Reordering;
import org.holor.io.table.StoredField;
import org.holor.io.table.Table;
import org.holor.space.Layout;
import org.jspecify.annotations.Nullable;

/** A field whose values a file lists in the order of {@link FileOrder}. */
record TabulatedField(Table table) implements StoredField {
  @Override
  public int size() {
    return table.rows();
  }

  @Override
  public Layout layout() {
    return table.layout();
  }

  @Override
  public Table.@Nullable Description space() {
    return table.space();
  }

  @Override
  public double[] place(Dofs dofs, String name) {
    Table.Description named = table.space();
    boolean standsIn = HangingFields.standsIn(named, dofs);
    if (named != null
        && (named.degree() != dofs.degree()
            || (named.continuous() != dofs.continuous() && !standsIn)
            || named.family().plainest(named.degree()) != dofs.family().plainest(dofs.degree()))) {
      throw new Malformed(
          0,
          "the field is %s of degree %s in the %s basis, which is not %s in the %s basis."
              .formatted(
                  named.continuous() ? "continuous" : "discontinuous",
                  named.degree(),
                  named.family().label(),
                  name,
                  dofs.family().label()));
    }
    return standsIn ? HangingFields.place(table, dofs, name) : FileOrder.place(table, dofs, name);
  }

  @Override
  public Stream<String> doubts(Dofs dofs) {
    if (table.space() != null) {
      return Reordering.warning(dofs).stream();
    }
    // On a few segments, the count that another reading gives may fit other subcells just as well.
    int step =
        dofs.cells() instanceof Subcells fine && fine.topology().dimension() == 1
            ? fine.parent().topology().count() * (dofs.degree() + (dofs.continuous() ? 0 : 1))
            : Integer.MAX_VALUE;
    return table.doubts().stream()
        .filter(doubt -> doubt.rows() != 0 && doubt.rows() % step == 0)
        .map(doubt -> "another number of subcells may be meant. " + doubt.remark());
  }
}
