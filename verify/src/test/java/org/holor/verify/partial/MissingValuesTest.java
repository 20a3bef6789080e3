package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.nans;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.Close.zeroed;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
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

/** Source elements that hold NaN, and are left out. */
class MissingValuesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void eachCallAndComponentHasItsOwnHoles(int dimension) {
    Grid source = Grid.uneven(dimension, 4, 0, 1), target = Grid.uneven(dimension, 5, 0, 1.1);
    Transfer.Builder builder = Transfer.across(source.means(), target.means()).skipMissing();
    Transfer mean = builder.build(), mass = builder.keep(Invariant.OVERLAP_MASS).build();
    for (double share : new double[] {0.5, 0, 1, 0.8}) {
      double[][] u = new double[3][];
      Arrays.setAll(u, c -> Fields.holed(source.count(), share, c));
      double[][] means = Fields.restrictAll(mean, u), masses = Fields.restrictAll(mass, u);
      for (int c = 0; c < u.length; c++) {
        assertAlike(means[c], target.remap(source, u[c], Invariant.OVERLAP_MEAN), 1e-13);
        assertAlike(masses[c], target.remap(source, u[c], Invariant.OVERLAP_MASS), 1e-13);
        assertThat(restrict(mean, u[c])).isEqualTo(means[c]);
      }
    }
  }

  /** One NaN among its values takes an element away, so what is left is a mesh with a hole. */
  @ParameterizedTest
  @CsvSource({
    "OVERLAP_MEAN, 2, 0, GAUSS",
    "OVERLAP_MEAN, 1, 3, BERNSTEIN",
    "OVERLAP_MEAN, 0, 2, GAUSS",
    "OVERLAP_MEAN, 2, 2, LEGENDRE",
    "OVERLAP_MASS, 2, 2, GAUSS_LOBATTO"
  })
  void aMissingElementIsAsIfTheMeshLackedIt(Invariant keep, int from, int to, Space.Basis basis) {
    double[] columns = {0, 0.3, 0.5, 1};
    Space whole =
        Space.discontinuous(
            Mesh.rectilinear(columns, new double[] {0, 0.2, 0.61, 0.7, 1}), from, basis);
    Space part =
        Space.discontinuous(Mesh.rectilinear(columns, new double[] {0, 0.2, 0.61}), from, basis);
    Space target = Space.discontinuous(MeshPair.box(Family.MIXED_2D, Geometry.DISTORTED, 4, 1), to);
    double[] u = Fields.noise(whole.size(), 2);
    double[] right =
        restrict(Transfer.across(part, target).keep(keep).build(), Arrays.copyOf(u, part.size()));
    for (int size = whole.size() / 12, e = 6; e < 12; e++) {
      u[size * e + e % size] = Double.NaN;
    }
    Transfer.Builder builder = Transfer.across(whole, target).keep(keep).skipMissing();
    assertAlike(restrict(builder.build(), u), right, 1e-11);
    assertAlike(restrict(builder.matrixFree().build(), u), right, 1e-11);
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSS_LOBATTO", "BERNSTEIN", "UNIFORM"})
  void aMissingNodeTakesAwayJustTheElementsThatShareIt(Space.Basis basis) {
    Space source = Space.continuous(Mesh.box(4, 4), 3, basis);
    Grid grid = new Grid(new double[] {0, 0.25, 0.5, 0.875, 1}, new double[] {0.25, 0.75});
    double[] u = source.interpolate(x -> x[0]), at = source.points();
    Arrays.setAll(
        u, i -> Math.hypot(at[2 * i] - 0.5, at[2 * i + 1] - 0.5) < 0.01 ? Double.NaN : u[i]);
    assertAlike(
        restrict(Transfer.across(source, grid.means()).skipMissing().build(), u),
        new double[] {0.125, Double.NaN, 0.8125, 0.9375},
        1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void nestedAndEqualMeshesSkipThemToo(int degree) {
    Mesh coarse = MeshPair.box(Family.MIXED_2D, Geometry.CURVED, 2, 1), fine = coarse.subdivide(2);
    Space parents = Space.discontinuous(coarse, degree),
        children = Space.discontinuous(fine, degree);
    IntToDoubleFunction value = e -> e == 1 ? Double.NaN : e;
    double[] u = new ReferenceSpace(parents).byElement(value);
    double[] v = new ReferenceSpace(children).byElement(e -> value.applyAsDouble(e / 4));
    assertAlike(restrict(Transfer.across(parents, parents).skipMissing().build(), u), u, 1e-12);
    assertAlike(restrict(Transfer.across(parents, children).skipMissing().build(), u), v, 1e-12);
    v[0] = Double.NaN;
    assertAlike(restrict(Transfer.across(children, parents).skipMissing().build(), v), u, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void whereNothingIsMissingBoundsKeepTheMassAsEver(int degree) {
    Space source = Space.discontinuous(Mesh.box(3, 3), 3, Space.Basis.GAUSS_LOBATTO);
    Space target = Space.discontinuous(Mesh.box(11, 13), degree);
    double[] u = Fields.materials(source)[0];
    Transfer.Builder builder = Transfer.across(source, target).bounds(0, 1);
    double[] plain = restrict(builder.build(), u), v = restrict(builder.skipMissing().build(), u);
    assertThat(target.integral(v)).isCloseTo(source.integral(u), within(1e-14));
    assertClose(v, plain, 1e-13);
  }

  @Test
  void boundsKeepTheMassOfWhatIsPresent() {
    Grid source = Grid.uneven(2, 8, 0, 1), target = Grid.uneven(2, 13, 0, 1);
    double[] holes = Fields.holed(source.count(), 0.2, 1);
    double[] u = source.each(s -> (source.centre(s)[0] < 0.5 ? 300 : 301) + 0 * holes[s]);
    Transfer.Builder builder =
        Transfer.across(source.means(), target.means()).skipMissing().reconstruct(2);
    assertThat(Arrays.stream(restrict(builder.build(), u))).anyMatch(value -> value > 301.01);
    double[] v = restrict(builder.bounds(300, 301).build(), u);
    assertThat(nans(v)).isEqualTo(nans(target.remap(source, u, Invariant.OVERLAP_MEAN)));
    assertWithin(Fields.numbers(v), 300, 301, 0);
    assertThat(dot(zeroed(v), target.coveredBy(source, u)))
        .isCloseTo(sum(target.massesOf(source, u)), within(1e-11));
  }

  @Test
  void anInfiniteValueNeverTurnsIntoZero() {
    Space target = Space.discontinuous(Mesh.box(6), 0);
    for (int degree = 0; degree < 3; degree++) {
      Space source = Space.discontinuous(Mesh.box(2), degree);
      double[] u = source.interpolate(x -> x[0] < 0.5 ? Double.POSITIVE_INFINITY : 300);
      double[] v = restrict(Transfer.across(source, target).skipMissing().build(), u);
      assertThat(Arrays.stream(v, 0, 3)).noneMatch(Double::isFinite);
      assertWithin(Arrays.copyOfRange(v, 3, 6), 300, 300, 1e-11);
    }
  }

  /** The meshes are large enough for the threads to share each step. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 2", "2, 1"})
  void twoThreadsGiveTheBitsOfOne(int reconstruction, int degree) {
    Space source = Space.discontinuous(Mesh.box(110, 100), 0);
    Transfer.Builder builder =
        Transfer.across(source, Space.discontinuous(Mesh.box(97, 103), degree)).skipMissing();
    builder = reconstruction == 0 ? builder : builder.reconstruct(reconstruction);
    double[] u = Fields.holed(source.size(), 0.3, 1), v = restrict(builder.build(), u);
    try (Transfer shared = builder.threads(2).build()) {
      assertThat(restrict(shared, u)).isEqualTo(v);
    }
  }

  @Test
  void aCellOfNoVolumeTakesTheValueAtItsPlaceIfThatHasOne() {
    double[] places = {0, 0.2, 0.2, 0.7, 0.7, 1.5, 1.5};
    Mesh.Builder line = Mesh.builder(1, places);
    IntStream.range(0, 6).forEach(e -> line.add(Shape.SEGMENT, e, e + 1));
    Space cells = Space.discontinuous(line.build(), 0);
    Transfer.Builder builder =
        Transfer.across(Space.discontinuous(Mesh.box(2), 0), cells).skipMissing();
    double[] u = {4, Double.NaN};
    assertAlike(
        restrict(builder.build(), u),
        new double[] {4, 4, 4, Double.NaN, Double.NaN, Double.NaN},
        1e-14);
    assertAlike(
        restrict(builder.reconstruct(1).monotone().build(), u),
        new double[] {4, 4, 4, Double.NaN, Double.NaN, Double.NaN},
        1e-14);
    Transfer mass = builder.keep(Invariant.OVERLAP_MASS).build();
    assertClose(restrict(mass, u), new double[] {4, 4, 2.4, 0, 0, 0}, 1e-14);
    assertClose(mass.targetCoverage(), new double[] {1, 1, 1, 1, 0.375, 0}, 1e-14);
    assertClose(restrict(builder.totals().build(), u), new double[] {1.6, 0, 2.4, 0, 0, 0}, 1e-14);

    Transfer back =
        Transfer.across(cells, Space.discontinuous(Mesh.box(1), 0))
            .skipMissing()
            .reconstruct(1)
            .build();
    assertClose(
        restrict(back, new double[] {0.1, Double.NaN, 0.45, 99, 1.1, 99}),
        new double[] {0.5},
        1e-13);
  }

  @Test
  void ranksSkipWhatOneProcessSkips() {
    Mesh mesh = Mesh.box(4, 3);
    ThreadRanks.run(
        3,
        ranks -> {
          Mesh.Part part = mesh.distribute(ranks);
          Space source = Space.discontinuous(part.mesh().subdivide(2), 0);
          Space target = Space.discontinuous(part.mesh(), 0);
          int[] cells = part.elements();
          double[] u = new double[source.size()];
          Arrays.setAll(
              u, i -> i % 4 == 0 || cells[i / 4] == 5 ? Double.NaN : cells[i / 4] + i % 4);
          assertAlike(
              restrict(Transfer.across(source, target).skipMissing().bounds(0, 20).build(), u),
              Arrays.stream(cells).mapToDouble(e -> e == 5 ? Double.NaN : e + 2).toArray(),
              1e-13);
        });
  }
}
