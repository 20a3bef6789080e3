package org.holor.bounds;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import org.holor.basis.Basis;
import org.holor.basis.Nodes;
import org.holor.dofs.View;
import org.holor.sweep.Arena;
import org.holor.sweep.Batches;
import org.holor.sweep.Chain;
import org.holor.sweep.Kind;
import org.holor.sweep.Side;
import org.holor.sweep.Step;
import org.holor.sweep.Sweep;

/** Finds the items of a sweep on which a field leaves its range, at the speed of the kernels. */
final class Survey {
  /** Evaluating at other points than the nodes is off by this much of the largest value. */
  static final double ROUND_OFF = 4e-15;

  private final Batches batches;
  private final Sweep sweep;
  private final boolean[] outside;
  private final double[] sizes;
  private Range range = Range.ALL;

  Survey(Side side, int items) {
    batches = side.sweeper().batches();
    outside = new boolean[items];
    sizes = new double[items];
    sweep = Sweep.reading(side, kind -> step(side, kind));
  }

  /** Returns the field's largest absolute value. */
  double run(View field, Range allowed) {
    range = allowed;
    sweep.run(field, field);
    double size = 0;
    for (double itemSize : sizes) {
      size = itemSize > size || Double.isNaN(itemSize) ? itemSize : size;
    }
    return size;
  }

  boolean isOutside(int item) {
    return outside[item];
  }

  private Step step(Side side, Kind kind) {
    Arena arena = side.sweeper().arena();
    Basis basis = side.basis(kind);
    Basis lobatto = Basis.of(kind.cell(), side.dofs().degree(), Nodes.GAUSS_LOBATTO);
    Chain toLobatto =
        lobatto.polynomials(0).equals(basis.polynomials(0))
            ? null
            : new Chain(
                arena,
                Basis.each(
                    kind.cell(),
                    f ->
                        new Chain.Factor(
                            basis.polynomials(f).values(lobatto.polynomials(f).nodes()),
                            basis.factor(f).pieces())));
    int slots = basis.size();
    int atNodes = arena.take(2);
    int atLobatto = toLobatto == null ? atNodes : arena.take(2);
    return (s, in, out) -> {
      double[] a = s.data;
      KERNELS.rangeLanes(a, in, atNodes, slots);
      if (toLobatto != null) {
        toLobatto.apply(s, in, out);
        KERNELS.rangeLanes(a, out, atLobatto, slots);
      }
      for (int lane = 0; lane < batches.filled(s.batch()); lane++) {
        int item = batches.element(s.batch(), lane);
        double least = a[atNodes + lane];
        double most = a[atNodes + LANES + lane];
        sizes[item] = Math.max(-least, most);
        double slack = ROUND_OFF * sizes[item];
        outside[item] =
            least < range.min()
                || most > range.max()
                || a[atLobatto + lane] < range.min() - slack
                || a[atLobatto + LANES + lane] > range.max() + slack;
      }
    };
  }
}
