package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.space.Space.Basis;
import org.holor.space.inside.Spaces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@link Space#fromNodes} makes of its points, and which it refuses. */
class GivenNodesTest {
  private static final double[] SQUARE = {0, 0, 1, 0, 1, 1, 0, 1};
  private static final Mesh HALVES =
      Mesh.builder(2, SQUARE).add(Shape.TRIANGLE, 0, 1, 2, 0, 2, 3).build();

  @ParameterizedTest
  @EnumSource(names = {"GAUSS", "GAUSS_LOBATTO", "UNIFORM"})
  void aFamilysNodesAreOnlyANumberingEvenInSinglePrecision(Basis basis) {
    for (Mesh mesh : List.of(HALVES.subdivide(3), Mesh.box(3, 2).curved(2, Setups::warp))) {
      Space own = Space.discontinuous(mesh, 4, basis);
      double[] rounded = Arrays.stream(own.points()).map(x -> (float) x).toArray();
      int nodes = own.size() / mesh.elementCount();
      int[] backwards =
          IntStream.range(0, own.size()).map(i -> i + nodes - 1 - 2 * (i % nodes)).toArray();
      Space found = Space.fromNodes(mesh, backwards, rounded);
      assertThat(found.basis()).isEqualTo(basis);
      assertThat(found.dofs()).isEqualTo(own.dofs());
    }
  }

  @Test
  void aProductThatAllElementsHaveNeedsNoBlocksAndHasNoName() {
    Space radau = onSquares(4, e -> 0);
    assertThat(Spaces.open(radau).blocks()).isNull();
    assertThat(Spaces.open(onSquares(4, e -> 0.01 * e)).blocks()).isNotNull();
    assertThatIllegalStateException().isThrownBy(radau::basis).withMessageContaining("no name");
  }

  @Test
  void suchASpaceCanBeNumberedAgain() {
    Space space = onSquares(2, e -> 0.01 * e);
    Space shifted = space.numbered(Arrays.stream(space.dofs()).map(i -> i + 1).toArray(), 17);
    double[] u = shifted.interpolate(x -> x[0] * x[1]);
    assertThat(u[0]).isZero();
    assertThat(shifted.integral(u)).isCloseTo(0.25, within(1e-15));
  }

  @Test
  void hangingNodesNeedNoPoints() {
    Mesh mesh = Mesh.box(2, 2).refine(e -> e == 0 ? Split.ALL : Split.NONE);
    Space own = Space.continuous(mesh, 3, Basis.UNIFORM);
    Space found = Space.fromNodes(mesh, own.dofs(), own.points());
    assertThat(found.dofs()).contains(-1).isEqualTo(own.dofs());
    assertThat(found.integral(own.interpolate(x -> x[0] * x[0] * x[1])))
        .isCloseTo(1.0 / 6, within(1e-15));
  }

  @Test
  void spareCoordinatesAndEntriesAreLeftAlone() {
    double[] points = {0, 0, 0, 1, 0, 0, 9, 9, 0, 1, 1, 0, 0, 1, 0};
    Space space = Space.fromNodes(HALVES, new int[] {3, 1, 0, 0, 4, 3}, points);
    assertThat(space.isContinuous()).isTrue();
    assertThat(space.interpolate(x -> 1 + x[0] + 2 * x[1]))
        .containsExactly(new double[] {1, 2, 0, 4, 3}, within(1e-14));
  }

  @Test
  void aContinuousSpaceNeedsNoNodeOnTheMeshsBoundary() {
    Space space =
        Space.fromNodes(Mesh.box(2), new int[] {0, 1, 1, 2}, new double[] {0.25, 0.5, 0.75});
    assertThat(space.isContinuous()).isTrue();
    assertThat(space.integral(new double[] {1, 7, 3})).isCloseTo(2, within(1e-14));
  }

