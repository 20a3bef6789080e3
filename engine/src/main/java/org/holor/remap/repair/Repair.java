package org.holor.remap.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.integrate.Block;
import org.holor.remap.integrate.Integrand;
import org.holor.remap.integrate.Integrand.Region;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Matching;
import org.holor.remap.search.Search;
import org.holor.remap.search.TrueGaps;
import org.holor.threads.Team;

/**
 * Turns the volumes V_LK of the pairs into weights U_LK that are not negative, and add up to |K| in
 * each column and to |L| in each row. Where the domains differ, only one of those sums can hold.
 * Every change is between elements that meet or nearly meet, so the matrix stays sparse.
 */
public final class Repair {
  private final Integrand integrand;
  private final Search search;
  private final Tolerances tolerances;
  private final Team team;
  private final Ranks ranks;

  /** That of the source. A column spans all the ranks that have its element. */
  private final Halo halo;

  private final Defects sources;
  private final Defects targets;
  private final BitSet open = new BitSet();
  private PairRows rows;

  /** The target elements at which the stand-ins' defects arise, if there are any. */
  private BitSet rim = new BitSet();

  /** The source elements of which the part outside the target is dropped. */
  private BitSet dropped = new BitSet();

  private Repair(Integrand integrand, PairRows rows, Team team) {
    this.integrand = integrand;
    this.rows = rows;
    this.team = team;
    search = integrand.search();
    tolerances = search.tolerances;
    ranks = search.ranks();
    halo = search.source.maps.halo;
    sources = Defects.ofSources(search, rows);
    targets = Defects.ofTargets(search, rows, sources);
  }

  /**
   * Where the domains seem to differ, makes any refusal from the volumes alone, which are quick to
   * find.
   */
  public static void refuseEarly(Integrand integrand, Keep keep, Team team) {
    if (keep == Keep.BOTH
        && integrand.hasDenseBlocks()
        && Coverage.seemsToDiffer(integrand.search())) {
      Integrand volumes = Integrand.ofVolumes(integrand.search());
      of(volumes, volumes.integrate(team), keep, team);
    }
  }

  /** Repairs the integrals of an integrand, which are used up. */
  public static MixedMass of(Integrand integrand, PairRows rows, Keep keep, Team team) {
    Optional<Search.Filter> contacts = FalseContacts.find(integrand.search(), rows);
    if (contacts.isEmpty()) {
      return new Repair(integrand, rows, team).run(keep);
    }
    Integrand apart = integrand.on(integrand.search().filtered(contacts.get()));
    IntPredicate touched = t -> !rows.partnersOf(t).allMatch(s -> contacts.get().admits(t, s));
    return new Repair(apart, rows.replaced(touched, apart.integrate(touched, team)), team)
        .run(keep);
  }

  private MixedMass run(Keep asked) {
    // An MPI rank may have no part of an adapted mesh, and a tile may miss the target.
    if (!asked.isOfOverlap() && !ranks.any(rows.pairs > 0) && ranks.any(rows.count() > 0)) {
      throw new IllegalArgumentException(
          "The two meshes do not meet%s. Check that they have the same units and origin."
              .formatted(search.matching.hasRegions() ? " in any one region" : ""));
    }
    Outcome outcome = judge(asked);
    Keep keep = outcome.kept();
    switch (keep) {
      case BOTH, MASS -> {
        BitSet stray = fillColumns(keep == Keep.BOTH ? new BitSet() : stickingOut(outcome));
        if (ranks.any(!stray.isEmpty())) {
          addStrayMass(stray);
        }
        fillRows(keep == Keep.BOTH);
      }
      case CONSTANTS -> continueSource();
      case OVERLAP_MASS -> {
        open.or(underOne(outcome.targetShares()));
        dropped = underOne(outcome.sourceShares());
        integrateAgain(open::get, Region.SHARED);
        fillColumns(dropped);
        fluxes().cancelNearby(tolerances.gap());
        fillRowsFromDropped();
      }
      case OVERLAP_MEAN -> {
        IntStream.range(0, rows.count()).filter(this::isLacking).forEach(open::set);
        integrateAgain(open::get, Region.SHARED);
        scaleRows();
      }
    }
    rows = Trades.settle(integrand, rows);
    if (keep != Keep.BOTH) {
      outcome.outside().or(keep.isOfOverlap() ? open : outside());
    }
    boolean keepsMass = keep != Keep.CONSTANTS && keep != Keep.OVERLAP_MEAN;
    double[] shares = keepsMass && integrand.sourceDegree() > 0 ? shares() : new double[0];
    MixedMass matrix = MixedMass.of(integrand, rows, shares, outcome, team);
    if (ranks.any(!rim.isEmpty())) {
      new MomentFluxes(integrand, matrix, fluxes(), repaired()).add();
    }
    return matrix;
  }

