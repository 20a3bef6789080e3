package org.holor.intersection;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.numbering.Offsets;
import org.holor.remap.integrate.Block;
import org.holor.remap.search.ElementPairs;
import org.holor.threads.Team;

/**
 * M_LH between the {@link Family#MODAL} functions of any two meshes: a sum over the pieces in which
 * a source element meets a target element.
 */
public final class Intersection {
  /** What to keep where the two meshes do not cover the same domain. */
  public enum Keep {
    /** They must. */
    BOTH,
    MASS,
    CONSTANTS
  }

  /** Below this share, what a curved source element lacks is left to the {@link Balance}. */
  private static final double SMALL_GAP = 1e-3;

  /**
   * A curved target element with less than this share of gap or overhang keeps constants as if it
   * had none.
   */
  private static final double THIN = 0.01;

  /** A target element lies in a source element if it has no more than this share elsewhere. */
  private static final double STRAY = 1e-9;

  /** About what a block takes beside its entries. */
  private static final int BYTES_PER_PAIR = 100;

  private final int sourceDegree;
  private final int targetDegree;
  private final BlockMatrix matrix;
  private final Balance balance;
  private final double[] sourceVolumes;
  private final double[] targetVolumes;
  private final boolean keepsConstants;
  private final boolean keepsMass;
  private final BitSet approximate = new BitSet();

  /** Intersects two meshes of one dimension, on a team's threads. */
  public Intersection(
      MeshGeometry sourceCells,
      int sourceDegree,
      MeshGeometry targetCells,
      int targetDegree,
      Keep keep,
      Team team) {
    this.sourceDegree = sourceDegree;
    this.targetDegree = targetDegree;
    Optional<MeshGeometry> ancestor = Relatives.ancestor(sourceCells, targetCells);

    IndexedMesh[] meshes = new IndexedMesh[2];
    team.run(
        (side, worker) -> {
          MeshGeometry cells = side == 0 ? sourceCells : targetCells;
          meshes[side] =
              ancestor.isPresent()
                  ? IndexedMesh.of(cells, Relatives.within(ancestor.get(), cells))
                  : IndexedMesh.of(cells);
        },
        2,
        16L * targetCells.topology().count());
    IndexedMesh source = meshes[0];
    IndexedMesh target = meshes[1];
    sourceVolumes = source.extents.volumes;
    targetVolumes = target.extents.volumes;

    // The volumes come first. They are quick to find, and tell whether the rest is worth it.
    Integrand integrand = new Integrand(target, 0, source, 0, Integrand.Outside.ZERO);
    PairRows rows =
        integrand.integrate(
            team, e -> true, new ProgressLog("Intersecting the meshes", target.count()));
    Coverage coverage = ancestor.isPresent() ? Coverage.ALIKE : Coverage.of(target, source, rows);
    coverage.require(keep != Keep.BOTH);
    keepsMass = coverage.isAlike() || keep == Keep.MASS;
    keepsConstants = coverage.isAlike() || keep == Keep.CONSTANTS;
    double[] covered = rows.covered(source.count());

    if (sourceDegree > 0 || targetDegree > 0 || !keepsMass) {
      integrand =
          new Integrand(
              target,
              targetDegree,
              source,
              sourceDegree,
              keepsConstants ? Integrand.Outside.CONTINUED : Integrand.Outside.ZERO);
      Heap.require(
          BYTES_PER_PAIR * (long) rows.pairs
              + Double.BYTES
                  * rows.clippedPairs
                  * fewestModes(sourceCells, sourceDegree)
                  * fewestModes(targetCells, targetDegree),
          "the integrals over " + rows.pairs + " pairs of elements");
      rows =
          integrand.integrate(
              team, e -> true, new ProgressLog("Integrating over their pieces", target.count()));
    }
    double[] mismatch = rows.outside.clone();
    boolean curved = source.curved || target.curved;
    if (keepsMass) {
      double roundOff = Math.max(source.extents.roundOff(), target.extents.roundOff());
      IntPredicate sticksOut =
          s ->
              covered[s] == 0
                  || (!coverage.isAlike()
                      && sourceVolumes[s] - covered[s]
                          > (curved
                              ? SMALL_GAP * sourceVolumes[s]
                              : source.extents.doubtfulVolume(s, roundOff)));
      // The points of a large curved element may miss a small one, which is then sampled in its
      // turn.
      IntPredicate missed = s -> curved && covered[s] == 0;
      for (Integrand.Outside part : List.of(Integrand.Outside.ONLY, Integrand.Outside.CONTINUED)) {
        IntPredicate wanted =
            part == Integrand.Outside.ONLY ? sticksOut.and(missed.negate()) : missed;
        if (IntStream.range(0, source.count()).anyMatch(wanted)) {
          rows =
              withStrayMass(
                  rows,
                  new Integrand(source, sourceDegree, target, 0, part)
                      .integrate(team, wanted, done -> {}),
                  mismatch);
        }
      }
    }
    ElementPairs pairs = rows.elementPairs();
    for (int t = 0; t < target.count() && curved; t++) {
      approximate.set(t, isCurved(target, t) || pairs.of(t).anyMatch(s -> isCurved(source, s)));
    }
    BitSet free = new BitSet();
    for (int t = 0; t < target.count() && !keepsConstants; t++) {
      free.set(t, mismatch[t] > (curved ? THIN * targetVolumes[t] : 0));
    }
    matrix =
        new BlockMatrix(
            rows,
            Offsets.ofNodes(sourceCells.topology(), sourceDegree),
            source.count(),
            Offsets.ofNodes(targetCells.topology(), targetDegree),
            team);
    balance =
        new Balance(matrix, integrand, new Balance.Goal(keepsMass, keepsConstants, free, curved));
  }

