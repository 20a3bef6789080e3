package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.ranks.SerialTwin.continuous;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.polytope.Listing;
import org.holor.verify.polytope.Listings;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Side;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;

/** Polygons, polyhedra and collapsed cells on ranks. */
class PolytopesOnRanksTest {
  private static final Function<Mesh, Space> MEANS = discontinuous(0);
  private static final Function<Mesh, Space> VERTICES = continuous(1);
  private static final Function<Sides, Transfer.Builder> TIGHT =
      sides -> sides.across().tolerance(1e-14);

  @SuppressWarnings("UnnecessaryLambda")
  private static final ToDoubleFunction<double[]> LINEAR = x -> 1 + 2 * x[0] - x[x.length - 1];

  /** A square, a dart, the triangle in its notch, and a cell of no volume along their top. */
  private static final double[] CORNERS = {0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1, 1.3, 0.7};

  private static final int[][] CELLS = {{0, 1, 4, 3}, {1, 6, 5, 4}, {1, 2, 5, 6}, {3, 4, 5, 4}};

  @Test
  void partsHaveTheVolumeAndTheFieldsOfTheWhole() {
    for (Listings kind :
        List.of(Listings.VORONOI_POLYGONS, Listings.PINCHED_LAYERS, Listings.STRATA)) {
      Mesh whole = mesh(kind, 3);
      ThreadRanks.run(
          4,
          ranks -> {
            for (Mesh.Part part :
                List.of(whole.distribute(ranks), Partition.TWO_CODES.of(whole, false, ranks))) {
              assertThat(part.mesh().volume()).isCloseTo(1, within(1e-13));
              assertThat(part.mesh().mapped(PolytopesOnRanksTest::doubled).volume())
                  .isCloseTo(1 << kind.dimension, within(1e-12));
              for (Function<Mesh, Space> space : List.of(MEANS, VERTICES)) {
                Side side = new Side(space.apply(whole), space.apply(part.mesh()), part.elements());
                ToDoubleFunction<double[]> wave = x -> Math.sin(9 * x[0] * x[1]);
                assertThat(side.own().integral(side.own().project(LINEAR)))
                    .isCloseTo(1.5, within(1e-11));
                assertThat(side.own().project(wave))
                    .containsExactly(side.slice(side.whole().project(wave)), within(1e-8));
              }
            }
          });
    }
  }

  @Test
  void aMeshIsPolytopalOnAllRanksIfItIsOnOne() {
    ThreadRanks.run(
        5,
        ranks -> {
          Mesh mesh = oneCellEach(ranks, CORNERS);
          assertThat(mesh.volume()).isCloseTo(2, within(1e-14));
          assertThatThrownBy(() -> mesh.subdivide(2)).hasMessageContaining("On rank 1, element 0");
          Space vertices = VERTICES.apply(mesh);
          double[] ones = vertices.interpolate(x -> 1);
          assertThat(vertices.dot(ones, ones)).isEqualTo(7);
          assertThat(vertices.project(LINEAR))
              .containsExactly(vertices.interpolate(LINEAR), within(1e-10));
          double[] moved = CORNERS.clone();
          moved[0] = ranks.rank() == 0 ? -1 : 0;
          moved[6] = ranks.rank() == 0 ? -1 : 0;
          assertThatThrownBy(() -> oneCellEach(ranks, moved))
              .hasMessageContaining("global number 3 lies elsewhere");
        });
  }

  @Test
  void aMapMayMakeAMeshPolytopalOnOneRank() {
    ThreadRanks.run(
        5,
        ranks -> {
          Mesh darts =
              Mesh.box(2, 2)
                  .distribute(ranks)
                  .mesh()
                  .mapped(x -> x[0] == 0.5 && x[1] == 0.5 ? new double[] {0.1, 0.1} : x);
          assertThat(darts.volume()).isCloseTo(1, within(1e-14));
          assertThatThrownBy(() -> Space.discontinuous(darts, 1)).hasMessageContaining("concave");
        });
  }

