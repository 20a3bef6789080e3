package org.holor.operator.caller;

import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.loop.FieldOperator;

/**
 * A space of means whose caller holds the total in each cell: the mean times the volume. Its loads
 * are the other way round.
 */
public final class Totals {
  private final Dofs dofs;
  private final double[] volumes;

  // Internal vectors of means, as an operator's input and its output.
  private final View input;
  private final View output;

  public Totals(Dofs dofs) {
    this.dofs = dofs;
    volumes = Heap.doubles(dofs.size(), "the volumes of the elements");
    double[] ofElements = dofs.cells().volumes();
    for (int e = 0; e < ofElements.length; e++) {
      volumes[dofs.dof(e)] += ofElements[e];
    }
    input = View.of(volumes.clone());
    output = View.of(volumes.clone());
  }

  /** Those of a transfer's two spaces. */
  public record Pair(Totals high, Totals low) {
    /** An operator on means as one on totals. If {@code fromGuess}, it reads its output first. */
    public FieldOperator around(FieldOperator operator, End input, End output, boolean fromGuess) {
      Totals from = input.isHigh() ? high : low, to = output.isHigh() ? high : low;
      return (x, y) -> {
        from.read(x, input, from.input);
        if (fromGuess) {
          to.read(y, output, to.output);
        }
        int iterations = operator.apply(from.input, to.output);
        to.scale(to.output.data(), output.isField());
        to.dofs.store(to.output.data(), y);
        return iterations;
      };
    }
  }

  private void read(View given, End end, View means) {
    dofs.load(given, means.data());
    scale(means.data(), !end.isField());
  }

  private void scale(double[] x, boolean up) {
    for (int i = 0; i < x.length; i++) {
      x[i] = up ? x[i] * volumes[i] : x[i] / volumes[i];
    }
  }
}
