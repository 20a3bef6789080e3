package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;

import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ReferenceSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Elements that trade only within their label. */
class RegionsTest {
  private final Grid source = Grid.uneven(2, 6, 0, 1);
  private final Grid target = Grid.uneven(2, 5, 0, 1);
  private final int[] from = labels(source);
  private final int[] to = labels(target);

  /** Two stairs along a slanting border, which differ. */
  private static int[] labels(Grid grid) {
    return IntStream.range(0, grid.count())
        .map(cell -> grid.centre(cell)[0] + 0.4 * grid.centre(cell)[1] < 0.7 ? -7 : 1000)
        .toArray();
  }

  private Transfer.Builder builder(int degree) {
    return Transfer.across(source.means(), Space.discontinuous(target.mesh(), degree))
        .regions(from, to);
  }

  private double[] only(int label, double[] u) {
    return source.each(s -> from[s] == label ? u[s] : Double.NaN);
  }

  @ParameterizedTest
  @EnumSource(names = {"OVERLAP_MASS", "OVERLAP_MEAN"})
  void eachRegionIsARemapOfItsOwn(Invariant keep) {
    double[] u = Fields.noise(source.count(), 1);
    Transfer transfer = builder(0).keep(keep).build();
    assertAlike(
        restrict(transfer, u),
        target.each(t -> target.remap(source, only(to[t], u), keep)[t]),
        1e-13);
    assertClose(
        transfer.targetCoverage(),
        target.each(t -> target.coveredBy(source, only(to[t], u))[t] / target.volume(t)),
        1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void noMassCrossesTheBorderEvenToMeetABound(int degree) {
    Space space = Space.discontinuous(target.mesh(), degree);
    double[] u = source.each(s -> from[s] < 0 ? 0.8 + 0.1 * (s % 2) : 0.1 * (s % 3));
    double[] v = restrict(builder(degree).keep(Invariant.MASS).bounds(0, 1).build(), u);
    double[] masses = new ReferenceSpace(space).masses(v);
    assertWithin(v, 0, 1, 0);
    for (int label : new int[] {-7, 1000}) {
      assertThat(sum(target.each(t -> to[t] == label ? masses[t] : 0)))
          .isCloseTo(sum(target.massesOf(source, only(label, u))), within(1e-14));
    }
  }

  @ParameterizedTest
  @CsvSource({"CONSTANTS, 0", "CONSTANTS, 2", "OVERLAP_MEAN, 2"})
  void aJumpAtTheBorderStaysSharp(Invariant keep, int degree) {
    Transfer transfer = builder(degree).keep(keep).reconstruct(2).build();
    assertClose(
        restrict(transfer, source.each(s -> from[s])),
        new ReferenceSpace(transfer.low()).byElement(t -> to[t]),
        1e-12);
  }

  @Test
  void regionsThatCoincideNeedNoChoice() {
    Space coarse = Space.discontinuous(Mesh.box(2), 0), fine = Space.discontinuous(Mesh.box(4), 0);
    Transfer transfer =
        Transfer.across(fine, coarse).regions(new int[] {1, 1, 2, 2}, new int[] {1, 2}).build();
    assertClose(restrict(transfer, new double[] {1, 2, 5, 9}), new double[] {1.5, 7}, 1e-14);
  }

  @Test
  void nestedMeshesHeedTheirLabels() {
    Mesh mesh = Mesh.box(2);
    Transfer.Builder builder =
        Transfer.across(Space.discontinuous(mesh, 0), Space.discontinuous(mesh.subdivide(2), 0))
            .regions(new int[] {1, 2}, new int[] {1, 1, 1, 2});
    double[] u = {3, 8};
    assertClose(
        restrict(builder.keep(Invariant.CONSTANTS).build(), u), new double[] {3, 3, 3, 8}, 1e-14);
    assertClose(
        restrict(builder.keep(Invariant.MASS).build(), u), new double[] {3, 3, 0, 16}, 1e-14);
    assertAlike(
        restrict(builder.keep(Invariant.OVERLAP_MEAN).build(), u),
        new double[] {3, 3, Double.NaN, 8},
        1e-14);
  }
}
