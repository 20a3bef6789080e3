package org.holor.verify.partial;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.polytope.Listing;
import org.holor.verify.polytope.Listings;
import org.holor.verify.polytope.SignedSimplices;

/**
 * Two meshes, two spaces and the options of a remap, from a seed. Curved meshes are both sheared by
 * one map that changes no volume, so the flat listings still tell what their cells share.
 */
final class Draw {
  private static final List<Listings> PLANE =
      List.of(Listings.TRIANGLES, Listings.VORONOI_POLYGONS, Listings.JIGSAW, Listings.DARTS);
  private static final List<Listings> SOLID =
      List.of(Listings.TETRAHEDRA, Listings.VORONOI_POLYHEDRA);

  /** What holds the results. */
  enum Limit {
    NONE,
    BOUNDS,
    MONOTONE,
    FRACTIONS,
    MONOTONE_FRACTIONS
  }

  final Random random;
  final boolean curved;
  final Space source;
  final Space target;

  /** What the builder is told to keep, or null. */
  final Invariant told;

  final boolean skipsMissing;
  final boolean regions;
  final boolean totals;
  final boolean periodic;
  final int reconstruction;
  final Limit limit;

  /** For each target cell, the volume that it shares with each source cell of its region. */
  final double[][] shared;

  final double[] sourceVolumes;
  final double[] targetVolumes;
  final int[] sourceLabels;
  final int[] targetLabels;
  private final int dimension;

  Draw(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    dimension = List.of(1, 2, 2, 2, 2, 3).get(random.nextInt(6));
    curved = dimension > 1 && random.nextInt(4) == 0;
    int keep = random.nextInt(7);
    told = keep == 0 ? null : List.of(Invariant.values()).get(keep < 5 ? keep - 1 : keep - 3);
    skipsMissing =
        random.nextInt(told == Invariant.MASS || told == Invariant.CONSTANTS ? 12 : 2) == 0;
    regions = random.nextInt(4) == 0;
    totals = random.nextInt(8) == 0;
    periodic = random.nextInt(5) == 0;
    reconstruction = random.nextInt(3) == 0 ? 1 + random.nextInt(3) : 0;
    limit = random.nextInt(3) == 0 ? Limit.NONE : Limit.values()[random.nextInt(5)];

    double scale = periodic ? 1 : List.of(1.0, 1.0, 0.6, 1.3).get(random.nextInt(4));
    double shift = scale == 1 && random.nextBoolean() ? 0 : random.nextDouble(-0.2, 0.35);
    Cells from = cells(1, 0), to = cells(scale, shift);
    source = space(from, totals || reconstruction > 0, true);
    target = space(to, totals, !skipsMissing && !regions);
    sourceVolumes = from.integrals(x -> 1);
    targetVolumes = to.integrals(x -> 1);
    sourceLabels = labels(from);
    targetLabels = labels(to);
    shared = new double[targetVolumes.length][sourceVolumes.length];
    for (int image = periodic ? -1 : 0; image <= (periodic ? 1 : 0); image++) {
      List<SignedSimplices> images = from.shifted(image), own = to.shifted(0);
      for (int t = 0; t < shared.length; t++) {
        for (int s = 0; s < images.size(); s++) {
          double volume =
              sourceLabels[s] == targetLabels[t] ? own.get(t).integral(images.get(s), x -> 1) : 0;
          shared[t][s] += volume > 1e-14 ? volume : 0;
        }
      }
    }
  }

  /** What is kept where the domains differ, or null. */
  Invariant keep() {
    return told == null && skipsMissing ? Invariant.OVERLAP_MEAN : told;
  }

  boolean hasFractions() {
    return limit == Limit.FRACTIONS || limit == Limit.MONOTONE_FRACTIONS;
  }

  /** All the options but the limit. */
  Transfer.Builder linear() {
    Transfer.Builder builder = Transfer.across(source, target);
    double[] periods = new double[dimension];
    periods[dimension - 1] = periodic ? 1 : 0;
    builder = told == null ? builder : builder.keep(told);
    builder = skipsMissing ? builder.skipMissing() : builder;
    builder = regions ? builder.regions(sourceLabels, targetLabels) : builder;
    builder = totals ? builder.totals() : builder;
    builder = reconstruction > 0 ? builder.reconstruct(reconstruction) : builder;
    return builder.period(periods);
  }

