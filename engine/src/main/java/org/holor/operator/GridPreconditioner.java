package org.holor.operator;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import org.holor.basis.Matrix;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.kernel.Kernels;
import org.holor.krylov.Action;
import org.holor.krylov.Vectors;
import org.holor.numbering.Grid;
import org.holor.numbering.Topology;
import org.holor.sweep.Kind;
import org.holor.sweep.Side;
import org.holor.threads.Team;

/**
 * The inverse of A on a Cartesian grid, where it is a Kronecker product of banded matrices: one
 * banded solve along each axis. On a mapped grid it is scaled on both sides by the square root of
 * the Cartesian diagonal of M_H over the true one.
 */
final class GridPreconditioner implements Action {
  /** The lines that are solved together. */
  private static final int WIDTH = Kernels.PANEL * LANES;

  /** About how many values a thread takes at a time. */
  private static final int SHARE = 1 << 15;

  private final Team team;

  /** For each own number, the node's place in the box, x fastest. */
  private final int[] places;

  private final double[] scaling;
  private final double[] box;
  private final Axis[] axes;
  private final double[][] panels;
  private final Team.Job enter = (part, worker) -> move(part, true);
  private final Team.Job leave = (part, worker) -> move(part, false);

  /** Each part's share of r . z. */
  private final double[] products;

  private double[] residual = {};
  private double[] result = {};

  GridPreconditioner(Pair pair, double[] inverseDiagonal) {
    Side side = pair.highMass().side();
    Dofs dofs = side.dofs();
    Topology topology = dofs.cells().topology();
    Grid grid = topology.grid().orElseThrow();
    Kind kind = side.sweeper().batches().kinds().get(0);
    team = pair.workshop().team();
    places = Heap.ints(dofs.size(), "the grid preconditioner");
    box = side.vectors().create();
    products = new double[(box.length - 1) / SHARE + 1];
    scaling = side.vectors().create();

    int[] lattice = grid.number(dofs.degree()).nodes();
    double[] reference = side.basis(kind).massDiagonal();
    double[] cartesian = side.vectors().create();
    for (int e = 0, node = 0; e < topology.count(); e++) {
      for (int i = 0, first = topology.gridCell(e) * reference.length;
          i < reference.length;
          i++, node++) {
        places[dofs.own(node)] = lattice[first + i];
        cartesian[dofs.own(node)] += reference[i];
      }
    }
    pair.workshop()
        .keepFresh(
            () -> {
              for (int i = 0; i < scaling.length; i++) {
                scaling[i] = Math.sqrt(cartesian[i] * inverseDiagonal[i]);
              }
            });

    Matrix element = pair.referenceNormal(kind).get(0);
    axes = new Axis[grid.dimension()];
    int longest = 0;
    for (int axis = 0, stride = 1; axis < axes.length; axis++) {
      int length = grid.nodesAlong(axis, dofs.degree());
      axes[axis] = new Axis(new BandedSolve(element, grid.along(axis), length), length, stride);
      stride *= length;
      longest = Math.max(longest, length);
    }
    long panel = (long) longest * WIDTH;
    panels = new double[team.size()][];
    Arrays.setAll(
        panels, worker -> Heap.aligned(panel, box.length > SHARE, "the grid preconditioner"));
  }

  @Override
  public void apply(double[] r, double[] z) {
    residual = r;
    result = z;
    team.run(enter, products.length);
    for (Axis axis : axes) {
      team.run(axis, axis.parts);
    }
    team.run(leave, products.length);
  }

  @Override
  public double applyAndMeasure(double[] r, double[] z, Vectors vectors) {
    apply(r, z);
    double product = 0;
    for (double part : products) {
      product += part;
    }
    return product;
  }

  private void move(int part, boolean inwards) {
    double[] r = residual;
    double[] z = result;
    int from = part * SHARE;
    int to = from + Math.min(SHARE, box.length - from);
    if (inwards) {
      for (int i = from; i < to; i++) {
        box[places[i]] = scaling[i] * r[i];
      }
    } else {
      double product = 0;
      for (int i = from; i < to; i++) {
        double value = scaling[i] * box[places[i]];
        z[i] = value;
        product += value * r[i];
      }
      products[part] = product;
    }
  }

  /** The solves along one axis, a panel of lines at a time. */
  private final class Axis implements Team.Job {
    private final BandedSolve solve;
    private final int length;
    private final int stride;
    private final int lines;
    private final int linesPerPart;
    private final int parts;

    Axis(BandedSolve solve, int length, int stride) {
      this.solve = solve;
      this.length = length;
      this.stride = stride;
      lines = box.length / length;
      linesPerPart = WIDTH * Math.max(1, SHARE / WIDTH / length);
      parts = (lines - 1) / linesPerPart + 1;
    }

    @Override
    public void run(int part, int worker) {
      double[] panel = panels[worker];
      int end = (int) Math.min(lines, (part + 1L) * linesPerPart);
      for (int line = part * linesPerPart; line < end; line += WIDTH) {
        int count = Math.min(WIDTH, end - line);
        if (count < WIDTH) {
          // Left alone, the unused columns would be solved again and again until they overflow.
          Arrays.fill(panel, Heap.ALIGNED, Heap.ALIGNED + length * WIDTH, 0);
        }
        copy(panel, line, count, true);
        solve.apply(panel, Heap.ALIGNED);
        copy(panel, line, count, false);
      }
    }

    // Lines along any axis but the first lie side by side in the box, and move in runs.
    private void copy(double[] panel, int first, int count, boolean inwards) {
      for (int column = 0, run; column < count; column += run) {
        int line = first + column;
        int start = line / stride * stride * length + line % stride;
        int at = Heap.ALIGNED + column;
        run = Math.min(count - column, stride - line % stride);
        if (stride == 1) {
          copyLine(panel, at, start, inwards);
          continue;
        }
        for (int i = 0; i < length; i++) {
          if (inwards) {
            System.arraycopy(box, start + i * stride, panel, at + i * WIDTH, run);
          } else {
            System.arraycopy(panel, at + i * WIDTH, box, start + i * stride, run);
          }
        }
      }
    }

    private void copyLine(double[] panel, int at, int start, boolean inwards) {
      double[] values = box;
      if (inwards) {
        for (int i = 0; i < length; i++) {
          panel[at + i * WIDTH] = values[start + i];
        }
      } else {
        for (int i = 0; i < length; i++) {
          values[start + i] = panel[at + i * WIDTH];
        }
      }
    }
  }
}
