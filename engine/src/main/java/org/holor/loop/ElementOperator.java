package org.holor.loop;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.holor.dofs.View;
import org.holor.krylov.Action;
import org.holor.krylov.Vectors;
import org.holor.numbering.Constraints;
import org.holor.numbering.Selection;
import org.holor.ranks.Ranks;
import org.holor.threads.Interruption;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/** An operator: for each batch, gather from one space, run a kernel, and scatter to another. */
public final class ElementOperator implements Action, FieldOperator {
  /** If so many elements share the average node, x . y is quicker on the assembled vectors. */
  private static final long MUCH_SHARED = 5;

  private final ElementLoop loop;
  private final @Nullable BatchedSpace from;
  private final @Nullable BatchedSpace to;
  private final ElementKernel[] kernels;
  private final @Nullable StreamingProduct[] shortcuts;

  /** For each number of interleaved components that has come, the shortcut for each type. */
  private final Map<Integer, @Nullable InterleavedProduct[]> interleavedShortcuts = new HashMap<>();

  private final @Nullable Schedule schedule;
  private final Constraints folding;
  private final Team.Job job = this::runChunk;
  private final View internalInput = View.internal();
  private final View internalOutput = View.internal();
  private final int[] sizes;
  private final double[] energies;
  private final ReadAheadChoice readAhead = new ReadAheadChoice();

  // The operands of the call under way, for the workers. A single component is put in these arrays.
  private final View[] oneInput = {internalInput};
  private final View[] oneOutput = {internalOutput};
  private View[] inputs = oneInput;
  private View[] outputs = oneOutput;
  private int components;
  private boolean withEnergy;
  private @Nullable PickedBatches picked;
  private @Nullable InterleavedProduct @Nullable [] allAtOnce;

  private ElementOperator(
      ElementLoop loop,
      @Nullable BatchedSpace from,
      Function<BatchType, ? extends ElementKernel> kernel,
      @Nullable BatchedSpace to,
      Constraints folding) {
    this.loop = loop;
    this.from = from;
    this.to = to;
    this.folding = folding;
    this.schedule = to == null ? null : to.schedule();
    this.kernels = loop.batches().types().stream().map(kernel).toArray(ElementKernel[]::new);
    this.sizes =
        loop.batches().types().stream()
            .mapToInt(type -> to == null ? 0 : to.basis(type).size())
            .toArray();
    this.energies = new double[loop.batches().chunks()];
    this.shortcuts = new StreamingProduct[kernels.length];
    boolean streams = from != null && !from.dofs().continuous() && to != null && schedule == null;
    for (int type = 0; type < kernels.length; type++) {
      shortcuts[type] =
          streams && kernels[type] instanceof TensorProduct product
              ? StreamingProduct.of(loop.layout(), product)
              : null;
    }
  }

  public static ElementOperator of(
      BatchedSpace from, Function<BatchType, ? extends ElementKernel> kernel, BatchedSpace to) {
    return new ElementOperator(to.loop(), from, kernel, to, to.dofs().hanging());
  }

  /** The same, for a kernel that writes zeros at hanging nodes, which then need no folding. */
  public static ElementOperator ontoFreeNodes(
      BatchedSpace from, Function<BatchType, ? extends ElementKernel> kernel, BatchedSpace to) {
    return new ElementOperator(to.loop(), from, kernel, to, Constraints.NONE);
  }

  /** Assembles a vector from what a kernel writes for each element. */
  public static ElementOperator into(
      Function<BatchType, ? extends ElementKernel> kernel, BatchedSpace to) {
    return new ElementOperator(to.loop(), null, kernel, to, to.dofs().hanging());
  }

  /** Assembles the diagonal of a matrix from the diagonals that a kernel writes. */
  public static ElementOperator intoDiagonal(
      Function<BatchType, ? extends ElementKernel> kernel, BatchedSpace to) {
    return new ElementOperator(to.loop(), null, kernel, to, to.dofs().hanging().squared());
  }

  /** Runs a kernel that keeps its own results. */
  public static ElementOperator visiting(
      ElementLoop loop, Function<BatchType, ? extends ElementKernel> kernel) {
    return new ElementOperator(loop, null, kernel, null, Constraints.NONE);
  }

