package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Remap.assertConserves;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes that refine and coarsen, and fields that follow them. */
class AdaptTest {
  @Test
  void aFamilyMergesIfAllOfItMayAndNoneIsSplit() {
    Mesh fine = Mesh.box(3, 1).refine(e -> Split.ALL);
    Mesh next = fine.adapt(e -> e == 4 ? Split.X : Split.NONE, e -> e != 8);
    assertThat(IntStream.range(0, next.elementCount()).map(next::level))
        .containsExactly(0, 2, 2, 1, 1, 1, 1, 1, 1, 1);
    Mesh last = next.adapt(e -> Split.NONE, e -> true);
    assertThat(IntStream.range(0, last.elementCount()).map(last::level))
        .containsExactly(0, 1, 1, 1, 1, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> last.level(6))
        .withMessageContaining("no element 6");
  }

  @Test
  void elementsThatDidNotChangeAreCopied() {
    Mesh before =
        Mesh.box(3, 1)
            .curved(2, x -> new double[] {x[0], x[1] * (1 + x[0] * x[0])})
            .refine(e -> e == 0 ? Split.ALL : Split.NONE);
    Mesh after = before.adapt(e -> e == 5 ? Split.Y : Split.NONE, e -> true);
    double[] u = new Random(1).doubles(6 * 9).toArray();
    double[] v =
        restrict(
            Transfer.across(Space.discontinuous(before, 2), Space.discontinuous(after, 2)).build(),
            u);
    assertThat(Arrays.copyOfRange(v, 9, 18)).isEqualTo(Arrays.copyOfRange(u, 36, 45));
  }

  /**
   * Both meshes are nested in the root's finest subcells, so between gives the exact result by
   * another way.
   */
  @Tag("slow")
  @Property(tries = 60, seed = "1")
  void anyTwoDescendantsAreJoinedExactly(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Family family =
        List.of(Family.SEGMENTS, Family.QUADRILATERALS, Family.QUADRILATERALS, Family.HEXAHEDRA)
            .get(random.nextInt(4));
    Mesh root =
        Sketch.random(family, List.of(Geometry.values()).get(random.nextInt(4)), random).mesh();
    Space source = Remap.space(adapted(root, random, false), random);
    Space target =
        Remap.space(adapted(random.nextBoolean() ? root : source.mesh(), random, false), random);
    Mesh finest = root.refine(e -> Split.ALL).refine(e -> Split.ALL);
    Space common = Space.discontinuous(finest, Math.max(source.degree(), target.degree()));
    Transfer fromTarget = Transfer.between(target, common).build();
    double[] u = random.doubles(source.size()).toArray();
    double[] load =
        image(fromTarget.lowMass(), restrict(Transfer.between(source, common).build(), u));

    Transfer transfer = Transfer.across(source, target).build();
    assertClose(
        image(transfer.lowMass(), restrict(transfer, u)),
        image(fromTarget::restrictTranspose, load, target.size()),
        1e-11);
    assertConserves(transfer);
    assertThat(Laws.of(transfer).residuals().values()).allMatch(residual -> residual < 1e-8);
  }

  @Tag("slow")
  @Property(tries = 20, seed = "2")
  void twoSubdivisionsOfACurvedMeshOfAnyShapesAreJoinedExactly(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Mesh root =
        Sketch.ofUnitBox(
                List.of(Family.values()).get(random.nextInt(Family.values().length)),
                Geometry.CURVED,
                1,
                random)
            .mesh();
    Space coarse = Space.discontinuous(root, 1);
    Space source = Space.discontinuous(root.subdivide(2), 1);
    Space target = Space.discontinuous(root.subdivide(3), 1);
    double[] u = random.doubles(coarse.size()).toArray();
    Transfer transfer = Transfer.across(source, target).build();
    assertConserves(transfer);
    assertClose(
        restrict(transfer, restrict(Transfer.between(coarse, source).build(), u)),
        restrict(Transfer.between(coarse, target).build(), u),
        1e-11);
  }

