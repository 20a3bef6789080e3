package org.holor.remap;

import static org.holor.geometry.WithGhosts.ownPart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.WithGhosts;
import org.holor.ranks.Ranks;
import org.holor.refusal.WayOut;
import org.holor.remap.maps.CommonAncestor;
import org.holor.remap.maps.CommonPlane;
import org.holor.remap.maps.Copies;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.repair.Keep;
import org.holor.remap.search.Detours;
import org.holor.remap.search.Matching;
import org.holor.remap.search.NarrowestElement;
import org.holor.remap.search.Rendezvous;
import org.holor.remap.search.Rendezvous.Nearest;
import org.holor.remap.search.Rendezvous.Reach;
import org.holor.remap.search.Search;
import org.holor.remap.search.Separation;
import org.holor.remap.tessellate.Faceting;
import org.holor.remap.tessellate.SphericalTiles;
import org.holor.remap.tessellate.SurfaceTiles;
import org.holor.remap.tessellate.Tessellation;
import org.holor.threads.Team;

/**
 * Two meshes that are to be intersected. It chooses where they meet, and takes the first two steps
 * there: in the reference cells of a common ancestor, in space, in a common plane, on a sphere, or
 * between two facetings of a surface.
 *
 * @param degree the larger of the two spaces'
 */
