package org.holor.dofs;

import java.util.BitSet;
import org.holor.geometry.Positions;

/** Walks through the points at which a space holds its values. */
public final class NodePoints {
  /** Receives one node. */
  public interface Visitor {
    /** The point's array is used again for the next node. */
    void visit(int index, double[] point);
  }

  private NodePoints() {}

  /** Visits each node once, in the first element that has it, under the caller's number. */
  public static void forEach(Dofs dofs, Visitor visitor) {
    double[] given = dofs.points();
    if (given == null) {
      atNodesOfBases(dofs, visitor);
    } else {
      double[] point = new double[dofs.cells().spaceDimension()];
      for (int dof = 0; dof < dofs.size(); dof++) {
        System.arraycopy(given, dof * point.length, point, 0, point.length);
        visitor.visit(dofs.callerIndex(dof), point);
      }
    }
    dofs.cellValues().ifPresent(values -> values.forEachMassless(visitor));
  }

  private static void atNodesOfBases(Dofs dofs, Visitor visitor) {
    Positions positions = new Positions(dofs.cells(), cell -> dofs.basis(cell).nodes());
    double[] point = new double[dofs.cells().spaceDimension()];
    BitSet seen = new BitSet();
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      for (int i = 0, count = positions.enter(e); i < count; i++) {
        int dof = dofs.dof(dofs.offsets().start(e) + i);
        if (dof < dofs.size() && !seen.get(dof)) {
          seen.set(dof);
          positions.get(i, point, 0);
          visitor.visit(dofs.callerIndex(dof), point);
        }
      }
    }
  }
}