  /** Finds whether the meshes cover one domain, and refuses them if that matters. */
  private Outcome judge(Keep keep) {
    Coverage coverage = new Coverage(sources, targets, search);
    // What two facetings differ by, however little, would else be left in the constants.
    boolean scales =
        (keep == Keep.CONSTANTS || keep == Keep.OVERLAP_MEAN)
            && search.source.isFaceted()
            && !coverage.isExact();
    if (coverage.isAlike() && !scales) {
      return Outcome.ofOneDomain();
    }
    // A slight overlap is like a slight gap, but is named if it is all that differs.
    boolean named = keep == Keep.BOTH && !coverage.hasGap();
    OverlappingElements.refuse(search, rows, coverage, named ? 0 : Tolerances.OVERLAP, team);
    if (keep == Keep.BOTH) {
      throw coverage.refusal();
    }
    if (!keep.isOfOverlap()) {
      Matching matching = keep == Keep.MASS ? search.matching : search.matching.reversed();
      matching.requireAllInTarget(keep == Keep.MASS ? "source" : "target", ranks);
    }
    return new Outcome(
        keep,
        new BitSet(),
        open,
        sources.shares(partlyCoveredSources()),
        targets.shares(partlyCoveredTargets()));
  }

  /** Whether the meshes cover different domains, by their pairs' volumes. */
  public static boolean leavesAGap(Integrand volumes, Team team) {
    Repair repair = new Repair(volumes, volumes.integrate(team), team);
    return !new Coverage(repair.sources, repair.targets, volumes.search()).isAlike();
  }

  private static BitSet underOne(double[] shares) {
    BitSet partly = new BitSet();
    IntStream.range(0, shares.length).filter(e -> shares[e] < 1).forEach(partly::set);
    return partly;
  }

  private BitSet partlyCoveredSources() {
    double[] swept = new double[sources.lacks().length];
    for (int k = 0; k < rows.pairs; k++) {
      swept[rows.partners[k]] += rows.swept(k);
    }
    return sources.partlyCovered(
        halo.sum(swept), search.source, new TrueGaps(search, false), tolerances);
  }

  private BitSet partlyCoveredTargets() {
    double[] swept = new double[rows.count()];
    // The pieces of two facetings are measured on the target, so its cover is in no doubt.
    for (int t = 0; t < swept.length && search.isInSpace(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        swept[t] += rows.swept(k);
      }
    }
    return targets.partlyCovered(swept, search.target, new TrueGaps(search, true), tolerances);
  }

  /** The source elements that have a defect, or meet one. */
  private BitSet repaired() {
    BitSet band = new BitSet();
    for (int t = 0; t < rows.count(); t++) {
      boolean lacks =
          targets.matters(t, tolerances)
              || rows.partnersOf(t).anyMatch(s -> sources.matters(s, tolerances));
      rows.partnersOf(t).filter(s -> lacks).forEach(band::set);
    }
    return halo.union(band);
  }

  private Fluxes fluxes() {
    return new Fluxes(rows, sources.maps(), targets.maps(), open);
  }

