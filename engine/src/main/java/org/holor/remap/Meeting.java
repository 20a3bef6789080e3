package org.holor.remap;

import static org.holor.geometry.WithGhosts.ownPart;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * @param further on ranks, how much further than it should need each looks for ghosts, in the
 *     elements' sizes
 */
record Meeting(
    MeshGeometry source,
    MeshGeometry target,
    int degree,
    Supermesh.Settings settings,
    double further,
    Team team) {
  /** The two meshes as they have been read, and which of their elements may meet. */
  private record Both(ElementMaps source, ElementMaps target, Matching matching) {
    ElementMaps side(int side) {
      return side == 0 ? source : target;
    }
  }

  /** In an ancestor's reference cells if there is one, where all is affine. */
  Search search() {
    MeshGeometry ancestor = CommonAncestor.of(source, target).orElse(null);
    if (ancestor != null) {
      return inSpace(read(cells -> CommonAncestor.within(ancestor, cells), settings.matching()));
    }
    return byPlace(true);
  }

  /** Where the meshes lie, however they are related. */
  Search byPlace() {
    return byPlace(false);
  }

  private Search byPlace(boolean mayBeCopy) {
    Matching matching = settings.matching();
    if (!source.isEmbedded() && !target.isEmbedded()) {
      return inSpace(withGhosts(ownParts(ElementMaps::of, matching)), mayBeCopy);
    }
    CommonPlane plane = CommonPlane.of(ownPart(source), ownPart(target)).orElse(null);
    Optional<double[]> periods =
        plane == null ? Optional.empty() : plane.periods(matching.periods());
    if (plane != null && periods.isPresent()) {
      return inSpace(
          withGhosts(ownParts(plane::maps, matching.withPeriods(periods.get()))), mayBeCopy);
    }
    Both own = ownParts(ElementMaps::of, matching);
    return areOnOneSphere(own) ? onOneSphere(withGhosts(own)) : betweenFacetings(own);
  }

  /** On ranks, the same with the elements of other ranks that this one needs. */
  private Both withGhosts(Both own) {
    Ranks ranks = source.topology().ranks();
    // Where the domains agree and all is flat, a target element needs only what it meets.
    boolean inexact = ranks.any(isInexact(own.source) || isInexact(own.target));
    boolean all = settings.keep() != Keep.BOTH || inexact;
    double share = inexact ? Tolerances.NEARBY : 0;
    return withGhosts(own, new Reach(all, share + further, Rendezvous.NO_MARGINS, nearest()));
  }

  private Both withGhosts(Both own, Reach reach) {
    if (source.topology().ranks().isAlone()) {
      return own;
    }
    Rendezvous.Halos halos = Rendezvous.of(own.source, own.target, own.matching, reach);
    return new Both(
        own.source.withGhosts(WithGhosts.of(source, halos.source(), reach.all())),
        reach.all()
            ? own.target.withGhosts(WithGhosts.of(target, halos.target(), true))
            : own.target,
        own.matching.on(halos));
  }

  private List<Nearest> nearest() {
    return switch (settings.keep()) {
      case MASS -> List.of(Nearest.FOR_MASS);
      case CONSTANTS -> List.of(Nearest.FOR_CONSTANTS);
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

  /** A copy of a curved mesh may be taken for its child. */
  private Search inSpace(Both maps, boolean mayBeCopy) {
    ElementMaps copy = mayBeCopy ? Copies.within(maps.source, maps.target).orElse(null) : null;
    MeshGeometry original = maps.source.cells;
    return inSpace(
        copy == null
            ? maps
            : new Both(CommonAncestor.within(original, original), copy, maps.matching));
  }

  private Search inSpace(Both maps) {
    ElementMaps from = maps.source, to = maps.target;
    Tolerances tolerances = tolerances(maps);
    return Search.of(
        Tessellation.of(from, "source", new NarrowestElement(to), tolerances),
        Tessellation.of(to, "target", new NarrowestElement(from), tolerances),
        tolerances,
        maps.matching);
  }

  private Search onOneSphere(Both maps) {
    return onSurface(maps, side -> SphericalTiles.of(maps.side(side)));
  }

  /**
   * On ranks the ghosts come in stages: those that tell how far apart the two lie, then all within
   * that gap, and then those of the right sheet, where the nearest is a wrong one.
   */
  private Search betweenFacetings(Both own) {
    if (source.topology().ranks().isAlone()) {
      Search search = ofFacets(own);
      return search.across(Separation.of(search, settings.gap()));
    }
    List<Nearest> forRepair =
        nearest().stream()
            .map(asked -> asked.withMargins((asked.ofTarget() ? own.target : own.source).owned()))
            .toList();
    List<Nearest> nearest =
        Stream.concat(forRepair.stream(), Nearest.FOR_SEPARATION.stream()).toList();
    Search first =
        ofFacets(withGhosts(own, new Reach(true, further, Rendezvous.NO_MARGINS, nearest)));
    Separation separation = Separation.of(first, settings.gap());
    if (separation.isNone()) {
      return first.across(separation);
    }
    Reach reach = new Reach(true, further, separation.horizons(first.targetFacets()), nearest);
    while (true) {
      Search search = ofFacets(withGhosts(own, reach)).across(separation);
      if (forRepair.stream().noneMatch(asked -> Detours.widen(asked, search))) {
        return search;
      }
    }
  }

  private Search ofFacets(Both maps) {
    return onSurface(
        maps, side -> Faceting.of(maps.side(side), maps.side(1 - side), tolerances(maps)));
  }

  private Search onSurface(Both maps, IntFunction<SurfaceTiles> ofSide) {
    Tolerances tolerances = tolerances(maps);
    Tessellation[] tiles = new Tessellation[2];
    inParallel(side -> tiles[side] = Tessellation.of(ofSide.apply(side), tolerances));
    return Search.of(tiles[0], tiles[1], tolerances, maps.matching);
  }

  /** Two spheres within a gap that the caller has allowed are like any two surfaces. */
  private boolean areOnOneSphere(Both maps) {
    if (source.chart().isEmpty() || target.chart().isEmpty()) {
      return false;
    }
    double one = source.chart().orElseThrow().radius(),
        other = target.chart().orElseThrow().radius();
    if (Math.abs(one - other) <= tolerances(maps).slack()) {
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

  private Tolerances tolerances(Both maps) {
    return Tolerances.of(maps.source, maps.target, degree);
  }

  private Both ownParts(Function<MeshGeometry, ElementMaps> read, Matching matching) {
    return read(mesh -> read.apply(ownPart(mesh)), matching);
  }

  private Both read(Function<MeshGeometry, ElementMaps> read, Matching matching) {
    ElementMaps[] maps = new ElementMaps[2];
    inParallel(side -> maps[side] = read.apply(side == 0 ? source : target));
    return new Both(maps[0], maps[1], matching);
  }

  private void inParallel(IntConsumer onSide) {
    if (source.topology().ranks().isAlone()) {
      team.run((side, worker) -> onSide.accept(side), 2, 16L * target.topology().count());
    } else {
      // Only the caller's thread may talk to other ranks.
      IntStream.range(0, 2).forEach(onSide);
    }
  }
}
