package org.holor.sweep;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.holor.basis.Basis;
import org.holor.basis.Cuts;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.dofs.View;
import org.holor.krylov.Vectors;
import org.holor.numbering.Constraints;
import org.jspecify.annotations.Nullable;

/**
 * A space as a sweep reads and writes it. Sharing, periodicity, hanging nodes, other ranks and the
 * caller's numbering all end here, so element work sees none of them.
 */
public final class Side {
  private final Sweeper sweeper;
  private final Dofs dofs;
  private final Function<Kind, Basis> basis;
  private final Vectors vectors;
  private final boolean shared;
  private final Port own;
  private final Port callers;
  private @Nullable Schedule schedule;

  // With hanging nodes, a sweep goes through extended copies of its input and its output.
  private final View extendedInput;
  private final View extendedOutput;

  /** A space on the patches that the sweeper runs over, or on their subcells. */
  public static Side of(Sweeper sweeper, Dofs dofs, Patches patches) {
    int subcells = patches.subcells();
    return new Side(sweeper, dofs, patches.cuts(), patch -> patch * subcells, dofs.continuous());
  }

  /**
   * @param first the first element of the space's mesh that each item of the sweep covers
   * @param shared whether several items have the same value, so that their results add up
   */
  public Side(Sweeper sweeper, Dofs dofs, Cuts cuts, IntUnaryOperator first, boolean shared) {
    this.sweeper = sweeper;
    this.dofs = dofs;
    this.shared = shared;
    this.basis = Sweeper.perKind(kind -> dofs.basis(kind.cell()).on(cuts));
    this.vectors = new Vectors(dofs.size(), sweeper.team(), dofs.sharing());
    Port nodes =
        Port.blocked(
            sweeper.batches(),
            kind -> basis.apply(kind).storageOrder(),
            item -> dofs.offsets().start(first.applyAsInt(item)));
    own = (dofs.continuous() ? nodes.through(dofs::own) : nodes).prepared();
    callers = dofs.renumbered() && !hangs() ? own.through(dofs::slot).prepared() : own;
    extendedInput = View.own().on(new double[hangs() ? dofs.extendedSize() : 0]);
    extendedOutput = View.own().on(new double[hangs() ? dofs.extendedSize() : 0]);
    sweeper.batches().kinds().forEach(kind -> sweeper.arena().share(basis.apply(kind).size()));
  }

  public Sweeper sweeper() {
    return sweeper;
  }

  public Dofs dofs() {
    return dofs;
  }

  public Basis basis(Kind kind) {
    return basis.apply(kind);
  }

  /** The arithmetic on this space's own vectors. */
  public Vectors vectors() {
    return vectors;
  }

  /** The port into an extended own vector. */
  public Port own() {
    return own;
  }

  Port port(View view) {
    return view.isOwn() ? own : callers;
  }

  /** The order in which results are added, or none if each value has one writer. */
  @Nullable Schedule schedule() {
    if (shared && schedule == null) {
      schedule = new Schedule(sweeper.batches(), own, dofs.extendedSize(), sweeper.threaded());
    }
    return schedule;
  }

  /** What to gather this field from. */
  View read(View field) {
    if (!hangs()) {
      return field;
    }
    dofs.load(field, extendedInput.data());
    return extendedInput;
  }

  /** What to scatter this field into. If it is cleared, it holds zeros already. */
  View startWriting(View field, boolean cleared) {
    if (hangs()) {
      Arrays.fill(extendedOutput.data(), 0);
      return extendedOutput;
    }
    if (!shared || cleared) {
      return field;
    }
    if (dofs.isDense(field) && field.offset() == 0) {
      vectors.clear(field.data());
    } else {
      for (int i = 0; i < dofs.size(); i++) {
        field.data()[dofs.index(field, i)] = 0;
      }
    }
    return field;
  }

  void finishWriting(View field, Constraints folding) {
    if (hangs()) {
      folding.fold(extendedOutput.data());
      dofs.store(extendedOutput.data(), field);
    }
    dofs.assemble(field);
  }

  /** Whether there are hanging nodes, so that a sweep can take only one field at a time. */
  boolean hangs() {
    return dofs.hanging().count() > 0;
  }
}
