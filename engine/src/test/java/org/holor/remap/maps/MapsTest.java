package org.holor.remap.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.PointKernels;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.inside.Meshes;
import org.holor.remap.EachReferenceShape;
import org.holor.remap.Grids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapsTest {
  private static final int N = PointKernels.BATCH;

  @ParameterizedTest
  @EachReferenceShape
  void newtonInvertsAQuadraticMap(Shape shape) {
    assertInverts(
        shape,
        2,
        x ->
            IntStream.range(0, x.length)
                .mapToDouble(k -> x[k] + 0.3 * Math.pow(x[(k + 1) % x.length], 2))
                .toArray());
  }

  @Test
  void aBilinearMapIsInverted() {
    assertInverts(
        Shape.QUADRILATERAL,
        1,
        x -> new double[] {x[0] + 0.8 * x[0] * x[1], x[1] - 0.3 * x[0] * x[1]});
  }

  @Test
  void aPointThatTheMapNeverReachesIsReportedAsLost() {
    // x + x^2 is never below -1/4.
    Locator locator =
        new Locator(Grids.maps(Mesh.box(1).curved(2, x -> new double[] {x[0] + x[0] * x[0]})));
    double[] points = new double[4 * N], found = new double[4 * N];
    points[5] = -0.3;
    locator.startAt(0, new double[] {0.5, 0, 0});
    assertThat(locator.invert(points, new double[3], N, true, found)).isEqualTo(1L << 5);
    assertThat(found[5]).isBetween(-1e-15, 1.0);
  }

  @Test
  void singlePrecisionIsRecognisedWithHalfItsLastBit() {
    Mesh mesh = irrational().mapped(x -> Arrays.stream(x).map(c -> (float) c).toArray());
    assertThat(rounding(Meshes.open(mesh))).isBetween(0x1p-24, 0x1p-23);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 9, 12})
  void printedCoordinatesAreRecognisedWithHalfTheirLastDigit(int digits) {
    double scale = Math.pow(10, digits - 1);
    Mesh mesh =
        irrational().mapped(x -> Arrays.stream(x).map(c -> Math.rint(c * scale) / scale).toArray());
    assertThat(rounding(Meshes.open(mesh)) * scale).isBetween(0.499, 0.51);
  }

  @Test
  void roundNumbersAndFullPrecisionAreNotTakenForRounded() {
    for (Mesh mesh : List.of(Mesh.box(10, 20), Mesh.box(1024, 2), Mesh.box(3, 7), irrational())) {
      assertThat(rounding(Meshes.open(mesh))).isZero();
    }
  }

  @Test
  void aShuffledCopyIsRecognisedElementByElement() {
    ElementMaps original = Grids.maps(Mesh.box(3, 3).curved(2, Grids.bubble(0.1)));
    ElementMaps copy =
        Copies.within(original, Grids.maps(halfTurned().curved(2, Grids.bubble(0.1))))
            .orElseThrow();
    assertThat(IntStream.range(0, 9).map(copy::ancestor))
        .containsExactly(8, 7, 6, 5, 4, 3, 2, 1, 0);
  }

  @Test
  void aCopyWithOtherCornersOrOtherEdgesIsNotRecognised() {
    UnaryOperator<double[]> bubble = Grids.bubble(0.1);
    ElementMaps original = Grids.maps(Mesh.box(3, 3).curved(2, bubble));
    Mesh otherCorners = halfTurned().curved(2, Grids.bubble(0.1 + 1e-9));
    Mesh otherEdges =
        halfTurned()
            .curved(
                2,
                x -> bubble.apply(new double[] {x[0], x[1] + 1e-9 * Math.sin(3 * Math.PI * x[0])}));
    assertThat(Copies.within(original, Grids.maps(otherCorners))).isEmpty();
    assertThat(Copies.within(original, Grids.maps(otherEdges))).isEmpty();
  }

  /** The elements of a box in reverse order, each from its opposite corner. */
  private static Mesh halfTurned() {
    return Mesh.box(3, 3).mapped(x -> new double[] {1 - x[0], 1 - x[1]});
  }

  /** Its coordinates lie between 1 and 2. */
  private static Mesh irrational() {
    return Mesh.box(5, 5).mapped(x -> Arrays.stream(x).map(c -> Math.sqrt(1.1 + 2 * c)).toArray());
  }

  /** The map keeps the origin, and an element of that degree holds it exactly. */
  private static void assertInverts(Shape shape, int degree, UnaryOperator<double[]> map) {
    int d = Grids.dimension(shape);
    ReferenceCell cell = ReferenceCell.valueOf(shape.name());
    Random random = new Random(1);
    double[] expected = new double[4 * N], points = new double[4 * N], found = new double[4 * N];
    for (int i = 0; i < N; i++) {
      double[] reference = random.doubles(d, 0, cell.isCube() ? 1 : 1.0 / d).toArray();
      for (int k = 0; k < d; k++) {
        expected[k * N + i] = reference[k];
        points[k * N + i] = map.apply(reference)[k];
      }
    }
    Locator locator = new Locator(Grids.maps(Grids.cell(shape).curved(degree, map)));
    locator.startAt(0, IntStream.range(0, 3).mapToDouble(cell::centre).toArray());
    assertThat(locator.invert(points, new double[3], N, true, found)).isZero();
    assertThat(Arrays.copyOf(found, 3 * N))
        .containsExactly(Arrays.copyOf(expected, 3 * N), within(1e-13));
  }

  private static double rounding(MeshGeometry cells) {
    return Rounding.of(cells, cells.volumes());
  }
}
