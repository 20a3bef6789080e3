package org.holor.operator.precondition;

import org.holor.krylov.Action;
import org.holor.krylov.Vectors;
import org.holor.numbering.GridEmbedding;
import org.holor.operator.overlap.TransferMatrices;

/**
 * The grid's solve while its widths explain the elements' masses, and the elements' inverses where
 * the masses jump in a way that no Cartesian grid has. It chooses again when the weights change or
 * the mesh moves.
 */
final class GridOrElement implements Action {
  /**
   * In one, two and three dimensions, about the {@link AxisWidths#contrast} at which the two take
   * as many iterations. Empty cells cost the grid some more, and halve it.
   */
  private static final double[] BREAK_EVEN = {Double.POSITIVE_INFINITY, 15, 30};

  private final GridPreconditioner grid;
  private final ElementPreconditioner elements;
  private Action chosen;

  GridOrElement(TransferMatrices matrices, GridEmbedding embedding, double[] inverseDiagonal) {
    AxisWidths widths = new AxisWidths(matrices, embedding);
    grid = new GridPreconditioner(matrices, embedding, widths, inverseDiagonal);
    elements = new ElementPreconditioner(matrices, inverseDiagonal);
    chosen = grid;
    double breakEven = BREAK_EVEN[embedding.grid().dimension() - 1] / (embedding.isFull() ? 1 : 2);
    matrices.context().onUpdate(() -> choose(widths.contrast() <= breakEven));
  }

  private void choose(boolean fits) {
    if (fits) {
      grid.update();
      chosen = grid;
    } else {
      elements.update();
      chosen = elements;
    }
  }

  @Override
  public void apply(double[] r, double[] z) {
    chosen.apply(r, z);
  }

  @Override
  public double applyAndMeasure(double[] r, double[] z, Vectors vectors) {
    return chosen.applyAndMeasure(r, z, vectors);
  }
}