  /** A curved rim may leave a defect that is not a gap, but that the fluxes fill. */
  private BitSet outside() {
    BitSet outside = new BitSet();
    for (int t = 0; t < rows.count(); t++) {
      double lack = targets.maps().volumes[t] - rows.rowSum(t);
      outside.set(
          t,
          targets.lacks()[t] > targets.allowedGap(t, tolerances)
              || lack > tolerances.doubtfulVolume(targets.maps(), t));
    }
    return outside;
  }

  /** The source elements that have more outside the target than the stand-ins account for. */
  private BitSet stickingOut(Outcome outcome) {
    BitSet out = new BitSet();
    for (int s = 0; s < sources.lacks().length; s++) {
      // One that is covered may still have a much larger area than the facets that face it.
      boolean covered = search.source.isFaceted() && outcome.sourceShares()[s] == 1;
      out.set(s, !covered && sources.lacks()[s] > sources.allowedGap(s, tolerances));
    }
    return out;
  }

  /**
   * Gives what each source element lacks to its pairs, unless it sticks out or has none. Returns
   * those that do.
   */
  private BitSet fillColumns(BitSet out) {
    double[] lacks = sources.lacks();
    // Between two facetings, the defects arise everywhere.
    if (search.isInSpace()
        && (sources.mattersNearCurved(tolerances) || targets.mattersNearCurved(tolerances))) {
      rim = search.target.vertices().rim().get(0, rows.count());
    }
    BitSet stray = (BitSet) out.clone();
    for (int s = 0; s < lacks.length; s++) {
      if (lacks[s] == sources.maps().volumes[s]) {
        stray.set(s);
      }
    }
    // Flat pieces are all positive, so their shares need no sums of their own.
    double[] shares = search.isCurved() ? shares() : rows.volumes, volumes = sources.maps().volumes;
    double[] parts = new double[lacks.length];
    Arrays.setAll(
        parts,
        s -> stray.get(s) ? 0 : search.isCurved() ? lacks[s] : lacks[s] / (volumes[s] - lacks[s]));
    for (int k = 0; k < rows.pairs; k++) {
      rows.volumes[k] += shares[k] * parts[rows.partners[k]];
    }
    return stray;
  }

