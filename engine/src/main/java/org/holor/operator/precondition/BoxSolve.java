package org.holor.operator.precondition;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.basis.Matrix;
import org.holor.kernel.Heap;
import org.holor.kernel.Runs;
import org.holor.kernel.Substitution;
import org.holor.numbering.Grid;
import org.holor.threads.Team;

/**
 * The values at the nodes of a grid, x fastest, and a banded solve along each of its axes.
 *
 * <p>Along any axis but the first, lines lie side by side and are solved where they are. Lines
 * along the first go through a panel, one in each lane. They are padded with zeros to whole slots.
 */
final class BoxSolve {
  /** The slots in a row of a panel. */
  private static final int PANEL = Math.max(4, 32 / LANES);

  /** About how many values a thread takes at a time. */
  private static final int SHARE = 1 << 15;

  /** The most slots of a row that are solved together. Shorter pieces would not stream. */
  private static final int WIDEST = 2048 / LANES;

  private record Pass(Team.Job job, int parts) {}

  private final Team team;
  private final int nodesPerLine;
  private final int lineLength;
  private final int lines;
  private final Runs runs;
  private final double[] values;
  private final Pass[] passes;
  private final BandedSolve[] solves;

  /** The matrix is that of one segment. */
  BoxSolve(Team team, Grid grid, Matrix segment) {
    int degree = segment.rows() - 1;
    this.team = team;
    nodesPerLine = grid.nodesAlong(0, degree);
    lineLength = ((nodesPerLine - 1) / LANES + 1) * LANES;
    runs = Runs.of(lineLength, PANEL);
    lines =
        IntStream.range(1, grid.dimension())
            .map(axis -> grid.nodesAlong(axis, degree))
            .reduce(1, (a, b) -> a * b);
    values = Heap.aligned((long) lines * lineLength, false, "the grid preconditioner");
    passes = new Pass[grid.dimension()];
    solves = new BandedSolve[passes.length];
    for (int axis = 0, stride = 1; axis < passes.length; axis++) {
      int nodes = grid.nodesAlong(axis, degree);
      solves[axis] = new BandedSolve(segment, grid.along(axis), nodes);
      Substitution steps = solves[axis].steps();
      passes[axis] = axis == 0 ? throughPanels(steps) : inPlace(steps, nodes, stride);
      stride *= axis == 0 ? lineLength : nodes;
    }
  }

  double[] values() {
    return values;
  }

  /** Where the grid's node of this number lies among the values. */
  int place(int node) {
    return Heap.ALIGNED + node / nodesPerLine * lineLength + node % nodesPerLine;
  }

  void setWidths(AxisWidths widths) {
    for (int axis = 0; axis < solves.length; axis++) {
      solves[axis].setShares(widths.shares(axis));
    }
  }

  void solve() {
    for (Pass pass : passes) {
      team.run(pass.job, pass.parts, values.length);
    }
  }

  private Pass throughPanels(Substitution steps) {
    long size = (long) lineLength * LANES * PANEL;
    double[][] panels = new double[team.size()][];
    Arrays.setAll(
        panels, worker -> Heap.aligned(size, values.length > SHARE, "the grid preconditioner"));
    int linesPerPart = PANEL * LANES * Math.max(1, SHARE / (PANEL * LANES) / lineLength);
    return new Pass(
        (part, worker) -> {
          int end = (int) Math.min(lines, (part + 1L) * linesPerPart);
          for (int line = part * linesPerPart; line < end; line += PANEL * LANES) {
            solveLines(steps, panels[worker], line, Math.min(PANEL * LANES, end - line));
          }
        },
        (lines - 1) / linesPerPart + 1);
  }

  private void solveLines(Substitution steps, double[] panel, int first, int count) {
    int start = Heap.ALIGNED + first * lineLength;
    for (int line = 0; line < count; line += LANES) {
      int lanes = Math.min(LANES, count - line);
      runs.gather(values, start + line * lineLength, lanes, panel, Heap.ALIGNED + line);
    }
    KERNELS.substitute(steps, panel, Heap.ALIGNED, PANEL * LANES, (count - 1) / LANES + 1);
    for (int line = 0; line < count; line += LANES) {
      int lanes = Math.min(LANES, count - line);
      runs.scatter(panel, Heap.ALIGNED + line, lanes, values, start + line * lineLength);
    }
  }

  /** A row is all that lies between two neighbours along the axis, and a part is a piece of it. */
  private Pass inPlace(Substitution steps, int nodes, int stride) {
    int slots = stride / LANES;
    int pieces = (slots - 1) / WIDEST + 1;
    return new Pass(
        (part, worker) -> {
          int from = (int) ((long) slots * (part % pieces) / pieces);
          int to = (int) ((long) slots * (part % pieces + 1) / pieces);
          int at = Heap.ALIGNED + part / pieces * nodes * stride + from * LANES;
          KERNELS.substitute(steps, values, at, stride, to - from);
        },
        lines * lineLength / (nodes * stride) * pieces);
  }
}