  @Test
  void pointsThatFitNoSpaceAreRefusedWithTheirElement() {
    int[] apart = {0, 1, 2, 3, 4, 5};
    refused(new int[8], SQUARE, "element 0, a triangle, must have 3 or 6 nodes");
    refused(new int[1], SQUARE, "1 indices, but the mesh has 2 elements");
    refused(new int[] {0, 1, 2, 0, 2, 4}, SQUARE, "Element 1 has the index 4");
    refused(new int[] {0, 1, 2, 0, 2, -1}, SQUARE, "element 1 has the index -1");
    refused(new int[] {0, 1, 2, 0, 2, 1}, SQUARE, "value 1, at (1.0, 0.0), is not in element 1");
    refused(
        new int[] {0, 1, 2, 0, 2, 2}, SQUARE, "In element 1, value 2, at (1.0, 1.0), occurs twice");
    refused(
        apart, new double[] {0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, Double.NaN}, "element 1 has value 5");
    refused(apart, new double[] {0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1.01}, "is not in element 1");
    refused(apart, new double[] {0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 1}, "nodes of element 1");
    refused(apart, new double[] {0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0.3, 0.3}, "nodes of element 1");
    refused(apart, new double[13], "13 coordinates in all");
    // One vertex is not shared; then Crouzeix and Raviart's space; then two means in one place.
    refused(
        new int[] {0, 1, 2, 0, 4, 3}, new double[] {0, 0, 1, 0, 1, 1, 0, 1, 1, 1}, "of element 1");
    refused(
        new int[] {0, 1, 2, 2, 3, 4},
        new double[] {0.5, 0, 1, 0.5, 0.5, 0.5, 0.5, 1, 0, 0.5},
        "of element 1");
    refused(new int[] {0, 0}, new double[] {0.5, 0.5}, "of element 1");
  }

  @Test
  void polygonsCarryMeansAndValuesAtTheirVertices() {
    // A pentagon, and above it a layer whose vertices 2 and 6 have met.
    double[] vertices = {0, 0, 2, 0, 2, 1, 1, 1, 0, 1, 1, 2, 2, 1};
    Mesh mesh = Mesh.builder(2, vertices).addPolygon(0, 1, 2, 3, 4).addPolygon(3, 2, 6, 5).build();
    double[] centres = {1.25, 1.25, 1, 0.25};
    Space means = Space.fromNodes(mesh, new int[] {1, 0}, centres);
    assertThat(means.points()).isEqualTo(centres);
    assertThat(means.integral(new double[] {4, 1})).isCloseTo(4, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.fromNodes(mesh, new int[] {0, 1}, centres))
        .withMessageContaining("is not in element 0");

    double[] backwards = {2, 1, 1, 2, 0, 1, 1, 1, 2, 1, 2, 0, 0, 0};
    Space linear = Space.fromNodes(mesh, new int[] {3, 6, 2, 4, 5, 0, 1, 4, 3}, backwards);
    assertThat(linear.dofs()).containsExactly(6, 5, 4, 3, 2, 3, 4, 0, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.fromNodes(mesh, new int[] {3, 6, 2, 4, 5, 0, 1, 4, 2}, backwards))
        .withMessageContaining("no value of element 1 lies at its vertex 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.fromNodes(mesh, new int[18], backwards))
        .withMessageContainingAll("polygon", "only means");
  }

  @Test
  void aPointOffASurfaceIsRefused() {
    Mesh line = Mesh.builder(2, new double[] {0, 0, 1, 1}).add(Shape.SEGMENT, 0, 1).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.fromNodes(line, new int[] {0}, new double[] {0.5, 0.51}))
        .withMessageContaining("is not in element 0");
  }

  @Test
  void callsAllocateNothing() {
    for (Space high : List.of(onSquares(12, e -> 0), onSquares(12, e -> 1e-3 * e))) {
      Space low = Space.discontinuous(high.mesh().subdivide(2), 0);
      double[] u = Setups.data(high.size(), 1);
      double[] rho = high.interpolate(x -> 1 + x[0]);
      double[] v = Setups.data(low.size(), 2);
      double[] means = low.interpolate(x -> 1 + x[0]);
      try (Transfer transfer =
          Transfer.between(high, low).weights(high, rho, low, means).bounds(1, 2).build()) {
        CallsTest.assertAllocatesNothing(
            () -> {
              transfer.updateWeights(rho, means);
              transfer.prolong(v, u);
              transfer.restrictTranspose(v, u);
            });
      }
    }
  }

  /** Degree 1 on n by n squares, at Radau's nodes but for a shift of the first of each element. */
  private static Space onSquares(int n, IntToDoubleFunction shift) {
    double[] points = new double[8 * n * n];
    for (int i = 0; i < 4 * n * n; i++) {
      int e = i / 4;
      int row = e / n;
      points[2 * i] = (e % n + (i % 2 == 1 ? 2.0 / 3 : shift.applyAsDouble(e))) / n;
      points[2 * i + 1] = (row + (i % 4 >= 2 ? 2.0 / 3 : 0)) / n;
    }
    return Space.fromNodes(Mesh.box(n, n), IntStream.range(0, 4 * n * n).toArray(), points);
  }

  private static void refused(int[] dofs, double[] points, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.fromNodes(HALVES, dofs, points))
        .withMessageContaining(message);
  }
}
