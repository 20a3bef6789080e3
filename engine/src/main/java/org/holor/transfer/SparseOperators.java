package org.holor.transfer;

import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.operator.LeftInverse;
import org.holor.operator.Restriction;
import org.holor.operator.caller.CallerOperator;
import org.holor.operator.caller.CallerSpace;
import org.holor.operator.caller.End;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;
import org.holor.remap.search.ElementPairs;
import org.holor.solver.SparseMatrix;

/** Says where a transfer's operators are sparse, and which values they then couple. */
final class SparseOperators {
  private SparseOperators() {}

  static SparseMatrix restriction(Entrance entrance, Restriction r) {
    Overlap overlap = r.matrices().overlap();
    Dofs low = entrance.low().dofs();
    if (low.continuous() && low.degree() > 0 && !r.matrices().low().isLumped()) {
      throw Refusal.of(
              "R is dense onto a continuous low space, unless that is lumped, though M_LH and M_L"
                  + " are sparse.",
              "Use %s.",
              Option.LOW_SPACE.to("discontinuous"),
              Option.LUMPED.any())
          .asState();
    }
    requireOwnRows(entrance, overlap, "R");
    CallerOperator product = entrance.fit(r.product(), End.HIGH_FIELD, End.LOW_FIELD);
    return entrance.lowMassless().addedTo(assemble(entrance, overlap, product, false));
  }

  static SparseMatrix mixedMass(Entrance entrance, TransferMatrices matrices) {
    requireOwnRows(entrance, matrices.overlap(), "M_LH");
    CallerOperator product = entrance.fit(matrices.mixed().product(), End.HIGH_FIELD, End.LOW_LOAD);
    return assemble(entrance, matrices.overlap(), product, false);
  }

  static SparseMatrix lowMass(Entrance entrance, TransferMatrices matrices) {
    requireOwnRows(entrance, matrices.overlap(), "M_L");
    Dofs low = entrance.low().dofs();
    Supports elements =
        Supports.of(
            low,
            low.cells().topology().count(),
            e -> IntStream.range(low.firstNode(e), low.firstNode(e + 1)));
    CallerOperator product = entrance.fit(matrices.low().product(), End.LOW_FIELD, End.LOW_LOAD);
    matrices.context().prepare();
    return Assembly.of(product, false, elements, elements);
  }

  /** Refuses a matrix whose rows would take from other ranks. */
  private static void requireOwnRows(Entrance entrance, Overlap overlap, String name) {
    Dofs high = entrance.high().dofs();
    boolean exchanges =
        entrance.low().dofs().continuous()
            || (!overlap.isSubdivision() && high.continuous() && !high.isNodal());
    if (exchanges && !high.ranks().isAlone()) {
      throw new IllegalStateException(
          "Across ranks, %s has a matrix only onto a discontinuous space. On several levels of subcells, a continuous high space must also have the Gauss-Lobatto basis."
              .formatted(name));
    }
  }

  static SparseMatrix prolongation(Entrance entrance, Overlap overlap, LeftInverse p) {
    if (overlap.couplesElements()) {
      throw Option.SPACES
          .refusal(
              "P is dense if a space is continuous or the meshes are not nested.",
              "Its matrix is offered only on nested meshes, with %s.")
          .asState();
    }
    // P^T has no more columns than P on any element, and is linear for a velocity too.
    return assemble(
        entrance, overlap, entrance.fit(p.transpose(), End.HIGH_LOAD, End.LOW_LOAD), true);
  }

  /**
   * The operator couples the low values in each holder with those of the high elements it meets.
   */
  private static SparseMatrix assemble(
      Entrance entrance, Overlap overlap, CallerOperator operator, boolean transposed) {
    CallerSpace high = entrance.high();
    CallerSpace low = entrance.low();
    ElementPairs met = overlap.reachOfHolders();
    return Assembly.of(
        operator,
        transposed,
        Supports.of(high.dofs(), met.count(), h -> met.of(h).flatMap(e -> nodes(high, e))),
        Supports.of(low.dofs(), met.count(), h -> nodes(low, h)));
  }

  private static IntStream nodes(CallerSpace space, int element) {
    return IntStream.range(space.firstNode(element), space.firstNode(element + 1));
  }
}
