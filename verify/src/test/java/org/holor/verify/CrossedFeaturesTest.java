package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.ElementSet;
import org.holor.mesh.Mesh;
import org.holor.space.FieldView;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/**
 * Bases, moving meshes, views, sets of elements, weights and ranks, crossed at random against the
 * dense reference.
 */
@Tag("slowest")
class CrossedFeaturesTest {
  @Provide
  Arbitrary<Recast> problems() {
    return Problem.with(Problem.Twist.values()).map(Recast::new);
  }

  @Property(tries = 60, seed = "91")
  void everyCallIsTheDenseOne(@ForAll("problems") Recast recast) {
    Problem problem = recast.problem;
    DenseTransfer dense = new DenseTransfer(problem);
    SimpleMatrix high = Recast.change(recast.high, problem.high);
    SimpleMatrix low = Recast.change(recast.low, problem.low);
    SimpleMatrix r = low.solve(dense.restriction.mult(high));
    SimpleMatrix p = high.solve(new DenseProlongation(problem, dense).corrected()).mult(low);
    SimpleMatrix mass = high.transpose().mult(dense.highMass).mult(high);
    double tolerance = problem.tolerance() * (problem.isEmbedded() ? 10 : 1);
    try (Transfer transfer = recast.build(builder -> builder)) {
      Call check =
          (call, matrix, inputs, outputs) ->
              agree(problem.random, call, matrix, inputs, outputs, tolerance);
      check.whole(transfer::restrict, r);
      check.whole(transfer::prolong, p);
      check.whole(transfer::prolongFromGuess, p);
      check.whole(transfer::restrictTranspose, r.transpose());
      check.whole(transfer::prolongTranspose, p.transpose());
      double[] u = problem.data(recast.high);
      assertClose(image(transfer.highMass(), u), times(mass, u), tolerance);
      assertClose(transfer.highMassDiagonal(), mass.diag().getDDRM().data, tolerance);

      int count = recast.high.mesh().elementCount();
      int[] chosen = problem.random.ints(1 + count / 2, 0, count).toArray();
      ElementSet set = ElementSet.on(recast.high.mesh());
      set.assign(chosen, chosen.length);
      int[] ofHigh = of(recast.indices(recast.high), chosen);
      int[] ofLow = of(recast.indices(recast.low), chosen);
      if (!recast.low.isContinuous()) {
        check.on((x, y) -> transfer.restrict(x, y, set), r, ofHigh, ofLow);
      }
      SimpleMatrix lowMass = low.transpose().mult(dense.lowMass).mult(low);
      double[] restricted = times(r, u);
      assertClose(
          image(transfer.lowMassMatrix(), restricted), times(lowMass, restricted), tolerance);
      assertClose(image(transfer.mixedMassMatrix(), u), times(lowMass, restricted), tolerance);
      if (!recast.low.isContinuous() || problem.lumped) {
        assertClose(image(transfer.restrictionMatrix(), u), times(r, u), tolerance);
      }
      if (!recast.low.isContinuous() && !recast.high.isContinuous()) {
        check.on((x, y) -> transfer.prolong(x, y, set), p, ofLow, ofHigh);
        double[] v = problem.data(recast.low);
        assertClose(image(transfer.prolongationMatrix(), v), times(p, v), tolerance);
      }
      if (problem.straight == null && problem.highDensity == null && !problem.lumped) {
        assertThat(Laws.of(transfer).residuals().values())
            .hasSize(Law.values().length)
            .allMatch(residual -> residual < 1e-8);
      }
    }
  }

