package org.holor.numbering;

import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;

/** Where each element's values start, in an array that holds them element by element. */
public final class Offsets {
  private final int run;
  private final int uniform;
  private final int total;

  // With several kinds of cell, the start of each run. Otherwise empty.
  private final int[] starts;

  public Offsets(Topology topology, ToIntFunction<ReferenceCell> size, String what) {
    run = topology.run();
    boolean mixed = topology.cells().size() > 1;
    uniform = size.applyAsInt(topology.cell(0));
    starts = new int[mixed ? topology.count() / run + 1 : 0];
    long end = mixed ? 0 : (long) uniform * topology.count();
    for (int r = 1; r < starts.length; r++) {
      end += (long) run * size.applyAsInt(topology.cell((r - 1) * run));
      starts[r] = (int) end;
    }
    total = Heap.length(end, what);
  }

  /** From where each element's values start, and last their number. */
  public Offsets(int[] starts) {
    this.starts = starts.length == 1 ? new int[0] : starts;
    run = 1;
    uniform = 0;
    total = starts[starts.length - 1];
  }

  /** The offsets of the nodes of one degree. */
  public static Offsets ofNodes(Topology topology, int degree) {
    return new Offsets(
        topology,
        cell -> cell.nodes(degree),
        "the nodes of " + topology.count() + " elements of degree " + degree);
  }

  public int start(int element) {
    return starts.length == 0
        ? element * uniform
        : starts[element / run] + element % run * size(element);
  }

  /** The same, but one past the last of so many elements may be asked too. */
  public IntUnaryOperator startsOf(int count) {
    return element -> element == count ? total : start(element);
  }

  public int size(int element) {
    return starts.length == 0 ? uniform : (starts[element / run + 1] - starts[element / run]) / run;
  }

  public int total() {
    return total;
  }
}
