package org.holor.verify.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.holor.mesh.Mesh;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** What a lower bound of 0 costs R and P in accuracy, on smooth fields that reach it. */
final class BoundedAccuracy {
  private static final int DEGREE = 3;

  /**
   * A field that is 0 along a curve and grows quadratically from it, and one that is 0 beyond it.
   */
  private static final List<Contact> CONTACTS =
      List.of(
          new Contact("curve", x -> Math.pow(wave(x), 2)),
          new Contact("region", x -> Math.pow(Math.max(0, wave(x)), 5)));

  private record Contact(String name, ToDoubleFunction<double[]> f) {}

  private final Table prolong =
      new Table(
          "rows",
          """
          The L2 error of P Pi_L f without the bound (free) and with it (bounded), the L2 distance
          between the two results (added), and the least value of each. The field is 0 on a curve or
          in a region; p = 3, q = 0, n = 4.\
          """);
  private final Table restrict =
      new Table(
          "restrict",
          """
          The same for R Pi_H f. Its error is measured from the exact means Pi_L f, since the
          first-order distance from those to f would hide what the bound does.\
          """);

  private BoundedAccuracy() {}

  static Findings run(int finest, Consumer<String> progress) {
    BoundedAccuracy study = new BoundedAccuracy();
    List<Panel> panels = new ArrayList<>();
    for (Contact contact : CONTACTS) {
      for (boolean continuous : new boolean[] {true, false}) {
        study.prolong.startSeries();
        study.restrict.startSeries();
        for (int nx = 8; nx <= finest; nx *= 2) {
          progress.accept("%s, %s, nx = %s".formatted(contact.name(), kind(continuous), nx));
          study.measure(contact, continuous, nx);
        }
      }
      panels.add(panel("R", study.restrict, contact));
      panels.add(panel("P", study.prolong, contact));
    }
    return new Findings(List.of(study.prolong, study.restrict), panels.toArray(Panel[]::new));
  }

  private void measure(Contact contact, boolean continuous, int nx) {
    Mesh mesh = Mesh.box(nx, nx);
    Space high = continuous ? Space.continuous(mesh, DEGREE) : Space.discontinuous(mesh, DEGREE);
    Space low = Space.discontinuous(mesh.subdivide(DEGREE + 1), 0);
    double[] best = high.project(contact.f());
    double[] means = low.project(contact.f());
    Function<Table, Row> newRow =
        table ->
            table
                .addRow()
                .put("zero_on", contact.name())
                .put("high", kind(continuous))
                .put("nx", nx);
    try (Transfer free = Transfer.between(high, low).build();
        Transfer bounded =
            Transfer.between(high, low).bounds(0, Double.POSITIVE_INFINITY).build()) {
      double[] prolonged = Fields.prolonged(bounded, means);
      compare(
              newRow.apply(prolong),
              Fields.prolonged(free, means),
              prolonged,
              free.highMass(),
              u -> high.l2Error(u, contact.f()))
          .put("mass_error", Fields.massError(bounded, prolonged, means));
      double[] restricted = Fields.restricted(bounded, best);
      compare(
              newRow.apply(restrict),
              Fields.restricted(free, best),
              restricted,
              free.lowMass(),
              v -> Fields.l2Distance(free.lowMass(), v, means))
          .put("mass_error", Fields.massError(bounded, best, restricted));
    }
  }

  private static Row compare(
      Row row,
      double[] free,
      double[] bounded,
      LinearOperator mass,
      ToDoubleFunction<double[]> error) {
    return row.converging("free", error.applyAsDouble(free))
        .converging("bounded", error.applyAsDouble(bounded))
        .converging("added", Fields.l2Distance(mass, free, bounded))
        .put("free_minimum", Arrays.stream(free).min().orElseThrow())
        .put("bounded_minimum", Arrays.stream(bounded).min().orElseThrow());
  }

  private static Panel panel(String operator, Table table, Contact contact) {
    Panel panel =
        new Panel(
                operator + ", where the zeros of the field form a " + contact.name(),
                "nx",
                "L2 error")
            .logarithmic()
            .halving();
    for (boolean continuous : new boolean[] {true, false}) {
      Table series = table.where("zero_on", contact.name()).where("high", kind(continuous));
      panel.add(kind(continuous), continuous ? 0 : 1, Trace.SOLID, series, "bounded_error");
      panel.add(
          kind(continuous) + ", free", continuous ? 0 : 1, Trace.DASHED, series, "free_error");
    }
    return panel;
  }

  private static String kind(boolean continuous) {
    return continuous ? "continuous" : "discontinuous";
  }

  private static double wave(double[] x) {
    return 0.3 + 0.7 * Math.sin(5.1 * x[0] + 0.4) * Math.cos(4.3 * x[1] - 0.2);
  }
}