  /** Shows a field to a kernel that keeps its results itself. */
  public static ElementOperator reading(
      BatchedSpace from, Function<BatchType, ? extends ElementKernel> kernel) {
    return new ElementOperator(from.loop(), from, kernel, null, Constraints.NONE);
  }

  public ElementLoop loop() {
    return loop;
  }

  /** Whether no two elements write the same value, so that it can run on any of them alone. */
  public boolean writesApart() {
    return schedule == null;
  }

  /**
   * The same operator between other spaces, in one pass.
   *
   * @param before from the new input's basis to this one's, if they differ
   * @param after likewise for the output
   */
  public ElementOperator between(
      BatchedSpace input,
      @Nullable Function<BatchType, ElementKernel> before,
      @Nullable Function<BatchType, ElementKernel> after,
      BatchedSpace output) {
    ScratchLayout layout = loop.layout();
    return of(
        input,
        type -> {
          ElementKernel kernel = kernels[loop.batches().types().indexOf(type)];
          if (before != null) {
            ElementKernel first = before.apply(type);
            kernel =
                first instanceof TensorProduct product
                    ? kernel.after(product, layout)
                    : first.then(kernel, layout.take(input.basis(type).size()));
          }
          if (after == null) {
            return kernel;
          }
          ElementKernel last = after.apply(type);
          return kernel instanceof TensorProduct product
              ? last.after(product, layout)
              : kernel.then(last, layout.take(output.basis(type).size()));
        },
        output);
  }

  /** Applies the operator to internal vectors. */
  @Override
  public void apply(double[] x, double[] y) {
    apply(internalInput.on(x), internalOutput.on(y));
  }

  /** Takes x . y element by element, while both are in cache. The kernel must keep its input. */
  @Override
  public double applyAndMeasure(double[] x, double[] y, Vectors vectors) {
    Objects.requireNonNull(to).clear(internalOutput.on(y));
    return fillAndMeasure(x, y, vectors);
  }

  @Override
  public double fillAndMeasure(double[] x, double[] y, Vectors vectors) {
    // Ranks would all have to choose alike, since the two sums share out the nodes differently.
    boolean byElement =
        !Objects.requireNonNull(to).dofs().ranks().isAlone()
            || (long) loop.batches().count() * LANES * sizes[0] < MUCH_SHARED * x.length;
    fill(internalInput.on(x), internalOutput.on(y), byElement);
    if (!byElement) {
      return vectors.dot(x, y);
    }
    double energy = 0;
    for (double part : energies) {
      energy += part;
    }
    return energy;
  }

  @Override
  public Action onInternalVectors() {
    return this;
  }

  /** Runs an operator that has no input, into an internal vector. */
  public void write(double[] y) {
    apply(internalInput, internalOutput.on(y));
  }

  /** Runs an operator that has neither input nor output. */
  public void run() {
    apply(internalInput, internalOutput);
  }

  @Override
  public int apply(View x, View y) {
    if (to != null) {
      to.clear(y);
    }
    return fill(x, y, false);
  }

