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
    Reach reach = Reach.of(entrance, overlap);
    SparseMatrix matrix =
        reach.hasLongRowsOfMeans()
            ? Assembly.of(
                entrance.fit(r.transpose(), End.LOW_LOAD, End.HIGH_LOAD),
                true,
                reach.low,
                reach.high)
            : reach.assemble(entrance.fit(r.product(), End.HIGH_FIELD, End.LOW_FIELD), false);
    return entrance.lowMassless().addedTo(matrix);
  }

  static SparseMatrix mixedMass(Entrance entrance, TransferMatrices matrices) {
    requireOwnRows(entrance, matrices.overlap(), "M_LH");
    CallerOperator product = entrance.fit(matrices.mixed().product(), End.HIGH_FIELD, End.LOW_LOAD);
    return Reach.of(entrance, matrices.overlap()).assemble(product, false);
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
    if (!overlap.highElements().ranks().isAlone()) {
      throw new IllegalStateException(
          "Across ranks, %s has no matrix between unrelated meshes, since its columns are on other ranks. Apply it as an operator."
              .formatted(name));
    }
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
    return Reach.of(entrance, overlap)
        .assemble(entrance.fit(p.transpose(), End.HIGH_LOAD, End.LOW_LOAD), true);
  }

  /** An operator couples the low values in each holder with those of the high elements it meets. */
  private record Reach(Supports high, Supports low) {
    /** Past this ratio of the longest row to the longest column, the transpose is probed. */
    private static final int LOPSIDED = 8;

    static Reach of(Entrance entrance, Overlap overlap) {
      CallerSpace high = entrance.high();
      CallerSpace low = entrance.low();
      ElementPairs met = overlap.reachOfHolders();
      return new Reach(
          Supports.of(high.dofs(), met.count(), h -> met.of(h).flatMap(e -> nodes(high, e))),
          Supports.of(low.dofs(), met.count(), h -> nodes(low, h)));
    }

    SparseMatrix assemble(CallerOperator operator, boolean transposed) {
      return Assembly.of(operator, transposed, high, low);
    }

    /** Each entry of the longest row costs a product, and a cell at a pole meets thousands. */
    boolean hasLongRowsOfMeans() {
      return high.dofs().degree() == 0
          && low.dofs().degree() == 0
          && high.dofs().ranks().isAlone()
          && longest(high.values()) > (long) LOPSIDED * longest(high.elements());
    }

    private static int longest(ElementPairs lists) {
      int[] starts = lists.starts();
      return IntStream.range(0, lists.count()).map(i -> starts[i + 1] - starts[i]).max().orElse(0);
    }
  }

  private static IntStream nodes(CallerSpace space, int element) {
    return IntStream.range(space.firstNode(element), space.firstNode(element + 1));
  }
}
