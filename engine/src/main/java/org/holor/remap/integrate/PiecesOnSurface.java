package org.holor.remap.integrate;

import java.util.List;
import org.holor.basis.Quadrature;
import org.holor.polytope.Vec3;
import org.holor.remap.clip.Clipper.Regularity;
import org.holor.remap.clip.FacetPiece;
import org.holor.remap.clip.WallClipper;
import org.holor.remap.tessellate.Facet;
import org.holor.remap.tessellate.Faceting;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of two facetings of a surface or a curve, by their areas on the target. What that
 * leaves a source element too much or too little is a defect like that of a stand-in, for the
 * repair.
 */
final class PiecesOnSurface implements RowPieces {
  private final Integrand integrand;
  private final Faceting sources;
  private final Faceting targets;
  private final PairVolumes pairs;
  private final @Nullable PointSums sums;
  private final @Nullable SurfaceSampler sampler;
  private final NearestValues outside;
  private final WallClipper clipper;
  private final Rules rules = new Rules(1);

  private int element;
  private List<FacetPiece> pieces = List.of();
  private Regularity regularity = Regularity.AFFINE;

  PiecesOnSurface(Integrand integrand, PairVolumes pairs, @Nullable PointSums sums) {
    this.integrand = integrand;
    this.pairs = pairs;
    this.sums = sums;
    sources = integrand.search().sourceFacets();
    targets = integrand.search().targetFacets();
    sampler = sums == null ? null : new SurfaceSampler(integrand, sums);
    outside = new NearestValues(integrand, pairs, sampler);
    clipper = new WallClipper(integrand.search());
  }

  @Override
  public Regularity start(int e) {
    element = e;
    pieces = integrand.region() == Integrand.Region.UNCOVERED ? List.of() : clipper.clip(e);
    // The points outside the source are no exact rule.
    boolean affine = targets.isAffine(e) && !integrand.region().reachesOutside();
    boolean curved = targets.isBent(e);
    for (FacetPiece piece : pieces) {
      affine &= sources.isAffine(sourceOf(piece));
      curved |=
          sources.isBent(sourceOf(piece))
              || piece.distance() > integrand.search().tolerances.slack();
    }
    regularity = curved ? Regularity.CURVED : affine ? Regularity.AFFINE : Regularity.FLAT;
    return regularity;
  }

  @Override
  public void addCovered() {
    for (FacetPiece piece : pieces) {
      int source = sourceOf(piece);
      if (sums != null && !sums.mayPair(source)) {
        continue;
      }
      if (regularity == Regularity.CURVED) {
        pairs.addSlivers(source, piece.area(), piece.doubt(), 0);
      } else {
        pairs.addVolume(source, piece.area());
      }
      if (sampler != null) {
        sampler.meet(piece.targetTile(), piece.sourceTile());
        cover(piece, rules.onLine(pointsAlong(piece, sampler)), sampler);
      }
    }
    if (sampler != null) {
      sampler.flush();
    }
  }

  @Override
  public void addUncovered(boolean all) {
    outside.add(element, all);
  }

  private int sourceOf(FacetPiece piece) {
    return sources.hulls.element(piece.sourceTile());
  }

  private int pointsAlong(FacetPiece piece, SurfaceSampler points) {
    if (regularity == Regularity.AFFINE) {
      int degree =
          targets.maps.topology.cell(element).factors() * integrand.targetDegree()
              + sources.maps.topology.cell(sourceOf(piece)).factors() * integrand.sourceDegree();
      return (degree + 1) / 2 + 1;
    }
    double size = 0;
    for (Vec3 vertex : piece.onTarget()) {
      size = Math.max(size, vertex.distance(piece.onTarget()[0]));
    }
    return points.pointsAlong(size);
  }

  /** A fan of triangles, on each of which the two sides correspond by an affine map. */
  private void cover(FacetPiece piece, Quadrature line, SurfaceSampler points) {
    Vec3[] near = piece.onTarget(), far = piece.onSource();
    if (near.length == 2) {
      addRay(piece, near[1], far[1], piece.area(), line, points);
    }
    for (int k = 2; k < near.length; k++) {
      double area =
          targets.scale(piece.targetTile())
              * Facet.extent(new Vec3[] {near[0], near[k - 1], near[k]}).length();
      for (int j = 0; j < line.size(); j++) {
        double t = line.points()[j][0];
        Vec3 end = near[k - 1].towards(near[k], t), farEnd = far[k - 1].towards(far[k], t);
        addRay(piece, end, farEnd, area * line.weights()[j], line, points);
      }
    }
  }

  /** Adds points from a piece's first vertex to an end on each side, with some weight in all. */
  private static void addRay(
      FacetPiece piece,
      Vec3 end,
      Vec3 farEnd,
      double weight,
      Quadrature line,
      SurfaceSampler points) {
    for (int i = 0; i < line.size(); i++) {
      double s = line.points()[i][0], spread = piece.onTarget().length == 2 ? 1 : 2 * s;
      points.add(
          weight * spread * line.weights()[i],
          piece.onTarget()[0].towards(end, s),
          piece.onSource()[0].towards(farEnd, s));
    }
  }
}
