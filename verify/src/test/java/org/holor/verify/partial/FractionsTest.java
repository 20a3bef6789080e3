package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.Close.zeroed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.ReferenceSpace;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.holor.verify.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Components that are the fractions of a whole. */
class FractionsTest {
  /** The range and the sum hold at the nodes, and each integral is that of the input. */
  private static void assertFractions(Space to, double[][] found, Space from, double[][] given) {
    ReferenceSpace before = new ReferenceSpace(from), after = new ReferenceSpace(to);
    assertWithin(Fields.total(found), 1, 1, 1e-12);
    for (int c = 0; c < found.length; c++) {
      assertWithin(found[c], 0, 1, 0);
      assertThat(sum(after.masses(found[c])))
          .isCloseTo(sum(before.masses(given[c])), within(1e-12));
    }
  }

  private static Space space(Mesh mesh, int degree, boolean continuous) {
    return continuous ? Space.continuous(mesh, degree) : Space.discontinuous(mesh, degree);
  }

  @ParameterizedTest
  @CsvSource({
    "SEGMENTS, DISTORTED, 3, false", "MIXED_2D, DISTORTED, 2, false", "MIXED_2D, CURVED, 3, false",
    "QUADRILATERALS, CURVED, 1, true", "TRIANGLES, DISTORTED, 2, true",
        "TETRAHEDRA, AFFINE, 2, true",
    "MIXED_3D, AFFINE, 1, false"
  })
  void aRemapKeepsAllThreePromises(
      Family family, Geometry geometry, int degree, boolean continuous) {
    Space source = Space.discontinuous(MeshPair.box(family, geometry, 3, 1), 0);
    Space target = space(MeshPair.box(family, geometry, 2, 2), degree, continuous);
    double[][] u = Fields.materials(source);
    Transfer.Builder builder = Transfer.across(source, target);
    assertThat(Arrays.stream(restrict(builder.build(), u[0])))
        .anyMatch(value -> Math.abs(value - 0.5) > 0.505);
    assertFractions(target, Fields.restrictAll(builder.fractions().build(), u), source, u);
    assertFractions(target, Fields.restrictAll(builder.reconstruct(2).build(), u), source, u);
    assertFractions(target, Fields.restrictAll(builder.monotone().build(), u), source, u);
  }

  @ParameterizedTest
  @CsvSource({
    "SEGMENTS, false, 1e-12",
    "MIXED_2D, false, 1e-3",
    "QUADRILATERALS, true, 1e-12",
    "TRIANGLES, true, 1e-3",
    "HEXAHEDRA, true, 1e-3"
  })
  void nestedMeshesKeepThemBothWaysAtAnyTolerance(
      Family family, boolean continuous, double tolerance) {
    Mesh mesh = MeshPair.box(family, Geometry.CURVED, 2, 1);
    Space high = space(mesh, 2, continuous), low = Space.discontinuous(mesh.subdivide(4), 0);
    Transfer transfer = Transfer.between(high, low).tolerance(tolerance).fractions().build();
    double[][] v = Fields.materials(low), u = Fields.prolongAll(transfer, v);
    assertFractions(high, u, low, v);
    assertFractions(low, Fields.restrictAll(transfer, u), high, u);
  }

  @Test
  void fractionsThatNeedNoLimitAreNotChanged() {
    Grid source = Grid.uneven(2, 5, 0, 1), target = Grid.uneven(2, 7, 0, 1);
    double[][] u = Fields.materials(source.means());
    double[][] v =
        Fields.restrictAll(Transfer.across(source.means(), target.means()).fractions().build(), u);
    for (int c = 0; c < u.length; c++) {
      assertClose(v[c], target.remap(source, u[c], Invariant.OVERLAP_MASS), 1e-13);
    }
  }

