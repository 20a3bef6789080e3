package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.transfer.Preconditioner.AUTO;
import static org.holor.transfer.Preconditioner.DIAGONAL;
import static org.holor.transfer.Preconditioner.ELEMENT;
import static org.holor.transfer.Preconditioner.GRID;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The iterations of AUTO. A Cartesian grid that is found is solved in one. */
class AutoTest {
  private static final int[] CUSTOMARY = {0, 1, 3, 2, 4, 5, 7, 6};

  @Property(tries = 60)
  void aBoxOfAnyWidthsIsFoundInAnyOrderAndOrientation(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    boolean[] periodic = new boolean[dimension];
    int[] cells = new int[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      periodic[axis] = random.nextInt(3) == 0;
      cells[axis] = (periodic[axis] ? 3 : 1) + random.nextInt(3);
    }
    Mesh box = Mesh.box(cells, periodic).mapped(x -> unevenly(x, cells, seed));
    Mesh mesh = scrambled(box, cell -> true, random);
    int degree = 1 + random.nextInt(3);
    assertThat(iterations(mesh, degree, AUTO)).isEqualTo(1);
    assertThat(iterations(mesh, degree, GRID)).isEqualTo(1);
  }

  @Test
  void aBoxLessACornerIsSolvedQuicklyButIsNoGrid() {
    Mesh bent = scrambled(Mesh.box(12, 12), cell -> cell % 12 < 6 || cell < 72, new Random(1));
    for (int degree : new int[] {1, 3}) {
      assertThat(iterations(bent, degree, AUTO)).isLessThan(iterations(bent, degree, ELEMENT));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> iterations(bent, 3, GRID))
        .withMessageContaining("AUTO");
  }

