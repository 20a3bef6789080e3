package org.holor.verify.study;

import java.util.List;
import java.util.function.Consumer;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** The three ways to put subcells under curved elements, with p = 5, q = 2 and n = 4. */
final class CurvedSubcells {
  private static final double[] PAPER_HIGH = {4.80e-4, 1.12e-5, 1.91e-7, 2.84e-9};
  private static final double[] PAPER_LOW = {1.05e-3, 1.41e-4, 1.77e-5, 2.22e-6};
  private static final double[] PAPER_RESTRICT = {3.69e-3, 8.48e-4, 2.11e-4, 5.27e-5};
  private static final double[] PAPER_RESTRICT_MASS = {8.72e-4, 1.82e-4, 4.42e-5, 1.10e-5};
  private static final double[] PAPER_PROLONG = {3.23e-3, 7.51e-4, 1.89e-4, 4.72e-5};
  private static final double[] PAPER_PROLONG_MASS = {8.80e-4, 1.83e-4, 4.42e-5, 1.10e-5};

  private final Table constants =
      new Table(
          "rows",
          """
          Straight subcells that keep constants, as in the paper's table: the L2 errors of
          R Pi_H f (restrict) and P Pi_L f (prolong), and the change of the integral in each.\
          """);
  private final Table mass =
      new Table(
          "straight_keeping_mass",
          "Straight subcells that keep mass. The last error is that of R 1 (constant).");
  private final Table curved =
      new Table("curved_subcells", "Subcells curved like their parent, which keep both.");
  private final Table projections =
      new Table(
          "projections",
          "The L2 errors of Pi_H f (high), and of Pi_L f on straight subcells (low).");

  private CurvedSubcells() {}

  static Findings run(int refinements, Consumer<String> progress) {
    CurvedSubcells study = new CurvedSubcells();
    for (int level = 0; level <= refinements; level++) {
      progress.accept("level %s of %s".formatted(level, refinements));
      study.measure(level);
    }
    return new Findings(
        List.of(study.constants, study.mass, study.curved, study.projections),
        study.panel("R of the high projection", "restrict_error"),
        study.panel("P of the low projection", "prolong_error"));
  }

  private void measure(int level) {
    Mesh mesh = Pentagon.mixedCubic(level);
    Space high = Space.continuous(mesh, 5);
    Space bent = Space.discontinuous(mesh.subdivide(4), 2);
    Space straight = Space.discontinuous(mesh.subdivide(4).straightened(), 2);
    double[] best = high.project(Pentagon::f);

    projections
        .addRow()
        .put("level", level)
        .put("elements", mesh.elementCount())
        .converging("high", high.l2Error(best, Pentagon::f))
        .paper("high_error", PAPER_HIGH, level)
        .converging("low", straight.l2Error(straight.project(Pentagon::f), Pentagon::f))
        .paper("low_error", PAPER_LOW, level);

    Errors paperWay = Errors.of(Transfer.between(high, straight).keep(Invariant.CONSTANTS), best);
    constants
        .addRow()
        .put("level", level)
        .converging("restrict", paperWay.restrict())
        .paper("restrict_error", PAPER_RESTRICT, level)
        .converging("restrict_mass", paperWay.restrictMass())
        .paper("restrict_mass_error", PAPER_RESTRICT_MASS, level)
        .converging("prolong", paperWay.prolong())
        .paper("prolong_error", PAPER_PROLONG, level)
        .converging("prolong_mass", paperWay.prolongMass())
        .paper("prolong_mass_error", PAPER_PROLONG_MASS, level);

    Errors keepingMass = Errors.of(Transfer.between(high, straight).keep(Invariant.MASS), best);
    keepingMass.addTo(mass, level).converging("constant", keepingMass.constant());
    Errors keepingBoth = Errors.of(Transfer.between(high, bent), best);
    keepingBoth.addTo(curved, level).put("constant_error", keepingBoth.constant());
  }

  private Panel panel(String title, String key) {
    return new Panel(title, "level", "L2 error")
        .logarithmic()
        .add("straight, constants", 0, Trace.SOLID, constants, key)
        .add("paper", 0, Trace.CROSSES, constants, "paper_" + key)
        .add("straight, mass", 1, Trace.SOLID, mass, key)
        .add("curved", 2, Trace.SOLID, curved, key);
  }

  private record Errors(
      double restrict, double restrictMass, double prolong, double prolongMass, double constant) {
    static Errors of(Transfer.Builder choice, double[] best) {
      try (Transfer transfer = choice.preconditioner(Preconditioner.ELEMENT).build()) {
        double[] lowProjection = transfer.low().project(Pentagon::f);
        double[] restricted = Fields.restricted(transfer, best);
        double[] prolonged = Fields.prolonged(transfer, lowProjection);
        return new Errors(
            transfer.low().l2Error(restricted, Pentagon::f),
            Fields.massError(transfer, best, restricted),
            transfer.high().l2Error(prolonged, Pentagon::f),
            Fields.massError(transfer, prolonged, lowProjection),
            transfer
                .low()
                .l2Error(Fields.restricted(transfer, transfer.high().interpolate(x -> 1)), x -> 1));
      }
    }

    Row addTo(Table table, int level) {
      return table
          .addRow()
          .put("level", level)
          .converging("restrict", restrict)
          .put("restrict_mass_error", restrictMass)
          .converging("prolong", prolong)
          .put("prolong_mass_error", prolongMass);
    }
  }
}
