package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Remap.means;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.transfer.Alternatives;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Remaps where the edge of the domain is curved, rounded or periodic. */
class RimsAndSeamsTest {
  @ParameterizedTest
  @CsvSource({"1, 10, 10, 9, 0.1", "2, 5, 34, 37, 0.1", "1, 5, 15, 12, 0.3"})
  void longCurvedTrianglesKeepTheirJumpsOnAFineGrid(int a, int b, int c, int d, double bend) {
    Mesh source = triangles(a, b), target = Mesh.box(c, d);
    Transfer flat = Transfer.across(means(source), means(target)).build();
    Transfer bent = Transfer.across(means(bent(source, bend)), means(bent(target, bend))).build();
    for (int e = 0; e < source.elementCount(); e++) {
      double[] spike = new double[source.elementCount()];
      spike[e] = 1;
      assertThat(largestError(restrict(bent, spike), restrict(flat, spike))).isLessThan(0.15);
    }
  }

  @Test
  void aLinearFieldCrossesACurvedRimThatTwoShapesShare() {
    Remap.assertReproduces(
        Transfer.across(
                Space.discontinuous(bent(Mesh.box(7, 5), 0.3), 2),
                Space.discontinuous(bent(triangles(3, 2), 0.3), 2))
            .build(),
        x -> x[0] + 2 * x[1],
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 7})
  void aCurvedRimWithOtherNodesCostsNoAccuracy(int degree) {
    Space source = Space.discontinuous(bent(triangles(14, 10), 0.3), degree);
    Space target = Space.discontinuous(bent(Mesh.box(6, 4), 0.3), degree);
    ToDoubleFunction<double[]> wave = x -> Math.sin(3 * x[0] + 4.2 * x[1]);
    double[] moved = restrict(Transfer.across(source, target).build(), source.project(wave));
    assertThat(target.l2Error(moved, wave))
        .isLessThan(1.12 * target.l2Error(target.project(wave), wave));
  }

  /** The power method finds the field that R magnifies most. */
  @Test
  void collapsedQuadrilateralsMagnifyNoField() {
    Space source =
        Space.discontinuous(Mesh.box(4, 5).mapped(x -> new double[] {x[0], x[1] * (1 - x[0])}), 8);
    Space target =
        Space.discontinuous(Mesh.box(3, 3).mapped(x -> new double[] {x[0] * (1 - x[1]), x[1]}), 8);
    Transfer remap = Transfer.across(source, target).build();
    LinearOperator adjoint = Alternatives.l2Projection(remap);
    double[] u = new Random(1).doubles(source.size(), -1, 1).toArray();
    for (int step = 0; step < 30; step++) {
      adjoint.apply(restrict(remap, u), u);
    }
    assertThat(target.l2Error(restrict(remap, u), x -> 0) / source.l2Error(u, x -> 0))
        .isBetween(0.9, 1.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {25, 5000})
  void wholeMetresOnAMapAreExact(double cell) {
    Space source =
        means(
            Mesh.box(10, 2)
                .mapped(x -> new double[] {5e5 + Math.rint(10 * cell * x[0]), 2 * cell * x[1]}));
    Space target = means(source.mesh().mapped(x -> new double[] {x[0] + 1, x[1]}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transfer.across(source, target).build())
        .withMessageContaining("same domain");
    double[] ramp = IntStream.range(0, 20).mapToDouble(e -> e % 10).toArray();
    assertClose(
        restrict(Transfer.across(source, target).keep(Invariant.CONSTANTS).build(), ramp),
        Arrays.stream(ramp).map(i -> i < 9 ? i + 1 / cell : i).toArray(),
        1e-13);
  }

  /** Along x the rounding is as large as a layer is deep. */
  @Test
  void aMissingLayerIsNoRounding() {
    UnaryOperator<double[]> ocean =
        x -> new double[] {(float) (4e6 + 1e5 * Math.PI * x[0]), (float) (-10 * x[1])};
    Space source = means(Mesh.box(7, 5).mapped(ocean));
    Space target = means(Mesh.box(5, 6).mapped(x -> ocean.apply(new double[] {x[0], 1.2 * x[1]})));
    Transfer transfer = Transfer.across(source, target).keep(Invariant.CONSTANTS).build();
    assertWithin(restrict(transfer, filled(source, 1)), 1, 1, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"0.5, -0.5, 0", "10, 0, 0", "0, 0.37, 2e5"})
  void periodicMeshesWrapWhateverTheirSeams(double shear, double otherShear, double offset) {
    boolean[] alongX = {true, false};
    Space source =
        means(
            Mesh.box(new int[] {4, 3}, alongX)
                .mapped(x -> new double[] {offset + x[0] + shear * (x[1] - 0.5), x[1]}));
    Space target =
        means(
            Mesh.box(new int[] {5, 6}, alongX)
                .mapped(x -> new double[] {offset + x[0] + otherShear * (x[1] - 0.5), x[1]}));
    assertClose(
        restrict(
            Transfer.across(source, target).build(),
            IntStream.range(0, 12).map(e -> e / 4).asDoubleStream().toArray()),
        IntStream.range(0, 30).map(e -> e / 10).asDoubleStream().toArray(),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1})
  void curvedCellsThatOverlapSlightlyAreRefused(double depth) {
    double[] vertices = {
      0, 0, 1, 0, 1, 0.5 + depth / 2, 0, 0.5 + depth / 2, 0, 0.5, 1, 0.5, 1, 1, 0, 1
    };
    Mesh source =
        Mesh.builder(2, vertices).add(Shape.QUADRILATERAL, 0, 1, 2, 3, 4, 5, 6, 7).build();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Transfer.across(means(bent(source, 0.3)), means(bent(Mesh.box(3, 3), 0.3)))
                    .keep(Invariant.MASS)
                    .build())
        .withMessageContaining("Elements 0 and 1 of the source overlap");
  }

  /** The map keeps volumes, and degree 2 holds it. */
  private static Mesh bent(Mesh mesh, double bend) {
    return mesh.curved(2, x -> new double[] {x[0], x[1] + bend * x[0] * x[0]});
  }

  private static Mesh triangles(int nx, int ny) {
    double[] vertices = new double[2 * (nx + 1) * (ny + 1)];
    Arrays.setAll(
        vertices,
        i ->
            i % 2 == 0
                ? (double) (i / 2 % (nx + 1)) / nx
                : Math.floorDiv(i / 2, nx + 1) / (double) ny);
    Mesh.Builder builder = Mesh.builder(2, vertices);
    for (int cell = 0; cell < nx * ny; cell++) {
      int a = cell + cell / nx;
      builder.add(Shape.TRIANGLE, a, a + 1, a + nx + 2, a, a + nx + 2, a + nx + 1);
    }
    return builder.build();
  }
}
