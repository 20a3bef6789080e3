package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.nans;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.MeshPair.box;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A remap that stores no block gives what the stored one does, which the other tests hold to the
 * reference.
 */
@Tag("slow")
class MatrixFreeTest {
  private static final double ROUND_OFF = 1e-12;

  private final Random random = new Random(1);

  static Stream<SpacePair> inThePlane() {
    return SpacePair.all().filter(pair -> pair.meshes.flat || pair.source.mesh().dimension() < 3);
  }

  static Stream<SpacePair> bentSolids() {
    return SpacePair.all().filter(pair -> !pair.meshes.flat && pair.source.mesh().dimension() == 3);
  }

  @ParameterizedTest
  @MethodSource("inThePlane")
  void rAndItsTransposeAreTheStoredOnes(SpacePair pair) {
    assertSame(pair.transfer(), pair.builder().matrixFree().build());
  }

  @ParameterizedTest
  @MethodSource("bentSolids")
  @Tag("slowest")
  void soAreTheyOnBentSolids(SpacePair pair) {
    assertSame(pair.transfer(), pair.builder().matrixFree().build());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void soAreTheyAtACurvedRim(int degree) {
    assertSame(
        () ->
            Transfer.across(
                bent(Family.QUADRILATERALS, 7, degree), bent(Family.TRIANGLES, 3, degree)));
  }

  @ParameterizedTest
  @EnumSource
  void soAreTheyWhereTheDomainsDiffer(Invariant keep) {
    Space source = bent(Family.MIXED_2D, 5, 2);
    for (Mesh target :
        new Mesh[] {
          Mesh.box(6, 7),
          box(Family.TRIANGLES, Geometry.CURVED, 4, 1),
          bent(Family.TRIANGLES, 4, 0).mesh().straightened()
        }) {
      assertSame(() -> Transfer.across(source, Space.discontinuous(target, 2)).keep(keep));
    }
  }

  @Test
  void anotherDomainIsRefusedAsItIsBuilt() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            Transfer.across(bent(Family.TRIANGLES, 4, 2), Space.discontinuous(Mesh.box(3, 3), 2))
                    .matrixFree()
                ::build)
        .withMessageContaining("same domain");
  }

  @Test
  void soAreTheyOnPeriodicAndRelatedMeshes() {
    boolean[] both = {true, true};
    Mesh shifted =
        Mesh.box(new int[] {3, 4}, both)
            .mapped(
                x -> new double[] {x[0] + 0.3 + 0.1 * Math.sin(2 * Math.PI * x[1]), x[1] - 0.2});
    assertSame(
        () ->
            Transfer.across(
                Space.continuous(Mesh.box(new int[] {1, 5}, both), 2),
                Space.discontinuous(shifted, 2)));
    Mesh coarse = box(Family.MIXED_2D, Geometry.CURVED, 2, 1);
    assertSame(
        () ->
            Transfer.across(
                Space.discontinuous(coarse.subdivide(2), 2),
                Space.discontinuous(coarse.subdivide(3), 1)));
  }

  @Test
  void soAreTheyWithBoundsAndWeights() {
    Space source = curved(Family.QUADRILATERALS, 5, 2), target = curved(Family.TRIANGLES, 3, 2);
    assertSame(() -> Transfer.across(source, target).monotone());
    assertSame(() -> Transfer.across(source, target).weight(x -> 0.1 + x[0]));
  }

  @Test
  void theMatrixAndPAreTheStoredOnes() {
    Space source = curved(Family.MIXED_2D, 1, 1), target = curved(Family.QUADRILATERALS, 9, 1);
    Transfer stored = Transfer.across(source, target).build(),
        free = Transfer.across(source, target).matrixFree().build();
    double[] v = noise(target.size());
    assertClose(prolong(free, v), prolong(stored, v), 1e-10);
    assertThat(free.noiseAmplification()).isCloseTo(stored.noiseAmplification(), within(1e-10));
    assertThat(free.restrictionMatrix().columnIndices())
        .isEqualTo(stored.restrictionMatrix().columnIndices());
    assertClose(free.restrictionMatrix().values(), stored.restrictionMatrix().values(), ROUND_OFF);
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSS", "BERNSTEIN"})
  void manyComponentsAreEachAsIfAlone(Space.Basis basis) {
    int components = 11;
    Space source = Space.discontinuous(box(Family.TRIANGLES, Geometry.CURVED, 4, 1), 2, basis);
    Space target = Space.discontinuous(box(Family.MIXED_2D, Geometry.CURVED, 3, 2), 1, basis);
    Transfer free = Transfer.across(source, target).monotone().matrixFree().build();
    double[] u = noise(components * source.size()),
        v = new double[components * target.size()],
        back = u.clone();
    free.restrict(u, Layout.interleaved(components), v, Layout.blocks(components));
    free.restrictTranspose(v, Layout.blocks(components), back, Layout.blocks(components));
    for (int c = 0; c < components; c++) {
      int first = c;
      double[] alone =
          restrict(
              free,
              IntStream.range(0, source.size())
                  .mapToDouble(i -> u[components * i + first])
                  .toArray());
      assertClose(
          Arrays.copyOfRange(v, c * target.size(), (c + 1) * target.size()), alone, ROUND_OFF);
      assertClose(
          Arrays.copyOfRange(back, c * source.size(), (c + 1) * source.size()),
          image(free::restrictTranspose, alone, source.size()),
          ROUND_OFF);
    }
  }

  @Test
  void aVelocityIsTheStoredOne() {
    Space source = curved(Family.QUADRILATERALS, 5, 1), target = curved(Family.TRIANGLES, 3, 1);
    double[] density = random.doubles(source.size(), 2, 3).toArray(),
        velocity = noise(2 * source.size());
    double[][] results = new double[2][2 * target.size()];
    for (int k = 0; k < 2; k++) {
      Transfer.Builder builder =
          k == 0 ? Transfer.across(source, target) : Transfer.across(source, target).matrixFree();
      MomentumTransfer.of(builder, builder)
          .restrict(
              density,
              velocity,
              Layout.interleaved(2),
              new double[target.size()],
              results[k],
              Layout.interleaved(2));
    }
    assertClose(results[1], results[0], 1e-11);
  }

  @Test
  void aNanSpoilsTheSameElements() {
    Space source = curved(Family.QUADRILATERALS, 9, 2), target = curved(Family.TRIANGLES, 7, 2);
    double[] u = noise(source.size());
    u[u.length / 2] = Double.NaN;
    int[] spoilt = nans(restrict(Transfer.across(source, target).build(), u));
    assertThat(nans(restrict(Transfer.across(source, target).matrixFree().build(), u)))
        .isEqualTo(spoilt)
        .hasSizeBetween(1, target.size() / 4);
  }

  @Test
  void twoThreadsGiveTheBitsOfOne() {
    Transfer.Builder builder =
        Transfer.across(curved(Family.QUADRILATERALS, 23, 1), curved(Family.TRIANGLES, 17, 2))
            .matrixFree();
    try (Transfer one = builder.build();
        Transfer two = builder.threads(2).build()) {
      double[] u = noise(one.high().size()), v = restrict(one, u);
      assertThat(restrict(two, u)).isEqualTo(v);
      assertThat(image(two::restrictTranspose, v, u.length))
          .isEqualTo(image(one::restrictTranspose, v, u.length));
    }
  }

  private void assertSame(Supplier<Transfer.Builder> builder) {
    assertSame(builder.get().build(), builder.get().matrixFree().build());
  }

  private void assertSame(Transfer stored, Transfer free) {
    double[] u = noise(stored.high().size()), w = noise(stored.low().size());
    assertAlike(restrict(free, u), restrict(stored, u), ROUND_OFF);
    assertClose(
        image(free::restrictTranspose, w, u.length),
        image(stored::restrictTranspose, w, u.length),
        ROUND_OFF);
  }

  private double[] noise(int size) {
    return random.doubles(size, -1, 1).toArray();
  }

  private static Space curved(Family family, int side, int degree) {
    return Space.discontinuous(box(family, Geometry.CURVED, side, side), degree);
  }

  /** On one domain whose rim is curved. */
  private static Space bent(Family family, int side, int degree) {
    return Space.discontinuous(
        box(family, Geometry.AFFINE, side, side)
            .curved(2, x -> new double[] {x[0], x[1] + 0.3 * x[0] * x[0]}),
        degree);
  }
}
