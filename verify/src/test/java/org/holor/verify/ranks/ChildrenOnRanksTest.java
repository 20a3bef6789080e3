package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.ranks.FlatOnRanksTest.shifted;
import static org.holor.verify.ranks.FlatOnRanksTest.swirled;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.function.Function;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;

/** Each rank refines or subdivides its own elements, and gets what one process does. */
class ChildrenOnRanksTest {
  /** Splits about half of the elements, which it knows by their places, and some of those again. */
  private static Function<Mesh, Space> adapted(int degree) {
    return mesh -> Space.discontinuous(split(split(mesh)), degree);
  }

  private static Mesh split(Mesh mesh) {
    double[] marks =
        Space.discontinuous(mesh, 0).interpolate(x -> Math.sin(37 * x[0] + 61 * x[1] + 1));
    return mesh.refine(e -> marks[e] > 0 ? Split.ALL : Split.NONE);
  }

  @Test
  void childrenOfUnrelatedMeshesAgree() {
    Function<Mesh, Space> subdivided = mesh -> Space.discontinuous(mesh.subdivide(2), 1);
    new SerialTwin(swirled(5, 4, 1), adapted(1), swirled(3, 6, -1), subdivided)
        .check(4, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
  }

  @Test
  void curvedOnesAreTiledThroughTheirRoots() {
    Mesh coarse = Mesh.box(4, 5).curved(2, CurvedOnRanksTest.swirl(0.12));
    new SerialTwin(coarse, adapted(1), Mesh.box(9, 7), discontinuous(1))
        .check(3, Sides::across, 1e-12, Job.R);
  }

  @Test
  void theSubcellsOfAnAdaptedMeshAgree() {
    Function<Mesh, Space> subcells = mesh -> Space.discontinuous(split(mesh).subdivide(2), 0);
    new SerialTwin(swirled(5, 4, 1), subcells, swirled(3, 6, -1), discontinuous(1))
        .check(3, Sides::across, 1e-12, Job.R);
  }

  @Test
  void theyKeepThePeriodsThatRunBetweenRanks() {
    boolean[] all = {true, true, true}, both = {true, true};
    Mesh source = Mesh.box(new int[] {5, 4}, both);
    Mesh target = shifted(Mesh.box(new int[] {4, 7}, both), 0.41);
    new SerialTwin(source, adapted(1), target, adapted(0))
        .check(5, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
    new SerialTwin(source, adapted(0), target, discontinuous(1))
        .check(5, sides -> sides.across().reconstruct(2), 1e-12, Job.R);
    Mesh solid = Mesh.box(new int[] {3, 3, 3}, all);
    new SerialTwin(
            solid,
            mesh -> Space.discontinuous(split(mesh), 0),
            solid.mapped(x -> new double[] {x[0] + 0.2, x[1] - 0.1, x[2] + 0.4}),
            discontinuous(0))
        .check(4, sides -> sides.across().reconstruct(1), 1e-12, Job.R);
  }

  @Test
  void soDoTheirImagesUnderAMap() {
    Mesh whole = Mesh.box(new int[] {5, 4}, new boolean[] {true, true});
    Function<Mesh, Double> distance =
        mesh -> {
          Space from = Space.discontinuous(shifted(split(mesh), 0.41), 1);
          Space to = Space.discontinuous(mesh, 1);
          double[] v = new double[to.size()];
          Transfer.across(from, to).build().restrict(from.interpolate(x -> x[0] * x[1]), v);
          return to.l2Error(v, x -> x[0]);
        };
    double right = distance.apply(whole);
    ThreadRanks.run(
        4,
        ranks ->
            assertThat(distance.apply(Partition.RUNS.of(whole, false, ranks).mesh()))
                .isCloseTo(right, within(1e-13)));
  }

  @Test
  void localBoundsSeeTheirNeighboursOnOtherRanks() {
    new SerialTwin(swirled(5, 4, 1), adapted(0), swirled(9, 8, -1), discontinuous(2))
        .check(3, sides -> sides.across().monotone(), 1e-12, Job.R);
  }

  @Test
  void aRankWithNoBlocksTakesTheComponentsAsTheOthersDo() {
    Mesh whole =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 1, 1, 0, 1})
            .add(Shape.TRIANGLE, 0, 1, 2, 0, 2, 3)
            .build();
    ThreadRanks.run(
        3,
        ranks -> {
          Mesh mesh = whole.distribute(ranks).mesh();
          Space from = Space.discontinuous(mesh.subdivide(2), 1);
          Space to = Space.continuous(mesh.subdivide(3), 1);
          double[] v = new double[2 * to.size()];
          Transfer.across(from, to)
              .matrixFree()
              .build()
              .restrict(planes(from), Layout.blocks(2), v, Layout.blocks(2));
          assertThat(v).containsExactly(planes(to), within(1e-10));
        });
  }

  private static double[] planes(Space space) {
    double[] both = Arrays.copyOf(space.interpolate(x -> x[0]), 2 * space.size());
    System.arraycopy(space.interpolate(x -> 1 - x[1]), 0, both, space.size(), space.size());
    return both;
  }
}
