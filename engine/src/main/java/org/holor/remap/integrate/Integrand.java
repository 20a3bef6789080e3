package org.holor.remap.integrate;

import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.holor.kernel.Heap;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.search.Search;
import org.holor.threads.Team;

/**
 * What is to be integrated over each target element: its modes times those of the source elements.
 * The block of a pair is B_LK = sum of w psi_L(x) phi_K(x)^T over the points of its pieces and
 * slivers.
 *
 * @param stored whether the dense blocks are summed now, or left to {@link UnstoredBlocks}
 */
public record Integrand(
    Search search, int sourceDegree, int targetDegree, Region region, boolean stored) {
  /** The part of a target element that is integrated over. */
  public enum Region {
    /** What the source covers. */
    COVERED,
    /** The same, but the sums are never fitted, as if that were all of it. */
    SHARED,
    /** All of it. Outside the source, the nearest element's polynomial goes on. */
    CONTINUED,
    /** Only the part outside. */
    UNCOVERED;

    boolean reachesOutside() {
      return this == CONTINUED || this == UNCOVERED;
    }
  }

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

  /** Whether {@link #integrate} sums any. */
  public boolean hasDenseBlocks() {
    return stored && !isConstant();
  }

  public boolean isConstant() {
    return sourceDegree == 0 && targetDegree == 0;
  }

  /**
   * The same over another region, for the few elements at a gap. Their blocks are always stored.
   */
  public Integrand over(Region other) {
    return new Integrand(search, sourceDegree, targetDegree, other, true);
  }

  public Integrand on(Search other) {
    return new Integrand(other, sourceDegree, targetDegree, region, stored);
  }

  /** The integrand of the volumes alone, which are quick to find. */
  public static Integrand ofVolumes(Search search) {
    return new Integrand(search, 0, 0, Region.COVERED, true);
  }

  /** Integrates over all target elements, unless the blocks would not fit in the heap. */
  public PairRows integrate(Team team) {
    long block =
        (long) Double.BYTES
            * fewestModes(source(), sourceDegree)
            * fewestModes(target(), targetDegree);
    int step = target().owned() / SAMPLE | 1;
    double rough = 30.0 * block * (source().count() + target().owned());
    if (hasDenseBlocks() && rough > Runtime.getRuntime().maxMemory()) {
      PairRows sample = ofVolumes(search).integrate(e -> e % step == 0, team);
      long pairs = (long) step * sample.pairs;
      // The sample may be off, and nothing that would fit is to be refused.
      double caution = step == 1 ? 1 : 0.7;
      Heap.require(
          (long) (caution * (BYTES_PER_PAIR * pairs + block * step * sample.clippedPairs)),
          "the integrals over about " + pairs + " pairs of elements");
    }
    IntConsumer progress = new ProgressLog("Intersecting the meshes", target().owned());
    return Heap.within(
        "the integrals over the pairs of elements", () -> integrate(e -> true, team, progress));
  }

  /** Integrates over the target elements that are wanted. The other rows stay empty. */
  public PairRows integrate(IntPredicate wanted, Team team) {
    return integrate(wanted, team, done -> {});
  }

  private PairRows integrate(IntPredicate wanted, Team team, IntConsumer progress) {
    return new RowLoop(this, team, hasDenseBlocks() ? modes -> new BlockSums(this, modes) : null)
        .run(0, target().owned(), wanted, progress);
  }

  private static long fewestModes(ElementMaps maps, int degree) {
    return maps.topology.cells().stream().mapToInt(cell -> cell.nodes(degree)).min().orElse(0);
  }
}