  /**
   * The share theta_LK of each pair in what its source element lacks. It goes by the volumes of the
   * pairs at the rim, if those can bear it, and else of all.
   */
  private double[] shares() {
    int count = sources.lacks().length;
    double[] shares = new double[rows.pairs],
        atRim = new double[ranks.any(!rim.isEmpty()) ? count : 0];
    for (int t = rim.nextSetBit(0); t >= 0; t = rim.nextSetBit(t + 1)) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        atRim[rows.partners[k]] += Math.abs(rows.volumes[k]);
      }
    }
    if (ranks.any(!rim.isEmpty())) {
      halo.sum(atRim);
    }
    double[] sums = new double[count];
    for (int t = 0; t < rows.count(); t++) {
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        int s = rows.partners[k];
        boolean interior =
            atRim.length > 0
                && !rim.get(t)
                && sources.matters(s, tolerances)
                && atRim[s] > Math.abs(sources.lacks()[s]);
        shares[k] = interior || dropped.get(s) ? 0 : Math.abs(rows.volumes[k]);
        sums[s] += shares[k];
      }
    }
    halo.sum(sums);
    for (int k = 0; k < rows.pairs; k++) {
      shares[k] = shares[k] == 0 ? 0 : shares[k] / sums[rows.partners[k]];
    }
    return shares;
  }

  /** Sends what sticks out of some source elements to the nearest targets. */
  private void addStrayMass(BitSet stray) {
    PairRows outside =
        new Integrand(search.reversed(), 0, integrand.sourceDegree(), Region.UNCOVERED, true)
            .integrate(stray::get, team);
    PairGraph graph = new PairGraph(rows, halo);
    for (int s = 0; s < outside.count(); s++) {
      // The stand-ins of a curved element tell where it sticks out, but not by just how much.
      double scale = sources.lacks()[s] / outside.rowSum(s);
      for (int k = outside.starts[s]; k < outside.starts[s + 1]; k++) {
        graph.sendMass(
            search.target.maps.halo.name(outside.partners[k]),
            s,
            scale,
            outside.block(k) instanceof Block.Dense column
                ? column.toArray()
                : new double[] {outside.volumes[k]});
      }
    }
    rows = graph.finish();
  }

  /** An element is open if it has got too much or too little to be an error. It stays so. */
  private void fillRows(boolean alike) {
    double[] volumes = targets.maps().volumes;
    for (int t = 0; t < rows.count() && !alike; t++) {
      double gap = targets.allowedGap(t, tolerances);
      open.set(t, targets.lacks()[t] > gap || Math.abs(rows.rowSum(t) - volumes[t]) > gap);
    }
    Fluxes fluxes = fluxes();
    if (search.isCurved() || !alike) {
      fluxes.cancelNearby(alike ? Double.POSITIVE_INFINITY : tolerances.gap());
    }
    if (alike) {
      fluxes.spread();
    } else if (search.source.isFaceted() && !ranks.any(!open.isEmpty())) {
      // The borders of two facetings lie h^2 apart, which would cost the order if it stayed there.
      fluxes.spreadFrom(nearBorder(), Tolerances.BORDER_FLUX);
    } else if (search.isCurved()) {
      fluxes.cancelAcross();
    }
  }

  /** The target elements that lie at a surface's border, or meet a source element that does. */
  private BitSet nearBorder() {
    BitSet near = search.targetFacets().borderElements().get(0, rows.count());
    BitSet ofSource = search.sourceFacets().borderElements();
    for (int t = 0; t < rows.count(); t++) {
      near.set(t, near.get(t) || rows.partnersOf(t).anyMatch(ofSource::get));
    }
    return near;
  }

  /**
   * A source element that sticks out has no sum to keep. So its pairs make up for what the
   * stand-ins leave in a covered row, if they can bear that.
   */
  private void fillRowsFromDropped() {
    for (int t = open.nextClearBit(0); t < rows.count(); t = open.nextClearBit(t + 1)) {
      double lack = targets.maps().volumes[t] - rows.rowSum(t), free = 0;
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        free += dropped.get(rows.partners[k]) ? Math.max(0, rows.volumes[k]) : 0;
      }
      for (int k = rows.starts[t]; k < rows.starts[t + 1] && free > Math.abs(lack); k++) {
        rows.volumes[k] +=
            dropped.get(rows.partners[k]) ? lack * Math.max(0, rows.volumes[k]) / free : 0;
      }
    }
  }

  /** Integrates again where the source does not reach, and scales each row to its volume. */
  private void continueSource() {
    integrateAgain(this::isLacking, Region.CONTINUED);
    scaleRows();
  }

  private boolean isLacking(int target) {
    return targets.matters(target, tolerances)
        || targets.lacks()[target] == targets.maps().volumes[target];
  }

  private void integrateAgain(IntPredicate wanted, Region region) {
    // The first pass differs from the shared part's only where it has fitted a curved element.
    IntPredicate again =
        region == Region.SHARED
            ? wanted.and(t -> rows.curved[t] && integrand.targetDegree() > 0)
            : wanted;
    rows = rows.replaced(again, integrand.over(region).integrate(again, team));
  }

  /** Gives each row its volume, but for the open ones. */
  private void scaleRows() {
    for (int t = open.nextClearBit(0); t < rows.count(); t = open.nextClearBit(t + 1)) {
      double scale = targets.maps().volumes[t] / rows.rowSum(t);
      for (int k = rows.starts[t]; k < rows.starts[t + 1]; k++) {
        rows.volumes[k] *= scale;
      }
    }
  }
}
