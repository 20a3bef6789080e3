package org.holor.remap.clip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.holor.polytope.Vec3;
import org.holor.remap.maps.Tolerances;
import org.holor.remap.search.Candidates;
import org.holor.remap.search.Search;
import org.holor.remap.tessellate.Facet;
import org.holor.remap.tessellate.Faceting;
import org.holor.threads.Interruption;

/**
 * Cuts one element of a surface after another into its pieces with another faceting, by clipping
 * the source's facets at the {@link Walls} of its own. Where the two coincide, the pieces are
 * exact. It serves one thread.
 */
public final class WallClipper {
  /** A piece that may be of another layer, and the way from its centre to the source. */
  private record Piece(FacetPiece piece, boolean sameWay, Vec3 centre, Vec3 way) {}

  private final Search search;
  private final Faceting sources;
  private final Faceting targets;
  private final Candidates candidates;
  private final double[] shift = new double[3];
  private final double noise;

  public WallClipper(Search search) {
    this.search = search;
    sources = search.sourceFacets();
    targets = search.targetFacets();
    candidates = search.candidates();
    noise = Tolerances.noise(Math.max(sources.maps.reach(), targets.maps.reach())) / 4;
  }

  public List<FacetPiece> clip(int element) {
    int first = targets.firstTile(element);
    Walls[] ofTiles = new Walls[targets.firstTile(element + 1) - first];
    Arrays.setAll(ofTiles, k -> new Walls(targets, first + k, search.coincides(), noise));
    candidates.find(element, tile -> ofTiles[tile - first].reach(search.reach(tile)));
    List<FacetPiece> all = new ArrayList<>();
    for (int i = 0; i < candidates.count(); ) {
      Interruption.check();
      int tile = candidates.targetTile(i);
      Walls walls = ofTiles[tile - first];
      List<Piece> pieces = new ArrayList<>();
      for (; i < candidates.count() && candidates.targetTile(i) == tile; i++) {
        piece(walls, tile, candidates.sourceTile(i), Vec3.at(candidates.shift(i, shift), 0))
            .ifPresent(pieces::add);
      }
      double covered = pieces.stream().mapToDouble(own -> own.piece.area()).sum();
      double most =
          targets.scale(tile) * walls.facet.extent().length()
              + search.tolerances.doubtfulVolume(targets.maps, element);
      pieces.stream()
          .filter(piece -> faces(piece, covered > most))
          .forEach(own -> all.add(own.piece));
    }
    return all;
  }

  /** The target element's first corner lies at a shift from the source element's. */
  private Optional<Piece> piece(Walls walls, int target, int source, Vec3 by) {
    if (walls.exclude(sources.facet(source), by)) {
      return Optional.empty();
    }
    Vec3[] far = walls.clip(sources.facet(source).moved(by.times(-1)).corners());
    Vec3[] near = walls.project(far);
    Vec3 middle = Vec3.mean(far);
    Vec3[] centre = near.length == 0 ? near : walls.project(new Vec3[] {middle});
    if (centre.length == 0
        || walls.facet.outOfIt(middle.minus(centre[0])).length() > search.reach(target)) {
      return Optional.empty();
    }
    double signed = Facet.extent(near).dot(walls.facet.extent().unit());
    double area = targets.scale(target) * Math.abs(signed), distance = 0;
    double smaller =
        Math.min(
            targets.maps.volumes[targets.hulls.element(target)],
            sources.maps.volumes[sources.hulls.element(source)]);
    if (area <= Tolerances.NEGLIGIBLE * smaller
        || search.areStrangers(target, source, signed > 0)) {
      return Optional.empty();
    }
    for (int k = 0; k < near.length; k++) {
      distance = Math.max(distance, near[k].distance(far[k]));
    }
    // Round a vertex the walls do not meet in one line, which leaves a speck out or takes it twice.
    double speck = targets.maps.dimension == 1 ? 0 : walls.lean * distance * distance;
    double doubt = Math.abs(sources.scale(source) * Facet.extent(far).length() - area) + speck;
    Arrays.setAll(far, k -> far[k].plus(by));
    return Optional.of(
        new Piece(
            new FacetPiece(target, source, near, far, area, distance, doubt),
            signed > 0,
            centre[0],
            middle.minus(centre[0])));
  }

  private boolean faces(Piece piece, boolean contested) {
    FacetPiece own = piece.piece;
    Vec3 centre = piece.centre.plus(targets.origin(own.targetTile()));
    return search.faces(
        own.targetTile(), own.sourceTile(), piece.sameWay, centre, piece.way, contested);
  }
}
