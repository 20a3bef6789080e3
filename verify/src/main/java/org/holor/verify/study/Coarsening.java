package org.holor.verify.study;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.holor.mesh.Mesh;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** P from a randomly refined mesh with hanging nodes back to its conforming ancestor, at p = 5. */
final class Coarsening {
  private static final int DEGREE = 5;
  private static final int ROUNDS = 3;

  /** In each round, half of the elements are left whole. */
  private static final List<Split> SPLITS =
      List.of(Split.NONE, Split.NONE, Split.NONE, Split.X, Split.Y, Split.XY);

  private static final double[] PAPER_FINE = {3.02e-4, 5.96e-6, 9.10e-8, 1.60e-9, 2.44e-11};
  private static final double[] PAPER_COARSE = {4.32e-4, 9.46e-6, 1.43e-7, 2.18e-9, 3.31e-11};
  private static final double[] PAPER_MASS = {7.99e-15, 8.88e-15, 6.48e-14, 1.10e-13, 2.66e-14};

  private Coarsening() {}

  static Findings run(int refinements, Consumer<String> progress) {
    Table table =
        new Table(
            "rows",
            """
            The L2 errors of u, which interpolates f on the refined mesh (fine), and of P u (coarse),
            and the difference of their integrals.\
            """);
    for (int level = 0; level <= refinements; level++) {
      progress.accept("level %s of %s".formatted(level, refinements));
      Mesh mesh = Pentagon.quadrilaterals(level);
      Space coarse = Space.continuous(mesh, DEGREE);
      Space fine = Space.continuous(refinedAtRandom(mesh), DEGREE);
      try (Transfer transfer = Transfer.between(coarse, fine).tolerance(1e-14).build()) {
        double[] u = fine.interpolate(Pentagon::f);
        double[] coarsened = Fields.prolonged(transfer, u);
        table
            .addRow()
            .put("level", level)
            .put("elements", mesh.elementCount())
            .put("refined", fine.mesh().elementCount())
            .converging("fine", fine.l2Error(u, Pentagon::f))
            .paper("fine_error", PAPER_FINE, level)
            .converging("coarse", coarse.l2Error(coarsened, Pentagon::f))
            .paper("coarse_error", PAPER_COARSE, level)
            .put("mass_error", Fields.massError(transfer, coarsened, u))
            .paper("mass_error", PAPER_MASS, level);
      }
    }
    return new Findings(
        List.of(table),
        new Panel("Coarsening at p = 5", "level", "L2 error")
            .logarithmic()
            .add("u", 0, Trace.SOLID, table, "fine_error")
            .add("u, paper", 0, Trace.CROSSES, table, "paper_fine_error")
            .add("P u", 1, Trace.SOLID, table, "coarse_error")
            .add("P u, paper", 1, Trace.CROSSES, table, "paper_coarse_error"));
  }

  private static Mesh refinedAtRandom(Mesh mesh) {
    // Random's sequence is specified, so every JVM makes the same mesh.
    Random random = new Random(1);
    Mesh refined = mesh;
    for (int round = 0; round < ROUNDS; round++) {
      refined = refined.refine(element -> SPLITS.get(random.nextInt(SPLITS.size())));
    }
    return refined;
  }
}
