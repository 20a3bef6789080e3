package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.restrict;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes that do not cover the same domain. */
class DomainsTest {
  private final Space unit = Space.discontinuous(Mesh.box(2), 1);

  @Test
  void withoutKeepTheRefusalGivesBothShares() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(unit, shifted(0.25, 1.5)).build())
        .withMessageContainingAll("50.0 % of the target", "25.0 % of the source", "keep(");
  }

  /** The blocks of these would take hundreds of gigabytes. */
  @Test
  void anotherDomainIsRefusedBeforeAnyBlockIsMade() {
    Space source = Space.discontinuous(Mesh.box(6, 6, 6), 20);
    Mesh sheared = source.mesh().mapped(x -> new double[] {x[0] + x[1] / 4, x[1], x[2]});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(source, Space.discontinuous(sheared, 20)).build())
        .withMessageContaining("12.5 % of the target");
  }

  @ParameterizedTest
  @EnumSource(names = {"MASS", "CONSTANTS"})
  void meshesThatOnlyTouchAreRefusedUnlessTheOverlapIsKept(Invariant keep) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(unit, shifted(1, 1)).keep(keep).build())
        .withMessageContaining("do not meet");
  }

  @Test
  void keepingMassSendsWhatIsOutsideToTheNearestElementAndLeavesZeroBeyond() {
    Transfer transfer = Transfer.across(unit, shifted(0.5, 1.5)).keep(Invariant.MASS).build();
    assertClose(restrict(transfer, unit.interpolate(x -> x[0])), new double[] {1, 0, 0}, 1e-14);
  }

  @Test
  void keepingConstantsContinuesTheNearestElement() {
    Transfer transfer = Transfer.across(unit, shifted(0.5, 1.5)).keep(Invariant.CONSTANTS).build();
    assertClose(
        restrict(transfer, unit.interpolate(x -> Math.abs(x[0] - 0.5))),
        new double[] {0.25, 0.75, 1.25},
        1e-14);
  }

  @Tag("slow")
  @Property(tries = 40, seed = "1")
  void whatIsChosenIsKeptOnAnyShapes(@ForAll long seed) {
    Remap remap = new Remap(seed, Geometry.AFFINE, Geometry.DISTORTED, Geometry.CURVED);
    double shift = Math.pow(10, -remap.random.nextInt(7)) * 0.3;
    Space target =
        Recast.like(
            remap.target,
            remap
                .target
                .mesh()
                .mapped(x -> Arrays.stream(x).map(t -> t + shift * (1 - x[0] / 2)).toArray()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(remap.source, target).build())
        .withMessageContaining("same domain");
    Laws mass = Laws.of(Transfer.across(remap.source, target).keep(Invariant.MASS).build());
    assertThat(mass.residual(Law.RESTRICT_CONSERVES)).isLessThan(1e-13);
    assertThat(mass.residual(Law.RESTRICT_ADJOINT)).isLessThan(1e-12);
    assertThat(
            Laws.of(Transfer.across(remap.source, target).keep(Invariant.CONSTANTS).build())
                .residual(Law.RESTRICT_KEEPS_CONSTANTS))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @EnumSource(names = {"MASS", "CONSTANTS", "OVERLAP_MEAN"})
  void twoMeshesOfOneRingNeverCoverItAlike(Invariant keep) {
    ToDoubleFunction<double[]> f = x -> 2 + Math.sin(x[0]) * x[1];
    Space source = Space.continuous(ring(19), 3);
    Space target = Space.discontinuous(ring(24), 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(source, target).build())
        .withMessageContaining("same domain");
    Transfer transfer = Transfer.across(source, target).keep(keep).build();
    assertThat(
            Laws.of(transfer)
                .residual(
                    keep == Invariant.MASS ? Law.RESTRICT_CONSERVES : Law.RESTRICT_KEEPS_CONSTANTS))
        .isLessThan(1e-13);
    assertThat(target.l2Error(restrict(transfer, source.project(f)), f))
        .isLessThan(3 * source.l2Error(source.project(f), f));
  }

  @Test
  void aMonotoneResultStaysPositiveOutsideTheSource() {
    Space target = Space.continuous(Mesh.box(16).mapped(x -> new double[] {2.1 * x[0]}), 1);
    double[] v =
        restrict(
            Transfer.across(unit, target).keep(Invariant.MASS).monotone().build(),
            Close.filled(unit, 1));
    assertThat(Arrays.stream(v)).allMatch(value -> value >= 0 && value <= 1);
    assertThat(target.integral(v)).isCloseTo(1, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void smallElementsUnderOneVeryCurvedElementLoseNoMass(int degree) {
    Space source = Space.discontinuous(arch(20, 0), degree);
    Laws laws =
        Laws.of(
            Transfer.across(source, Space.discontinuous(arch(1, 0), 0))
                .keep(Invariant.MASS)
                .build());
    assertThat(laws.residual(Law.RESTRICT_CONSERVES)).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({"2, 16, 1e-8", "3, 1, 0.037"})
  void aBoundaryLayerLosesNoMoreThanTheGapAlongItsWall(int order, int fineness, double gap) {
    UnaryOperator<double[]> layers =
        x -> {
          double radius = 1 + 0.999 * Math.pow(x[0], 3) + 0.001 * x[0];
          return new double[] {radius * Math.cos(1.5 * x[1]), radius * Math.sin(1.5 * x[1])};
        };
    Space source = Space.discontinuous(Mesh.box(30, 8 * fineness).curved(order, layers), 0);
    Space target = Space.discontinuous(Mesh.box(23, 5 * fineness).curved(order, layers), 0);
    assertClose(
        restrict(
            Transfer.across(source, target).keep(Invariant.MASS).build(), Close.filled(source, 1)),
        Close.filled(target, 1),
        gap);
  }

  @Test
  void curvedMeshesThatOnlyTouchAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Transfer.across(
                        Space.discontinuous(arch(5, 0), 0), Space.discontinuous(arch(5, 1), 0))
                    .keep(Invariant.MASS)
                    .build())
        .withMessageContaining("do not meet");
  }

  /** Half a ring, so far outside the first. */
  private static Mesh arch(int n, double further) {
    return Mesh.box(n, n)
        .curved(
            4,
            x ->
                new double[] {
                  (1 + further + x[1]) * Math.cos(Math.PI * x[0]),
                  (1 + further + x[1]) * Math.sin(Math.PI * x[0])
                });
  }

  private static Mesh ring(int around) {
    return Mesh.box(new int[] {around, around / 6}, new boolean[] {true, false})
        .curved(
            3,
            x ->
                new double[] {
                  (1 + x[1]) * Math.cos(2 * Math.PI * x[0]),
                  (1 + x[1]) * Math.sin(2 * Math.PI * x[0])
                });
  }

  /** The means on the thirds of an interval. */
  private static Space shifted(double start, double length) {
    return Space.discontinuous(Mesh.box(3).mapped(x -> new double[] {start + length * x[0]}), 0);
  }
}