  @Test
  void manyMaterialsKeepThemAndOneThatIsAbsentStaysSo() {
    Space source = Space.discontinuous(Mesh.box(9, 8), 0);
    double[][] u = new double[70][source.size()];
    IntStream.range(0, source.size()).forEach(s -> u[1 + s % 69][s] = 1);
    for (Transfer.Builder builder :
        List.of(
            Transfer.across(source, Space.discontinuous(Mesh.box(5, 6), 1)),
            Transfer.between(source, Space.continuous(source.mesh().subdivide(2), 1)),
            Transfer.between(source, Space.discontinuous(source.mesh().subdivide(2), 1)))) {
      Transfer transfer = builder.fractions().build();
      double[][] v = Fields.restrictAll(transfer, u);
      assertFractions(transfer.low(), v, source, u);
      assertWithin(v[0], 0, 0, 1e-13);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.2})
  void withHolesEachKeepsItsMassInWhatIsCovered(double end) {
    Grid source = Grid.uneven(2, 8, 0, 1), target = Grid.uneven(2, 13, 0, end);
    double[] holes = Fields.holed(source.count(), 0.2, 1);
    double[][] u = Fields.materials(source.means());
    Arrays.stream(u).forEach(own -> Arrays.setAll(own, s -> own[s] + 0 * holes[s]));
    Transfer transfer =
        Transfer.across(source.means(), target.means())
            .skipMissing()
            .reconstruct(3)
            .fractions()
            .build();
    double[][] v = Fields.restrictAll(transfer, u);
    assertAlike(
        Fields.total(v), target.remap(source, Fields.total(u), Invariant.OVERLAP_MEAN), 1e-12);
    for (int c = 0; c < u.length; c++) {
      assertWithin(Fields.numbers(v[c]), 0, 1, 0);
      assertThat(dot(zeroed(v[c]), target.coveredBy(source, holes)))
          .isCloseTo(sum(target.massesOf(source, u[c])), within(1e-13));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DISTORTED", "CURVED"})
  void massFractionsKeepTheMassOfEachSpecies(Geometry geometry) {
    Mesh from = MeshPair.box(Family.MIXED_2D, geometry, 5, 1),
        to = MeshPair.box(Family.TRIANGLES, geometry, 4, 2);
    Space source = Space.discontinuous(from, 0), cells = Space.discontinuous(to, 0);
    Space target = Space.discontinuous(to, 1);
    double[][] u = Fields.materials(source);
    double[] rho = Arrays.stream(u[0]).map(water -> 1 + 999 * water).toArray();
    double[] newRho = new double[cells.size()], v = new double[3 * target.size()];
    MomentumTransfer.of(Transfer.across(source, cells), Transfer.across(source, target).fractions())
        .restrict(
            rho,
            Arrays.stream(u).flatMapToDouble(Arrays::stream).toArray(),
            Layout.blocks(3),
            newRho,
            v,
            Layout.blocks(3));
    double[][] found = new double[3][];
    Arrays.setAll(found, c -> Arrays.copyOfRange(v, c * target.size(), (c + 1) * target.size()));
    assertWithin(v, 0, 1, 0);
    assertWithin(Fields.total(found), 1, 1, 1e-12);
    for (int c = 0; c < 3; c++) {
      assertThat(dot(newRho, new ReferenceSpace(target).masses(found[c])))
          .isCloseTo(dot(rho, new ReferenceSpace(source).masses(u[c])), within(1e-10));
    }
  }

  @Test
  void ranksKeepThemTogether() {
    Mesh mesh = Mesh.box(3, 2);
    ThreadRanks.run(
        3,
        ranks -> {
          Mesh part = mesh.distribute(ranks).mesh();
          Space high = Space.continuous(part, 2), low = Space.discontinuous(part.subdivide(4), 0);
          double[][] v = Fields.materials(low);
          double[][] u = Fields.prolongAll(Transfer.between(high, low).fractions().build(), v);
          assertWithin(Fields.total(u), 1, 1, 1e-12);
          for (int c = 0; c < 3; c++) {
            assertWithin(u[c], 0, 1, 0);
            assertThat(high.integral(u[c])).isCloseTo(low.integral(v[c]), within(1e-13));
          }
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.999, 1.5, Double.NaN})
  void anInputThatDoesNotAddUpIsRefused(double value) {
    Space high = Space.discontinuous(Mesh.box(3), 0);
    Space low = Space.discontinuous(high.mesh().subdivide(2), 0);
    Transfer transfer = Transfer.between(high, low).fractions().build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fields.restrictAll(transfer, new double[] {1, 1, value}, new double[3]))
        .withMessageContainingAll("add up to 1", "element 2", Double.toString(value));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Fields.prolongAll(transfer, new double[] {1, 1, 1, value, 1, 1}, new double[6]))
        .withMessageContaining("add up to 1");
  }
}
