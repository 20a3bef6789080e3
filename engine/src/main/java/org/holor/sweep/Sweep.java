package org.holor.sweep;

import static org.holor.kernel.Kernels.KERNELS;

import java.util.function.Function;
import org.holor.dofs.View;
import org.holor.krylov.Action;
import org.holor.krylov.Vectors;
import org.holor.numbering.Constraints;
import org.holor.ranks.Ranks;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/** An operator: for each batch, gather from one space, take a step, and scatter to another. */
public final class Sweep implements Action, Transform {
  private final Sweeper sweeper;
  private final @Nullable Side from;
  private final @Nullable Side to;
  private final Step[] steps;
  private final @Nullable InPlace[] shortcuts;
  private final @Nullable Schedule schedule;
  private final Constraints folding;
  private final Team.Job job = this::runChunk;
  private final View ownInput = View.own();
  private final View ownOutput = View.own();
  private final int[] sizes;
  private final double[] energies;
  private boolean measuring;
  private boolean cleared;

  // The components under way. A single one is put in arrays of the sweep's own.
  private final View[] oneInput = {ownInput};
  private final View[] oneOutput = {ownOutput};
  private View[] inputs = oneInput;
  private View[] outputs = oneOutput;
  private int components;

  private Sweep(
      Sweeper sweeper,
      @Nullable Side from,
      Function<Kind, ? extends Step> step,
      @Nullable Side to,
      Constraints folding) {
    this.sweeper = sweeper;
    this.from = from;
    this.to = to;
    this.folding = folding;
    this.schedule = to == null ? null : to.schedule();
    this.steps = sweeper.batches().kinds().stream().map(step).toArray(Step[]::new);
    this.sizes =
        sweeper.batches().kinds().stream()
            .mapToInt(kind -> to == null ? 0 : to.basis(kind).size())
            .toArray();
    this.energies = new double[sweeper.batches().chunks()];
    this.shortcuts = new InPlace[steps.length];
    boolean streams = from != null && !from.dofs().continuous() && to != null && schedule == null;
    for (int kind = 0; kind < steps.length; kind++) {
      shortcuts[kind] =
          streams && steps[kind] instanceof Chain chain ? InPlace.of(sweeper.arena(), chain) : null;
    }
  }

  public static Sweep of(Side from, Function<Kind, ? extends Step> step, Side to) {
    return new Sweep(to.sweeper(), from, step, to, to.dofs().hanging());
  }

  /** The same, for a step that writes zeros at hanging nodes, which then need no folding. */
  public static Sweep ontoFreeNodes(Side from, Function<Kind, ? extends Step> step, Side to) {
    return new Sweep(to.sweeper(), from, step, to, Constraints.NONE);
  }

  /** Assembles a vector from what a step writes for each element. */
  public static Sweep into(Function<Kind, ? extends Step> step, Side to) {
    return new Sweep(to.sweeper(), null, step, to, to.dofs().hanging());
  }

  /** Assembles the diagonal of a matrix from the diagonals that a step writes. */
  public static Sweep intoDiagonal(Function<Kind, ? extends Step> step, Side to) {
    return new Sweep(to.sweeper(), null, step, to, to.dofs().hanging().squared());
  }

  /** Runs a step that keeps its own results. */
  public static Sweep visiting(Sweeper sweeper, Function<Kind, ? extends Step> step) {
    return new Sweep(sweeper, null, step, null, Constraints.NONE);
  }

  /** Shows a field to a step that keeps its own results. */
  public static Sweep reading(Side from, Function<Kind, ? extends Step> step) {
    return new Sweep(from.sweeper(), from, step, null, Constraints.NONE);
  }

  /** Applies the operator to own vectors. */
  @Override
  public void apply(double[] x, double[] y) {
    run(ownInput.on(x), ownOutput.on(y));
  }

  /** Takes x . y element by element, while both are in cache. The step must keep its input. */
  @Override
  public double applyAndMeasure(double[] x, double[] y, Vectors vectors) {
    measuring = true;
    try {
      apply(x, y);
    } finally {
      measuring = false;
    }
    double energy = 0;
    for (double part : energies) {
      energy += part;
    }
    return energy;
  }

