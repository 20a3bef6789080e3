package org.holor.loop;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.holor.dofs.Patches;
import org.holor.geometry.Measure;
import org.holor.kernel.Heap;
import org.holor.kernel.Lanes;
import org.holor.kernel.WarmUp;
import org.holor.numbering.Selection;
import org.holor.numbering.Topology;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/** What the operators over one mesh share: its batches, the threads, and each thread's scratch. */
public final class ElementLoop {
  private final Batches batches;
  private final Team team;
  private final long totalValues;
  private final ScratchLayout layout;
  private Scratch[] scratches = {};
  private long allocated;
  private final int elements;
  private @Nullable PickedBatches picked;

  /** The arguments after the team are those of {@link Batches}. */
  public ElementLoop(
      Team team, int elements, IntUnaryOperator order, IntFunction<BatchType> typeOf, int values) {
    this.batches = new Batches(elements, order, typeOf, values);
    this.team = team;
    this.elements = elements;
    this.totalValues = (long) elements * values;
    this.layout = new ScratchLayout(totalValues >= Team.WORTH_SHARING);
    if (totalValues >= Team.WORTH_SHARING) {
      WarmUp.begin();
    }
  }

  /**
   * A loop over patches that hold values of this degree. If no values are shared it keeps their
   * order, in which discontinuous fields stream.
   */
  public static ElementLoop over(Team team, Patches patches, int degree, boolean shared) {
    Topology topology = patches.coarse().topology();
    Measure measure = patches.coarse().measure();
    int values =
        Heap.length(
            (long) patches.subcells() * topology.cell(0).nodes(degree),
            "the values of one element");
    return new ElementLoop(
        team,
        topology.count(),
        shared ? topology::visit : place -> place,
        e -> new BatchType(topology.cell(e), measure.constant(e), 0),
        values);
  }

  public Batches batches() {
    return batches;
  }

  public ScratchLayout layout() {
    return layout;
  }

  public Team team() {
    return team;
  }

  /** One thing for each type of batch, made when first asked for. */
  public static <T> Function<BatchType, T> perType(Function<BatchType, T> make) {
    Map<BatchType, T> made = new HashMap<>();
    return type -> made.computeIfAbsent(type, make);
  }

  /**
   * An array with this many slots for each batch of a type, from {@link Heap#ALIGNED} on. After
   * those, each thread has room for a picked batch.
   */
  public double[] store(BatchType type, int slots, String what) {
    return Heap.aligned(((long) batches.count(type) + threads()) * slots * LANES, false, what);
  }

  /** Where the batch at hand starts in such an array. */
  public int storedAt(Scratch s, int slots) {
    return Heap.ALIGNED + batches.rank(s.batch) * slots * LANES;
  }

  /** The same, for reading: now and then it brings the next stretch into cache. */
  public int readAt(Scratch s, double[] stored, int slots) {
    if (s.isPicked()) {
      return collect(s, stored, slots);
    }
    int at = storedAt(s, slots);
    if (s.readsAhead
        && Prefetcher.entersStretch(stored, at, slots * LANES)
        && (s.reachedIn != stored || s.reachedAt != at)) {
      s.reachedIn = stored;
      s.reachedAt = at;
      Prefetcher.touch(s, stored, at, slots * LANES);
    }
    return at;
  }

  /** Copies what is stored for a picked batch into the thread's own room, once. */
  private int collect(Scratch s, double[] stored, int slots) {
    int room = Heap.ALIGNED + (batches.count(batches.type(s.batch)) + s.worker) * slots * LANES;
    if (s.reachedIn != stored || s.reachedAt != room) {
      s.reachedIn = stored;
      s.reachedAt = room;
      for (int lane = 0; lane < LANES; lane++) {
        int seat = s.seat(lane);
        Lanes.copyLane(
            stored,
            Heap.ALIGNED + batches.rank(seat / LANES) * slots * LANES + seat % LANES,
            room + lane,
            slots);
      }
    }
    return room;
  }

  PickedBatches pick(Selection selection) {
    if (picked == null) {
      picked = new PickedBatches(batches, elements);
    }
    picked.pick(selection);
    return picked;
  }

  private int threads() {
    return threaded() ? team.size() : 1;
  }

  /** Makes the scratch as large as the kernels built so far need. */
  public void prepare() {
    if (allocated != layout.slots()) {
      allocated = layout.slots();
      scratches = new Scratch[threads()];
      Arrays.setAll(scratches, layout::allocate);
      team.prepare(totalValues);
    }
  }

  /** Whether its fields are too long to stay in cache. */
  boolean streams() {
    return totalValues >= Prefetcher.WORTH_IT;
  }

  boolean threaded() {
    return totalValues >= Team.WORTH_SHARING && team.size() > 1;
  }

  Scratch scratch(int worker) {
    return scratches[worker];
  }

  /** Runs a job on so many chunks, and returns the most iterations that any batch took. */
  int run(Team.Job job, int chunks) {
    prepare();
    for (Scratch s : scratches) {
      s.iterations = 0;
    }
    team.run(job, chunks, totalValues);
    int iterations = 0;
    for (Scratch s : scratches) {
      iterations = Math.max(iterations, s.iterations);
    }
    return iterations;
  }
}
