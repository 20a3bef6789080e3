package org.holor.transfer;

import org.holor.solver.LinearOperator;

/** An operator of a transfer, which takes its turn with the transfer's other calls. */
record GatedOperator(Gate gate, Gate.Call call, Gate.End from, Gate.End to)
    implements LinearOperator {
  @Override
  public int rows() {
    return to.length();
  }

  @Override
  public int columns() {
    return from.length();
  }

  @Override
  public void apply(double[] x, double[] y) {
    gate.run(call, from, x, to, y);
  }
}