  @Property(tries = 30, seed = "92")
  void ranksGetWhatOneProcessGets(@ForAll("problems") Recast recast) {
    Problem problem = recast.problem;
    Assume.that(problem.twist != Problem.Twist.REFINED);
    Transfer serial = recast.build(builder -> builder);
    double[] u = problem.data(recast.high);
    double[] v = problem.data(recast.low);
    double[] restricted = restrict(serial, u);
    double[] prolonged = prolong(serial, v);
    double[] pulledBack = image(serial::prolongTranspose, u, v.length);
    ThreadRanks.run(
        2 + problem.random.nextInt(3),
        ranks -> {
          Mesh.Part part = recast.high.mesh().distribute(ranks);
          Function<Space, Slice> cut = recast.on(part);
          Slice high = cut.apply(recast.high);
          Slice low = cut.apply(recast.low);
          Transfer transfer = recast.build(cut, builder -> builder);
          low.assertHolds(restrict(transfer, high.cut(u)), restricted);
          high.assertHolds(prolong(transfer, low.cut(v)), prolonged);
          low.assertHolds(
              image(transfer::prolongTranspose, high.cut(u), low.space().size()), pulledBack);
          if (!recast.low.isContinuous()) {
            low.assertHolds(image(transfer.restrictionMatrix(), high.cut(u)), restricted);
            ElementSet set = ElementSet.on(part.mesh());
            set.assign(
                IntStream.range(0, part.elements().length).toArray(),
                ranks.rank() == 1 ? 0 : part.elements().length);
            double[] some =
                ranks.rank() == 1 ? low.cut(restricted) : new double[low.space().size()];
            transfer.restrict(
                FieldView.of(high.cut(u), Layout.SCALAR), FieldView.of(some, Layout.SCALAR), set);
            low.assertHolds(some, restricted);
          }
        });
  }

  @Property(tries = 25, seed = "93")
  void fewerSubcellsGiveTheHighestDegreeThatTheyDetermine(@ForAll("problems") Recast recast) {
    Problem problem = recast.problem;
    Assume.that(
        problem.highDensity == null && recast.high.mesh().dimension() * recast.high.degree() < 8);
    Mesh mesh = recast.high.mesh();
    IntFunction<Space> space =
        degree ->
            recast.high.isContinuous()
                ? Space.continuous(mesh, degree, recast.high.basis())
                : Space.discontinuous(mesh, degree, recast.high.basis());
    Space high = space.apply(recast.high.degree() + 2);
    try (Transfer fewer =
        Transfer.between(high, recast.low).allowFewerSubcells().lumped(problem.lumped).build()) {
      int degree = fewer.prolongationDegree();
      assertThat(degree).isBetween(recast.high.degree(), high.degree());
      assertThat(
              degree == high.degree()
                  || !Transfer.between(space.apply(degree + 1), recast.low).build().canProlong())
          .isTrue();
      double[] v = problem.data(recast.low);
      double[] lower =
          prolong(
              Transfer.between(space.apply(degree), recast.low).lumped(problem.lumped).build(), v);
      assertClose(
          prolong(fewer, v),
          restrict(Transfer.between(space.apply(degree), high).build(), lower),
          1e-7);
      assertThat(Laws.of(fewer).residual(Law.PROLONG_ADJOINT)).isLessThan(1e-8);
      if (problem.straight == null) {
        assertThat(Laws.of(fewer).residuals().values()).allMatch(residual -> residual < 1e-7);
      }
    }
  }

  @Property(tries = 30, seed = "94")
  void aSpaceInAnyBasisHoldsTheSameFunctions(@ForAll("problems") Recast recast) {
    Space nodal = recast.problem.high;
    Space other = Recast.like(recast.high, nodal.mesh());
    SimpleMatrix change = Recast.change(other, nodal);
    ToDoubleFunction<double[]> f = x -> Math.exp(x[0] - x[x.length - 1] / 2);
    double[] u = recast.problem.data(other);
    assertThat(other.integral(u)).isCloseTo(nodal.integral(times(change, u)), within(1e-11));
    assertThat(other.l2Error(u, f)).isCloseTo(nodal.l2Error(times(change, u), f), within(1e-10));
    assertClose(times(change, other.project(f)), nodal.project(f), 1e-9);
    ToDoubleFunction<double[]> held =
        nodal.degree() < nodal.mesh().degree() ? x -> 3 : x -> 1 + x[0] - 2 * x[x.length - 1];
    assertThat(other.l2Error(other.interpolate(held), held)).isLessThan(1e-11);
  }