record Meeting(
    MeshGeometry source, MeshGeometry target, int degree, Supermesh.Settings settings, Team team) {
  /** In an ancestor's reference cells if there is one, where all is affine. */
  Search search() {
    MeshGeometry ancestor = CommonAncestor.of(source, target).orElse(null);
    if (ancestor != null) {
      return inSpace(both(cells -> CommonAncestor.within(ancestor, cells)), settings.matching());
    }
    return byPlace(true);
  }

  /** Where the meshes lie, however they are related. */
  Search byPlace() {
    return byPlace(false);
  }

  /**
   * On ranks, the same two meshes with the elements of other ranks that this one needs, where they
   * meet as something reads them.
   */
  private Meeting withGhosts(Function<MeshGeometry, ElementMaps> read) {
    Ranks ranks = source.topology().ranks();
    if (ranks.isAlone()) {
      return this;
    }
    ElementMaps from = read.apply(ownPart(source)), to = read.apply(ownPart(target));
    // Where the domains agree and all is flat, a target element needs only what it meets.
    boolean inexact = ranks.any(isInexact(from) || isInexact(to));
    boolean all = settings.keep() != Keep.BOTH || inexact;
    return withGhosts(
        from,
        to,
        new Reach(all, inexact ? Tolerances.NEARBY : 0, Rendezvous.NO_MARGINS, nearest()));
  }

  private Meeting withGhosts(ElementMaps from, ElementMaps to, Reach reach) {
    Rendezvous.Halos halos = Rendezvous.of(from, to, settings.matching(), reach);
    return new Meeting(
        WithGhosts.of(source, halos.source(), reach.all()),
        WithGhosts.of(target, halos.target(), reach.all()),
        degree,
        settings.with(settings.matching().on(halos)),
        team);
  }

  /** Stray mass goes to the nearest target, and a target is filled from the nearest source. */
  private List<Nearest> nearest() {
    return switch (settings.keep()) {
      case MASS -> List.of(new Nearest(false, true));
      case CONSTANTS -> List.of(new Nearest(true, true));
      case BOTH, OVERLAP_MASS, OVERLAP_MEAN -> List.of();
    };
  }

  /** Whether the pairs of a mesh may need a repair. */
  private static boolean isInexact(ElementMaps mesh) {
    return mayBend(mesh) || mesh.rounding > 0;
  }

  private static boolean mayBend(ElementMaps mesh) {
    return !mesh.isAffine() && mesh.dimension > 1 && (mesh.dimension == 3 || mesh.degree > 1);
  }

  private Search byPlace(boolean mayBeCopy) {
    if (!source.isEmbedded() && !target.isEmbedded()) {
      return withGhosts(ElementMaps::of).inSpace(ElementMaps::of, mayBeCopy);
    }
    Matching matching = settings.matching();
    CommonPlane plane = CommonPlane.of(ownPart(source), ownPart(target)).orElse(null);
    Optional<double[]> periods =
        plane == null ? Optional.empty() : plane.periods(matching.periods());
    if (plane == null || periods.isEmpty()) {
      boolean onSpheres = source.chart().isPresent() && target.chart().isPresent();
      return (onSpheres ? withGhosts(ElementMaps::of).onOneSphere() : Optional.<Search>empty())
          .orElseGet(this::betweenFacetings);
    }
    return new Meeting(
            source, target, degree, settings.with(matching.withPeriods(periods.get())), team)
        .withGhosts(plane::maps)
        .inSpace(plane::maps, mayBeCopy);
  }

  /** A copy of a curved mesh may be taken for its child. */
  private Search inSpace(Function<MeshGeometry, ElementMaps> read, boolean mayBeCopy) {
    ElementMaps[] maps = both(read);
    ElementMaps copy = mayBeCopy ? Copies.within(maps[0], maps[1]).orElse(null) : null;
    return inSpace(
        copy == null ? maps : new ElementMaps[] {CommonAncestor.within(source, source), copy},
        settings.matching());
  }

  private Search inSpace(ElementMaps[] maps, Matching matching) {
    ElementMaps from = maps[0], to = maps[1];
    Tolerances tolerances = Tolerances.of(from, to, degree);
    return Search.of(
        Tessellation.of(from, "source", new NarrowestElement(to), tolerances),
        Tessellation.of(to, "target", new NarrowestElement(from), tolerances),
        tolerances,
        matching);
  }

  private Optional<Search> onOneSphere() {
    ElementMaps[] maps = both(ElementMaps::of);
    Tolerances tolerances = Tolerances.of(maps[0], maps[1], degree);
    return haveOneRadius(tolerances)
        ? Optional.of(onSurface(side -> SphericalTiles.of(maps[side]), tolerances))
        : Optional.empty();
  }

  /**
   * On ranks the ghosts come in stages: those that tell how far apart the two lie, then all within
   * that gap, and then those of the right sheet, where the nearest is a wrong one.
   */
  private Search betweenFacetings() {
    if (source.topology().ranks().isAlone()) {
      Search search = ofFacets();
      return search.across(Separation.of(search, settings.gap()));
    }
    ElementMaps from = ElementMaps.of(ownPart(source)), to = ElementMaps.of(ownPart(target));
    List<Nearest> nearest = new ArrayList<>();
    for (Nearest asked : nearest()) {
      double[] margins = new double[(asked.ofTarget() ? to : from).owned()];
      nearest.add(new Nearest(asked.ofTarget(), asked.inRegion(), margins));
    }
    List<Nearest> forRepair = List.copyOf(nearest);
    nearest.addAll(List.of(new Nearest(true, false), new Nearest(false, false)));
    Search first =
        withGhosts(from, to, new Reach(true, 0, Rendezvous.NO_MARGINS, nearest)).ofFacets();
    Separation separation = Separation.of(first, settings.gap());
    if (separation.isNone()) {
      return first.across(separation);
    }
    Reach reach = new Reach(true, 0, separation.horizons(first.targetFacets()), nearest);
    while (true) {
      Search search = withGhosts(from, to, reach).ofFacets().across(separation);
      if (forRepair.stream().noneMatch(asked -> Detours.widen(asked, search))) {
        return search;
      }
    }
  }

  private Search ofFacets() {
    ElementMaps[] maps = both(ElementMaps::of);
    Tolerances tolerances = Tolerances.of(maps[0], maps[1], degree);
    return onSurface(side -> Faceting.of(maps[side], maps[1 - side], tolerances), tolerances);
  }

  private Search onSurface(IntFunction<SurfaceTiles> ofSide, Tolerances tolerances) {
    Tessellation[] tiles = new Tessellation[2];
    inParallel(side -> tiles[side] = Tessellation.of(ofSide.apply(side), tolerances));
    return Search.of(tiles[0], tiles[1], tolerances, settings.matching());
  }

  /** Two spheres within a gap that the caller has allowed are like any two surfaces. */
  private boolean haveOneRadius(Tolerances tolerances) {
    double one = source.chart().orElseThrow().radius(),
        other = target.chart().orElseThrow().radius();
    if (Math.abs(one - other) <= tolerances.slack()) {
      return true;
    }
    if (Math.abs(one - other) > settings.gap().orElse(0)) {
      throw WayOut.Option.GAP.refusal(
          String.format(
              Locale.ROOT,
              "The two meshes lie %.3g apart, on spheres of the radii %s and %s. Scale one of them"
                  + " to the other's radius.",
              Math.abs(one - other),
              one,
              other),
          "If they are meant to differ, allow that distance with %s.");
    }
    return false;
  }

  private ElementMaps[] both(Function<MeshGeometry, ElementMaps> read) {
    ElementMaps[] maps = new ElementMaps[2];
    inParallel(side -> maps[side] = read.apply(side == 0 ? source : target));
    return maps;
  }

  private void inParallel(IntConsumer onSide) {
    if (source.halo().ranks().isAlone()) {
      team.run((side, worker) -> onSide.accept(side), 2, 16L * target.topology().count());
    } else {
      // Only the caller's thread may talk to other ranks.
      IntStream.range(0, 2).forEach(onSide);
    }
  }
}
