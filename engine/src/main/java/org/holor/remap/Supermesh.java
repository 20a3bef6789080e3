package org.holor.remap;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.numbering.Offsets;
import org.holor.numbering.Topology;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.CommonAncestor;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.repair.Cover;
import org.holor.remap.repair.Keep;
import org.holor.remap.repair.MixedMass;
import org.holor.remap.repair.Outcome;
import org.holor.remap.repair.PartialFit;
import org.holor.remap.repair.Repair;
import org.holor.remap.repair.TooFewGhosts;
import org.holor.remap.search.ElementPairs;
import org.holor.remap.search.Matching;
import org.holor.remap.search.Search;
import org.holor.threads.Team;
import org.jspecify.annotations.Nullable;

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
  private final Topology sourceCells;
  private final double[] sourceVolumes;
  private final double[] targetVolumes;

  /** How far each source element lies along the askew direction. */
  private final double[] sourcePlaces;

  private final MixedMass matrix;
  private final Matching matching;

  private final @Nullable PartialFit fit;

  /**
   * What a supermesh is to be.
   *
   * @param gap how far apart two surfaces may lie, if the caller has said
   * @param skipsMissing whether source elements may be missing from a field
   * @param stored unless so, no dense block is kept, and each product integrates again
   */
  public record Settings(
      Keep keep, Matching matching, OptionalDouble gap, boolean skipsMissing, boolean stored) {}

  private Supermesh(Integrand integrand, MixedMass matrix, Settings settings, Team team) {
    this.matrix = matrix;
    matching = settings.matching;
    sourceDegree = integrand.sourceDegree();
    targetDegree = integrand.targetDegree();
    sourceCells = integrand.source().topology;
    sourceVolumes = integrand.source().volumes;
    targetVolumes = integrand.target().volumes;
    sourcePlaces = new double[sourceVolumes.length];
    Arrays.setAll(sourcePlaces, integrand.source()::level);
    boolean fits =
        settings.keep == Keep.OVERLAP_MEAN
            && (settings.skipsMissing || matrix.halo.ranks().any(!matrix.outcome.open().isEmpty()));
    fit = fits ? new PartialFit(integrand, matrix, settings.skipsMissing, team) : null;
  }

  /** Intersects two meshes of one dimension, on a team's threads. */
  public static Supermesh of(
      MeshGeometry source,
      int sourceDegree,
      MeshGeometry target,
      int targetDegree,
      Settings settings,
      Team team) {
    int degree = Math.max(sourceDegree, targetDegree);
    for (double further = 0; ; further = 2 * further + Tolerances.NEARBY) {
      try {
        Meeting meshes = new Meeting(source, target, degree, settings, further, team);
        return of(meshes, sourceDegree, targetDegree);
      } catch (TooFewGhosts onAllRanks) {
        // It is so rare that starting again costs less than more ghosts would.
      }
    }
  }

  private static Supermesh of(Meeting meshes, int sourceDegree, int targetDegree) {
    Settings settings = meshes.settings();
    Keep keep = settings.keep;
    Team team = meshes.team();

    // 1. Tessellate: cut the elements into straight or convex tiles. 2. Search: index the source's.
    Search search = meshes.search();
    // Only in space is the nearest element of a region found, and do ranks judge a gap together.
    Ranks ranks = meshes.source().topology().ranks();
    if (search.source.maps.liesInAncestors()
        && (keep == Keep.MASS || keep == Keep.CONSTANTS || !ranks.isAlone())
        && ranks.any(
            search.ranks().any(settings.matching.hasRegions())
                && Repair.leavesAGap(Integrand.ofVolumes(search), team))) {
      search = meshes.byPlace();
    }
    // 3. Clip, and 4. integrate: one target element at a time, so that no piece is stored.
    Integrand integrand =
        new Integrand(
            search, sourceDegree, targetDegree, Integrand.Region.COVERED, settings.stored);
    Repair.refuseEarly(integrand, keep, team);
    PairRows rows = integrand.integrate(team);
    // 5. Repair: keep the mass, the constants and the signs.
    return new Supermesh(integrand, Repair.of(integrand, rows, keep, team), settings, team);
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

  /**
   * The source elements of the pairs. On ranks, those that follow the rank's own are ghosts. Every
   * array and pair here counts them too, but only the rank's own target elements.
   */
  public Halo sources() {
    return matrix.halo;
  }

  public ReferenceCell sourceCell(int element) {
    return sourceCells.cell(element);
  }

  /** Where the modes of each of those start. */
  public Offsets sourceOffsets() {
    return matrix.sources;
  }

  /** That of the rank's own elements. */
  public Matching matching() {
    return matching;
  }

  /** What the repair has found, and kept. */
  public Outcome outcome() {
    return matrix.outcome;
  }

  /** Whether the constant 1 goes to the integrals of the target's modes, if need be by the fit. */
  public boolean keepsConstants() {
    return outcome().kept() != Keep.MASS && outcome().kept() != Keep.OVERLAP_MASS;
  }

  /** Whether the target gets the integral of the source's field, or of its part in the target. */
  public boolean keepsMass() {
    return outcome().kept() != Keep.CONSTANTS && outcome().kept() != Keep.OVERLAP_MEAN;
  }

  /** Whether the field counts as zero in a part of a target element. */
  public boolean isPartlyZero(int target) {
    return !keepsConstants() && outcome().outside().get(target);
  }

  /** What fits the target elements to their covered parts, if any are or may be. */
  public Optional<PartialFit> fit() {
    return Optional.ofNullable(fit);
  }

  /** Those parts, if there is such a fit. */
  public Optional<Cover> cover() {
    return fit().map(PartialFit::cover);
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
   * other. Last come those that meet none.
   */
  public ElementPairs ownedTargets() {
    int[] owners = IntStream.range(0, matrix.rows.count()).map(this::ownerOf).toArray();
    return new ElementPairs(IntStream.rangeClosed(0, owners.length).toArray(), owners)
        .transposed(sourceVolumes.length + 1);
  }

  /** Their places decide between equal shares, so that no order of the elements does. */
  private int ownerOf(int target) {
    PairRows rows = matrix.rows;
    int first = rows.starts[target], end = rows.starts[target + 1];
    double most = Arrays.stream(rows.volumes, first, end).max().orElse(0);
    return IntStream.range(first, end)
        .filter(k -> rows.volumes[k] >= most - ELSEWHERE * Math.abs(most))
        .map(k -> rows.partners[k])
        .reduce((one, other) -> sourcePlaces[one] <= sourcePlaces[other] ? one : other)
        .orElse(sourceVolumes.length);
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
