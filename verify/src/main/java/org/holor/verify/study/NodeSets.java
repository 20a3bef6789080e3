package org.holor.verify.study;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.ejml.simple.SimpleMatrix;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** How the choice of points decides the stability of P and the conditioning of its solve, in 1D. */
final class NodeSets {
  /** The highest degree that a space may have. */
  private static final int MAX_DEGREE = 32;

  /** A nodal basis for each n, and the paper's bound on its "condition number". */
  private record Nodal(String name, double paper, IntFunction<Abscissas> points) {}

  private static final List<Nodal> BASES =
      List.of(
          new Nodal("gauss", 1, n -> Abscissas.open(NodeSet.GAUSS, n)),
          new Nodal("chebyshev", 1.12, n -> Abscissas.open(NodeSet.CHEBYSHEV, n)),
          new Nodal("lobatto", 1.5, n -> Abscissas.closed(NodeSet.GAUSS_LOBATTO, n)),
          new Nodal(
              "midpoints", 1.27, n -> Abscissas.closed(NodeSet.GAUSS_LOBATTO, n).midpoints()));

  private NodeSets() {}

  static Findings run(int largest, Consumer<String> progress) {
    progress.accept("the lower bound of R");
    Table lowerBounds = lowerBounds(Math.min(largest - 1, MAX_DEGREE));
    progress.accept("the mass matrices");
    Table spectra = spectra(largest);
    progress.accept("the equivalences");
    Table ratios = Equivalences.table(largest);

    Panel all = new Panel("Lower bound of R", "p", "alpha").logarithmic();
    Panel clustered = new Panel("The same, without uniform cuts", "p", "alpha");
    List<NodeSet> sets = List.of(NodeSet.values());
    for (int i = 0; i < sets.size(); i++) {
      NodeSet nodes = sets.get(i);
      all.add(key(nodes).replace('_', '-'), i, Trace.SOLID, lowerBounds, key(nodes));
      if (nodes != NodeSet.UNIFORM) {
        clustered.add(key(nodes).replace('_', '-'), i, Trace.SOLID, lowerBounds, key(nodes));
      }
    }
    return new Findings(
        List.of(lowerBounds, spectra, extremes(spectra), ratios),
        all,
        clustered,
        panel("Condition number of D^-1 M", spectra, "condition"),
        panel("Largest eigenvalue of D^-1 M", spectra, "eigenvalue"));
  }

  private static Table lowerBounds(int maxDegree) {
    Table table =
        new Table("rows", "The lower bound alpha of R in 1D, for q = 0 and p + 1 subcells.");
    for (int p = 1; p <= maxDegree; p++) {
      Row row = table.addRow().put("p", p);
      for (NodeSet nodes : NodeSet.values()) {
        row.put(key(nodes), lowerBound(p, nodes));
      }
    }
    return table;
  }

  /**
   * The least singular value of M_L^-1/2 M_LH M_H^-1/2. On Gauss nodes both masses are diagonal.
   */
  private static double lowerBound(int p, NodeSet nodes) {
    int n = p + 1;
    Mesh mesh = Mesh.box(1);
    double[] cuts = nodes.points(n);
    try (Transfer transfer =
        Transfer.between(
                Space.discontinuous(mesh, p), Space.discontinuous(mesh.subdivide(n, nodes), 0))
            .build()) {
      LinearOperator mixedMass = transfer.mixedMass();
      double[] highMass = transfer.highMassDiagonal();
      SimpleMatrix scaled = new SimpleMatrix(n, n);
      double[] load = new double[n];
      for (int j = 0; j < n; j++) {
        double[] unit = new double[n];
        unit[j] = 1 / Math.sqrt(highMass[j]);
        mixedMass.apply(unit, load);
        for (int i = 0; i < n; i++) {
          scaled.set(i, j, load[i] / Math.sqrt(cuts[i + 1] - cuts[i]));
        }
      }
      return Arrays.stream(Abscissas.singularValues(scaled)).min().orElseThrow();
    }
  }

  private static Table spectra(int largest) {
    Table table =
        new Table(
            "spectra",
            """
            The condition number and the largest eigenvalue of D^-1 M, for nodal bases on n Gauss points,
            n Chebyshev points, n + 1 Gauss-Lobatto points, and the n midpoints of those.\
            """);
    for (int n = 1; n <= largest; n++) {
      Row row = table.addRow().put("n", n);
      for (Nodal basis : BASES) {
        DoubleSummaryStatistics spectrum =
            Arrays.stream(basis.points().apply(n).scaledMassEigenvalues()).summaryStatistics();
        row.put(basis.name() + "_condition", spectrum.getMax() / spectrum.getMin());
        row.put(basis.name() + "_eigenvalue", spectrum.getMax());
      }
    }
    return table;
  }

  private static Table extremes(Table spectra) {
    Table table =
        new Table(
            "extremes",
            """
            The greatest of each over all n, the largest eigenvalue at the last n, and the paper's bound
            on what it calls the condition number.\
            """);
    for (Nodal basis : BASES) {
      Row row = table.addRow().put("basis", basis.name());
      for (String key : List.of("condition", "eigenvalue")) {
        row.put(
            key,
            spectra.rows().stream()
                .mapToDouble(at -> at.number(basis.name() + "_" + key))
                .max()
                .orElseThrow());
      }
      Row last = spectra.rows().get(spectra.rows().size() - 1);
      row.put("last_eigenvalue", last.number(basis.name() + "_eigenvalue"));
      row.put("paper_condition", basis.paper());
    }
    return table;
  }

  private static Panel panel(String title, Table spectra, String key) {
    Panel panel = new Panel(title, "n", key);
    for (int i = 0; i < BASES.size(); i++) {
      panel.add(BASES.get(i).name(), i, Trace.SOLID, spectra, BASES.get(i).name() + "_" + key);
    }
    return panel;
  }

  private static String key(NodeSet nodes) {
    return nodes.name().toLowerCase(Locale.ROOT);
  }
}