  @Override
  public double fillAndMeasure(double[] x, double[] y, Vectors vectors) {
    cleared = true;
    try {
      return applyAndMeasure(x, y, vectors);
    } finally {
      cleared = false;
    }
  }

  @Override
  public Action onOwnVectors() {
    return this;
  }

  /** Runs a sweep that has no input, into an own vector. */
  public void write(double[] y) {
    run(ownInput, ownOutput.on(y));
  }

  /** Runs a sweep that has neither input nor output. */
  public void run() {
    run(ownInput, ownOutput);
  }

  @Override
  public int run(View x, View y) {
    oneInput[0] = from == null ? x : from.read(x);
    oneOutput[0] = to == null ? y : to.startWriting(y, cleared);
    int iterations = sweep(oneInput, oneOutput, 1);
    if (to != null) {
      to.finishWriting(y, folding);
    }
    return iterations;
  }

  /**
   * Takes each batch through all of several interleaved components, so that their cache lines come
   * from memory once. Components in blocks stream better one after another.
   */
  @Override
  public int run(View[] x, View[] y, int count) {
    boolean interleaved = x[0].stride() > 1 || y[0].stride() > 1;
    if (!interleaved || from == null || to == null || from.hangs() || to.hangs()) {
      return Transform.super.run(x, y, count);
    }
    for (int c = 0; c < count; c++) {
      to.startWriting(y[c], false);
    }
    int iterations = sweep(x, y, count);
    for (int c = 0; c < count; c++) {
      to.finishWriting(y[c], folding);
    }
    return iterations;
  }

  private int sweep(View[] x, View[] y, int count) {
    inputs = x;
    outputs = y;
    components = count;
    if (schedule != null) {
      schedule.startRound();
    }
    int iterations = 0;
    try {
      iterations = sweeper.run(job);
    } catch (RuntimeException e) {
      (to == null ? Ranks.ALONE : to.dofs().ranks()).raise(e);
    }
    return iterations;
  }

  private void runChunk(int place, int worker) {
    Scratch s = sweeper.scratch(worker);
    Batches batches = sweeper.batches();
    int chunk = schedule == null ? place : schedule.await(place);
    try {
      s.energy = 0;
      for (int batch = batches.start(chunk); batch < batches.start(chunk + 1); batch++) {
        s.batch = batch;
        for (int c = 0; c < components; c++) {
          runBatch(s, batches.kind(batch), inputs[c], outputs[c], c == 0);
        }
      }
      energies[chunk] = s.energy;
    } finally {
      if (schedule != null) {
        schedule.finish(place);
      }
    }
  }

  private void runBatch(Scratch s, int kind, View input, View output, boolean first) {
    Port source = from == null ? null : from.port(input);
    Port target = to == null ? null : to.port(output);
    InPlace shortcut = shortcuts[kind];
    if (shortcut != null
        && !measuring
        && source != null
        && target != null
        && input.stride() == 1
        && output.stride() == 1
        && source.isOneRun(s.batch)
        && target.isOneRun(s.batch)) {
      shortcut.apply(
          s,
          input.data(),
          input.offset() + source.origin(s.batch),
          output.data(),
          output.offset() + target.origin(s.batch),
          sweeper.batches().filled(s.batch));
      return;
    }
    if (source != null) {
      // Interleaved components share their cache lines, which the first has read ahead.
      source.gather(s, input, s.input, first || input.stride() == 1);
    }
    steps[kind].apply(s, s.input, s.output);
    if (measuring) {
      // The step has kept its input, and the lanes that only pad the batch do not count.
      KERNELS.dotLanes(s.data, s.input, s.output, s.ping, sizes[kind]);
      for (int lane = 0, filled = sweeper.batches().filled(s.batch); lane < filled; lane++) {
        s.energy += s.data[s.ping + lane];
      }
    }
    if (target != null) {
      target.scatter(s, s.output, output, schedule != null, first || output.stride() == 1);
    }
  }
}