  @Test
  void anEmptyRankNeedNotKnowTheKindOfMesh() {
    double[] octant = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    ThreadRanks.run(
        2,
        ranks -> {
          Function<Function<Mesh.Builder, Mesh.Builder>, Mesh> build =
              cell ->
                  ranks.rank() == 0
                      ? Mesh.builder(1, new double[0]).distributed(ranks, new long[0]).build()
                      : cell.apply(Mesh.builder(3, octant))
                          .distributed(ranks, new long[] {0, 1, 2})
                          .build();
          assertThat(build.apply(b -> b.add(Shape.TRIANGLE, 0, 1, 2)).volume())
              .isCloseTo(Math.sqrt(0.75), within(1e-14));
          assertThat(build.apply(b -> b.add(Shape.TRIANGLE, 0, 1, 2).onSphere()).volume())
              .isCloseTo(Math.PI / 2, within(1e-13));
          assertThat(build.apply(b -> b.addPolygon(0, 1, 2).onSphere()).volume())
              .isCloseTo(Math.PI / 2, within(1e-13));
          assertThat(build.apply(b -> b.add(Shape.SEGMENT, 0, 1).nodes(2, octant)).degree())
              .isEqualTo(2);
        });
  }

  @Test
  void voronoiCellsGetTheSerialResult() {
    for (Listings kind : List.of(Listings.VORONOI_POLYGONS, Listings.VORONOI_POLYHEDRA)) {
      int n = kind.dimension == 2 ? 6 : 2;
      Mesh cells = mesh(kind, n), others = kind.of(n + 1, 2).mesh(), box = box(kind, 3);
      new SerialTwin(cells, MEANS, others, MEANS).check(5, TIGHT, 1e-12, Job.R, Job.TRANSPOSE);
      new SerialTwin(cells, VERTICES, box, discontinuous(1))
          .check(3, TIGHT, 1e-12, Job.R, Job.TRANSPOSE);
      new SerialTwin(box, discontinuous(1), cells, VERTICES)
          .check(3, TIGHT, 1e-10, Job.R, Job.TRANSPOSE);
    }
  }

  @Test
  void concaveCellsGetTheSerialResult() {
    new SerialTwin(mesh(Listings.JIGSAW, 4), MEANS, mesh(Listings.DARTS, 5), MEANS)
        .check(4, TIGHT, 1e-12, Job.R, Job.TRANSPOSE);
    new SerialTwin(mesh(Listings.HYBRID, 2), MEANS, mesh(Listings.WARPED_POLYCUBES, 2), MEANS)
        .check(3, TIGHT, 1e-12, Job.R);
  }

  @Test
  void valuesOfNoMassComeFromTheRankThatHoldsTheirPlace() {
    for (Listings kind : List.of(Listings.SEGMENTS, Listings.PINCHED_LAYERS, Listings.STRATA)) {
      // The places lie on the sides of the other meshes' elements.
      Mesh layers = mesh(kind, kind.dimension == 3 ? 3 : 4),
          box = box(kind, kind.dimension == 3 ? 1 : 4);
      new SerialTwin(layers, MEANS, layers, MEANS).check(4, TIGHT, 1e-12, Job.R, Job.TRANSPOSE);
      new SerialTwin(box, discontinuous(1), layers, MEANS)
          .check(5, TIGHT, 1e-12, Job.R, Job.TRANSPOSE);
      new SerialTwin(box, continuous(kind.dimension == 3 ? 1 : 2), layers, VERTICES)
          .check(3, TIGHT, 1e-9, Job.R, Job.TRANSPOSE);
      new SerialTwin(layers, VERTICES, box, MEANS).check(3, TIGHT, 1e-12, Job.R, Job.TRANSPOSE);
    }
  }

  @Test
  void cellsOfNoVolumeOutsideTheSourceAreUncoveredOrTakeTheNearestValue() {
    Mesh layers = mesh(Listings.PINCHED_LAYERS, 6);
    Mesh beside = Mesh.box(4, 5).mapped(x -> new double[] {0.1 + 0.6 * x[0], x[1]});
    SerialTwin twin = new SerialTwin(beside, discontinuous(1), layers, MEANS);
    Job coverage = new Job(true, (transfer, sides) -> transfer.targetCoverage());
    for (Invariant keep : Invariant.values()) {
      twin.check(5, sides -> sides.across().keep(keep), 1e-12, Job.R, Job.TRANSPOSE, coverage);
    }
  }

  @Test
  void cellsOfNoVolumeKeepToTheirRegionAndBounds() {
    Mesh layers = mesh(Listings.PINCHED_LAYERS, 6);
    int[] ofBox = IntStream.range(0, 25).map(e -> e % 2).toArray();
    int[] ofLayers = IntStream.range(0, 36).map(e -> e / 6 % 3).toArray();
    SerialTwin twin = new SerialTwin(Mesh.box(5, 5), discontinuous(1), layers, MEANS);
    twin.check(
        4,
        sides ->
            sides
                .across()
                .regions(sides.source().slice(ofBox), sides.target().slice(ofLayers))
                .keep(Invariant.OVERLAP_MEAN),
        1e-12,
        Job.R);
    twin.check(4, sides -> sides.across().monotone(), 1e-12, Job.R);
  }

