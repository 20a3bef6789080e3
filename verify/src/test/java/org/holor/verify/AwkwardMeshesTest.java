package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.largestError;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Remap.means;
import static org.holor.verify.Remap.restrictByElement;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Remapping with overlapping cells, rounded coordinates, periods and the highest degree. */
class AwkwardMeshesTest {
  /** Element 25 is element 17 again, a square inside it, or one that reaches into element 18. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.25, 0.5", "0.25, 1"})
  void overlappingCellsAreRefusedByTheirNumbers(double inset, double width) {
    double[] vertices = new double[2 * 40];
    Arrays.setAll(vertices, i -> (i % 2 == 0 ? i / 2 % 6 : i / 12) / 5.0);
    for (int k = 0; k < 4; k++) {
      vertices[72 + 2 * k] = (2 + inset + (k == 1 || k == 2 ? width : 0)) / 5;
      vertices[73 + 2 * k] = (3 + (k < 2 ? inset : 1 - inset)) / 5;
    }
    Mesh.Builder builder = Mesh.builder(2, vertices);
    for (int e = 0; e < 25; e++) {
      int a = e + e / 5;
      builder.add(Shape.QUADRILATERAL, a, a + 1, a + 7, a + 6);
    }
    assertRefused(builder.add(Shape.QUADRILATERAL, 36, 37, 38, 39), Mesh.box(4, 3), 17, 25);
  }

  @Test
  void aTriangleThatIsListedTwiceIsRefusedByItsNumbers() {
    Mesh.Builder twice =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 1, 1, 0, 1})
            .add(Shape.TRIANGLE, 0, 1, 2, 0, 2, 3, 0, 1, 2);
    assertRefused(twice, Mesh.box(4, 4), 0, 2);
  }

  @Test
  void aTetrahedronThatIsListedTwiceIsRefusedByItsNumbers() {
    double[] vertices = IntStream.range(0, 24).mapToDouble(i -> ((i / 3) >> (i % 3)) & 1).toArray();
    Mesh.Builder twice = Mesh.builder(3, vertices);
    List<String> parts = Family.TETRAHEDRA.parts(false);
    for (int part : new int[] {0, 1, 2, 3, 4, 5, 4}) {
      twice.add(Shape.TETRAHEDRON, parts.get(part).chars().map(c -> c - '0').toArray());
    }
    assertRefused(twice, Mesh.box(2, 3, 2), 4, 6);
  }

  /** The box is turned, so that rounding takes the vertices of a side out of its plane. */
  @ParameterizedTest
  @CsvSource({
    "TRIANGLES, 5, MIXED_2D, 7, true",
    "TRIANGLES, 5, MIXED_2D, 7, false",
    "TETRAHEDRA, 2, MIXED_3D, 3, true",
    "TETRAHEDRA, 2, MIXED_3D, 3, false"
  })
  void roundedCoordinatesAreOneDomainAndKeepTheMass(
      Family from, int m, Family to, int n, boolean single) {
    DoubleUnaryOperator round =
        single ? t -> (float) t : t -> new BigDecimal(t).round(new MathContext(6)).doubleValue();
    UnaryOperator<double[]> place =
        x ->
            IntStream.range(0, x.length)
                .mapToDouble(
                    a ->
                        1.1
                            + Math.cos(0.4) * x[a]
                            + Math.sin(0.4 - 0.7 * a) * x[(a + 1) % x.length])
                .map(round)
                .toArray();
    MeshPair exact =
        MeshPair.flat(
            "unrounded",
            MeshPair.box(from, Geometry.DISTORTED, m, 1),
            MeshPair.box(to, Geometry.AFFINE, n, 2));
    // The rounding of a coordinate, over the size of a cell, with room for a few of each.
    double tolerance = 10 * n * (single ? 1.2e-7 : 5e-6);
    for (MeshPair meshes : exact.bothWays().toList()) {
      for (int degree = 0; degree < 2; degree++) {
        SpacePair pair = SpacePair.discontinuous(meshes, degree, degree);
        Space source = Recast.like(pair.source, meshes.source.mapped(place));
        Space target = Recast.like(pair.target, meshes.target.mapped(place));
        Transfer transfer = Transfer.across(source, target).build();
        double[] u = meshes.random().doubles(source.size()).toArray();
        double[] v = restrict(transfer, u);
        assertThat(target.integral(v) / source.integral(u)).isCloseTo(1, within(1e-13));
        assertThat(largestError(v, pair.reference().restrict(u))).isLessThan(tolerance);
        assertWithin(restrict(transfer, filled(source, 1)), 1, 1, tolerance);
      }
    }
  }

