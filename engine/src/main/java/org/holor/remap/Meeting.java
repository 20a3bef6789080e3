package org.holor.remap;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.WithGhosts;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.refusal.WayOut;
import org.holor.remap.maps.CommonAncestor;
import org.holor.remap.maps.CommonPlane;
import org.holor.remap.maps.Copies;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.repair.Keep;
import org.holor.remap.search.Matching;
import org.holor.remap.search.NarrowestElement;
import org.holor.remap.search.Rendezvous;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Faceting;
import org.holor.remap.tessellate.SphericalTiles;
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
    return withGhosts().byPlace(true);
  }

  /** Where the meshes lie, however they are related. */
  Search byPlace() {
    return withGhosts().byPlace(false);
  }

  /** On ranks, the same two meshes with the elements of other ranks that this one needs. */
  private Meeting withGhosts() {
    Ranks ranks = source.topology().ranks();
    if (ranks.isAlone()) {
      return this;
    }
    ElementMaps from = ownPart(source), to = ownPart(target);
    // Where the domains agree and all is flat, a target element needs only what it meets.
    boolean inexact = ranks.any(isInexact(from) || isInexact(to));
    boolean all = settings.keep() != Keep.BOTH || inexact;
    Rendezvous.Reach reach =
        new Rendezvous.Reach(all, inexact ? Tolerances.NEARBY : 0, 0, nearest());
    Rendezvous.Halos halos = Rendezvous.of(from, to, settings.matching(), reach);
    return new Meeting(
        WithGhosts.of(source, halos.source(), all),
        WithGhosts.of(target, halos.target(), all),
        degree,
        settings.with(settings.matching().on(halos)),
        team);
  }

  /** Stray mass goes to the nearest target, and a target is filled from the nearest source. */
  private List<Rendezvous.Nearest> nearest() {
    return switch (settings.keep()) {
      case MASS -> List.of(new Rendezvous.Nearest(false, true));
      case CONSTANTS -> List.of(new Rendezvous.Nearest(true, true));
      case BOTH, OVERLAP_MASS, OVERLAP_MEAN -> List.of();
    };
  }

  private static ElementMaps ownPart(MeshGeometry mesh) {
    Halo none = Halo.none(mesh.topology().ranks(), mesh.topology().count());
    return ElementMaps.of(WithGhosts.of(mesh, none, false));
  }

  /** Whether the pairs of a mesh may need a repair. */
  private static boolean isInexact(ElementMaps mesh) {
    return mayBend(mesh) || mesh.rounding > 0;
  }

  private static boolean mayBend(ElementMaps mesh) {
    return !mesh.isAffine() && mesh.dimension > 1 && (mesh.dimension == 3 || mesh.degree > 1);
  }

  /** A copy of a curved mesh may be taken for its child. */
  private Search byPlace(boolean mayBeCopy) {
    Matching matching = settings.matching();
    ElementMaps[] maps;
    if (!source.isEmbedded() && !target.isEmbedded()) {
      maps = both(ElementMaps::of);
    } else {
      if (source.chart().isEmpty() || target.chart().isEmpty()) {
        source.halo().ranks().requireAlone("A remap between surfaces or curves off the sphere");
      }
      CommonPlane plane = CommonPlane.of(source, target).orElse(null);
      Optional<double[]> periods =
          plane == null ? Optional.empty() : plane.periods(matching.periods());
      if (plane == null || periods.isEmpty()) {
        return onSurface();
      }
      maps = both(plane::maps);
      matching = matching.withPeriods(periods.get());
    }
    ElementMaps copy = mayBeCopy ? Copies.within(maps[0], maps[1]).orElse(null) : null;
    return inSpace(
        copy == null ? maps : new ElementMaps[] {CommonAncestor.within(source, source), copy},
        matching);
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

  private Search onSurface() {
    ElementMaps[] maps = both(ElementMaps::of);
    Tolerances tolerances = Tolerances.of(maps[0], maps[1], degree);
    boolean spherical = areOnOneSphere(tolerances);
    Tessellation[] tiles = new Tessellation[2];
    inParallel(
        side ->
            tiles[side] =
                Tessellation.of(
                    spherical
                        ? SphericalTiles.of(maps[side])
                        : Faceting.of(maps[side], maps[1 - side], tolerances),
                    tolerances));
    Search search = Search.of(tiles[0], tiles[1], tolerances, settings.matching());
    return spherical ? search : search.acrossGap(settings.gap());
  }

  /** Two spheres within a gap that the caller has allowed are like any two surfaces. */
  private boolean areOnOneSphere(Tolerances tolerances) {
    if (source.chart().isEmpty() || target.chart().isEmpty()) {
      return false;
    }
    double one = source.chart().get().radius(), other = target.chart().get().radius();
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