  /**
   * Adds to the rows the mass of the source's parts outside the target, and adds the volume that
   * each element gets to a tally.
   */
  private static PairRows withStrayMass(PairRows rows, PairRows stray, double[] tally) {
    int[] numbers = new int[stray.pairs];
    ElementPairs received = stray.elementPairs().transposed(rows.outside.length, numbers);
    PairRows all = new PairRows(rows.outside.length, rows.pairs + stray.pairs);
    for (int t = 0; t < rows.outside.length; t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        all.add(rows.partners[k], rows.volumes[k], rows.block(k));
      }
      for (int k = received.starts()[t]; k < received.starts()[t + 1]; k++) {
        // A block of one column is its transpose of one row.
        all.add(
            received.partners()[k],
            stray.volumes[numbers[k]],
            stray.block(numbers[k]) instanceof Block.Dense column
                ? new Block.Dense(column.entries().length, column.entries())
                : null);
        int s = received.partners()[k];
        tally[t] +=
            stray.outside[s] == 0
                ? 0
                : stray.volumes[numbers[k]] * stray.outside[s] / stray.rowSum(stray.volumes, s);
      }
      all.starts[t + 1] = all.pairs;
      all.outside[t] = rows.outside[t];
    }
    return all;
  }

  private static boolean isCurved(IndexedMesh mesh, int element) {
    return mesh.curved && mesh.maps().kinds[element] == ElementMaps.Kind.CURVED;
  }

  private static long fewestModes(MeshGeometry cells, int degree) {
    return cells.topology().cells().stream().mapToInt(cell -> cell.nodes(degree)).min().orElse(0);
  }

  public int targetDegree() {
    return targetDegree;
  }

  public int sourceDegree() {
    return sourceDegree;
  }

  /** Whether it takes the constant 1 to the integrals of the target's modes. */
  public boolean keepsConstants() {
    return keepsConstants;
  }

  public boolean keepsMass() {
    return keepsMass;
  }

  /** Whether the field counts as zero in a part of a target element. */
  public boolean isPartlyZero(int target) {
    return !keepsConstants && matrix.rows.outside[target] > 0;
  }

  public boolean isExact(int target) {
    return !approximate.get(target);
  }

  public ElementPairs sourcesOfTargets() {
    return matrix.rows.elementPairs();
  }

  /** The transpose needs these, so it allocates nothing once they have been asked for. */
  public ElementPairs targetsOfSources() {
    return matrix.columns();
  }

  /**
   * For each source element, the target elements that have more in common with it than with any
   * other.
   */
  public ElementPairs ownedTargets() {
    PairRows rows = matrix.rows;
    int[] owners =
        IntStream.range(0, targetVolumes.length)
            .map(
                t ->
                    IntStream.range(rows.starts[t], rows.starts[t + 1])
                        .reduce((k, l) -> rows.volumes[k] >= rows.volumes[l] ? k : l)
                        .stream()
                        .map(k -> rows.partners[k])
                        .sum())
            .toArray();
    return new ElementPairs(IntStream.rangeClosed(0, owners.length).toArray(), owners)
        .transposed(sourceVolumes.length);
  }

  /** Takes the source's coefficients to the target's load. */
  public void apply(double[] x, double[] y) {
    matrix.apply(false, x, y);
    balance.add(x, y);
  }

  public void applyTranspose(double[] y, double[] x) {
    matrix.apply(true, y, x);
    balance.addTranspose(y, x);
  }

  public double[] pairVolumes() {
    return sourceDegree == 0 && targetDegree == 0 ? matrix.constants : matrix.rows.volumes;
  }

  public int pairOfColumn(int place) {
    return matrix.pairAt(place);
  }

  public boolean liesInside(int target, int pair) {
    PairRows rows = matrix.rows;
    return rows.outside[target] == 0
        && rows.volumes[pair] >= (1 - STRAY) * rows.rowSum(rows.volumes, target);
  }

  public void addTransposedBlock(int pair, double[] y, int from, double[] x, int to) {
    matrix.add(pair, true, y, from, x, to, 0);
  }

  public double[] sourceVolumes() {
    return sourceVolumes;
  }

  public double[] targetVolumes() {
    return targetVolumes;
  }
}