  /** The bounds leave room for mass that is heaped at a rim. */
  Transfer.Builder limited() {
    return switch (limit) {
      case NONE -> linear();
      case BOUNDS -> linear().bounds(0, Double.POSITIVE_INFINITY);
      case MONOTONE -> linear().monotone();
      case FRACTIONS -> linear().fractions();
      case MONOTONE_FRACTIONS -> linear().monotone().fractions();
    };
  }

  /** A mesh, and its cells while they are flat. */
  private record Cells(Listing listing, Mesh mesh, boolean polytopal) {
    /** Each cell, moved along the last axis. */
    List<SignedSimplices> shifted(double length) {
      Listing moved =
          listing.mapped(
              x ->
                  IntStream.range(0, x.length)
                      .mapToDouble(k -> x[k] + (k == x.length - 1 ? length : 0))
                      .toArray());
      return IntStream.range(0, mesh.elementCount())
          .mapToObj(cell -> SignedSimplices.of(moved, cell))
          .toList();
    }

    double[] integrals(ToDoubleFunction<double[]> f) {
      return shifted(0).stream().mapToDouble(cell -> cell.integral(f)).toArray();
    }
  }

  private Cells cells(double scale, double shift) {
    int side = dimension == 3 ? 2 : 3 + random.nextInt(dimension == 1 ? 6 : 3);
    double[] shifts = new double[dimension];
    Arrays.setAll(shifts, k -> periodic && k < dimension - 1 ? 0 : shift * (1 - 0.3 * k));
    if (dimension == 1 || random.nextInt(3) == 0) {
      double[][] cuts = Grid.uneven(dimension, side + random.nextInt(2), 0, scale).cuts();
      Arrays.setAll(cuts, k -> Arrays.stream(cuts[k]).map(x -> x + shifts[k]).toArray());
      Grid grid = new Grid(cuts);
      return new Cells(grid.listing(), curved ? Fields.sheared(grid.mesh()) : grid.mesh(), false);
    }
    List<Listings> kinds = dimension == 2 ? PLANE : SOLID;
    int kind = curved ? 0 : random.nextInt(kinds.size());
    Listing listing =
        kinds
            .get(kind)
            .of(dimension == 3 && kind == 0 ? 1 : side, random.nextInt())
            .mapped(
                x ->
                    IntStream.range(0, x.length)
                        .mapToDouble(k -> scale * x[k] + shifts[k])
                        .toArray());
    return new Cells(listing, curved ? Fields.sheared(listing.mesh()) : listing.mesh(), kind > 0);
  }

  private Space space(Cells cells, boolean ofMeans, boolean mayBeContinuous) {
    int degree = ofMeans ? 0 : random.nextInt(cells.polytopal ? 2 : dimension == 3 ? 3 : 4);
    if (cells.polytopal) {
      return degree == 1 && mayBeContinuous
          ? Space.continuous(cells.mesh, 1)
          : Space.discontinuous(cells.mesh, 0);
    }
    Space.Basis basis = random.nextInt(3) == 0 ? Space.Basis.BERNSTEIN : Space.Basis.GAUSS_LOBATTO;
    return degree > 0 && mayBeContinuous && random.nextInt(3) == 0
        ? Space.continuous(cells.mesh, degree, basis)
        : Space.discontinuous(cells.mesh, degree, basis);
  }

  private int[] labels(Cells cells) {
    double[] sides = cells.integrals(x -> x[0] - 0.52);
    return Arrays.stream(sides).mapToInt(side -> regions && side > 0 ? 4 : 9).toArray();
  }

  @Override
  public String toString() {
    return "%s to %s, curved %s, %s, missing %s, regions %s, totals %s, periodic %s, reconstruct %s, %s"
        .formatted(
            source,
            target,
            curved,
            told,
            skipsMissing,
            regions,
            totals,
            periodic,
            reconstruction,
            limit);
  }
}
