package org.holor.io;

import org.holor.basis.Family;
import org.holor.dofs.Conversion;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.io.table.StoredField;
import org.holor.io.table.Table;
import org.holor.space.Layout;
import org.holor.space.inside.Spaces;

/**
 * Takes fields at a caller's own nodes to and from the files that name their basis, which can name
 * only a family's. All other fields and files pass as they are.
 */
final class NamedBases {
  private NamedBases() {}

  /** A field as such a file holds it. */
  static Table tabulate(Field field) {
    Dofs dofs = Spaces.open(field.space());
    if (dofs.family() != Family.GIVEN) {
      return FileOrder.forMfem(field, dofs);
    }
    double[] values = convert(field.values(), field.layout(), dofs, dofs.nodal());
    return FileOrder.forMfem(new Field(field.space(), values, field.layout()), dofs.nodal());
  }

  /** A file's values as an array of a space, which a message calls by this name. */
  static double[] place(StoredField stored, Dofs dofs, String name) {
    Table.Description named = stored.space();
    if (dofs.family() != Family.GIVEN || named == null) {
      return stored.place(dofs, name);
    }
    Dofs inFile = dofs.continuous() && !named.continuous() ? dofs.nodal() : dofs.in(named.family());
    return convert(stored.place(inFile, name), stored.layout(), inFile, dofs);
  }

  private static double[] convert(double[] values, Layout layout, Dofs from, Dofs to) {
    Conversion conversion = new Conversion(from, to);
    double[] result = values.clone();
    double[] component = new double[from.size()];
    for (int c = 0; c < layout.components(); c++) {
      for (int dof = 0; dof < component.length; dof++) {
        component[dof] = values[layout.index(from.length(), from.callerIndex(dof), c)];
      }
      double[] converted = conversion.of(View.of(component));
      for (int dof = 0; dof < component.length; dof++) {
        result[layout.index(to.length(), to.callerIndex(dof), c)] = converted[dof];
      }
    }
    return result;
  }
}
