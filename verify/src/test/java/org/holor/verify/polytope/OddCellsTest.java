package org.holor.verify.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.polytope.PolytopeLawsTest.LINEAR;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.polytope.Listing.Listed;
import org.junit.jupiter.api.Test;

/** Single cells that are hard to cut, and those that are refused. */
class OddCellsTest {
  private static final int[][] CUBE = Listed.of(Shape.HEXAHEDRON, 0, 1, 2, 3, 4, 5, 6, 7).faces();

  @Test
  void aPolygonMayRunRoundAHoleAlongASlit() {
    double[] x = {0, 0, 3, 0, 3, 3, 0, 3, 1, 1, 2, 1, 2, 2, 1, 2};
    Mesh ring =
        Mesh.builder(2, x)
            .addPolygon(0, 1, 2, 3, 0, 4, 7, 6, 5, 4)
            .add(Shape.QUADRILATERAL, 4, 5, 6, 7)
            .build();
    assertThat(share(ring, 3))
        .containsExactly(new double[] {1, 1, 1, 1, 0, 1, 1, 1, 1}, within(1e-14));
  }

  @Test
  void aPolygonMayTouchItselfAndHaveASpike() {
    double[] x = {0, 0, 1, 0, 1, 1, 2, 1, 2, 2, 1, 2, 0, 1, 2, 0, 0, 2};
    Mesh mesh =
        Mesh.builder(2, x)
            .addPolygon(0, 1, 7, 1, 2, 3, 4, 5, 2, 6)
            .addPolygon(1, 7, 3, 2)
            .addPolygon(6, 2, 5, 8)
            .build();
    assertThat(share(mesh, 2)).containsExactly(new double[] {1, 0, 0, 1}, within(1e-14));
  }

  @Test
  void aPolyhedronMayHaveACavityWhicheverWayItsFacesTurn() {
    double[] x = Stream.of(cube(0, 3), cube(1, 2)).flatMapToDouble(Arrays::stream).toArray();
    int[][] inner = Listed.of(Shape.HEXAHEDRON, 8, 9, 10, 11, 12, 13, 14, 15).faces();
    int[][] both = Stream.of(inner, CUBE).flatMap(Arrays::stream).toArray(int[][]::new);
    double[] expected = IntStream.range(0, 27).mapToDouble(c -> c == 13 ? 0 : 1).toArray();
    assertThat(share(Mesh.builder(3, x).addPolyhedron(both).addPolyhedron(inner).build(), 3))
        .containsExactly(expected, within(1e-14));
  }

  @Test
  void aFaceNeedNotListTheCornersThatHangOnItsEdges() {
    double[] x =
        Stream.of(cube(0, 1), new double[] {0.5, 0, 1, 0.5, 1, 1})
            .flatMapToDouble(Arrays::stream)
            .toArray();
    Mesh mesh =
        Mesh.builder(3, x)
            .addPolyhedron(
                CUBE[0],
                new int[] {4, 8, 9, 7},
                new int[] {8, 5, 6, 9},
                CUBE[2],
                CUBE[3],
                CUBE[4],
                CUBE[5])
            .build();
    assertThat(share(mesh, 1)).containsExactly(new double[] {1}, within(1e-14));
  }

  @Test
  void schoenhardtsPolyhedronCarriesALinearField() {
    Listing twisted = new Listing(3);
    for (int k = 0; k < 6; k++) {
      double angle = 2 * Math.PI * k / 3 + (k < 3 ? 0 : 0.9);
      twisted.add(Math.cos(angle), Math.sin(angle), k < 3 ? 0 : 1);
    }
    twisted
        .cells()
        .add(
            Listed.polyhedron(
                Arrays.stream("021 345 014 043 125 154 203 235".split(" "))
                    .map(face -> face.chars().map(c -> c - '0').toArray())
                    .toArray(int[][]::new)));
    Space vertices = Space.continuous(twisted.mesh(), 1);
    assertThat(vertices.integral(vertices.interpolate(LINEAR)))
        .isCloseTo(SignedSimplices.of(twisted, 0).integral(LINEAR), within(1e-14));
  }

  @Test
  void aWarpedFaceLeavesAHexahedronItsTrilinearVolume() {
    double[] x = cube(0, 1);
    x[20] = 1.4;
    x[3] = 1.2;
    assertThat(Mesh.builder(3, x).addPolyhedron(CUBE).build().volume())
        .isCloseTo(
            Mesh.builder(3, x).add(Shape.HEXAHEDRON, 0, 1, 2, 3, 4, 5, 6, 7).build().volume(),
            within(1e-15));
  }