  @Test
  void aVertexThatARankListsButDoesNotUseGetsItsValue() {
    Mesh box = Mesh.box(4, 2).mapped(x -> new double[] {2 * x[0], x[1]});
    ThreadRanks.run(
        5,
        ranks -> {
          Space from = Space.continuous(box.distribute(ranks).mesh(), 1);
          Space to = VERTICES.apply(oneCellEach(ranks, Arrays.copyOf(CORNERS, 16)));
          double[] found = new double[to.size()];
          try (Transfer transfer = Transfer.across(from, to).tolerance(1e-14).build()) {
            transfer.restrict(from.interpolate(LINEAR), found);
          }
          assertThat(found).containsExactly(to.interpolate(LINEAR), within(1e-12));
        });
  }

  @Test
  void polygonsOnTheSphereGetTheSerialResult() {
    Listing listing = Listings.VORONOI_POLYGONS.of(5, 1).mapped(PolytopesOnRanksTest::raised);
    Mesh.Builder builder =
        Mesh.builder(3, listing.vertices().stream().flatMapToDouble(Arrays::stream).toArray());
    listing.cells().forEach(cell -> builder.addPolygon(cell.corners()));
    Mesh polygons = builder.onSphere().build();
    Function<Sides, Transfer.Builder> overlap = TIGHT.andThen(b -> b.keep(Invariant.OVERLAP_MASS));
    for (Function<Mesh, Space> space : List.of(MEANS, VERTICES)) {
      new SerialTwin(polygons, space, Mesh.cubedSphere(5), MEANS)
          .check(3, overlap, 1e-12, Job.R, Job.TRANSPOSE);
    }
  }

  @Test
  void polygonsOnASurfaceGetTheSerialResult() {
    UnaryOperator<double[]> tilted = x -> new double[] {x[0], 0.6 * x[1], 0.8 * x[1]};
    UnaryOperator<double[]> bent = x -> new double[] {x[0], x[1], Math.sin(3 * x[0]) * x[1] / 10};
    for (UnaryOperator<double[]> map : List.of(tilted, bent)) {
      Mesh polygons = mesh(Listings.VORONOI_POLYGONS, 6).mapped(map);
      new SerialTwin(polygons, MEANS, mesh(Listings.PINCHED_LAYERS, 4).mapped(map), MEANS)
          .check(4, sides -> sides.across().keep(Invariant.OVERLAP_MASS), 1e-12, Job.R);
    }
  }

  @Test
  void theSameCellsUnderAnotherPartitionAreCopied() {
    Mesh whole = mesh(Listings.VORONOI_POLYHEDRA, 2);
    for (Function<Mesh, Space> space : List.of(MEANS, VERTICES)) {
      ThreadRanks.run(
          3,
          ranks -> {
            Sides sides = new SerialTwin(whole, space, whole, space).on(ranks, Partition.SCATTERED);
            try (Transfer transfer = sides.across().build()) {
              assertThat(Job.R.run().apply(transfer, sides)).isEqualTo(sides.target().noise(1));
            }
          });
    }
  }

  /** Each of the first ranks lists all the vertices, but only one cell. */
  private static Mesh oneCellEach(Communicator ranks, double[] corners) {
    return ranks.rank() < CELLS.length
        ? Mesh.builder(2, corners)
            .add(Shape.QUADRILATERAL, CELLS[ranks.rank()])
            .distributed(ranks, LongStream.range(0, corners.length / 2).toArray())
            .build()
        : Mesh.builder(3, new double[0]).distributed(ranks, new long[0]).build();
  }

  private static Mesh mesh(Listings kind, int n) {
    return kind.of(n, 1).mesh();
  }

  private static Mesh box(Listings kind, int n) {
    return Mesh.box(IntStream.range(0, kind.dimension).map(axis -> n).toArray());
  }

  /** From a plane that touches the unit sphere, onto it. */
  private static double[] raised(double[] x) {
    double length = Math.sqrt(1 + x[0] * x[0] + x[1] * x[1]);
    return new double[] {x[0] / length, x[1] / length, 1 / length};
  }

  private static double[] doubled(double[] x) {
    return Arrays.stream(x).map(c -> 2 * c).toArray();
  }
}