  /** Applies the operator to an output that has been cleared. */
  private int fill(View x, View y, boolean energy) {
    oneInput[0] = from == null ? x : from.read(x);
    oneOutput[0] = to == null ? y : to.startWriting(y);
    int iterations = runChunks(oneInput, oneOutput, 1, energy);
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
  public int apply(View[] x, View[] y, int count) {
    boolean interleaved = x[0].stride() > 1 || y[0].stride() > 1;
    if (!interleaved || from == null || to == null || from.hangs() || to.hangs()) {
      return FieldOperator.super.apply(x, y, count);
    }
    for (int c = 0; c < count; c++) {
      to.clear(y[c]);
    }
    allAtOnce = arePacked(x, count) && arePacked(y, count) ? interleavedShortcuts(count) : null;
    int iterations;
    try {
      iterations = runChunks(x, y, count, false);
    } finally {
      allAtOnce = null;
    }
    for (int c = 0; c < count; c++) {
      to.finishWriting(y[c], folding);
    }
    return iterations;
  }

  /**
   * Applies an operator that {@link #writesApart} to some of the loop's elements, and touches no
   * others.
   */
  public int apply(View[] x, View[] y, int count, Selection selection) {
    picked = loop.pick(selection);
    try {
      if (from == null || !from.hangs()) {
        return runChunks(x, y, count, false);
      }
      int iterations = 0;
      for (int c = 0; c < count; c++) {
        iterations = Math.max(iterations, fill(x[c], y[c], false));
      }
      return iterations;
    } finally {
      picked = null;
    }
  }

  /**
   * Whether the views are all the components of one interleaved field, with nothing between them.
   */
  private static boolean arePacked(View[] views, int count) {
    return views[0].stride() == count && views[count - 1].offset() == views[0].offset() + count - 1;
  }

  private @Nullable InterleavedProduct[] interleavedShortcuts(int count) {
    @Nullable InterleavedProduct[] known = interleavedShortcuts.get(count);
    if (known == null) {
      known = new InterleavedProduct[kernels.length];
      for (int type = 0; type < known.length; type++) {
        known[type] =
            shortcuts[type] == null
                ? null
                : InterleavedProduct.of(loop.layout(), (TensorProduct) kernels[type], count);
      }
      interleavedShortcuts.put(count, known);
    }
    return known;
  }

  private int runChunks(View[] x, View[] y, int count, boolean energy) {
    withEnergy = energy;
    inputs = x;
    outputs = y;
    components = count;
    if (schedule != null) {
      schedule.startRound();
    }
    int iterations = 0;
    try {
      iterations = loop.run(job, picked == null ? loop.batches().chunks() : picked.chunks());
    } catch (RuntimeException e) {
      (to == null ? Ranks.ALONE : to.dofs().ranks()).raise(e);
    }
    return iterations;
  }

  private void runChunk(int place, int worker) {
    Scratch s = loop.scratch(worker);
    Batches batches = loop.batches();
    PickedBatches some = picked;
    if (some != null) {
      for (int batch = some.start(place); batch < some.start(place + 1); batch++) {
        some.enter(s, batch);
        runComponents(s);
      }
      return;
    }
    int chunk = schedule == null ? place : schedule.await(place);
    try {
      Interruption.check();
      boolean streams = loop.streams();
      long start = streams ? System.nanoTime() : 0;
      s.readsAhead = streams && readAhead.next();
      s.energy = 0;
      int end = batches.start(chunk + 1);
      for (int batch = batches.start(chunk); batch < end; batch++) {
        s.enter(batch, batches.filled(batch));
        runComponents(s);
      }
      if (streams) {
        readAhead.report(s.readsAhead, (System.nanoTime() - start) / (end - batches.start(chunk)));
      }
      energies[chunk] = s.energy;
    } finally {
      if (schedule != null) {
        schedule.finish(place);
      }
    }
  }

  private void runComponents(Scratch s) {
    InterleavedProduct shortcut =
        allAtOnce == null ? null : allAtOnce[loop.batches().type(s.batch)];
    if (shortcut != null && from != null && to != null) {
      ElementDofMap source = from.dofMap(inputs[0]);
      ElementDofMap target = to.dofMap(outputs[0]);
      if (source.isRun(s) && target.isRun(s)) {
        shortcut.apply(
            s,
            inputs[0],
            inputs[0].offset() + components * source.origin(s.batch),
            outputs[0],
            outputs[0].offset() + components * target.origin(s.batch));
        return;
      }
    }
    for (int c = 0; c < components; c++) {
      runBatch(s, loop.batches().type(s.batch), inputs[c], outputs[c], c == 0);
    }
  }

  private void runBatch(Scratch s, int type, View input, View output, boolean first) {
    ElementDofMap source = from == null ? null : from.dofMap(input);
    ElementDofMap target = to == null ? null : to.dofMap(output);
    StreamingProduct shortcut = shortcuts[type];
    if (shortcut != null
        && !withEnergy
        && source != null
        && target != null
        && (source.runLength(s, input) > 0 || target.runLength(s, output) > 0)) {
      shortcut.apply(s, source, input, target, output);
      return;
    }
    if (source != null) {
      // Interleaved components share their cache lines, which the first has read ahead.
      source.gather(s, input, s.input, first || input.stride() == 1);
    }
    kernels[type].apply(s, s.input, s.output);
    if (withEnergy) {
      // The kernel has kept its input, and the lanes that only pad the batch do not count.
      KERNELS.dotLanes(s.data, s.input, s.output, s.ping, sizes[type]);
      for (int lane = 0, filled = s.filled(); lane < filled; lane++) {
        s.energy += s.data[s.ping + lane];
      }
    }
    if (target != null) {
      target.scatter(s, s.output, output, schedule != null, first || output.stride() == 1);
    }
  }
}
