package org.holor.operator;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import java.util.function.Function;
import org.holor.basis.Factorizations;
import org.holor.basis.Matrix;
import org.holor.dofs.View;
import org.holor.krylov.Action;
import org.holor.sweep.Chain;
import org.holor.sweep.Kind;
import org.holor.sweep.Scratch;
import org.holor.sweep.Side;
import org.holor.sweep.Step;
import org.holor.sweep.Sweep;
import org.holor.sweep.Sweeper;

/**
 * The sum of the elements' affine inverses, F A_ref^-1 F.
 *
 * <p>With d an element's diagonal of M_H, d_ref the reference element's and D the assembled one, F
 * is sqrt(d_ref / d), for the local volume, times d / D, the element's share of each node.
 */
final class ElementPreconditioner {
  private final Side side;
  private final int slots;
  private final int weighted;
  private final double[] factors;
  private final Chain inverse;
  private final Step diagonal;
  private final double[] reference;

  private ElementPreconditioner(Pair pair, Kind kind) {
    side = pair.highMass().side();
    slots = side.basis(kind).size();
    weighted = side.sweeper().arena().take(slots);
    factors = side.sweeper().store(kind, slots, "the element preconditioner");
    List<Matrix> normal = pair.referenceNormal(kind);
    inverse =
        Chain.dense(
            side.sweeper().arena(), kind.cell(), f -> Factorizations.inverse(normal.get(f)));
    diagonal = pair.highMass().elementDiagonal(kind);
    reference = side.basis(kind).massDiagonal();
  }

  static Action of(Pair pair, double[] inverseDiagonal) {
    Side side = pair.highMass().side();
    Function<Kind, ElementPreconditioner> each =
        Sweeper.perKind(kind -> new ElementPreconditioner(pair, kind));
    // A hanging node has no diagonal of its own, and the zero that it gets here leaves it out.
    int length = side.dofs().extendedSize();
    View extended =
        View.own().on(length == inverseDiagonal.length ? inverseDiagonal : new double[length]);
    Sweep weigh =
        Sweep.visiting(
            side.sweeper(),
            kind -> {
              ElementPreconditioner element = each.apply(kind);
              return (s, in, out) -> element.weigh(s, extended, in, out);
            });
    pair.workshop()
        .keepFresh(
            () -> {
              System.arraycopy(inverseDiagonal, 0, extended.data(), 0, inverseDiagonal.length);
              weigh.run();
            });
    return Sweep.of(side, kind -> each.apply(kind)::apply, side);
  }

  private void weigh(Scratch s, View inverseDiagonal, int assembled, int own) {
    diagonal.apply(s, assembled, own);
    side.own().gather(s, inverseDiagonal, assembled);
    for (int i = 0, at = side.sweeper().storedAt(s, slots); i < slots * LANES; i++) {
      factors[at + i] =
          Math.sqrt(reference[i / LANES] * Math.abs(s.data[own + i])) * s.data[assembled + i];
    }
  }

  private void apply(Scratch s, int in, int out) {
    int at = side.sweeper().readAt(s, factors, slots);
    KERNELS.multiply(s.data, in, factors, at, weighted, slots);
    inverse.apply(s, weighted, out, factors, at);
  }
}
