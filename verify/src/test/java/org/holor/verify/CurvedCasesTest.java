package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Remap.means;
import static org.holor.verify.Remap.restrictByElement;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.io.MeshFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Local values between curved meshes that are known without the reference. Most cases bend two
 * boxes by y += 0.3 x^2. Degree 2 holds that map exactly and its determinant is 1, so the answer is
 * that of the unbent boxes.
 */
class CurvedCasesTest {
  /** Water of density 1000 and velocity 1 lies above air of density 1. */
  @Test
  void airAtRestUnderMovingWaterStaysAtRest() {
    Mesh a = bent(4, 4);
    Mesh b = bent(7, 9);
    Space from = Space.discontinuous(a, 1);
    Space to = Space.discontinuous(b, 1);
    double[] velocity = new double[to.size()];
    try (MomentumTransfer both =
        MomentumTransfer.of(Transfer.across(means(a), means(b)), Transfer.across(from, to))) {
      both.restrict(
          new ReferenceSpace(means(a)).byElement(e -> e >= 8 ? 1000 : 1),
          new ReferenceSpace(from).byElement(e -> e >= 8 ? 1 : 0),
          new double[b.elementCount()],
          velocity);
    }
    assertWithin(Arrays.copyOf(velocity, 3 * 7 * 4), 0, 0, 1e-6);
  }

  @Test
  void meansStayInRangeFromCoarseToFine() {
    double[] v = restrictByElement(Transfer.across(means(bent(1, 2)), means(bent(20, 40))), e -> e);
    assertWithin(v, 0, 1, 1e-9);
    assertThat(Close.spread(v)).isCloseTo(1, within(1e-9));
  }

  @Test
  void meansStayPositiveOnARing() {
    Mesh a = Mesh.box(8, 4).curved(3, CurvedCasesTest::ring);
    Mesh b = Mesh.box(50, 40).curved(3, CurvedCasesTest::ring);
    double[] v =
        restrictByElement(
            Transfer.across(means(a), means(b)).keep(Invariant.MASS), e -> e < 16 ? 0 : 1);
    assertThat(least(v)).isCloseTo(0, within(1e-9));
  }

