package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Remap.assertConserves;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.holor.mesh.ElementSet;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Test;

/** The laws between unrelated meshes of one domain. */
@Tag("slow")
class AcrossTest {
  private static final Geometry[] ANY = {Geometry.AFFINE, Geometry.DISTORTED, Geometry.CURVED};

  @Test
  void meansOnHalvesGoToMeansOnThirds() {
    Transfer transfer =
        Transfer.across(Space.discontinuous(Mesh.box(2), 0), Space.discontinuous(Mesh.box(3), 0))
            .build();
    assertClose(restrict(transfer, new double[] {1, 4}), new double[] {1, 2.5, 4}, 1e-15);
    assertClose(transfer.restrictionMatrix().values(), new double[] {1, 0.5, 0.5, 1}, 1e-15);
  }

  @Test
  void aStepOnTheDiagonalHasTheMomentsOfItsTriangle() {
    Mesh halves =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 1, 1, 0, 1})
            .add(Shape.TRIANGLE, 0, 1, 2, 0, 2, 3)
            .build();
    Transfer transfer =
        Transfer.across(
                Space.discontinuous(halves, 0),
                Space.discontinuous(Mesh.box(1, 1), 1, Space.Basis.LEGENDRE))
            .build();
    assertClose(restrict(transfer, new double[] {1, 0}), new double[] {0.5, 0.5, -0.5, 0}, 1e-14);
  }

  @Property(tries = 60, seed = "1")
  void massAndConstantsAreKeptAndTheTransposeIsOne(@ForAll long seed) {
    Transfer transfer = new Remap(seed, ANY).builder().build();
    assertConserves(transfer);
    assertThat(Laws.of(transfer).residual(Law.RESTRICT_ADJOINT)).isLessThan(1e-12);
  }

  @Property(tries = 40, seed = "2")
  void aPolynomialThatBothSpacesHoldCrossesUnchanged(@ForAll long seed) {
    Remap remap = new Remap(seed, Geometry.AFFINE, Geometry.DISTORTED);
    Remap.assertReproduces(
        remap.builder().build(), Remap.polynomial(remap.source, remap.target), 1e-11);
  }

  @Property(tries = 30, seed = "3")
  void onAffineMeshesTheTwoDirectionsShareOneMixedMatrix(@ForAll long seed) {
    Remap remap = new Remap(seed, Geometry.AFFINE);
    double[] u = remap.noise(remap.source);
    double[] v = remap.noise(remap.target);
    assertThat(remap.target.dot(image(remap.builder().build().mixedMass(), u), v))
        .isCloseTo(
            remap.source.dot(
                image(Transfer.across(remap.target, remap.source).build().mixedMass(), v), u),
            within(1e-13));
  }

  @Property(tries = 20, seed = "4")
  void subcellsThatHaveForgottenTheirParentGiveWhatBetweenGives(@ForAll long seed) {
    Remap remap = new Remap(seed, Geometry.AFFINE);
    Mesh fine = remap.source.mesh().subdivide(2);
    double[] u = remap.noise(remap.source);
    assertClose(
        restrict(
            Transfer.across(remap.source, Recast.like(remap.target, fine.mapped(x -> x))).build(),
            u),
        restrict(Transfer.between(remap.source, Recast.like(remap.target, fine)).build(), u),
        1e-11);
  }

  @Property(tries = 12, seed = "6")
  void betweenBilinearMeshesTheTwoDirectionsAgreeToTheQuadrature(@ForAll long seed) {
    Random random = new Random(seed);
    Space one =
        Remap.space(
            Sketch.ofUnitBox(Family.QUADRILATERALS, Geometry.DISTORTED, 4, random).mesh(), random);
    Space other =
        Remap.space(
            Sketch.ofUnitBox(Family.MIXED_2D, Geometry.DISTORTED, 5, random).mesh(), random);
    double[] u = random.doubles(one.size(), -1, 1).toArray();
    double[] v = random.doubles(other.size(), -1, 1).toArray();
    assertThat(other.dot(image(Transfer.across(one, other).build().mixedMass(), u), v))
        .isCloseTo(
            one.dot(image(Transfer.across(other, one).build().mixedMass(), v), u), within(1e-7));
  }

  @Property(tries = 6, seed = "7")
  void meansBetweenWarpedHexahedraHaveNoNegativeWeight(@ForAll long seed) {
    Random random = new Random(seed);
    Transfer transfer =
        Transfer.across(
                Space.discontinuous(
                    Sketch.ofUnitBox(Family.HEXAHEDRA, Geometry.DISTORTED, 5, random).mesh(), 0),
                Space.discontinuous(
                    Sketch.ofUnitBox(Family.HEXAHEDRA, Geometry.DISTORTED, 4, random).mesh(), 0))
            .build();
    assertConserves(transfer);
    assertThat(Arrays.stream(transfer.restrictionMatrix().values()))
        .allMatch(weight -> weight >= 0);
  }

  @Test
  void meansCrossByRowsOfAnyLengthInAnyLayout() {
    // The target's cells shrink towards 0, so that they meet from one to four of the source's.
    Space source = Space.discontinuous(Mesh.box(4096), 0);
    Space target = Space.discontinuous(Mesh.box(2501).mapped(x -> new double[] {x[0] * x[0]}), 0);
    Transfer transfer = Transfer.across(source, target).build();
    double[] step = source.interpolate(x -> x[0] < 0.5 ? 1 : 0);
    double[] means =
        IntStream.range(0, 2501)
            .mapToDouble(i -> Math.max(0, Math.min(1, (2501 * 2501 / 2.0 - i * i) / (2 * i + 1))))
            .toArray();
    assertClose(restrict(transfer, step), means, 1e-11);
    double[] pairs = new double[2 * means.length];
    transfer.restrict(
        IntStream.range(0, 2 * step.length).mapToDouble(i -> step[i / 2]).toArray(),
        Layout.interleaved(2),
        pairs,
        Layout.interleaved(2));
    assertClose(
        pairs, IntStream.range(0, pairs.length).mapToDouble(i -> means[i / 2]).toArray(), 1e-11);
  }

  @Test
  void meansBetweenCartesianMeshesAreProductsOfThoseAlongEachAxis() {
    // Along x the target is mirrored, and along z it reaches twice as far as the source.
    Space source = Space.discontinuous(Mesh.box(2, 2, 1), 0);
    Space target =
        Space.discontinuous(
            Mesh.box(3, 1, 1).mapped(x -> new double[] {1 - x[0], x[1], 2 * x[2]}), 0);
    assertClose(
        restrict(
            Transfer.across(source, target).keep(Invariant.MASS).build(),
            new double[] {1, 4, 3, 12}),
        new double[] {4, 2.5, 1},
        1e-15);
  }

  @Property(tries = 16, seed = "5")
  void aFineTargetHasAPWithEveryLaw(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(2);
    Mesh coarse = Remap.mesh(dimension, random, ANY);
    Space source =
        random.nextBoolean() ? Space.continuous(coarse, 2) : Space.discontinuous(coarse, 1);
    Mesh fine =
        Sketch.ofUnitBox(
                dimension == 1 ? Family.SEGMENTS : Family.MIXED_2D,
                ANY[random.nextInt(3)],
                47,
                random)
            .mesh();
    Space target =
        random.nextBoolean()
            ? Space.discontinuous(fine, random.nextInt(2))
            : Space.continuous(fine, 1);
    Preconditioner preconditioner =
        random.nextBoolean() ? Preconditioner.AUTO : Preconditioner.DIAGONAL;
    Transfer transfer = Transfer.across(source, target).preconditioner(preconditioner).build();
    assertThat(transfer.canProlong()).isTrue();
    Map<Law, Double> residuals = Laws.of(transfer).residuals();
    assertThat(residuals.get(Law.PROLONG_CONSERVES)).isLessThan(1e-13);
    assertThat(residuals.values())
        .hasSize(Law.values().length)
        .allMatch(residual -> residual < 1e-8);
  }

  @Test
  void aCoarseTargetHasNoPUnlessALowerDegreeWillDo() {
    Transfer.Builder builder =
        Transfer.across(
            Space.discontinuous(Mesh.box(2, 2), 3), Space.discontinuous(Mesh.box(5, 5), 0));
    Transfer transfer = builder.build();
    assertThatIllegalStateException()
        .isThrownBy(() -> prolong(transfer, new double[25]))
        .withMessageContaining("too few");
    Transfer lower = builder.allowFewerSubcells().build();
    assertThat(lower.prolongationDegree()).isEqualTo(1);
    assertClose(
        prolong(lower, lower.low().project(x -> x[0] * x[1])),
        lower.high().interpolate(x -> x[0] * x[1]),
        1e-10);
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    Space square = Space.discontinuous(Mesh.box(2, 2), 1);
    Space other = Space.discontinuous(Mesh.box(2, 2), 1);
    Space surface =
        Space.discontinuous(square.mesh().mapped(x -> new double[] {x[0], x[1], x[0]}), 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.between(square, other).build())
        .withMessageContaining("Transfer.across");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Transfer.across(square, Space.discontinuous(Mesh.box(2), 1))
                    .keep(Invariant.MASS)
                    .build())
        .withMessageContaining("differ in dimension");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(surface, square).build())
        .withMessageContaining("surfaces");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(square, other).moving(square).build())
        .withMessageContaining("cannot move");
    Transfer transfer = Transfer.across(square, other).build();
    FieldView u = FieldView.of(new double[16], Layout.SCALAR);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transfer.restrict(u, u))
        .withMessageContaining("overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                transfer.restrict(
                    u, FieldView.of(new double[16], Layout.SCALAR), ElementSet.on(square.mesh())))
        .withMessageContaining("nested meshes");
    assertThatIllegalStateException()
        .isThrownBy(transfer::prolongationMatrix)
        .withMessageContaining("dense");
  }

  @Test
  void aCopyHasAPButAPeriodicOneHasNone() {
    Space source = Space.continuous(Mesh.box(4, 4), 2);
    assertThat(Transfer.across(source, Space.continuous(Mesh.box(4, 4), 2)).build().canProlong())
        .isTrue();
    assertThat(
            Transfer.across(
                    source,
                    Space.continuous(Mesh.box(new int[] {4, 4}, new boolean[] {true, false}), 2))
                .build()
                .canProlong())
        .isFalse();
  }
}
