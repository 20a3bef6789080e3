package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.nans;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.Close.zeroed;
import static org.holor.verify.ReferenceSpace.times;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.Piece;
import org.holor.verify.ReferenceRemap;
import org.holor.verify.ReferenceSpace;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.holor.verify.Slices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes that share only a part, of which the mass or the mean is kept. */
class OverlapTest {
  private static final List<Invariant> OVERLAPS =
      List.of(Invariant.OVERLAP_MASS, Invariant.OVERLAP_MEAN);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void meansAndCoveragesAreThoseOfTheSharedBoxes(int dimension) {
    Grid source = Grid.uneven(dimension, 5, 0, 1), target = Grid.uneven(dimension, 4, 0.37, 1.6);
    double[] u = Fields.noise(source.count(), 1);
    for (Invariant keep : Invariant.values()) {
      Transfer transfer = Transfer.across(source.means(), target.means()).keep(keep).build();
      assertClose(transfer.targetCoverage(), shares(target, source), 1e-13);
      assertClose(transfer.sourceCoverage(), shares(source, target), 1e-13);
      if (OVERLAPS.contains(keep)) {
        assertAlike(restrict(transfer, u), target.remap(source, u, keep), 1e-13);
      }
    }
  }

  @Test
  void meshesOfOneDomainCoverEachOtherExactly() {
    Space source = Space.continuous(MeshPair.box(Family.TRIANGLES, Geometry.CURVED, 3, 1), 2);
    for (Mesh target : List.of(Mesh.box(4, 5), source.mesh().subdivide(2))) {
      Transfer transfer = Transfer.across(source, Space.discontinuous(target, 1)).build();
      assertThat(transfer.sourceCoverage()).hasSize(18).containsOnly(1);
      assertThat(transfer.targetCoverage()).hasSize(target.elementCount()).containsOnly(1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5})
  void aSourceThatMissesTheTargetGivesZeroOrNan(double start) {
    Space source = Space.continuous(Mesh.box(2, 2), 2);
    Mesh mesh = Fields.moved(Mesh.box(2, 3), 1, start);
    for (Space target :
        List.of(
            Space.discontinuous(mesh, 0),
            Space.discontinuous(mesh, 2),
            Space.continuous(mesh, 1))) {
      double[] u = Fields.noise(source.size(), 1);
      Transfer.Builder builder = Transfer.across(source, target);
      assertThat(restrict(builder.keep(Invariant.OVERLAP_MASS).build(), u))
          .containsExactly(new double[target.size()], within(0.0));
      assertThat(nans(restrict(builder.keep(Invariant.OVERLAP_MEAN).build(), u)))
          .hasSize(target.size());
    }
  }

  @ParameterizedTest
  @CsvSource({"SEGMENTS, 3", "MIXED_2D, 2", "TRIANGLES, 3", "MIXED_3D, 1"})
  void theOverlapsMassIsTheProjectionOfAFieldThatIsZeroOutside(Family family, int degree) {
    Mesh from = MeshPair.box(family, Geometry.AFFINE, 2, 1);
    Mesh to = Fields.moved(MeshPair.box(family, Geometry.AFFINE, 2, 2), 1.1, 0.23);
    List<Piece> pieces = Slices.pieces(from, to, 2 * from.dimension() * degree);
    Space source = Space.discontinuous(from, degree);
    for (Space target : List.of(Space.discontinuous(to, degree), Space.continuous(to, degree))) {
      ReferenceRemap reference =
          new ReferenceRemap(new ReferenceSpace(source), new ReferenceSpace(target), pieces);
      Transfer transfer = Transfer.across(source, target).keep(Invariant.OVERLAP_MASS).build();
      double[] u = Fields.noise(source.size(), 3), w = Fields.noise(target.size(), 4);
      assertClose(restrict(transfer, u), reference.restrict(u), 1e-11);
      assertClose(
          image(transfer::restrictTranspose, w, u.length), reference.restrictTranspose(w), 1e-11);
      assertClose(image(transfer.mixedMassMatrix(), u), times(reference.mixedMass, u), 1e-11);
      assertClose(
          image(transfer.lowMassMatrix(), w), times(new ReferenceSpace(target).mass(), w), 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 0, 1e-12", "false, 2, 1e-12", "true, 0, 1e-3", "true, 2, 1e-2"})
  void theTilesOfASourceAddUp(boolean curved, int degree, double tolerance) {
    double[] rows = {0, 0.3, 0.55, 1};
    UnaryOperator<Mesh> bend = mesh -> curved ? Fields.sheared(mesh) : mesh;
    Mesh to =
        bend.apply(Fields.moved(MeshPair.box(Family.TRIANGLES, Geometry.AFFINE, 5, 1), 1.2, -0.1));
    Space target = Space.discontinuous(to, degree);
    List<double[]> columns =
        List.of(
            new double[] {0, 0.2, 0.43},
            new double[] {0.43, 0.7, 1},
            new double[] {0, 0.2, 0.43, 0.7, 1});
    double[][] results = new double[3][];
    for (int k = 0; k < 3; k++) {
      Grid tile = new Grid(columns.get(k), rows);
      Space source = Space.discontinuous(bend.apply(tile.mesh()), degree);
      double[] u =
          new ReferenceSpace(source)
              .byElement(e -> 2 + Math.sin(40 * tile.centre(e)[0] + 90 * tile.centre(e)[1]));
      results[k] =
          restrict(Transfer.across(source, target).keep(Invariant.OVERLAP_MASS).build(), u);
      assertThat(target.integral(results[k])).isCloseTo(source.integral(u), within(1e-13));
    }
    assertClose(Fields.total(results[0], results[1]), results[2], tolerance);
  }

  @ParameterizedTest
  @CsvSource({"false, 1e-12", "true, 1e-7"})
  void aZoomGivesTheFieldItself(boolean curved, double tolerance) {
    ToDoubleFunction<double[]> f = x -> 300 + x[0] - 2 * x[1];
    Geometry geometry = curved ? Geometry.CURVED : Geometry.DISTORTED;
    Space source = Space.continuous(MeshPair.box(Family.TRIANGLES, geometry, 4, 1), 3);
    Mesh window = Fields.moved(MeshPair.box(Family.MIXED_2D, geometry, 3, 2), 1 / 3.0, 0.3);
    for (Invariant keep : OVERLAPS) {
      for (Space target : List.of(Space.discontinuous(window, 3), Space.continuous(window, 3))) {
        Transfer transfer = Transfer.across(source, target).keep(keep).build();
        assertThat(transfer.targetCoverage()).containsOnly(1);
        assertClose(restrict(transfer, source.interpolate(f)), target.interpolate(f), tolerance);
      }
    }
  }

  @Test
  void aZoomNearACurvedRimKeepsAConstant() {
    Mesh whole = MeshPair.box(Family.TETRAHEDRA, Geometry.AFFINE, 1, 1);
    Space source = Space.discontinuous(Fields.sheared(whole), 0);
    Space target = Space.discontinuous(Fields.sheared(Fields.moved(whole, 0.6, 0.005)), 1);
    Transfer transfer = Transfer.across(source, target).keep(Invariant.OVERLAP_MASS).build();
    assertWithin(restrict(transfer, filled(source, 300)), 300, 300, 1e-10);
  }

  /** The fit has the degree of the target where it lacks a twentieth, and a slope at a half. */
  @ParameterizedTest
  @CsvSource({"1, 0.95, 3", "2, 0.95, 3", "3, 0.95, 2", "1, 0.5, 1", "2, 0.5, 1", "3, 0.5, 1"})
  void aPolynomialThatTheCoveredPartCanBearIsReproduced(int dimension, double share, int power) {
    ToDoubleFunction<double[]> f = x -> Math.pow(1 + x[0] - x[dimension - 1] / 3, power);
    Space source = Space.discontinuous(slab(dimension, share), 3);
    Mesh cell = Grid.uneven(dimension, 1, 0, 1).mesh();
    for (Space target : List.of(Space.discontinuous(cell, 3), Space.continuous(cell, 3))) {
      Transfer transfer = Transfer.across(source, target).keep(Invariant.OVERLAP_MEAN).build();
      assertClose(restrict(transfer, source.interpolate(f)), target.interpolate(f), 1e-10);
    }
  }

  /** The source has a range of 1. */
  @ParameterizedTest
  @CsvSource({
    "SEGMENTS, AFFINE, 1", "SEGMENTS, AFFINE, 4", "SEGMENTS, AFFINE, 12",
    "QUADRILATERALS, AFFINE, 8", "MIXED_2D, DISTORTED, 3", "TRIANGLES, AFFINE, 6",
    "MIXED_2D, CURVED, 0", "MIXED_2D, CURVED, 3", "HEXAHEDRA, AFFINE, 3",
    "TETRAHEDRA, AFFINE, 2", "WEDGES, DISTORTED, 1", "HEXAHEDRA, CURVED, 2"
  })
  void aSliverOfCoverStaysNearTheRangeOfTheSource(Family family, Geometry geometry, int degree) {
    Mesh unit = MeshPair.box(family, geometry, family.name().endsWith("HEDRA") ? 1 : 2, 1);
    int dimension = unit.dimension();
    for (double width : new double[] {1e-2, 1e-4, 1e-7}) {
      for (boolean corner : new boolean[] {false, true}) {
        Mesh from =
            unit.mapped(
                x ->
                    IntStream.range(0, dimension)
                        .mapToDouble(axis -> axis == 0 || corner ? x[axis] - 1 + width : x[axis])
                        .toArray());
        Mesh to = MeshPair.box(family, geometry, 1, 2);
        Space source = Space.discontinuous(from, Math.min(degree, 2), Space.Basis.BERNSTEIN);
        for (Space target :
            List.of(Space.discontinuous(to, degree), Space.continuous(to, Math.max(degree, 1)))) {
          Transfer transfer = Transfer.across(source, target).keep(Invariant.OVERLAP_MEAN).build();
          double[] v = Fields.numbers(restrict(transfer, Fields.noise(source.size(), 3)));
          assertThat(v.length > 0 || width < 1e-2).isTrue();
          assertThat(Arrays.stream(v)).allMatch(value -> value > 299.75 && value < 301.25);
        }
      }
    }
  }

  /**
   * A line through a step on half of an element misses it by 1.75 at the far end, and each further
   * axis adds to that. No higher degree does much worse.
   */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 3", "1, 9", "2, 2", "2, 4", "3, 2"})
  void aStepInTheCoveredPartIsNeverThrownFarOut(int dimension, int degree) {
    Mesh cell = Grid.uneven(dimension, 1, 0, 1).mesh();
    Space target = Space.discontinuous(cell, degree, Space.Basis.GAUSS_LOBATTO);
    for (int twentieths = 1; twentieths < 20; twentieths++) {
      double side = twentieths / 20.0;
      Grid source = Grid.uneven(dimension, dimension == 1 ? 12 : 4, 0, side);
      Transfer transfer =
          Transfer.across(source.means(), target).keep(Invariant.OVERLAP_MEAN).build();
      for (double place : new double[] {0.1, 0.3, 0.5, 0.7, 0.9}) {
        double[] u = source.each(s -> sum(source.centre(s)) < place * side * dimension ? 0 : 1);
        assertWithin(restrict(transfer, u), 0, 1, side < 0.47 ? 1e-13 : 1 + dimension);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSS_LOBATTO", "BERNSTEIN"})
  void aContinuousTargetHasNanAtJustTheNodesThatNoCoveredElementHolds(Space.Basis basis) {
    Space source = Space.continuous(Fields.moved(Mesh.box(3, 3), 0.6, 0), 1);
    Space target = Space.continuous(Mesh.box(4, 4), 2, basis);
    Transfer transfer = Transfer.across(source, target).keep(Invariant.OVERLAP_MEAN).build();
    double[] points = target.points(), right = new double[target.size()];
    Arrays.setAll(right, i -> Math.max(points[2 * i], points[2 * i + 1]) > 0.76 ? Double.NaN : 300);
    assertAlike(restrict(transfer, filled(source, 300)), right, 1e-12);

    double[] u = Fields.noise(source.size(), 1), w = Fields.noise(target.size(), 2);
    assertThat(dot(image(transfer::restrictTranspose, w, u.length), u))
        .isCloseTo(dot(w, zeroed(restrict(transfer, u))), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"OVERLAP_MASS, 0", "OVERLAP_MASS, 1", "OVERLAP_MEAN, 0", "OVERLAP_MEAN, 1"})
  void prolongationUndoesARemapOntoALargerMesh(Invariant keep, int degree) {
    Space source = Space.continuous(MeshPair.box(Family.MIXED_2D, Geometry.DISTORTED, 2, 1), 2);
    Mesh larger = Fields.moved(Mesh.box(24, 23), 1.3, -0.13);
    Space target = degree == 0 ? Space.discontinuous(larger, 0) : Space.continuous(larger, 1);
    Transfer transfer = Transfer.across(source, target).keep(keep).build();
    double[] u = Fields.noise(source.size(), 2), w = Fields.noise(source.size(), 3);
    double[] v = restrict(transfer, u);
    assertClose(prolong(transfer, v), u, 1e-10);
    assertThat(dot(image(transfer::prolongTranspose, w, v.length), zeroed(v)) / dot(w, u))
        .isCloseTo(1, within(1e-10));
  }

  private static double[] shares(Grid own, Grid other) {
    double[] covered = own.coveredBy(other, new double[other.count()]);
    return own.each(cell -> covered[cell] / own.volume(cell));
  }

  /** The part of the unit box up to some x. */
  private static Mesh slab(int dimension, double end) {
    double[][] cuts = Grid.uneven(dimension, 2, 0, 1).cuts();
    cuts[0] = new double[] {0, 0.3 * end, end};
    return Mesh.rectilinear(cuts);
  }
}
