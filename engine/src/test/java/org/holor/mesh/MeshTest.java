package org.holor.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshTest {
  private static Mesh quadrilateral(double... coordinates) {
    return Mesh.builder(coordinates.length / 4, coordinates)
        .add(Shape.QUADRILATERAL, 0, 1, 2, 3)
        .build();
  }

  /** The six faces of a cube, as one surface, pushed out onto the unit sphere. */
  private static Mesh cubedSphere(int n, int degree) {
    double[] corners =
        IntStream.range(0, 24).mapToDouble(i -> 2 * (((i / 3) >> (i % 3)) & 1) - 1).toArray();
    return Mesh.builder(3, corners)
        .add(
            Shape.QUADRILATERAL,
            0,
            1,
            3,
            2,
            4,
            5,
            7,
            6,
            0,
            1,
            5,
            4,
            2,
            3,
            7,
            6,
            0,
            2,
            6,
            4,
            1,
            3,
            7,
            5)
        .build()
        .subdivide(n, NodeSet.UNIFORM)
        .curved(
            degree,
            x ->
                Arrays.stream(x)
                    .map(c -> c / Math.sqrt(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]))
                    .toArray());
  }

  @Test
  void aBoxAndItsSubcellsRunXFastest() {
    double[] centres = Space.discontinuous(Mesh.box(2, 1).subdivide(2), 0).points();
    assertThat(centres)
        .containsExactly(
            new double[] {
              0.125, 0.25, 0.375, 0.25, 0.125, 0.75, 0.375, 0.75, 0.625, 0.25, 0.875, 0.25, 0.625,
              0.75, 0.875, 0.75
            },
            within(1e-15));
  }

  @Test
  void aClockwiseElementHasAPositiveArea() {
    assertThat(quadrilateral(0, 0, 0, 1, 2, 3, 2, 0).volume()).isCloseTo(4, within(1e-14));
  }

  @Test
  void brokenElementsAreRefusedWithTheirNumberAndPlace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quadrilateral(0, 0, 3, 0, 0, 1, 1, 1))
        .withMessageContainingAll("Element 0", "tangled", "(1.000, 0.5000)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quadrilateral(0, 0, 1, 0, 0, 1, 1, 1))
        .withMessageContaining("tangled");
    // A dart is negative only near one corner. It is a polygon, and has no map.
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.discontinuous(quadrilateral(0, 0, 1, 0, 0.49, 0.49, 0, 1), 1))
        .withMessageContaining("tangled");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quadrilateral(0, 0, 0, 3, 0, 0, 0, 1, 0, 1, 1, 0))
        .withMessageContaining("tangled");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quadrilateral(0, 0, 1, 1, 2, 2, 3, 3))
        .withMessageContaining("collapsed");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> quadrilateral(0, 0, 1, 0, 1, Double.NaN, 0, 1))
        .withMessageContaining("not finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.box(3).curved(2, x -> new double[] {x[0] * (1.6 - x[0])}))
        .withMessageContainingAll("Element 2", "tangled");
  }

  @Test
  void wrongArraysAreRefused() {
    double[] line = {0, 1, 2};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.builder(1, line).add(Shape.SEGMENT, 0, 1, 1, 3).build())
        .withMessage("Element 1 names vertex 3, but the mesh has 3 vertices.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.builder(1, line).add(Shape.SEGMENT, 1, 1).nodes(2, line).build())
        .withMessageContaining("twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.builder(1, line).add(Shape.SEGMENT, 0, 1, 2))
        .withMessageContaining("not whole elements");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.builder(1, line).add(Shape.TRIANGLE, 0, 1, 2).build())
        .withMessageContaining("coordinates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.builder(1, line).build())
        .withMessageContaining("at least one");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Mesh.builder(1, line).add(Shape.SEGMENT, 0, 1).nodes(2, new double[2]).build())
        .withMessageContaining("3 nodes");
  }

  @Test
  void aRectilinearMeshRunsAlongItsCutsWhetherTheyRiseOrFall() {
    Mesh mesh = Mesh.rectilinear(new double[] {0, 1, 3}, new double[] {5, 4, 0});
    Space means = Space.discontinuous(mesh, 0);
    assertThat(means.points()).containsExactly(0.5, 4.5, 2, 4.5, 0.5, 2, 2, 2);
    assertThat(means.integral(new double[] {1, 10, 100, 1000})).isEqualTo(8421);
    for (double[] cuts : new double[][] {{0}, {0, 2, 1}, {0, 1, 1}, {0, Double.NaN}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Mesh.rectilinear(new double[] {0, 1}, cuts))
          .withMessageContaining("y axis");
    }
  }

  @Test
  void limitsAreNamedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.box(2000, 2000, 2000))
        .withMessageContaining("2^31 - 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.box(32, 32, 32).subdivide(64))
        .withMessageContaining("2^31 - 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.continuous(Mesh.box(50, 50, 50), 32))
        .withMessageContaining("2^31 - 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.box(1).subdivide(65))
        .withMessageContaining("1 to 64");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.discontinuous(Mesh.box(1), 33))
        .withMessageContaining("0 to 32");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.continuous(Mesh.box(1), 0))
        .withMessageContaining("1 to 32");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Mesh.box(2, 0))
        .withMessageContaining("[2, 0]");
  }

  @Test
  void roundedParallelogramsAreAffine() {
    Mesh sheared =
        Mesh.box(7, 9, 5)
            .mapped(
                x ->
                    new double[] {
                      10 + x[0] / 3 + 0.7 * x[1], x[1] - 0.1 * x[2], x[2] + 0.3 * x[0]
                    });
    assertThat(IntStream.range(0, sheared.elementCount()))
        .allMatch(Meshes.open(sheared).measure()::constant);
    assertThat(Meshes.open(quadrilateral(0, 0, 1, 0, 1, 1 + 1e-12, 0, 1)).measure().constant(0))
        .isFalse();
  }

  @Test
  void theCallersNodesCurveAnElement() {
    Mesh arch =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 0, 1})
            .add(Shape.TRIANGLE, 0, 1, 2)
            .nodes(2, new double[] {0, 0, 0.5, -0.3, 1, 0, 0, 0.5, 0.5, 0.5, 0, 1})
            .build();
    assertThat(arch.volume()).isCloseTo(0.5 + 0.2, within(1e-15));
    assertThat(arch.straightened().volume()).isCloseTo(0.5, within(1e-15));
  }

  @Test
  void aCubedSphereConvergesToFourPiAndKeepsMass() {
    double coarse = Math.abs(cubedSphere(2, 3).volume() - 4 * Math.PI);
    double fine = Math.abs(cubedSphere(8, 3).volume() - 4 * Math.PI);
    assertThat(fine).isLessThan(coarse / 1000).isLessThan(1e-6);

    Mesh sphere = cubedSphere(2, 3);
    Space high = Space.continuous(sphere, 3);
    Space low = Space.discontinuous(sphere.subdivide(4), 0);
    assertThat(high.size()).isEqualTo(6 * 36 + 2);
    double[] u = high.interpolate(x -> Math.exp(x[0] + x[1] * x[2]));
    double[] v = new double[low.size()];
    Transfer.between(high, low).build().restrict(u, v);
    assertThat(low.integral(v)).isCloseTo(high.integral(u), withinPercentage(1e-12));
  }

  @Test
  void aMoebiusStripAndSeparatePartsAreOrdinary() {
    int n = 8;
    double[] vertices = new double[6 * n + 12];
    for (int i = 0; i < 2 * n; i++) {
      double turn = Math.PI * (i - i % 2) / n;
      double across = i % 2 - 0.5;
      vertices[3 * i] = (2 + across * Math.cos(turn / 2)) * Math.cos(turn);
      vertices[3 * i + 1] = (2 + across * Math.cos(turn / 2)) * Math.sin(turn);
      vertices[3 * i + 2] = across * Math.sin(turn / 2);
    }
    vertices[6 * n + 3] = 1;
    vertices[6 * n + 7] = 1;
    Mesh.Builder builder =
        Mesh.builder(3, vertices)
            .add(Shape.TRIANGLE, 2 * n, 2 * n + 1, 2 * n + 2)
            .add(Shape.QUADRILATERAL, 2 * n - 2, 1, 0, 2 * n - 1);
    for (int i = 0; i < 2 * n - 2; i += 2) {
      builder.add(Shape.QUADRILATERAL, i, i + 2, i + 3, i + 1);
    }
    Space high = Space.continuous(builder.build(), 2);
    Space low = Space.discontinuous(high.mesh().subdivide(3), 0);
    assertThat(high.size()).isEqualTo(2 * n * 3 + 6);
    double[] v = new Random(3).doubles(low.size()).toArray();
    double[] u = new double[high.size()];
    Transfer.between(high, low).build().prolong(v, u);
    assertThat(high.integral(u)).isCloseTo(low.integral(v), withinPercentage(1e-12));
  }

  @Test
  void cornersMayCoincideOrLieOnALine() {
    assertThat(quadrilateral(0, 0, 1, 0, 1, 1, 1, 1).volume()).isCloseTo(0.5, within(1e-15));
    // The third corner is on the diagonal, but for its ninth digit.
    assertThat(quadrilateral(0, 0, 1, 0, 0.33333333, 0.66666666, 0, 1).volume())
        .isCloseTo(0.5, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aPolarGridMayReachItsAxis(int dimension) {
    Mesh wedge =
        (dimension == 2 ? Mesh.box(3, 5) : Mesh.box(3, 5, 2))
            .mapped(
                x -> {
                  double[] y = x.clone();
                  y[0] = x[0] * Math.cos(x[1]);
                  y[1] = x[0] * Math.sin(x[1]);
                  return y;
                });
    assertThat(wedge.volume()).isCloseTo(2.5 * Math.sin(0.2), within(1e-14));
    for (Space high : List.of(Space.continuous(wedge, 3), Space.discontinuous(wedge, 3))) {
      Space low = Space.discontinuous(wedge.subdivide(4), 0);
      double[] u = high.interpolate(x -> 1 + x[0] * x[1]);
      double[] v = new double[low.size()];
      double[] back = new double[high.size()];
      try (Transfer transfer = Transfer.between(high, low).build()) {
        transfer.restrict(u, v);
        transfer.prolong(v, back);
      }
      assertThat(low.integral(v)).isCloseTo(high.integral(u), within(1e-14));
      assertThat(back).containsExactly(u, within(1e-8));
    }
  }

  @Test
  void aMapThatTurnsOverSomeElementsIsRefusedButAMirrorIsNot() {
    for (Mesh box : List.of(Mesh.box(4), Mesh.box(4, 2), Mesh.box(4, 2, 2))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> box.mapped(x -> withFirst(x[0] == 0.5 ? 0.9 : x[0], x)))
          .withMessageContaining("lement 2");
      assertThat(box.mapped(x -> withFirst(-x[0], x)).volume()).isCloseTo(1, within(1e-14));
    }
  }

  private static double[] withFirst(double first, double[] x) {
    double[] y = x.clone();
    y[0] = first;
    return y;
  }
}
