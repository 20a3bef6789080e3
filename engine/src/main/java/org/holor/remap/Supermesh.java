package org.holor.remap;

import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.geometry.MeshGeometry;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.CommonAncestor;
import org.holor.remap.maps.Copies;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.repair.Keep;
import org.holor.remap.repair.MixedMass;
import org.holor.remap.repair.Repair;
import org.holor.remap.search.ElementPairs;
import org.holor.remap.search.NarrowestElement;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Tessellation;
import org.holor.threads.Team;

/**
 * M_LH between the modal functions of any two meshes: a sparse matrix with a block for each pair of
 * a source and a target element that meet.
 *
 * <p>Every decision of the geometry rests on the sign of a height over a plane, so no rounding
 * makes a piece unsound. Between affine elements the blocks are exact. Curved faces are integrated
 * to the order of the spaces. Either way the sums of the rows and columns are exact, and no weight
 * between means is negative. {@code docs/method.md} has the formulas.
 */
public final class Supermesh {
  /** A target element lies in a source element if it has no more than this share elsewhere. */
  private static final double ELSEWHERE = 1e-9;

  private final int sourceDegree;
  private final int targetDegree;
  private final double[] sourceVolumes;
  private final double[] targetVolumes;
  private final MixedMass matrix;

  private Supermesh(Integrand integrand, MixedMass matrix) {
    this.matrix = matrix;
    sourceDegree = integrand.sourceDegree();
    targetDegree = integrand.targetDegree();
    sourceVolumes = integrand.source().volumes;
    targetVolumes = integrand.target().volumes;
  }

  /**
   * Intersects two meshes of one dimension, on a team's threads. Unless {@code stored}, no dense
   * block is kept, and each product integrates again.
   */
  public static Supermesh of(
      MeshGeometry sourceCells,
      int sourceDegree,
      MeshGeometry targetCells,
      int targetDegree,
      Keep keep,
      boolean stored,
      Team team) {
    ElementMaps[] maps = inOneFrame(sourceCells, targetCells, team);
    ElementMaps from = maps[0], to = maps[1];
    Tolerances tolerances = Tolerances.of(from, to, Math.max(sourceDegree, targetDegree));

    // 1. Tessellate: cut the curved elements into straight tiles.
    Tessellation source = Tessellation.of(from, "source", new NarrowestElement(to), tolerances);
    Tessellation target = Tessellation.of(to, "target", new NarrowestElement(from), tolerances);

    // 2. Search: index the source's tiles.
    Search search = Search.of(source, target, tolerances);

    // 3. Clip, and 4. integrate: one target element at a time, so that no piece is stored.
    Integrand integrand =
        new Integrand(search, sourceDegree, targetDegree, Integrand.Region.COVERED, stored);
    Repair.refuseEarly(integrand, keep, team);
    PairRows rows = integrand.integrate(team);

    // 5. Repair: keep the mass, the constants and the signs.
    return new Supermesh(integrand, Repair.of(integrand, rows, keep, team));
  }

  /**
   * Both meshes in the reference cells of a common ancestor, where all is affine, or else in space.
   */
  private static ElementMaps[] inOneFrame(MeshGeometry source, MeshGeometry target, Team team) {
    Optional<MeshGeometry> ancestor = CommonAncestor.of(source, target);

    ElementMaps[] maps = new ElementMaps[2];
    team.run(
        (side, worker) -> {
          MeshGeometry cells = side == 0 ? source : target;
          maps[side] =
              ancestor.isPresent()
                  ? CommonAncestor.within(ancestor.get(), cells)
                  : ElementMaps.of(cells);
        },
        2,
        16L * target.topology().count());
    return Copies.within(maps[0], maps[1])
        .map(copy -> new ElementMaps[] {CommonAncestor.within(source, source), copy})
        .orElse(maps);
  }

  /** Whether two meshes descend from one. */
  public static boolean areRelated(MeshGeometry one, MeshGeometry other) {
    return CommonAncestor.of(one, other).isPresent();
  }

  public int sourceDegree() {
    return sourceDegree;
  }

  public int targetDegree() {
    return targetDegree;
  }

  public double[] sourceVolumes() {
    return sourceVolumes;
  }

  public double[] targetVolumes() {
    return targetVolumes;
  }

  /** Whether it takes the constant 1 to the integrals of the target's modes. */
  public boolean keepsConstants() {
    return matrix.outcome.keepsConstants();
  }

  /** Whether the target gets the integral of the source's field, no more and no less. */
  public boolean keepsMass() {
    return matrix.outcome.keepsMass();
  }

  /** Whether the field counts as zero in a part of a target element. */
  public boolean isPartlyZero(int target) {
    return !keepsConstants() && matrix.outcome.outside().get(target);
  }

  /** Whether a target element's integrals are exact, as they are where no face is curved. */
  public boolean isExact(int target) {
    return !matrix.rows.curved[target];
  }

  /** The pairs by target element. Their places here are their numbers. */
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
        IntStream.range(0, rows.count())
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

  /** The volume of each pair. Between means these are the entries that {@link #apply} applies. */
  public double[] pairVolumes() {
    return matrix.rows.volumes;
  }

  /** The pair at a place of {@link #targetsOfSources}. */
  public int pairOfColumn(int place) {
    return matrix.pairAt(place);
  }

  /** Whether a target element lies wholly in the source element of one of its pairs. */
  public boolean liesInside(int target, int pair) {
    PairRows rows = matrix.rows;
    return !matrix.outcome.outside().get(target)
        && rows.volumes[pair] >= (1 - ELSEWHERE) * rows.rowSum(target);
  }

  /** Adds the transpose of a pair's block, times the target's modes in y, to the source's in x. */
  public void addTransposedBlock(int target, int pair, double[] y, int from, double[] x, int to) {
    matrix.addTransposedBlock(target, pair, y, from, x, to);
  }

  /** Whether each product integrates again, so that several fields are best taken at once. */
  public boolean integratesAgain() {
    return matrix.integratesAgain();
  }

  /** Takes each field's coefficients in the source to its load in the target. */
  public void apply(double[][] x, double[][] y) {
    matrix.apply(false, x, y);
  }

  public void applyTranspose(double[][] y, double[][] x) {
    matrix.apply(true, y, x);
  }
}
