package org.holor.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.junit.jupiter.api.Test;

class EvaluateTest {
  @Test
  void aRoughFieldHasItsOwnValuesAtItsNodesOnBentElementsOfEveryShape() {
    double[] cube = "000100110010001101111011".chars().mapToDouble(c -> c - '0').toArray();
    for (Mesh straight :
        new Mesh[] {
          Mesh.box(5),
          Mesh.box(3, 4),
          Mesh.box(2, 3, 2),
          Mesh.builder(2, new double[] {0, 0, 1, 0, 1, 1, 0, 1})
              .add(Shape.TRIANGLE, 0, 1, 2, 0, 3, 2)
              .build()
              .subdivide(3),
          Mesh.builder(3, cube)
              .add(Shape.WEDGE, 0, 1, 2, 4, 5, 6)
              .add(Shape.TETRAHEDRON, 0, 2, 3, 7)
              .build()
              .subdivide(2)
        }) {
      Mesh mesh = straight.curved(3, EvaluateTest::bend);
      for (Space space : new Space[] {Space.discontinuous(mesh, 3), Space.continuous(mesh, 2)}) {
        double[] u = new Random(1).doubles(space.size()).toArray();
        assertThat(space.evaluate(u, space.points())).containsExactly(u, within(1e-10));
      }
    }
  }

  @Test
  void aPolynomialIsMetInAnyBasisAndBesideHangingNodes() {
    Mesh mesh =
        Mesh.rectilinear(new double[] {0, 0.2, 1}, new double[] {1, 0.7, 0})
            .refine(e -> e == 0 ? Split.ALL : Split.NONE);
    double[] x = new Random(2).doubles(200).toArray();
    double[] exact =
        IntStream.range(0, 100).mapToDouble(i -> x[2 * i] * x[2 * i] * x[2 * i + 1]).toArray();
    for (Space space :
        new Space[] {
          Space.continuous(mesh, 2, Space.Basis.BERNSTEIN),
          Space.discontinuous(mesh, 3, Space.Basis.LEGENDRE)
        }) {
      assertThat(space.evaluate(space.interpolate(p -> p[0] * p[0] * p[1]), x))
          .containsExactly(exact, within(1e-14));
    }
  }

  @Test
  void aPointOutsideGetsNaNAndOneOnTheBoundaryItsValue() {
    Space space = Space.continuous(Mesh.box(2, 2), 1);
    double[] points = {1, 0.3, 1 + 1e-6, 0.3, Double.NaN, 0, -4, 9};
    assertThat(space.evaluate(space.interpolate(x -> x[0]), points))
        .containsExactly(1, Double.NaN, Double.NaN, Double.NaN);
    assertThatThrownBy(() -> space.evaluate(new double[9], new double[3]))
        .hasMessageContaining("not whole points");
  }

  private static double[] bend(double[] x) {
    double[] image = new double[x.length];
    Arrays.setAll(image, k -> x[k] + 0.15 * Math.sin(3 * x[(k + 1) % x.length]));
    return image;
  }
}
