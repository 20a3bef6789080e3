package org.holor.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.dofs.Dofs;
import org.holor.dofs.Integrals;
import org.holor.dofs.View;
import org.holor.io.Field;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;

/**
 * How a report counts what a field holds. An element with a missing value holds nothing.
 *
 * @param totals whether each value is the amount in its cell already
 * @param holes whether values may be missing, on either side
 */
record Accounts(boolean totals, boolean holes) {
  static final Accounts PLAIN = new Accounts(false, false);

  /** The integral of each component, or the sum of its totals. */
  List<Double> amounts(Field field) {
    return components(field)
        .map(
            values ->
                totals
                    ? Arrays.stream(values).filter(value -> !Double.isNaN(value)).sum()
                    : integral(field.space(), values))
        .toList();
  }

  /** Adds how many values of each component are missing, if any could be. */
  Report reportMissing(Report report, Ends ends) {
    return holes
        ? report.put("high_missing", missing(ends.high())).put("low_missing", missing(ends.low()))
        : report;
  }

  static boolean lacksValues(Field field) {
    return missing(field).stream().anyMatch(count -> count > 0);
  }

  static Stream<double[]> components(Field field) {
    return IntStream.range(0, field.layout().components()).mapToObj(field::component);
  }

  private static List<Long> missing(Field field) {
    return components(field)
        .map(values -> Arrays.stream(values).filter(Double::isNaN).count())
        .toList();
  }

  private static double integral(Space space, double[] values) {
    if (Arrays.stream(values).noneMatch(Double::isNaN)) {
      return space.integral(values);
    }
    Dofs dofs = Spaces.open(space);
    Dofs apart = Dofs.discontinuous(dofs.cells(), dofs.degree(), dofs.family());
    double[] shared = dofs.extended(View.callers().on(values));
    double[] own = new double[apart.size()];
    Arrays.setAll(own, node -> shared[dofs.dof(node)]);
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      int from = apart.firstNode(e), to = apart.firstNode(e + 1);
      if (Arrays.stream(own, from, to).anyMatch(Double::isNaN)) {
        Arrays.fill(own, from, to, 0);
      }
    }
    return Integrals.of(apart, own);
  }
}
