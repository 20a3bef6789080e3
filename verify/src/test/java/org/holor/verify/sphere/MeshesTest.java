package org.holor.verify.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.sphere.Fields.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The areas and points of meshes on the sphere, and of those that are made from them. */
class MeshesTest {
  @ParameterizedTest
  @EnumSource
  void eachCellHasItsAreaAndItsPartsFillIt(Specimen specimen) {
    Globe globe = specimen.globe();
    double[] areas = globe.areas();
    assertAreas(globe.means(), areas);
    Space linear = Space.continuous(globe.mesh(), 1);
    assertThat(linear.integral(filled(linear, 1))).isCloseTo(sum(areas), within(1e-12));
    if (specimen.isGlobal()) {
      assertThat(globe.mesh().volume()).isCloseTo(4 * Math.PI, within(1e-13));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aContinuousFieldHasItsValuesAtTheVertices(Specimen specimen) {
    Space space = Space.continuous(specimen.globe().mesh(), 1);
    double[] u = space.interpolate(Fields::smooth);
    assertClose(space.evaluate(u, space.points()), u, 1e-7);
  }

  @ParameterizedTest
  @EnumSource(names = {"CUBE", "OCTAHEDRON", "TRIANGLES"})
  void subcellsOfLargeCellsHaveTheirOwnAreas(Specimen specimen) {
    Mesh fine = specimen.globe().mesh().subdivide(3);
    double[] x = Space.discontinuous(fine, 1, Space.Basis.GAUSS_LOBATTO).points();
    int[] round = fine.shape(0) == Shape.TRIANGLE ? new int[] {0, 1, 2} : new int[] {0, 1, 3, 2};
    double[] areas = new double[fine.elementCount()];
    for (int e = 0; e < areas.length; e++) {
      int first = e * round.length;
      Patch cell =
          new Patch.Polygon(
              IntStream.of(round)
                  .map(k -> 3 * (first + k))
                  .mapToObj(i -> new Point(x[i], x[i + 1], x[i + 2]))
                  .toList());
      areas[e] = Meridians.area(cell, cell);
    }
    Space means = Space.discontinuous(fine, 0);
    assertAreas(means, areas);
    double[] u = noise(areas.length);
    assertThat(restrict(Transfer.across(means, Globe.latLon(1, 1).means()).build(), u)[0])
        .isCloseTo(dot(areas, u) / (4 * Math.PI), within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(names = {"LAT_LON", "POLES_IN_CELLS", "TRIANGLES"})
  void aRoughFieldIsEvaluatedInTheRightCell(Specimen specimen) {
    Globe globe = specimen.globe();
    Space space = Space.discontinuous(globe.mesh(), 3),
        probes = Space.discontinuous(globe.mesh(), 2);
    double[] u = Fields.values(space, Fields.rough(globe, 3));
    double[] right = Fields.values(probes, Fields.rough(globe, 3));
    assertClose(space.evaluate(u, probes.points()), right, 1e-12);
    Space given = Space.fromNodes(globe.mesh(), space.dofs(), space.points());
    assertClose(given.evaluate(u, probes.points()), right, 1e-11);
  }

  @Test
  void anAdaptedMeshGivesBackTheMeansOfItsBase() {
    Globe base = Specimen.POLES_IN_CELLS.globe();
    Mesh refined = base.mesh().refine(e -> e % 2 == 0 ? Split.ALL : Split.NONE);
    Mesh adapted = refined.adapt(e -> e % 7 == 0 ? Split.X : Split.NONE, e -> e % 11 > 0);
    Space space = Space.discontinuous(base.mesh(), 2);
    IntFunction<ToDoubleFunction<Point>> rough = Fields.rough(base, 2);
    double[] u = Fields.values(space, rough);
    for (Space next :
        List.of(
            Space.discontinuous(refined, 2),
            Space.discontinuous(adapted, 2),
            Specimen.POLES_IN_CELLS.globe().means())) {
      u = restrict(Transfer.across(space, next).build(), u);
      space = next;
    }
    double[] right = base.areas();
    Arrays.setAll(
        right,
        e ->
            Meridians.integral(base.cells().get(e), base.cells().get(e), rough.apply(e))
                / right[e]);
    assertClose(u, right, 1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"LAT_LON", "POLES_IN_CELLS"})
  void eachRankHasItsCellsOfTheSphere(Specimen specimen) {
    Globe globe = specimen.globe();
    double[] right = globe.meansOf(x -> x[2]);
    ThreadRanks.run(
        3,
        ranks -> {
          Mesh.Part part = globe.mesh().distribute(ranks);
          Mesh larger = part.mesh().mapped(x -> Point.of(x).times(2).toArray());
          assertThat(larger.volume()).isCloseTo(16 * Math.PI, within(1e-12));
          Space high = Space.continuous(part.mesh(), 8);
          Transfer transfer = Transfer.across(high, Space.discontinuous(part.mesh(), 0)).build();
          assertClose(
              restrict(transfer, high.interpolate(x -> x[2])),
              IntStream.of(part.elements()).mapToDouble(e -> right[e]).toArray(),
              1e-7);
        });
  }

  @Test
  void badEdgesAreRefused() {
    double[] round = {0, 180, 360}, poles = {-90, 90};
    assertRefused(() -> Mesh.latLon(new double[] {0}, poles), "at least 2");
    assertRefused(() -> Mesh.latLon(new double[] {0, 200, 400}, poles), "span 400.0 degrees");
    assertRefused(
        () -> Mesh.latLon(new double[] {0, 20, 10}, poles), "edges 1 and 2 are 20.0 and 10.0");
    assertRefused(() -> Mesh.latLon(new double[] {0, Double.NaN}, poles), "must be finite");
    assertRefused(() -> Mesh.latLon(round, new double[] {0, Double.NaN}), "must be finite");
    assertRefused(() -> Mesh.latLon(poles, round), "Give the longitudes first");
    assertRefused(() -> Mesh.cubedSphere(0), "at least 1 element");
  }

  @Test
  void badCellsAreRefused() {
    Point a = Point.atDegrees(0, 0),
        b = Point.atDegrees(20, 0),
        c = Point.atDegrees(20, 20),
        d = Point.atDegrees(0, 25);
    assertRefused(() -> cell(a, b, c.times(1.1)), "not on one sphere");
    assertRefused(() -> cell(a, b, d, c), "its sides cross");
    assertRefused(() -> cell(a, b, Point.atDegrees(40, 0)), "is collapsed");
    assertRefused(() -> cell(a, Point.atDegrees(120, 0), Point.atDegrees(240, 0)), "hemisphere");
    assertRefused(() -> cell(a, b, new Point(0, 0, Double.NaN)), "not finite");
    assertRefused(
        () ->
            Mesh.builder(2, new double[] {1, 0, 0, 1, -1, 0})
                .add(Shape.TRIANGLE, 0, 1, 2)
                .onSphere()
                .build(),
        "3 coordinates");
  }

  @Test
  void aVertexThatHangsOnAGreatCircleLeavesNoContinuousSpace() {
    int[] left = {0, 0, 1, 0, 1, 2, 0, 2},
        lower = {1, 0, 2, 0, 2, 1, 1, 1},
        upper = {1, 1, 2, 1, 2, 2, 1, 2};
    Mesh mesh = Globe.elements(Globe.tiled(2, left, lower, upper).rounds()).mesh();
    assertThat(mesh.volume()).isCloseTo(4 * Math.PI, within(1e-13));
    assertRefused(() -> Space.continuous(mesh, 2), "hanging node");
  }

  @Test
  void badPairsAreRefused() {
    Globe cubed = Globe.cubed(2);
    Space means = cubed.means();
    Globe twice = Globe.elements(Stream.concat(cubed.rounds(), cubed.askew().rounds().limit(1)));
    assertRefused(() -> Transfer.across(twice.means(), means).build(), "overlap");
    assertRefused(
        () -> Transfer.across(cubed.moved(x -> x.times(2)).means(), means).build(),
        "radii 2.0 and 1.0");
    assertRefused(
        () -> Transfer.across(Specimen.CAP_OF_POLYGONS.globe().means(), means).build(),
        "not cover the same domain");
    assertRefused(() -> Transfer.across(means, means).period(1, 0, 0).build(), "needs no period");
    assertRefused(
        () -> Transfer.between(means, means).moving(Space.continuous(cubed.mesh(), 1)).build(),
        "sphere");
  }

  private static void cell(Point... corners) {
    Globe.elements(Stream.of(List.of(corners)));
  }

  private static void assertRefused(ThrowingCallable call, String words) {
    assertThatThrownBy(call)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }

  private static void assertAreas(Space means, double[] areas) {
    double[] found = Transfer.across(means, means).build().highMassDiagonal();
    Arrays.setAll(found, e -> found[e] / areas[e]);
    assertWithin(found, 1, 1, 1e-12);
  }
}
