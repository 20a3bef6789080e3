package org.holor.verify.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.holor.mesh.Mesh;
import org.holor.solver.ConjugateGradient;
import org.holor.space.Space;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** The conjugate gradient iterations that P Pi_L f takes, with p + 1 subcells an edge. */
final class Iterations {
  private static final double TOLERANCE = 1e-12;
  private static final int MAX_DEGREE = 5;

  /** By q, then p - 1, then level. */
  private static final double[][][] PAPER = {
    {{23, 39, 41, 37}, {37, 38, 35, 32}, {38, 36, 30, 27}, {39, 32, 29, 27}, {35, 31, 28, 25}},
    {{21, 32, 31, 29}, {22, 23, 21, 19}, {22, 20, 17, 14}, {21, 17, 14, 10}, {18, 14, 11, 9}}
  };

  private Iterations() {}

  static Findings run(int refinements, Consumer<String> progress) {
    Table table =
        new Table(
            "rows",
            """
            Iterations to 1e-12 from a zero start. Norm only: the diagonal preconditioner with the
            paper's stopping test. Diagonal and element: Transfer.prolong with each preconditioner,
            which also tests the largest entry of the residual.\
            """);
    List<Panel> panels = new ArrayList<>();
    for (int q = 0; q <= 1; q++) {
      Panel diagonal = new Panel("Diagonal with the paper's test, q = " + q, "level", "iterations");
      Panel element = new Panel("Transfer.prolong, q = " + q, "level", "iterations");
      for (int p = 1; p <= MAX_DEGREE; p++) {
        for (int level = 0; level <= refinements; level++) {
          progress.accept("q = %s, p = %s, level %s of %s".formatted(q, p, level, refinements));
          Mesh mesh = Pentagon.quadrilaterals(level);
          Space high = Space.continuous(mesh, p);
          Space low = Space.discontinuous(mesh.subdivide(p + 1), q);
          double[] v = low.project(Pentagon::f);
          table
              .addRow()
              .put("q", q)
              .put("p", p)
              .put("level", level)
              .put("norm_only", asInThePaper(high, low, v))
              .paper("iterations", PAPER[q][p - 1], level)
              .put("diagonal", ofProlong(high, low, v, Preconditioner.DIAGONAL))
              .put("element", ofProlong(high, low, v, Preconditioner.ELEMENT));
        }
        Table series = table.where("q", q).where("p", p);
        diagonal.add("p = " + p, p - 1, Trace.SOLID, series, "norm_only");
        diagonal.add("paper, p = " + p, p - 1, Trace.CROSSES, series, "paper_iterations");
        element.add("element, p = " + p, p - 1, Trace.SOLID, series, "element");
        element.add("diagonal, p = " + p, p - 1, Trace.DASHED, series, "diagonal");
      }
      Collections.addAll(panels, diagonal, element);
    }
    return new Findings(List.of(table), panels.toArray(Panel[]::new));
  }

  /** Solves A u = R^T M_L v with D = diag(M_H), until the D^-1 norm of the residual is small. */
  private static int asInThePaper(Space high, Space low, double[] v) {
    try (Transfer transfer = Transfer.between(high, low).build()) {
      double[] load = new double[low.size()];
      double[] rightHandSide = new double[high.size()];
      transfer.lowMass().apply(v, load);
      transfer.restrictTranspose(load, rightHandSide);
      return ConjugateGradient.of(transfer.normalOperator(), transfer.highMassDiagonal())
          .tolerance(TOLERANCE)
          .normOnly()
          .build()
          .solve(rightHandSide, new double[high.size()]);
    }
  }

  private static int ofProlong(Space high, Space low, double[] v, Preconditioner preconditioner) {
    try (Transfer transfer =
        Transfer.between(high, low).tolerance(TOLERANCE).preconditioner(preconditioner).build()) {
      return transfer.prolong(v, new double[high.size()]);
    }
  }
}
