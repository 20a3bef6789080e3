package org.holor.verify;

import org.ejml.simple.SimpleMatrix;
import org.holor.dofs.View;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.mass.Weighting;
import org.holor.operator.overlap.ChildOverlap;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.remap.Supermesh;
import org.holor.remap.repair.Keep;
import org.holor.space.inside.Spaces;
import org.holor.transfer.Invariant;

/** The engine's inner layers on one problem, with none of the public classes above them. */
final class Layers implements AutoCloseable {
  final OperatorContext context = new OperatorContext(1);
  final TransferMatrices matrices;
  final ChildOverlap overlap;
  private final Problem problem;

  Layers(Problem problem) {
    this.problem = problem;
    overlap =
        ChildOverlap.of(
            context,
            Spaces.open(problem.high),
            Spaces.open(problem.low),
            problem.straight == Invariant.CONSTANTS
                ? Keep.CONSTANTS
                : Keep.MASS);
    matrices = TransferMatrices.of(overlap, new Weighting(null, null), problem.lumped);
  }

  /** Checks an operator against its dense matrix, on a random vector. */
  void assertIs(FieldOperator operator, SimpleMatrix dense) {
    context.prepare();
    double[] x = problem.random.doubles(dense.getNumCols(), -1, 1).toArray();
    assertIs(
        Close.image((in, out) -> operator.apply(View.of(in), View.of(out)), x, dense.getNumRows()),
        dense.mult(new SimpleMatrix(x)));
  }

  void assertIs(double[] found, SimpleMatrix dense) {
    context.prepare();
    Close.assertClose(found, dense.getDDRM().data, problem.tolerance());
  }

  @Override
  public void close() {
    context.close();
  }
}