  @Test
  void aCellAcrossTheSeamOfAPeriodicMeshTakesFromBothEnds() {
    Mesh a = Mesh.box(new int[] {4, 3}, new boolean[] {true, false});
    Mesh b = a.mapped(x -> new double[] {x[0] + 0.05, x[1]});
    assertThat(restrictByElement(Transfer.across(means(a), means(b)), e -> e % 4))
        .containsExactly(
            new double[] {0.2, 1.2, 2.2, 2.4, 0.2, 1.2, 2.2, 2.4, 0.2, 1.2, 2.2, 2.4},
            within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void meansWrapAlongEveryPeriodicAxis(int d) {
    double[] shift = {0.13, -0.41, 0.77};
    Space source = means(torus(d, 3, new double[3]));
    Space target = means(torus(d, 4, shift));
    double[] u = new Random(d).doubles(source.size()).toArray();
    double[] right = new double[target.size()];
    for (int t = 0; t < right.length; t++) {
      for (int s = 0; s < u.length; s++) {
        double share = 1;
        for (int axis = 0; axis < d; axis++) {
          double start = Element.digits(t, 4, d)[axis] / 4.0 + shift[axis];
          double offset = Math.IEEEremainder(start - Element.digits(s, 3, d)[axis] / 3.0, 1);
          share *= 4 * Math.max(0, Math.min(offset + 0.25, 1 / 3.0) - Math.max(offset, 0));
        }
        right[t] += share * u[s];
      }
    }
    assertClose(restrict(Transfer.across(source, target).build(), u), right, 1e-12);
  }

  @Test
  void aSmoothPeriodicFieldWrapsWithNearlyTheBestError() {
    ToDoubleFunction<double[]> f = x -> 2 + Math.sin(2 * Math.PI * (x[0] + x[1]) + 1);
    Space source = Space.continuous(torus(2, 9, new double[2]), 2);
    Space target = Space.continuous(torus(2, 6, new double[] {0.13, -0.41}), 2);
    double[] u = source.project(f);
    double[] v = restrict(Transfer.across(source, target).build(), u);
    assertThat(target.integral(v)).isCloseTo(source.integral(u), within(1e-13));
    assertThat(target.l2Error(v, f)).isLessThan(1.12 * target.l2Error(target.project(f), f));
  }

  @Test
  void monotoneConstantsOntoALargerTargetKeepTheCoveredCellsAndTheRange() {
    Space source = Space.continuous(Mesh.box(2), 1);
    Space target = means(Mesh.box(6).mapped(x -> new double[] {3 * x[0]}));
    double[] v =
        restrict(
            Transfer.across(source, target).keep(Invariant.CONSTANTS).monotone().build(),
            source.interpolate(x -> x[0]));
    assertThat(Arrays.copyOf(v, 2)).containsExactly(new double[] {0.25, 0.75}, within(1e-13));
    assertWithin(v, 0, 1, 1e-13);
  }

  /**
   * The field is a step in x times P_32(y) P_31(z). In the middle cell the step's coefficient of
   * P_k is (P_k-1(0) - P_k+1(0)) / 2, and P_k+1(0) is -k / (k + 1) P_k-1(0).
   */
  @Test
  void cartesianHexahedraOfTheHighestDegreeGiveTheLegendreSeriesOfAStep() {
    Space source = Space.discontinuous(Mesh.box(2, 1, 1), 32, Space.Basis.LEGENDRE);
    Space target = Space.discontinuous(Mesh.box(3, 1, 1), 32, Space.Basis.LEGENDRE);
    int cell = 33 * 33 * 33;
    int mode = 33 * (32 + 33 * 31);
    double[] u = new double[source.size()];
    u[cell + mode] = 1;
    double[] right = new double[target.size()];
    right[cell + mode] = 0.5;
    right[2 * cell + mode] = 1;
    double atZero = 1;
    for (int k = 1; k <= 32; k += 2) {
      double next = -atZero * k / (k + 1);
      right[cell + mode + k] = (atZero - next) / 2;
      atZero = next;
    }
    assertClose(restrict(Transfer.across(source, target).build(), u), right, 1e-10);
  }

  /** As the source or as the target, and whatever is kept. */
  private static void assertRefused(Mesh.Builder broken, Mesh sound, int one, int other) {
    List<UnaryOperator<Transfer.Builder>> choices =
        List.of(b -> b, b -> b.keep(Invariant.MASS), b -> b.keep(Invariant.CONSTANTS));
    for (UnaryOperator<Transfer.Builder> choice : choices) {
      for (boolean asSource : new boolean[] {true, false}) {
        assertThatIllegalArgumentException()
            .isThrownBy(
                () -> {
                  Space bad = means(broken.build());
                  Space good = means(sound);
                  choice
                      .apply(Transfer.across(asSource ? bad : good, asSource ? good : bad))
                      .build();
                })
            .withMessageContaining("overlap")
            .withMessageMatching(naming(one))
            .withMessageMatching(naming(other));
      }
    }
  }

  /** A whole number, and not a part of a decimal. */
  private static String naming(int element) {
    return "(?s).*(?<![\\d.])" + element + "(?!\\.?\\d).*";
  }

  private static Mesh torus(int d, int side, double[] shift) {
    int[] cells = new int[d];
    boolean[] periodic = new boolean[d];
    Arrays.fill(cells, side);
    Arrays.fill(periodic, true);
    return Mesh.box(cells, periodic)
        .mapped(x -> IntStream.range(0, d).mapToDouble(a -> x[a] + shift[a]).toArray());
  }
}
