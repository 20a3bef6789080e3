package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Alternatives;
import org.holor.transfer.Duals;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;

@Tag("slow")
class DenseReferenceTest {
  @Provide
  Arbitrary<Problem> plain() {
    return Problem.with(Problem.Twist.NONE);
  }

  @Provide
  Arbitrary<Problem> twisted() {
    return Problem.with(
        EnumSet.complementOf(EnumSet.of(Problem.Twist.NONE)).toArray(new Problem.Twist[0]));
  }

  @Property(tries = 60, seed = "1")
  void plainOperatorsAreTheDenseOnes(@ForAll("plain") Problem problem) {
    compare(problem);
  }

  @Property(tries = 70, seed = "2")
  @Tag("slowest")
  void allOtherOperatorsAreTheDenseOnes(@ForAll("twisted") Problem problem) {
    compare(problem);
  }

  @Property(tries = 12, seed = "3")
  void dualsAndAlternativesAreTheirFormulas(@ForAll("plain") Problem problem) {
    DenseTransfer dense = new DenseTransfer(problem);
    SimpleMatrix r = dense.restriction;
    SimpleMatrix inverseHighMass = dense.highMass.invert();
    try (Transfer transfer = problem.builder().tolerance(1e-14).build()) {
      agree(
          problem, Duals.restriction(transfer)::apply, dense.lowMass.mult(r).mult(inverseHighMass));
      agree(
          problem,
          Duals.prolongation(transfer)::apply,
          dense.highMass.mult(dense.prolongation()).mult(dense.lowMass.invert()));
      agree(
          problem,
          Alternatives.l2Projection(transfer)::apply,
          inverseHighMass.mult(dense.mixedMass.transpose()));
      agree(
          problem,
          Alternatives.rightInverse(transfer)::apply,
          r.mult(dense.normal().solve(dense.highMass)));
      agree(
          problem,
          Alternatives.leastSquares(transfer)::apply,
          r.transpose().mult(r).solve(r.transpose()));
    }
  }

  @Property(tries = 60, seed = "4")
  void nodesAreSharedExactlyWhenTheyCoincide(@ForAll("plain") Problem problem) {
    int degree = 1 + problem.random.nextInt(5);
    Space space = Space.continuous(problem.high.mesh(), degree);
    int[] dofs = space.dofs();
    double[] points = space.points();
    int d = space.mesh().spaceDimension();
    int node = 0;
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      Shape shape = space.mesh().shape(e);
      SimpleMatrix positions =
          new Element(shape, problem.sketch.degree(), Space.Basis.GAUSS_LOBATTO)
              .values(new Element(shape, degree, Space.Basis.GAUSS_LOBATTO).nodes)
              .mult(problem.sketch.nodes(e));
      for (double[] position : positions.toArray2()) {
        assertThat(Arrays.copyOfRange(points, d * dofs[node], d * dofs[node] + d))
            .containsExactly(position, within(1e-10));
        node++;
      }
    }
    long distinct =
        IntStream.range(0, space.size())
            .mapToObj(
                i ->
                    Arrays.stream(points, d * i, d * i + d)
                        .mapToObj(x -> Math.round(x * 1e7 + 0.123))
                        .toList())
            .distinct()
            .count();
    assertThat(distinct).isEqualTo(space.size());
  }

  private static void compare(Problem problem) {
    DenseTransfer dense = new DenseTransfer(problem);
    try (Transfer transfer =
        problem
            .builder()
            .tolerance(1e-14)
            .preconditioner(
                List.of(Preconditioner.DIAGONAL, Preconditioner.ELEMENT, Preconditioner.AUTO)
                    .get(problem.random.nextInt(3)))
            .build()) {
      agree(problem, transfer.highMass()::apply, dense.highMass);
      agree(problem, transfer.lowMass()::apply, dense.lowMass);
      agree(problem, transfer.mixedMass()::apply, dense.mixedMass);
      agree(problem, transfer::restrict, dense.restriction);
      agree(problem, transfer::restrictTranspose, dense.restriction.transpose());
      agree(problem, transfer.normalOperator()::apply, dense.normal());
      assertClose(
          transfer.highMassDiagonal(), dense.highMass.diag().getDDRM().data, problem.tolerance());
      SimpleMatrix p = new DenseProlongation(problem, dense).corrected();
      agree(problem, transfer::prolong, p);
      agree(problem, transfer::prolongTranspose, p.transpose());
    }
  }

  private static void agree(
      Problem problem, BiConsumer<double[], double[]> operator, SimpleMatrix dense) {
    double[] x = problem.random.doubles(dense.getNumCols(), -1, 1).toArray();
    assertClose(
        image(operator, x, dense.getNumRows()),
        dense.mult(new SimpleMatrix(x)).getDDRM().data,
        problem.tolerance());
  }
}