  @Test
  void meshesThatAreNoGridsGetTheElementPreconditioner() {
    Mesh three =
        Mesh.builder(2, new double[] {0, 0, 2, 0, 1, 2, -1, 2, -2, 0, -1, -2, 1, -2})
            .add(Shape.QUADRILATERAL, 0, 1, 2, 3, 0, 3, 4, 5, 0, 5, 6, 1)
            .build();
    Mesh slit =
        Mesh.builder(
                2, new double[] {0, 0, 1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1, 1, 0})
            .add(Shape.QUADRILATERAL, 0, 1, 2, 3, 0, 3, 4, 5, 0, 5, 6, 7, 0, 7, 8, 9)
            .build();
    Mesh sieve =
        scrambled(Mesh.box(9, 9), cell -> cell % 9 % 2 == 0 || cell / 9 % 2 == 0, new Random(1));
    Mesh apart = scrambled(Mesh.box(5, 2), cell -> cell % 5 != 2, new Random(1));
    for (Mesh mesh :
        List.of(
            three.subdivide(3),
            slit.subdivide(3),
            sieve,
            apart,
            Mesh.box(2, 2).refine(e -> e == 0 ? Split.ALL : Split.NONE))) {
      assertThat(iterations(mesh, 1, AUTO)).isEqualTo(iterations(mesh, 1, ELEMENT));
      assertThat(iterations(mesh, 3, AUTO)).isLessThanOrEqualTo(iterations(mesh, 3, ELEMENT));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 25", "5, 35", "7, 50"})
  void tetrahedraTakeFewIterationsAtAnyDegree(int degree, int most) {
    Mesh mesh =
        Mesh.builder(3, new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1})
            .add(Shape.TETRAHEDRON, 0, 1, 2, 3, 4, 2, 1, 3)
            .build()
            .subdivide(2, NodeSet.UNIFORM)
            .mapped(x -> x);
    assertThat(iterations(mesh, degree, AUTO)).isLessThanOrEqualTo(most);
  }

  @Test
  void theLowEnergyBasisIsConformingOnTrianglesAndAtHangingNodes() {
    Mesh triangles =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 0, 1, 1, 1})
            .add(Shape.TRIANGLE, 0, 1, 2, 1, 2, 3)
            .build()
            .subdivide(3);
    Mesh refined = Mesh.box(2, 2, 2).refine(e -> e == 0 ? Split.ALL : Split.NONE);
    for (Mesh mesh : List.of(triangles, refined)) {
      assertThat(iterations(mesh, 5, AUTO)).isLessThan(iterations(mesh, 5, ELEMENT));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 3", "3, 2"})
  void autoIsWithinAFifthOfTheBestChoice(int dimension, int degree) {
    int[] cells = IntStream.range(0, dimension).map(axis -> dimension == 2 ? 12 : 4).toArray();
    Mesh box = Mesh.box(cells);
    Mesh uneven = box.mapped(x -> unevenly(x, cells, 1));
    Mesh jittered =
        box.mapped(x -> Arrays.stream(x).map(t -> t + 0.3 * noise(x, t) / cells[0]).toArray());
    Mesh bent = scrambled(uneven, cell -> cell % cells[0] > 0 || cell > 24, new Random(1));
    Mesh hanging = box;
    for (int level = 0; level < 5 - dimension; level++) {
      hanging = hanging.refine(e -> e % 17 == 0 ? Split.ALL : Split.NONE);
    }
    for (Mesh mesh : List.of(uneven, jittered, bent, hanging)) {
      List<Preconditioner> others = new ArrayList<>(List.of(DIAGONAL, ELEMENT));
      if (mesh.elementCount() == box.elementCount()) {
        others.add(GRID);
      }
      int[] auto = underDensities(mesh, degree, AUTO);
      for (Preconditioner other : others) {
        int[] counts = underDensities(mesh, degree, other);
        for (int k = 0; k < auto.length; k++) {
          assertThat((double) auto[k])
              .as("%s, densities %d, against %s", mesh, k, other)
              .isLessThanOrEqualTo(1.2 * counts[k]);
        }
      }
    }
  }

  @Test
  void linearTrianglesGetTheElementPreconditionerWhereIterationsAreDear() {
    Mesh mesh =
        Mesh.builder(2, new double[] {0, 0, 1, 0, 0, 1, 1, 1})
            .add(Shape.TRIANGLE, 0, 1, 2, 1, 2, 3)
            .build()
            .subdivide(6);
    Space high = Space.continuous(mesh, 1);
    Space low = Space.continuous(mesh.subdivide(2), 1);
    try (Transfer auto = Transfer.between(high, low).preconditioner(AUTO).build();
        Transfer element = Transfer.between(high, low).preconditioner(ELEMENT).build()) {
      double[] v = Setups.data(low.size(), 1);
      assertThat(auto.prolong(v, new double[high.size()]))
          .isEqualTo(element.prolong(v, new double[high.size()]));
    }
  }

  @Test
  void aDensityThatJumpsUpAtEveryFaceDoesNotOverflowTheGrid() {
    Mesh mesh = Mesh.box(2000);
    Space high = Space.continuous(mesh, 1);
    Space low = Space.discontinuous(mesh.subdivide(2), 0);
    Space linear = Space.discontinuous(mesh, 1);
    double[] saw = IntStream.range(0, low.size()).mapToDouble(i -> 3 - 2 * (i % 2)).toArray();
    try (Transfer transfer =
        Transfer.between(high, low).weights(linear, saw, low, saw).preconditioner(GRID).build()) {
      assertThat(transfer.prolong(Setups.data(low.size(), 1), new double[high.size()]))
          .isLessThan(15);
    }
  }

  /** The iterations of one transfer, as its random densities get rough and then even again. */
  private static int[] underDensities(Mesh mesh, int degree, Preconditioner preconditioner) {
    Space high = Space.continuous(mesh, degree);
    Space low = Space.discontinuous(mesh.subdivide(degree + 1), 0);
    Space means = Space.discontinuous(mesh, 0);
    double[] coarse = Setups.data(means.size(), 3);
    double[] fine = Setups.data(low.size(), 3);
    double[] v = Setups.data(low.size(), 4);
    double[] contrasts = {2, 1000, 1};
    int[] counts = new int[contrasts.length];
    try (Transfer transfer =
        Transfer.between(high, low)
            .weights(means, coarse, low, fine)
            .preconditioner(preconditioner)
            .build()) {
      for (int k = 0; k < counts.length; k++) {
        double contrast = contrasts[k];
        Random random = new Random(5);
        Arrays.setAll(coarse, e -> Math.pow(contrast, random.nextDouble()));
        Arrays.setAll(fine, i -> coarse[i / (fine.length / coarse.length)]);
        transfer.updateWeights(coarse, fine);
        counts[k] = transfer.prolong(v, new double[high.size()]);
      }
    }
    return counts;
  }

  /** Moves every other plane of a unit box most of the way to the next. */
  private static double[] unevenly(double[] x, int[] cells, long seed) {
    double[] y = x.clone();
    for (int axis = 0; axis < x.length; axis++) {
      long plane = Math.round(x[axis] * cells[axis]);
      if (plane % 2 == 1 && plane < cells[axis]) {
        y[axis] +=
            new SplittableRandom(seed + 3 * plane + axis).nextDouble(0.5, 0.95) / cells[axis];
      }
    }
    return y;
  }

  /** A number in [0, 1) that depends on a point and on one of its coordinates. */
  private static double noise(double[] x, double coordinate) {
    long seed = Math.round(1000 * coordinate);
    for (double each : x) {
      seed = 1009 * seed + Math.round(1000 * each);
    }
    return new SplittableRandom(seed).nextDouble();
  }

  /** It checks that P undoes R. */
  private static int iterations(Mesh mesh, int degree, Preconditioner preconditioner) {
    Space high = Space.continuous(mesh, degree);
    Space low = Space.discontinuous(mesh.subdivide(degree + 1), 0);
    double[] u = new Random(2).doubles(high.size()).toArray();
    double[] v = new double[low.size()];
    double[] back = new double[u.length];
    try (Transfer transfer = Transfer.between(high, low).preconditioner(preconditioner).build()) {
      transfer.restrict(u, v);
      int iterations = transfer.prolong(v, back);
      assertThat(back).containsExactly(u, within(1e-9));
      return iterations;
    }
  }

  /** Some cells of a box, shuffled, each with its axes permuted and reversed at random. */
  private static Mesh scrambled(Mesh box, IntPredicate kept, Random random) {
    int dimension = box.dimension();
    int corners = 1 << dimension;
    Space vertices = Space.continuous(box, 1);
    int[] numbers = vertices.dofs();
    double[] points = Space.discontinuous(box, 1, Space.Basis.GAUSS_LOBATTO).points();
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, box.elementCount()).filter(kept).boxed().toList());
    Collections.shuffle(order, random);
    Mesh.Builder builder = Mesh.builder(dimension, vertices.points());
    DoubleStream.Builder nodes = DoubleStream.builder();
    for (int cell : order) {
      List<Integer> axes = new ArrayList<>(IntStream.range(0, dimension).boxed().toList());
      Collections.shuffle(axes, random);
      int reversed = random.nextInt(corners);
      IntUnaryOperator corner =
          own ->
              cell * corners
                  + (reversed
                      ^ IntStream.range(0, dimension)
                          .map(k -> ((own >> k) & 1) << axes.get(k))
                          .sum());
      builder.add(
          box.shape(0),
          IntStream.range(0, corners).map(k -> numbers[corner.applyAsInt(CUSTOMARY[k])]).toArray());
      IntStream.range(0, corners)
          .map(corner)
          .forEach(i -> Arrays.stream(points, i * dimension, (i + 1) * dimension).forEach(nodes));
    }
    return builder.nodes(1, nodes.build().toArray()).build();
  }
}