  @Test
  void aPyramidsVerticesHaveTheMassesOfItsUsualFunctions() {
    double[] x = {0, 0, 0, 2, 0, 0, 3, 2, 0, 1, 2, 0, 0.3, 0.4, 0.75};
    Space vertices =
        Space.continuous(Mesh.builder(3, x).add(Shape.PYRAMID, 0, 1, 2, 3, 4).build(), 1);
    assertThat(vertices.integral(new double[] {0, 1, 0, 0, 0})).isCloseTo(3.0 / 16, within(1e-15));
    assertThat(vertices.integral(new double[] {0, 0, 0, 0, 1})).isCloseTo(0.25, within(1e-15));
  }

  @Test
  void thinLayersMayBeSteep() {
    Space layers = Space.discontinuous(Listings.STRATA.of(12, 1).mesh(), 0);
    Space cube = Space.discontinuous(Mesh.box(1, 1, 1), 0);
    assertThat(PolytopeLawsTest.restrict(layers, layers.interpolate(LINEAR), cube))
        .containsExactly(cube.interpolate(LINEAR), within(1e-13));
  }

  @Test
  void manyVoronoiCellsMeetTheirCopiesFaceOnFace() {
    Listing cells = Listings.VORONOI_POLYHEDRA.of(10, 1);
    Space means = Space.discontinuous(cells.mesh(), 0);
    double[] u = new Random(1).doubles(means.size()).toArray();
    assertThat(PolytopeLawsTest.restrict(means, u, Space.discontinuous(cells.mesh(), 0)))
        .containsExactly(u, within(1e-12));
  }

