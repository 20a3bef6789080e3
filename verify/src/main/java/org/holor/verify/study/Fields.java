package org.holor.verify.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.solver.LinearOperator;
import org.holor.transfer.Transfer;

/** The images of fields under a transfer, and the distances between fields. */
final class Fields {
  private Fields() {}

  static double[] restricted(Transfer transfer, double[] high) {
    double[] low = new double[transfer.low().size()];
    transfer.restrict(high, low);
    return low;
  }

  static double[] prolonged(Transfer transfer, double[] low) {
    double[] high = new double[transfer.high().size()];
    transfer.prolong(low, high);
    return high;
  }

  /** By how much the integrals of a high and a low field differ. */
  static double massError(Transfer transfer, double[] high, double[] low) {
    return Math.abs(transfer.high().integral(high) - transfer.low().integral(low));
  }

  static double maxDistance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElseThrow();
  }

  /** The L2 norm of a - b, in the space with this mass matrix. */
  static double l2Distance(LinearOperator mass, double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return l2Norm(mass, difference);
  }

  static double l2Norm(LinearOperator mass, double[] field) {
    double[] load = new double[field.length];
    mass.apply(field, load);
    return Math.sqrt(IntStream.range(0, field.length).mapToDouble(i -> field[i] * load[i]).sum());
  }
}