  @Test
  void aFrontIsFollowedForAThousandRegridsWithNoDriftAndNoMemory() {
    Mesh mesh = Mesh.box(6, 6).curved(2, x -> new double[] {x[0], x[1] * (1 + x[0] * x[0])});
    Space space = Space.discontinuous(mesh, 2);
    double[] u = space.project(x -> 2 + Math.sin(5 * x[0] * x[1]));
    double mass = space.integral(u);
    List<WeakReference<Object>> earlier = new ArrayList<>();
    for (int step = 0; step < 1000; step++) {
      Mesh last = mesh;
      double[] centres = Space.discontinuous(last, 0).points();
      double front = step % 20 / 20.0;
      IntPredicate near = e -> Math.abs(centres[2 * e] - front) < 0.1;
      mesh =
          last.adapt(
              e -> near.test(e) && last.level(e) < 2 ? Split.ALL : Split.NONE, near.negate());
      Space next = Space.discontinuous(mesh, 2);
      u = restrict(Transfer.across(space, next).build(), u);
      space = next;
      earlier.add(new WeakReference<>(Meshes.open(last)));
    }
    assertThat(space.integral(u)).isCloseTo(mass, within(1e-12));
    System.gc();
    assertThat(earlier).filteredOn(reference -> reference.get() != null).hasSizeLessThan(3);
    assertThat(mesh.elementCount()).isLessThan(36 * 16);
  }

  @Tag("slow")
  @Property(tries = 30, seed = "3")
  void splitsThatCrossAreJoinedExactlyToo(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Mesh root =
        Sketch.random(
                Family.QUADRILATERALS, List.of(Geometry.values()).get(random.nextInt(4)), random)
            .mesh();
    Space source = Remap.space(adapted(root, random, true), random);
    Space target =
        Remap.space(adapted(random.nextBoolean() ? root : source.mesh(), random, true), random);
    double[] u = random.doubles(source.size()).toArray();
    double[] v = random.doubles(target.size()).toArray();
    Transfer transfer = Transfer.across(source, target).build();
    assertConserves(transfer);
    assertThat(target.dot(image(transfer.lowMass(), restrict(transfer, u)), v))
        .isCloseTo(
            source.dot(image(Transfer.across(target, source).build().mixedMass(), v), u),
            within(1e-12));
  }

  @Test
  void aRegridTakesBoundsAndWeights() {
    Mesh before = Mesh.box(4).refine(e -> e == 1 ? Split.X : Split.NONE);
    Space source = Space.discontinuous(before, 2);
    Space target =
        Space.discontinuous(before.adapt(e -> e == 4 ? Split.X : Split.NONE, e -> true), 2);
    double[] u = source.interpolate(x -> x[0] < 0.375 ? 0 : 1);
    double[] v = restrict(Transfer.across(source, target).monotone().build(), u);
    assertThat(Arrays.stream(v)).allMatch(value -> value >= 0 && value <= 1);
    assertThat(target.integral(v)).isCloseTo(0.625, within(1e-15));
    assertConserves(Transfer.across(source, target).weight(x -> 1 + x[0]).build());
  }

  /** The first rank only refines, and with five ranks one has no element. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void eachRankAdaptsItsOwnPart(int size) {
    ThreadRanks.run(
        size,
        ranks -> {
          Mesh whole = Mesh.box(2, 2).curved(2, x -> new double[] {x[0], x[1] * (1 + x[0] * x[0])});
          Mesh before = whole.distribute(ranks).mesh().refine(e -> Split.ALL);
          Space source = Space.discontinuous(before, 2);
          for (Split split : List.of(Split.X, Split.ALL)) {
            Mesh after =
                before
                    .adapt(e -> ranks.rank() == 0 ? split : Split.NONE, e -> true)
                    .adapt(
                        e -> ranks.rank() == 1 && split == Split.X ? split : Split.NONE,
                        e -> false);
            Space target = Space.discontinuous(after, 2);
            assertConserves(Transfer.across(source, target).build());
            double[] v = new double[target.size()];
            Transfer.across(source, target).monotone().build().restrict(filled(source, 2), v);
            assertThat(target.l2Error(v, x -> 2)).isLessThan(1e-13);
          }
          Space unrelated = Space.discontinuous(whole.distribute(ranks).mesh(), 1);
          assertConserves(Transfer.across(source, unrelated).build());
        });
  }

  /** No element goes below level 2. */
  private static Mesh adapted(Mesh mesh, Random random, boolean anisotropic) {
    List<Split> splits =
        anisotropic
            ? List.of(Split.NONE, Split.X, Split.Y, Split.ALL)
            : List.of(Split.NONE, Split.ALL);
    for (int round = random.nextInt(3); round >= 0; round--) {
      Mesh last = mesh;
      mesh =
          last.adapt(
              e -> last.level(e) < 2 ? splits.get(random.nextInt(splits.size())) : Split.NONE,
              e -> random.nextInt(4) > 0);
    }
    return mesh;
  }
}
