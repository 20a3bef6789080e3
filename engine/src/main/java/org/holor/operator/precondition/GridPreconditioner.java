package org.holor.operator.precondition;

import java.util.Arrays;
import org.holor.basis.Matrix;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.krylov.Action;
import org.holor.krylov.Vectors;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.numbering.Grid;
import org.holor.numbering.GridEmbedding;
import org.holor.numbering.Topology;
import org.holor.operator.overlap.TransferMatrices;
import org.holor.threads.Team;

/**
 * The inverse of A on a Cartesian grid, where it is a Kronecker product of banded matrices: one
 * banded solve along each axis. The grid has the {@link AxisWidths} that fit the mesh. Its matrices
 * are scaled so that its diagonal of M_H is 1, and the solve is scaled on both sides by the root of
 * the true D^-1. Where the mesh leaves cells empty, their nodes get a residual of zero.
 */
final class GridPreconditioner implements Action {
  /** About how many values a thread takes at a time. */
  private static final int SHARE = 1 << 15;

  private final Team team;

  /** For each internal number, the node's place in the box. */
  private final int[] places;

  private final double[] scaling;
  private final double[] inverseDiagonal;
  private final AxisWidths widths;
  private final BoxSolve box;
  private final boolean full;
  private final Team.Job enter = (part, worker) -> move(part, true);
  private final Team.Job leave = (part, worker) -> move(part, false);

  /** Each part's share of r . z. */
  private final double[] products;

  private double[] residual = {};
  private double[] result = {};

  GridPreconditioner(
      TransferMatrices matrices,
      GridEmbedding embedding,
      AxisWidths widths,
      double[] inverseDiagonal) {
    this.widths = widths;
    this.inverseDiagonal = inverseDiagonal;
    BatchedSpace space = matrices.overlap().high();
    Dofs dofs = space.dofs();
    Topology topology = dofs.cells().topology();
    Grid grid = embedding.grid();
    BatchType type = space.loop().batches().types().get(0);
    team = matrices.context().team();
    places = Heap.ints(dofs.size(), "the grid preconditioner");
    Matrix normal = Preconditioning.referenceNormal(matrices, type).get(0);
    Matrix mass = matrices.high().referenceFactors(type).get(0);
    Matrix segment =
        Matrix.of(
            mass.rows(),
            mass.rows(),
            (i, j) -> normal.at(i, j) / Math.sqrt(mass.at(i, i) * mass.at(j, j)));
    box = new BoxSolve(team, grid, segment);
    products = new double[(places.length - 1) / SHARE + 1];
    scaling = space.vectors().create();
    full = embedding.isFull();
    int nodes = space.basis(type).size();
    for (int e = 0, node = 0; e < topology.count(); e++) {
      for (int i = 0; i < nodes; i++, node++) {
        int dof = dofs.dof(node);
        // No place is 0.
        if (places[dof] == 0) {
          places[dof] = box.place(embedding.node(e, i, dofs.degree()));
        }
      }
    }
  }

  /** Follows the widths and the diagonal. */
  void update() {
    box.setWidths(widths);
    for (int i = 0; i < scaling.length; i++) {
      scaling[i] = Math.sqrt(inverseDiagonal[i]);
    }
  }

  @Override
  public void apply(double[] r, double[] z) {
    residual = r;
    result = z;
    if (!full) {
      Arrays.fill(box.values(), 0);
    }
    team.run(enter, products.length, places.length);
    box.solve();
    team.run(leave, products.length, places.length);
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
    double[] values = box.values();
    int from = part * SHARE;
    int to = from + Math.min(SHARE, places.length - from);
    if (inwards) {
      for (int i = from; i < to; i++) {
        values[places[i]] = scaling[i] * r[i];
      }
    } else {
      double product = 0;
      for (int i = from; i < to; i++) {
        double value = scaling[i] * values[places[i]];
        z[i] = value;
        product += value * r[i];
      }
      products[part] = product;
    }
  }
}
