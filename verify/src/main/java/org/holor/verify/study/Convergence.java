package org.holor.verify.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.holor.mesh.Mesh;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** The orders of R and P, from a continuous high space to p + 1 Gauss-Lobatto subcells an edge. */
final class Convergence {
  private static final String COLUMNS =
      """
      L2 errors of R Pi_H f (restrict; the paper's order is q + 1), of Pi_H f (best) and of
      P Pi_L f (prolong; the paper's order is p + 1). The ratio is prolong over best, and the
      paper bounds it by 1 + 1/alpha. The round trip is max |P R u - u|. The mass error is the
      larger of R's and P's.\
      """;

  private Convergence() {}

  static Findings inTwoDimensions(int maxDegree, int refinements, Consumer<String> progress) {
    Table table = new Table("rows", COLUMNS);
    List<Panel> panels = new ArrayList<>();
    for (int q = 0; q <= 1; q++) {
      for (int p = 1; p <= maxDegree; p++) {
        table.startSeries();
        for (int level = 0; level <= refinements; level++) {
          progress.accept("q = %s, p = %s, level %s of %s".formatted(q, p, level, refinements));
          Row row = table.addRow().put("q", q).put("p", p).put("level", level);
          try (Transfer transfer = transfer(Pentagon.quadrilaterals(level), p, q)) {
            Space low = transfer.low();
            measure(
                row,
                transfer,
                Pentagon::f,
                low.project(Pentagon::f),
                v -> low.l2Error(v, Pentagon::f));
          }
        }
      }
      panels.addAll(panels(table.where("q", q), "level"));
    }
    return new Findings(List.of(table), panels.toArray(Panel[]::new));
  }

  static Findings inThreeDimensions(int maxDegree, int finest, Consumer<String> progress) {
    Table table = new Table("rows", COLUMNS);
    // The quadrature of degree 12 gives |f| to round-off.
    Space exact = Space.discontinuous(Mesh.box(4, 4, 4), 12);
    double norm = exact.l2Error(new double[exact.size()], Waves::f);
    for (int p = 2; p <= maxDegree; p++) {
      table.startSeries();
      for (int nx = 4; nx <= finest; nx *= 2) {
        progress.accept("p = %s, %s^3 elements".formatted(p, nx));
        Row row = table.addRow().put("q", 0).put("p", p).put("nx", nx);
        try (Transfer transfer = transfer(Mesh.box(nx, nx, nx), p, 0)) {
          double[] means = Waves.means(transfer.low(), nx, p + 1);
          // |v - f|^2 = |v - Pi_L f|^2 + |f|^2 - |Pi_L f|^2, as f - Pi_L f is orthogonal to V_L.
          LinearOperator mass = transfer.lowMass();
          double unresolved = Math.sqrt(norm * norm - Math.pow(Fields.l2Norm(mass, means), 2));
          measure(
              row,
              transfer,
              Waves::f,
              means,
              v -> Math.hypot(Fields.l2Distance(mass, v, means), unresolved));
        }
      }
    }
    return new Findings(
        List.of(table), panels(table, "nx").stream().map(Panel::halving).toArray(Panel[]::new));
  }

  /** The finest errors are near the default tolerance, so this one is tighter. */
  private static Transfer transfer(Mesh mesh, int p, int q) {
    return Transfer.between(
            Space.continuous(mesh, p), Space.discontinuous(mesh.subdivide(p + 1), q))
        .preconditioner(Preconditioner.ELEMENT)
        .tolerance(1e-14)
        .build();
  }

  private static void measure(
      Row row,
      Transfer transfer,
      ToDoubleFunction<double[]> f,
      double[] lowProjection,
      ToDoubleFunction<double[]> lowError) {
    Space high = transfer.high();
    double[] best = high.project(f);
    double[] restricted = Fields.restricted(transfer, best);
    double[] prolonged = Fields.prolonged(transfer, lowProjection);
    row.converging("restrict", lowError.applyAsDouble(restricted))
        .put("best_error", high.l2Error(best, f))
        .converging("prolong", high.l2Error(prolonged, f))
        .put("ratio", row.number("prolong_error") / row.number("best_error"))
        .put("bound", 1 + transfer.noiseAmplification())
        .put("roundtrip_error", Fields.maxDistance(Fields.prolonged(transfer, restricted), best))
        .put(
            "mass_error",
            Math.max(
                Fields.massError(transfer, best, restricted),
                Fields.massError(transfer, prolonged, lowProjection)));
  }

  private static List<Panel> panels(Table table, String abscissa) {
    Object q = table.rows().get(0).get("q");
    Panel restrict =
        new Panel("R of the high projection, q = " + q, abscissa, "L2 error").logarithmic();
    Panel prolong =
        new Panel("P of the low projection, q = " + q, abscissa, "L2 error").logarithmic();
    for (int p :
        table.rows().stream().mapToInt(row -> (int) row.number("p")).distinct().toArray()) {
      Table series = table.where("p", p);
      restrict.add("p = " + p, p - 1, Trace.SOLID, series, "restrict_error");
      prolong.add("p = " + p, p - 1, Trace.SOLID, series, "prolong_error");
      prolong.add("best, p = " + p, p - 1, Trace.DASHED, series, "best_error");
    }
    return List.of(restrict, prolong);
  }
}
