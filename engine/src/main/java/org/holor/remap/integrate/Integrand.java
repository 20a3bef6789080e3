package org.holor.remap.integrate;

import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.holor.kernel.Heap;
import org.holor.remap.clip.Clipper;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.search.Search;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

/**
 * What is to be integrated over each target element: its modes times those of the source elements.
 * The block of a pair is B_LK = sum of w psi_L(x) phi_K(x)^T over the points of its pieces and
 * slivers.
 */
public record Integrand(Search search, int sourceDegree, int targetDegree, Region region) {
  /** The part of a target element that is integrated over. */
  public enum Region {
    /** What the source covers. */
    COVERED,
    /** All of it. Outside the source, the nearest element's polynomial goes on. */
    CONTINUED,
    /** Only the part outside. */
    UNCOVERED
  }

  /** The target elements that a thread takes at a time. */
  private static final int CHUNK = 64;

  /** About how many values of a field take as long as the clipping of one tile. */
  private static final long EFFORT = 1 << 9;

  /** About what a block takes beside its entries. */
  private static final int BYTES_PER_PAIR = 100;

  /** So many rows tell whether all would fit in the heap. */
  private static final int SAMPLE = 101;

  public ElementMaps source() {
    return search.source.maps;
  }

  public ElementMaps target() {
    return search.target.maps;
  }

  public boolean isConstant() {
    return sourceDegree == 0 && targetDegree == 0;
  }

  public Integrand over(Region other) {
    return new Integrand(search, sourceDegree, targetDegree, other);
  }

  /** The integrand of the volumes alone, which are quick to find. */
  public static Integrand ofVolumes(Search search) {
    return new Integrand(search, 0, 0, Region.COVERED);
  }

  /** Integrates over all target elements, unless the blocks would not fit in the heap. */
  public PairRows integrate(Team team) {
    long block =
        (long) Double.BYTES
            * fewestModes(source(), sourceDegree)
            * fewestModes(target(), targetDegree);
    int step = target().count() / SAMPLE | 1;
    double rough = 30.0 * block * (source().count() + target().count());
    if (!isConstant() && rough > Runtime.getRuntime().maxMemory()) {
      PairRows sample = ofVolumes(search).integrate(e -> e % step == 0, team);
      long pairs = (long) step * sample.pairs;
      // The sample may be off, and nothing that would fit is to be refused.
      double caution = step == 1 ? 1 : 0.7;
      Heap.require(
          (long) (caution * (BYTES_PER_PAIR * pairs + block * step * sample.clippedPairs)),
          "the integrals over about " + pairs + " pairs of elements");
    }
    IntConsumer progress = new ProgressLog("Intersecting the meshes", target().count());
    return Heap.within(
        "the integrals over the pairs of elements", () -> integrate(e -> true, team, progress));
  }

  /** Integrates over the target elements that are wanted. The other rows stay empty. */
  public PairRows integrate(IntPredicate wanted, Team team) {
    return integrate(wanted, team, done -> {});
  }

  private PairRows integrate(IntPredicate wanted, Team team, IntConsumer progress) {
    int count = target().count();
    long tiles = search.target.tiles.count() + (long) search.source.tiles.count();
    int chunk = (int) Math.max(1, Math.min(CHUNK, 4L * CHUNK * count / Math.max(1, tiles)));
    PairRows[] parts = new PairRows[(count + chunk - 1) / chunk];
    @Nullable RowIntegrator[] integrators = new RowIntegrator[team.size()];
    // A part has about as many pairs as the last.
    int[] room = new int[team.size()];
    team.run(
        (part, worker) -> {
          if (integrators[worker] == null) {
            integrators[worker] = new RowIntegrator(this, new Clipper(search));
          }
          RowIntegrator integrator = Objects.requireNonNull(integrators[worker]);
          int first = part * chunk;
          PairRows rows = new PairRows(Math.min(chunk, count - first), room[worker] + CHUNK / 2);
          for (int e = 0; e < rows.count(); e++) {
            rows.curved[e] = wanted.test(first + e) && integrator.addRow(first + e, rows);
            rows.starts[e + 1] = rows.pairs;
          }
          parts[part] = rows;
          room[worker] = Math.min(rows.pairs, 64 * CHUNK);
          progress.accept(rows.count());
        },
        parts.length,
        EFFORT * tiles);
    return PairRows.joined(parts);
  }

  private static long fewestModes(ElementMaps maps, int degree) {
    return maps.topology.cells().stream().mapToInt(cell -> cell.nodes(degree)).min().orElse(0);
  }
}