  @Test
  void aCornerAmongSliversDoesNotSwing() {
    Listing cells = new Listing(3);
    Arrays.stream(new double[][] {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}).forEach(cells::add);
    // The top has three more corners, huddled at its first.
    double[][] top = {
      {0, 0, 1}, {1e-4, 0, 1}, {2e-4, 0, 1}, {3e-4, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
    };
    Arrays.stream(top).forEach(cells::add);
    cells
        .cells()
        .add(
            Listed.polyhedron(
                new int[][] {
                  {0, 3, 2, 1},
                  {4, 5, 6, 7, 8, 9, 10},
                  {0, 1, 8, 7, 6, 5, 4},
                  {1, 2, 9, 8},
                  {2, 3, 10, 9},
                  {3, 0, 4, 10}
                }));
    Space boxes = Space.discontinuous(Mesh.box(5, 5, 5), 0);
    double[] bump =
        boxes.interpolate(x -> Math.abs(x[0] - 0.5) + Math.abs(x[1] - 0.5) < 0.3 ? 1 : 0);
    assertThat(
            Arrays.stream(
                PolytopeLawsTest.restrict(boxes, bump, Space.continuous(cells.mesh(), 1))))
        .allMatch(value -> Math.abs(value) < 2);
  }

  @Test
  void layersThatRoundingHasTwistedAreOneDomainWithTheirBox() {
    Random random = new Random(2);
    UnaryOperator<double[]> place =
        x -> new double[] {300.1 * x[0], 300.1 * x[1], 2000.1 + 20.1 * x[2]};
    Listing strata =
        Listings.STRATA
            .of(5, 3)
            .mapped(place)
            .mapped(
                x ->
                    new double[] {
                      (float) x[0],
                      (float) x[1],
                      (float) (x[2] + 1e-4 * (random.nextDouble() - 0.5))
                    });
    Space box = Space.discontinuous(Mesh.box(2, 2, 2).mapped(place), 0);
    for (Space space :
        List.of(Space.discontinuous(strata.mesh(), 0), Space.continuous(strata.mesh(), 1))) {
      double[] u = space.interpolate(LINEAR);
      assertThat(box.integral(PolytopeLawsTest.restrict(space, u, box)) / space.integral(u))
          .isCloseTo(1, within(1e-13));
    }
  }

  @Test
  void aPolygonInSpaceHasItsArea() {
    double[] x = {0, 0, 0, 2, 0, 2, 2, 1, 2, 1, 1, 1, 1, 2, 1, 0, 2, 0};
    assertThat(Mesh.builder(3, x).addPolygon(0, 1, 2, 3, 4, 5).build().volume())
        .isCloseTo(3 * Math.sqrt(2), within(1e-14));
  }

  @Test
  void aMapMayMakeAQuadrilateralConcaveAndMendIt() {
    Mesh dart =
        Mesh.box(2, 2).mapped(x -> x[0] == 0.5 && x[1] == 0.5 ? new double[] {0.1, 0.1} : x);
    assertThat(dart.shape(0)).isEqualTo(Shape.QUADRILATERAL);
    assertThat(Space.discontinuous(dart, 0).integral(new double[] {1, 0, 0, 0}))
        .isCloseTo(0.05, within(1e-15));
    assertThatThrownBy(() -> Space.continuous(dart, 2))
        .hasMessageContainingAll("Element 0", "concave");
    Mesh mended = dart.mapped(x -> x[0] == 0.1 ? new double[] {0.4, 0.4} : x);
    assertThat(Space.continuous(mended, 2).size()).isEqualTo(25);
  }

  @Test
  void aMapThatFoldsPolygonsIsRefused() {
    Mesh strip =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1})
            .addPolygon(0, 1, 4, 3)
            .addPolygon(1, 2, 5, 4)
            .build();
    assertThatThrownBy(() -> strip.mapped(x -> new double[] {Math.abs(x[0] - 1), x[1]}))
        .hasMessageContaining("folds");
  }

  @Test
  void aPolyhedronThatIsNotClosedIsRefusedWithItsNumber() {
    for (int[][] faces :
        new int[][][] {
          Arrays.copyOf(CUBE, 5),
          {CUBE[0]},
          Stream.of(CUBE, CUBE).flatMap(Arrays::stream).toArray(int[][]::new),
          {CUBE[0], CUBE[1], CUBE[2], CUBE[3], CUBE[4], CUBE[5], CUBE[5]},
          {{0, 1, 3, 2}, CUBE[1], CUBE[2], CUBE[3], CUBE[4], CUBE[5]}
        }) {
      assertThatThrownBy(
              () -> Mesh.builder(3, cube(0, 1)).addPolyhedron(CUBE).addPolyhedron(faces).build())
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("Element 1", "not closed");
    }
  }

  @Test
  void cellsThatCrossThemselvesAreRefusedThoughTheirVolumeCancels() {
    double[] star =
        IntStream.range(0, 10)
            .mapToDouble(i -> Math.sin(2 * Math.PI * (i - i % 2) / 5 + i % 2 * Math.PI / 2))
            .toArray();
    Stream.of(
            Mesh.builder(2, star).addPolygon(0, 1, 2, 3, 4),
            Mesh.builder(2, star).addPolygon(0, 3, 1, 4, 2, 0, 3, 1, 4, 2),
            Mesh.builder(2, new double[] {0, 0, 3, 0, 3, 3, 0, 3, 1, 1, 2, 1, 2, 2, 1, 2})
                .addPolygon(0, 1, 2, 3, 0, 4, 5, 6, 7, 4),
            Mesh.builder(2, new double[] {0, 0, 1, 0, 0, 1, 1, 1})
                .addPolygon(0, 1, 3, 2)
                .addPolygon(0, 1, 2, 3),
            Mesh.builder(3, cube(0, 1))
                .addPolyhedron(CUBE)
                .add(Shape.HEXAHEDRON, 0, 1, 3, 2, 4, 5, 7, 6),
            Mesh.builder(3, cube(0, 1)).addPolyhedron(CUBE).add(Shape.PYRAMID, 0, 1, 3, 2, 4))
        .forEach(builder -> assertThatThrownBy(builder::build).hasMessageContaining("tangled"));
  }

  @Test
  void polygonsThatOverlapAreNamedAsTheCallerCountsThem() {
    double[] x = {0, 0, 1, 0, 1, 1, 0, 1};
    Mesh mesh =
        Mesh.builder(2, x).addPolygon(0, 1, 1).addPolygon(0, 1, 2, 3).addPolygon(0, 1, 2).build();
    assertThatThrownBy(
            () ->
                Transfer.across(
                        Space.discontinuous(mesh, 0), Space.discontinuous(Mesh.box(2, 2), 0))
                    .keep(Invariant.MASS)
                    .build())
        .hasMessageContaining("Elements 1 and 2 of the source overlap");
  }

  /** The share of the first cell in each unit cell of a grid. A linear field must pass too. */
  private static double[] share(Mesh mesh, int n) {
    double[][] axes = new double[mesh.dimension()][];
    Arrays.fill(axes, IntStream.rangeClosed(0, n).asDoubleStream().toArray());
    Space grid = Space.discontinuous(Mesh.rectilinear(axes), 0),
        vertices = Space.continuous(mesh, 1);
    assertThat(PolytopeLawsTest.restrict(vertices, vertices.interpolate(LINEAR), grid))
        .containsExactly(grid.interpolate(LINEAR), within(1e-13));
    double[] first = new double[mesh.elementCount()];
    first[0] = 1;
    return PolytopeLawsTest.restrict(Space.discontinuous(mesh, 0), first, grid);
  }

  private static double[] cube(double from, double to) {
    return "000100110010001101111011".chars().mapToDouble(c -> c == '0' ? from : to).toArray();
  }
}
