package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.mesh.ElementSet;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.holor.verify.ForeignSpace.Nodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A space at another code's nodes does, value by value, what its uniform twin does. */
class FromNodesTest {
  private static final double CLOSE = 1e-10;

  private final Random random = new Random(7);

  /** Each kind of nodes, on a mesh whose elements are all turned alike. */
  static List<Arguments> kinds() {
    List<Arguments> kinds = new ArrayList<>();
    for (Nodes nodes : List.of(Nodes.SYMMETRIC, Nodes.LOPSIDED, Nodes.TWISTED, Nodes.ROUGH)) {
      kinds.add(Arguments.of(nodes, false));
      if (nodes != Nodes.TWISTED) {
        kinds.add(Arguments.of(nodes, true));
      }
    }
    return kinds;
  }

  @ParameterizedTest
  @EnumSource
  void anyNodesOnAnyMeshHoldTheSameFunctions(Sketch.Family family) {
    for (Sketch.Geometry geometry : Sketch.Geometry.values()) {
      if (geometry == Sketch.Geometry.SURFACE && family.dimension == 3) {
        continue;
      }
      Mesh mesh = Sketch.random(family, geometry, random).mesh();
      for (Nodes nodes : List.of(Nodes.UNIFORM, Nodes.SYMMETRIC, Nodes.TWISTED, Nodes.ROUGH)) {
        int degree = 1 + random.nextInt(family.dimension == 3 ? 4 : 5);
        boolean continuous = nodes != Nodes.TWISTED && random.nextBoolean();
        ForeignSpace foreign = new ForeignSpace(mesh, degree, continuous, nodes, random);
        Space space = foreign.space();
        assertThat(space.degree()).isEqualTo(degree);
        assertThat(space.isContinuous()).isEqualTo(continuous && mesh.elementCount() > 1);
        assertClose(space.points(), foreign.points, CLOSE);
        assertSameFunctions(foreign, space);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyOperatorBetweenNestedMeshesIsTheTwins(Nodes nodes, boolean continuous) {
    Mesh mesh = warped(5, 3);
    ForeignSpace high = new ForeignSpace(mesh, 3, continuous, nodes, random);
    ForeignSpace low = new ForeignSpace(mesh.subdivide(3), 2, false, nodes, random);
    double[] u = rough(high.twin);
    double[] v = rough(low.twin);
    try (Transfer own = Transfer.between(high.space(), low.space()).tolerance(1e-14).build();
        Transfer twin = Transfer.between(high.twin, low.twin).tolerance(1e-14).build()) {
      double[] restricted = low.atNodes(restrict(twin, u));
      assertClose(restrict(own, high.atNodes(u)), restricted, CLOSE);
      assertClose(image(own.restrictionMatrix(), high.atNodes(u)), restricted, CLOSE);
      assertClose(prolong(own, low.atNodes(v)), high.atNodes(prolong(twin, v)), CLOSE);
      assertClose(
          high.loadOfTwin(image(own::restrictTranspose, v, u.length)),
          image(twin::restrictTranspose, low.loadOfTwin(v), u.length),
          CLOSE);
      assertClose(
          low.loadOfTwin(image(own::prolongTranspose, u, v.length)),
          image(twin::prolongTranspose, high.loadOfTwin(u), v.length),
          CLOSE);
      assertClose(
          high.loadOfTwin(image(own.highMass(), high.atNodes(u))),
          image(twin.highMass(), u),
          CLOSE);
      double[] diagonal = new double[u.length];
      Arrays.setAll(diagonal, i -> image(own.highMass(), unit(u.length, i))[i]);
      assertClose(own.highMassDiagonal(), diagonal, CLOSE);

      ElementSet some = ElementSet.on(mesh);
      some.assign(new int[] {13, 2, 7}, 3);
      double[] found = new double[v.length];
      double[] right = new double[v.length];
      own.restrict(view(high.atNodes(u)), view(found), some);
      twin.restrict(view(u), view(right), some);
      assertClose(found, low.atNodes(right), CLOSE);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void remapsToUnrelatedAndAdaptedMeshesAreTheTwins(Nodes nodes, boolean continuous) {
    Mesh mesh = Mesh.box(4, 3);
    ForeignSpace source = new ForeignSpace(mesh, 3, continuous, nodes, random);
    double[] u = rough(source.twin);
    for (Mesh other : List.of(Mesh.box(3, 5), mesh.refine(e -> e < 5 ? Split.ALL : Split.NONE))) {
      boolean shares = continuous && other.elementCount() == 15;
      ForeignSpace target = new ForeignSpace(other, 3, shares, nodes, random);
      double[] v = rough(target.twin);
      assertClose(
          remap(source.space(), target.space(), source.atNodes(u)),
          target.atNodes(remap(source.twin, target.twin, u)),
          CLOSE);
      assertClose(
          remap(target.space(), source.space(), target.atNodes(v)),
          source.atNodes(remap(target.twin, source.twin, v)),
          CLOSE);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void densitiesAndPositionsMayHaveSuchNodes(Nodes nodes, boolean continuous) {
    Mesh mesh = warped(3, 3);
    ForeignSpace foreign = new ForeignSpace(mesh, 3, continuous, nodes, random);
    Space space = foreign.space();
    Space high = Space.discontinuous(mesh, 2);
    Space low = Space.discontinuous(mesh.subdivide(4), 0);
    double[] u = rough(high);
    double[] rho = random.doubles(space.size(), 4, 5).toArray();
    double[] next = random.doubles(space.size(), 4, 5).toArray();
    double[] means = random.doubles(low.size(), 4, 5).toArray();
    try (Transfer own =
            Transfer.between(high, low).weights(space, foreign.atNodes(rho), low, means).build();
        Transfer twin =
            Transfer.between(high, low).weights(foreign.twin, rho, low, means).build()) {
      assertClose(restrict(own, u), restrict(twin, u), CLOSE);
      own.updateWeights(foreign.atNodes(next), means);
      twin.updateWeights(next, means);
      assertClose(restrict(own, u), restrict(twin, u), CLOSE);
    }
    try (Transfer own = Transfer.between(high, low).moving(space).build();
        Transfer twin = Transfer.between(high, low).moving(foreign.twin).build()) {
      own.updatePositions(sheared(space));
      twin.updatePositions(sheared(foreign.twin));
      assertClose(restrict(own, u), restrict(twin, u), CLOSE);
    }
    double[] velocity = rough(foreign.twin);
    assertClose(
        velocity(space, foreign.atNodes(rho), foreign.atNodes(velocity), low),
        velocity(foreign.twin, rho, velocity, low),
        CLOSE);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aProlongedStepKeepsItsBoundsAndItsMass(Nodes nodes, boolean continuous) {
    Mesh mesh = warped(4, 3);
    Space high = new ForeignSpace(mesh, 2, continuous, nodes, random).space();
    Space low = Space.discontinuous(mesh.subdivide(3), 0);
    double[] step = low.interpolate(x -> x[0] + x[1] < 0.9 ? 1 : 0);
    Space lobatto = Space.discontinuous(mesh, 2, Space.Basis.GAUSS_LOBATTO);
    try (Transfer free = Transfer.between(high, low).build();
        Transfer bounded = Transfer.between(high, low).bounds(0, 1).build()) {
      assertThat(Arrays.stream(prolong(free, step)).min().orElseThrow()).isLessThan(-0.05);
      double[] u = prolong(bounded, step);
      Close.assertWithin(u, 0, 1, 0);
      assertThat(high.integral(u)).isCloseTo(low.integral(step), within(1e-13));
      if (!continuous) {
        Close.assertWithin(remap(high, lobatto, u), 0, 1, 1e-12);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void filesHoldTheSameFunction(Nodes nodes, boolean continuous, @TempDir Path folder)
      throws IOException {
    ForeignSpace foreign = new ForeignSpace(warped(3, 2), 3, continuous, nodes, random);
    Space space = foreign.space();
    double[] u = rough(foreign.twin);
    double[] values = foreign.atNodes(u);
    for (String name : List.of("u.gf", "u.vtu", "u.npy", "u.csv")) {
      FieldFile.write(new Field(space, values), folder.resolve(name));
      assertClose(FieldFile.read(folder.resolve(name)).in(space).values(), values, CLOSE);
    }
    for (String name : List.of("u.gf", "u.vtu")) {
      Field named = FieldFile.read(folder.resolve(name)).on(space.mesh());
      assertThat(named.space().l2Error(named.values(), FromNodesTest::wave))
          .isCloseTo(foreign.twin.l2Error(u, FromNodesTest::wave), within(CLOSE));
      FieldFile.write(new Field(foreign.twin, u), folder.resolve(name));
      assertClose(FieldFile.read(folder.resolve(name)).in(space).values(), values, CLOSE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aValueOnAPeriodicSideHasOnePoint(int across) {
    Mesh mesh = Mesh.box(new int[] {across, 2, 1}, new boolean[] {true, false, true});
    for (Nodes nodes : List.of(Nodes.UNIFORM, Nodes.SYMMETRIC, Nodes.LOPSIDED, Nodes.ROUGH)) {
      ForeignSpace foreign = new ForeignSpace(mesh, 3, true, nodes, random);
      assertSameFunctions(foreign, foreign.space());
    }
  }

  @Test
  void aRotationMayJoinTheSides() {
    Mesh sector =
        Mesh.box(new int[] {2, 3}, new boolean[] {false, true})
            .curved(
                2, x -> new double[] {(1 + x[0]) * Math.cos(x[1]), (1 + x[0]) * Math.sin(x[1])});
    ForeignSpace foreign = new ForeignSpace(sector, 4, true, Nodes.LOPSIDED, random);
    assertSameFunctions(foreign, foreign.space());
  }

  @Test
  void nodesMidwayBetweenTheLatticesAreSharedRightly() {
    Mesh mesh = Sketch.random(Sketch.Family.TETRAHEDRA, Sketch.Geometry.AFFINE, random).mesh();
    ForeignSpace foreign = new ForeignSpace(mesh, 4, true, Nodes.INVERTED, random);
    assertSameFunctions(foreign, foreign.space());
    ThreadRanks.run(3, ranks -> assertSameOnPart(mesh.distribute(ranks).mesh(), Nodes.INVERTED));
  }

  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "SYMMETRIC", "ROUGH"})
  void ranksAgreeOnTheValuesThatTheyShare(Nodes nodes) {
    Mesh mesh = Sketch.random(Sketch.Family.MIXED_3D, Sketch.Geometry.CURVED, new Random(3)).mesh();
    ThreadRanks.run(2, ranks -> assertSameOnPart(mesh.distribute(ranks).mesh(), nodes));
  }

  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "SYMMETRIC", "ROUGH"})
  void ranksWithOneElementOrNoneLearnTheSpaceFromTheOthers(Nodes nodes) {
    ThreadRanks.run(
        3,
        ranks -> {
          int[][] corners = {{0, 1, 1, 2}, {2, 3}, {}};
          Mesh part =
              Mesh.builder(1, new double[] {0, 0.2, 0.7, 1})
                  .add(Shape.SEGMENT, corners[ranks.rank()])
                  .distributed(ranks, new long[] {0, 1, 2, 3})
                  .build();
          Space space = new ForeignSpace(part, 3, true, nodes, new Random(1)).space();
          Space low = Space.discontinuous(part.subdivide(2), 0);
          assertThat(space.isContinuous()).isTrue();
          assertThat(space.degree()).isEqualTo(3);
          assertThat(low.integral(remap(space, low, space.interpolate(x -> x[0] * x[0] * x[0]))))
              .isCloseTo(0.25, within(1e-14));
        });
  }

  @Test
  void ranksWithDifferentNodesOnASideAreAllRefused() {
    ThreadRanks.run(
        2,
        ranks -> {
          Mesh part = Mesh.box(4, 2).distribute(ranks).mesh();
          Nodes nodes = ranks.rank() == 0 ? Nodes.UNIFORM : Nodes.SYMMETRIC;
          ForeignSpace foreign = new ForeignSpace(part, 3, true, nodes, new Random(1));
          assertThatIllegalArgumentException()
              .isThrownBy(foreign::space)
              .withMessageContaining("not those of its neighbour");
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "SYMMETRIC", "ROUGH"})
  void pointsInSinglePrecisionGiveTheirDigitsAndKeepTheMass(Nodes nodes) {
    Mesh mesh = Sketch.random(Sketch.Family.MIXED_2D, Sketch.Geometry.CURVED, random).mesh();
    ForeignSpace foreign = new ForeignSpace(mesh, 4, true, nodes, random);
    double[] rounded = Arrays.stream(foreign.points).map(x -> (float) x).toArray();
    Space space = Space.fromNodes(mesh, foreign.dofs, rounded);
    Space low = Space.discontinuous(mesh.subdivide(5), 0);
    double[] u = rough(foreign.twin);
    double[] v = remap(space, low, foreign.atNodes(u));
    assertClose(v, remap(foreign.twin, low, u), 1e-4);
    // Nodes that follow no pattern are known only to the points' digits, on each side of an edge.
    assertThat(low.integral(v))
        .isCloseTo(space.integral(foreign.atNodes(u)), within(nodes == Nodes.ROUGH ? 1e-7 : 1e-13));
  }

  @ParameterizedTest
  @EnumSource(names = {"UNIFORM", "SYMMETRIC", "ROUGH"})
  void aMeshMayLieFarFromTheOrigin(Nodes nodes) {
    Mesh mesh = warped(3, 3).mapped(x -> new double[] {x[0] + 5e6, 1e-3 * x[1]});
    ForeignSpace foreign = new ForeignSpace(mesh, 3, true, nodes, random);
    Space low = Space.discontinuous(mesh.subdivide(4), 0);
    double[] u = rough(foreign.twin);
    assertClose(remap(foreign.space(), low, foreign.atNodes(u)), remap(foreign.twin, low, u), 1e-6);
  }

  @Test
  void aMeanMayBePlacedAnywhereInItsElement() {
    Mesh mesh =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 1, 1, 0, 1, 2, 0})
            .add(Shape.QUADRILATERAL, 0, 1, 2, 3)
            .add(Shape.TRIANGLE, 1, 4, 2)
            .build();
    double[] points = {1.5, 0.25, 0.125, 0.75};
    Space means = Space.fromNodes(mesh, new int[] {1, 0}, points);
    assertThat(means.points()).isEqualTo(points);
    assertThat(means.interpolate(x -> x[0])).containsExactly(1.5, 0.125);
    assertThat(means.integral(new double[] {4, 1})).isCloseTo(3, within(1e-15));
  }

  private void assertSameFunctions(ForeignSpace foreign, Space space) {
    assertSameFunctions(foreign, space, rough(foreign.twin));
  }

  private static void assertSameFunctions(ForeignSpace foreign, Space space, double[] u) {
    Space twin = foreign.twin;
    double[] values = foreign.atNodes(u);
    Space low = Space.discontinuous(space.mesh().subdivide(2), 1);
    assertThat(space.integral(values)).isCloseTo(twin.integral(u), within(CLOSE));
    assertThat(space.l2Error(values, FromNodesTest::wave))
        .isCloseTo(twin.l2Error(u, FromNodesTest::wave), within(CLOSE));
    assertClose(
        space.project(FromNodesTest::wave),
        foreign.atNodes(twin.project(FromNodesTest::wave)),
        CLOSE);
    assertClose(remap(space, low, values), remap(twin, low, u), CLOSE);
    int width = space.mesh().spaceDimension();
    double[] points = space.points();
    if (width == space.mesh().dimension()) {
      assertClose(space.evaluate(values, low.points()), twin.evaluate(u, low.points()), CLOSE);
    }
    assertClose(
        space.interpolate(FromNodesTest::wave),
        IntStream.range(0, space.size())
            .mapToDouble(i -> wave(Arrays.copyOfRange(points, i * width, (i + 1) * width)))
            .toArray(),
        CLOSE);
  }

  private static void assertSameOnPart(Mesh part, Nodes nodes) {
    Random own = new Random(part.communicator().orElseThrow().rank());
    ForeignSpace foreign = new ForeignSpace(part, 4, true, nodes, own);
    double[] u = own.doubles(foreign.twin.size()).toArray();
    foreign.twin.synchronize(u);
    Space space = foreign.space();
    assertThat(space.isContinuous()).isTrue();
    assertSameFunctions(foreign, space, u);
  }

  private static double wave(double[] x) {
    return Math.sin(3 * x[0] + x[x.length - 1]);
  }

  private double[] rough(Space space) {
    return random.doubles(space.size()).toArray();
  }

  private static Mesh warped(int columns, int rows) {
    return Mesh.box(columns, rows)
        .mapped(x -> new double[] {x[0] + 0.2 * x[0] * x[1], x[1] + 0.1 * x[0] * x[0] * x[1]});
  }

  private static double[] remap(Space source, Space target, double[] u) {
    try (Transfer transfer = Transfer.across(source, target).build()) {
      return restrict(transfer, u);
    }
  }

  private static double[] velocity(Space high, double[] rho, double[] u, Space low) {
    double[] v = new double[low.size()];
    try (MomentumTransfer both =
        MomentumTransfer.of(Transfer.between(high, low), Transfer.between(high, low))) {
      both.restrict(rho, u, new double[low.size()], v);
    }
    return v;
  }

  private static FieldView sheared(Space positions) {
    double[] x = positions.points();
    for (int i = 0; i < x.length; i += 2) {
      x[i] *= 1 + x[i + 1];
    }
    return FieldView.of(x, Layout.interleaved(2));
  }

  private static FieldView view(double[] field) {
    return FieldView.of(field, Layout.SCALAR);
  }

  private static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }
}
