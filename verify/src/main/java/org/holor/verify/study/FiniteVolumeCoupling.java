package org.holor.verify.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/**
 * Hands a finite element field to a finite volume code, and takes the result back: two Gaussians
 * make a quarter turn about the centre of the periodic unit square.
 *
 * <p>To couple a code of your own, copy {@link #cellMeans} and the first half of {@link #measure}.
 */
final class FiniteVolumeCoupling {
  private static final int DEGREE = 2;
  private static final int SUBCELLS = 4;
  private static final double QUARTER_TURN = Math.PI / 4;

  private static final double[] PAPER_LOW = {2.12e-2, 9.12e-3, 4.52e-3, 2.26e-3, 1.13e-3};
  private static final double[] PAPER_MEAN = {1.14e-1, 1.60e-2, 1.47e-3, 1.95e-4, 2.40e-5};
  private static final double[] PAPER_HIGH = {1.26e-2, 1.58e-3, 1.90e-4, 2.44e-5, 3.07e-6};
  private static final double[] PAPER_MASS = {6.94e-18, 8.19e-16, 3.68e-16, 3.33e-16, 2.35e-15};

  private FiniteVolumeCoupling() {}

  static Findings run(int finest, Consumer<String> progress) {
    Table table =
        new Table(
            "rows",
            """
            After a quarter turn: the L2 error of the finite volume field (low), the largest error of
            its cell means (mean), the L2 error of its prolongation (high), and the change of mass.\
            """);
    for (int level = 0, nx = 10; nx <= finest; level++, nx *= 2) {
      progress.accept("nx = %s of %s".formatted(nx, finest));
      Errors errors = measure(nx);
      table
          .addRow()
          .put("nx", nx)
          .converging("low", errors.low())
          .paper("low_error", PAPER_LOW, level)
          .converging("mean", errors.mean())
          .paper("mean_error", PAPER_MEAN, level)
          .converging("high", errors.high())
          .paper("high_error", PAPER_HIGH, level)
          .put("mass_error", errors.mass())
          .paper("mass_error", PAPER_MASS, level);
    }
    Panel panel = new Panel("R, finite volumes, then P", "nx", "error").logarithmic().halving();
    List<String> names = List.of("low", "mean", "high");
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      panel.add(name, i, Trace.SOLID, table, name + "_error");
      panel.add(name + ", paper", i, Trace.CROSSES, table, "paper_" + name + "_error");
    }
    return new Findings(List.of(table), panel);
  }

  private record Errors(double low, double mean, double high, double mass) {}

  private static Errors measure(int nx) {
    Mesh mesh = Mesh.box(new int[] {nx, nx}, new boolean[] {true, true});
    CellGrid grid = new CellGrid(nx * SUBCELLS);
    Space high = Space.continuous(mesh, DEGREE);
    Space low = cellMeans(mesh, grid);

    double[] before = high.interpolate(x -> initial(x[0], x[1]));
    double[] cells = new double[grid.length()];
    double[] after = new double[high.size()];
    try (Transfer transfer = Transfer.between(high, low).build()) {
      transfer.restrict(before, cells);
      new Advection(grid, (x, y) -> 2 * y - 1, (x, y) -> 1 - 2 * x).advance(cells, QUARTER_TURN);
      transfer.prolong(cells, after);
    }

    ToDoubleFunction<double[]> exact = x -> initial(1 - x[1], x[0]);
    double[] means = low.project(exact);
    return new Errors(
        low.l2Error(cells, exact),
        Arrays.stream(low.dofs())
            .mapToDouble(c -> Math.abs(cells[c] - means[c]))
            .max()
            .orElseThrow(),
        high.l2Error(after, exact),
        Math.abs(high.integral(after) - high.integral(before)));
  }

  /**
   * The space of the solver's own array. Each subcell is told the index of the cell that holds its
   * centre. R and P then work on that array with no copy, and never touch its ghosts.
   */
  private static Space cellMeans(Mesh mesh, CellGrid grid) {
    Space subcells = Space.discontinuous(mesh.subdivide(SUBCELLS, NodeSet.UNIFORM), 0);
    double[] centres = subcells.points();
    int[] indices = new int[subcells.size()];
    for (int subcell = 0; subcell < indices.length; subcell++) {
      int column = (int) (centres[2 * subcell] / grid.spacing());
      int row = (int) (centres[2 * subcell + 1] / grid.spacing());
      indices[subcell] = grid.index(column, row);
    }
    return subcells.numbered(indices, grid.length());
  }

  private static double initial(double x, double y) {
    return gaussian(x - 0.25, y - 0.5) + gaussian(x - 0.75, y - 0.5);
  }

  private static double gaussian(double x, double y) {
    return Math.exp(-200 * (x * x + y * y));
  }
}
