package org.holor.io;

import java.util.Optional;
import org.holor.dofs.Dofs;
import org.holor.geometry.HangingVertex;
import org.holor.geometry.MeshGeometry;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.space.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Fields that a file calls continuous, on listed elements with a hanging node. The value there is
 * free, so the field may jump, and only a discontinuous space holds it.
 */
final class HangingFields {
  private HangingFields() {}

  /** The hanging vertex. A rank cannot choose a space by itself, so none counts there. */
  static Optional<HangingVertex> causeOfJumps(MeshGeometry cells) {
    return cells.topology().ranks().isAlone() ? cells.hangingVertex() : Optional.empty();
  }

  /** Whether a discontinuous space stands in for the continuous one that a file names. */
  static boolean standsIn(Table.@Nullable Description named, Dofs dofs) {
    return named != null
        && named.continuous()
        && !dofs.continuous()
        && causeOfJumps(dofs.cells()).isPresent();
  }

  static Optional<String> warning(Table.@Nullable Description named, Dofs dofs) {
    return standsIn(named, dofs)
        ? causeOfJumps(dofs.cells())
            .map(
                vertex ->
                    "the field is read as discontinuous, with the same values, since the mesh has %s."
                        .formatted(vertex.description()))
        : Optional.empty();
  }

  /** Gives each element its own copy of the values that a table shares. */
  static double[] place(Table table, Dofs dofs, String name) {
    Dofs shared = Dofs.continuous(dofs.cells(), dofs.degree(), dofs.family());
    double[] given = FileOrder.place(table, shared, name);
    Layout layout = table.layout();
    double[] values = Heap.doubles((long) layout.components() * dofs.length(), "a field");
    for (int c = 0; c < layout.components(); c++) {
      for (int node = 0; node < dofs.offsets().total(); node++) {
        values[layout.index(dofs.length(), dofs.callerIndex(dofs.dof(node)), c)] =
            given[layout.index(shared.length(), shared.callerIndex(shared.dof(node)), c)];
      }
    }
    return values;
  }
}