  @Property(tries = 40, seed = "95")
  void fractionsKeepTheirSumAndTheirMassesInAnyBasis(@ForAll("problems") Recast recast) {
    Problem problem = recast.problem;
    Assume.that(problem.straight == null && problem.highDensity == null);
    SimpleMatrix high = Recast.change(recast.high, problem.high);
    SimpleMatrix low = Recast.change(recast.low, problem.low);
    DenseTransfer dense = new DenseTransfer(problem);
    int size = recast.low.size(), rows = recast.high.size();
    double[][] given = new double[3][size];
    IntStream.range(0, size).forEach(i -> given[problem.random.nextInt(3)][i] = 1);
    double[] v = new double[3 * size], u = new double[3 * rows], total = new double[rows];
    for (int c = 0; c < 3; c++) {
      // Some nodes have negative masses, so the values keep away from 0 and 1.
      double[] nodal = Arrays.stream(given[c]).map(x -> 0.1 + 0.7 * x).toArray();
      given[c] = nodal;
      System.arraycopy(low.solve(new SimpleMatrix(nodal)).getDDRM().data, 0, v, c * size, size);
    }
    try (Transfer transfer = recast.build(Transfer.Builder::fractions)) {
      transfer.prolong(v, Layout.blocks(3), u, Layout.blocks(3));
    }
    for (int c = 0; c < 3; c++) {
      double[] own = Arrays.copyOfRange(u, c * rows, (c + 1) * rows), nodal = times(high, own);
      Close.assertWithin(recast.high.basis() == Space.Basis.LEGENDRE ? nodal : own, 0, 1, 1e-12);
      Arrays.setAll(total, i -> total[i] + nodal[i]);
      assertThat(Close.sum(times(dense.highMass, nodal)))
          .isCloseTo(Close.sum(times(dense.lowMass, given[c])), within(problem.tolerance() / 100));
    }
    Close.assertWithin(total, 1, 1, 1e-12);
  }

  private interface Call {
    /** Only the inputs named are given, and only the outputs named may be written. */
    void on(
        BiConsumer<FieldView, FieldView> call, SimpleMatrix matrix, int[] inputs, int[] outputs);

    default void whole(BiConsumer<FieldView, FieldView> call, SimpleMatrix matrix) {
      on(
          call,
          matrix,
          IntStream.range(0, matrix.getNumCols()).toArray(),
          IntStream.range(0, matrix.getNumRows()).toArray());
    }
  }

  private static void agree(
      Random random,
      BiConsumer<FieldView, FieldView> call,
      SimpleMatrix matrix,
      int[] inputs,
      int[] outputs,
      double tolerance) {
    int components = random.nextInt(4) == 0 ? 5 : 1;
    Stored x = new Stored(random, matrix.getNumCols(), components);
    Stored y = new Stored(random, matrix.getNumRows(), components);
    double[][] given = new double[components][matrix.getNumCols()];
    for (int c = 0; c < components; c++) {
      for (int i : inputs) {
        given[c][i] = random.nextDouble(-1, 1);
        x.set(c, i, given[c][i]);
      }
    }
    call.accept(x.view, y.view);
    assertThat(y.written()).isEqualTo((long) components * outputs.length);
    for (int c = 0; c < components; c++) {
      assertClose(at(y.component(c), outputs), at(times(matrix, given[c]), outputs), tolerance);
    }
  }

  private static int[] of(int[][] indices, int[] elements) {
    return Arrays.stream(elements).flatMap(e -> Arrays.stream(indices[e])).distinct().toArray();
  }

  private static double[] at(double[] field, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> field[i]).toArray();
  }

  private static double[] times(SimpleMatrix matrix, double[] x) {
    return matrix.mult(new SimpleMatrix(x)).getDDRM().data;
  }
}