  /** The curved side of the target bulges beyond the straight one of the source. */
  @Test
  void keepingMassLeavesAConstantPositiveInAWallLayer() {
    Mesh a = Mesh.box(8, 4).mapped(CurvedCasesTest::ring);
    Mesh b =
        Mesh.box(11, 7)
            .mapped(x -> new double[] {x[0], (Math.pow(3, 7 * x[1]) - 1) / (Math.pow(3, 7) - 1)})
            .curved(2, CurvedCasesTest::ring);
    double[] v =
        restrictByElement(Transfer.across(means(a), means(b)).keep(Invariant.MASS), e -> 1);
    assertThat(least(v)).isGreaterThan(-1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void keepingMassLeavesAConstantPositiveBetweenTwoMeshesOfAPlate(int subcells) throws IOException {
    Space source = means(MeshFile.read(Path.of("../examples/plate.msh")));
    Space target = means(MeshFile.read(Path.of("../examples/plate.mesh")).subdivide(subcells));
    double[] ones = filled(source, 1);
    double[] v = restrict(Transfer.across(source, target).keep(Invariant.MASS).build(), ones);
    assertThat(least(v)).isGreaterThan(-1e-9);
    assertThat(target.integral(v) / source.integral(ones)).isCloseTo(1, within(1e-13));
  }

  /** Each target cell lies wholly inside one source element. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aCellTakesTheValueOfTheElementThatHoldsIt(int degree) {
    double[] v =
        restrictByElement(
            Transfer.across(Space.discontinuous(bent(2, 4), degree), means(bent(40, 80))),
            e -> e < 4 ? 0 : 1);
    double[] right = IntStream.range(0, v.length).mapToDouble(i -> i < 1600 ? 0 : 1).toArray();
    assertThat(largestError(v, right)).isLessThan(LocalValuesTest.JUMP);
  }

  /** The density is 1 but in the last layer, far from the first three of the target. */
  @Test
  void aJumpStaysLocalOnWarpedHexahedra() {
    double[] v =
        restrictByElement(
            Transfer.across(Space.discontinuous(jittered(6, 1), 1), means(jittered(6, 2))),
            e -> e % 6 == 5 ? 1000 : 1);
    assertWithin(
        IntStream.range(0, v.length).filter(e -> e % 6 < 3).mapToDouble(e -> v[e]).toArray(),
        1,
        1,
        1e-9);
  }

  /** Cell 0 lies two cells from the edge of the source. */
  @Test
  void keepingMassLeavesTheInteriorAlone() {
    Mesh half =
        Mesh.box(2, 4).mapped(x -> new double[] {x[0] / 2, x[1]}).curved(2, CurvedCasesTest::bend);
    double[] v =
        restrictByElement(
            Transfer.across(Space.discontinuous(half, 2), means(bent(5, 2))).keep(Invariant.MASS),
            e -> 1);
    assertThat(v[0]).isCloseTo(1, within(1e-6));
  }

  /** The meshes share their vertices, and the source's inner sides bulge to the right. */
  @Test
  void meansStayLocalBetweenTwoCurvingsOfOneMesh() {
    UnaryOperator<double[]> bulge =
        x -> {
          double wave = Math.pow(Math.sin(6 * Math.PI * x[1]), 2);
          return new double[] {x[0] + 0.01 * wave * Math.sin(Math.PI * x[0]), x[1]};
        };
    double[] v =
        restrictByElement(
            Transfer.across(means(Mesh.box(6, 6).curved(2, bulge)), means(Mesh.box(6, 6))),
            e -> e % 6 < 3 ? 0 : 1);
    assertThat(v[0]).isCloseTo(0, within(1e-9));
    assertThat(v[3]).isCloseTo(1 - 6 * 0.01 * 2 / 3, within(LocalValuesTest.JUMP));
  }

  /** The bodies hold 0 and 1, and both meshes have the same slit between them. */
  @Test
  void separateBodiesTradeNoMass() {
    double[] v =
        restrictByElement(
            Transfer.across(means(twoBodies(3)), means(twoBodies(4))), e -> e < 3 ? 0 : 1);
    assertThat(v).containsExactly(new double[] {0, 0, 0, 0, 1, 1, 1, 1}, within(1e-9));
  }

  @Test
  void aWoundMeshKeepsALinearField() {
    Space from = Space.discontinuous(Mesh.box(4, 4).curved(3, MeshPair.winding(1.5)), 3);
    Space to = Space.discontinuous(Mesh.box(4, 4), 3);
    double[] v = restrict(Transfer.across(from, to).build(), from.interpolate(x -> 2 + x[1]));
    assertThat(to.l2Error(v, x -> 2 + x[1])).isLessThan(1e-10);
  }

  /** The field rises from 0 to 1 across the first layer, which is a millionth thick. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aThinLayerOnACurvedWallKeepsItsMean(boolean keep) {
    double[] heights = {0, 1e-6, 1e-4, 0.1};
    Space source = Space.discontinuous(wall(5, heights), 2);
    Space target = means(wall(3, heights));
    double[] u = source.interpolate(x -> Math.min(1, (x[1] - x[0] * (1 - x[0])) / 1e-6));
    Transfer.Builder builder = Transfer.across(source, target);
    double[] v = restrict((keep ? builder.keep(Invariant.CONSTANTS) : builder).build(), u);
    assertThat(v).containsExactly(new double[] {0.5, 0.5, 0.5, 1, 1, 1, 1, 1, 1}, within(0.01));
    assertThat(target.integral(v)).isCloseTo(0.1 - 0.5e-6, within(1e-12));
  }

  @Test
  void layersThatFollowACurvedWallDoNotMix() {
    Space source = means(wall(5, 0, 0.1, 0.2, 0.3, 0.4));
    Space target = means(wall(3, 0, 0.1, 0.2, 0.3, 0.4));
    assertThat(restrictByElement(Transfer.across(source, target), e -> e % 10 < 5 ? 0 : 1))
        .containsExactly(new double[] {0, 0, 0, 1, 1, 1, 0, 0, 0, 1, 1, 1}, within(1e-3));
  }

  private static double least(double[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }

  private static double[] bend(double[] x) {
    return new double[] {x[0], x[1] + 0.3 * x[0] * x[0]};
  }

  /** A quarter of the ring from r = 1 to 2. */
  private static double[] ring(double[] x) {
    double angle = Math.PI / 2 * x[0];
    return new double[] {(1 + x[1]) * Math.cos(angle), (1 + x[1]) * Math.sin(angle)};
  }

  private static Mesh bent(int nx, int ny) {
    return Mesh.box(nx, ny).curved(2, CurvedCasesTest::bend);
  }

  /** Layers between some heights over the parabola y = x (1 - x). */
  private static Mesh wall(int columns, double... heights) {
    int layers = heights.length - 1;
    return Mesh.box(columns, layers)
        .mapped(x -> new double[] {x[0], heights[(int) Math.round(layers * x[1])]})
        .curved(2, x -> new double[] {x[0], x[1] + x[0] * (1 - x[0])});
  }

  /** The unit cube, with each inner coordinate of a vertex moved by up to a fifth of a cell. */
  private static Mesh jittered(int n, int seed) {
    double[] moves =
        new Random(seed).doubles(3L * (n + 1) * (n + 1) * (n + 1), -0.2, 0.2).toArray();
    return Mesh.box(n, n, n)
        .mapped(
            x -> {
              int[] i = Arrays.stream(x).mapToInt(c -> (int) Math.round(c * n)).toArray();
              int at = 3 * (i[0] + (n + 1) * (i[1] + (n + 1) * i[2]));
              double[] y = new double[3];
              Arrays.setAll(y, a -> (i[a] + (i[a] % n == 0 ? 0 : moves[at + a])) / n);
              return y;
            });
  }

  private static Mesh twoBodies(int n) {
    double[] heights = {0, 0.4999, 0.5001, 1};
    double[] vertices = new double[8 * (n + 1)];
    Arrays.setAll(
        vertices, i -> i % 2 == 0 ? (double) (i / 2 % (n + 1)) / n : heights[i / 2 / (n + 1)]);
    Mesh.Builder builder = Mesh.builder(2, vertices);
    for (int e = 0; e < 2 * n; e++) {
      int a = e % n + e / n * 2 * (n + 1);
      builder.add(Shape.QUADRILATERAL, a, a + 1, a + n + 2, a + n + 1);
    }
    return builder.build().curved(2, CurvedCasesTest::bend);
  }
}
