package org.holor.operator.precondition;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementOperator;
import org.holor.numbering.Grid;
import org.holor.numbering.GridEmbedding;
import org.holor.operator.overlap.TransferMatrices;

/**
 * The widths along each axis of the Cartesian grid that is most like a mesh under its weights, kept
 * fresh.
 *
 * <p>A scaling of the nodes accounts for a density that varies smoothly, but not for one that jumps
 * at a face. The jump is the ratio of the two elements' diagonals of M_H at the face's corners. The
 * ratio of two layers' widths is the geometric mean of the jumps between them. Only those ratios
 * are kept, since their product along an axis may overflow.
 */
final class AxisWidths {
  private final GridEmbedding embedding;
  private final Grid grid;

  /** The element in each cell, x fastest, or -1. */
  private final int[] elements;

  /** Each element's diagonal at each of its corners. */
  private final double[] corners;

  private final double[][] shares;
  private double misfit;

  AxisWidths(TransferMatrices matrices, GridEmbedding embedding) {
    this.embedding = embedding;
    grid = embedding.grid();
    BatchedSpace high = matrices.overlap().high();
    elements = Heap.ints(grid.count(), "the grid preconditioner");
    Arrays.fill(elements, -1);
    for (int e = 0; e < high.dofs().cells().topology().count(); e++) {
      elements[embedding.cell(e)] = e;
    }
    shares = new double[grid.dimension()][];
    Arrays.setAll(shares, axis -> new double[2 * grid.along(axis)]);
    BatchedSpace linear =
        high.alike(Dofs.discontinuous(high.dofs().cells(), 1, Family.GAUSS_LOBATTO));
    corners = linear.vectors().create();
    ElementOperator diagonals =
        ElementOperator.into(
            type -> atCorners(matrices.high().elementDiagonal(type), high.dofs().degree()), linear);
    matrices.context().onUpdate(() -> fit(diagonals));
  }

  /**
   * For each layer along an axis, its share of the nodes at its lower end, and then at its upper:
   * its width over that of the layers which meet there.
   */
  double[] shares(int axis) {
    return shares[axis];
  }

  /** The largest jump that is left once the widths are divided out, as a factor of 1 or more. */
  double contrast() {
    return Math.exp(misfit);
  }

  private ElementKernel atCorners(ElementKernel diagonal, int degree) {
    return (s, in, out) -> {
      diagonal.apply(s, in, out);
      for (int c = 1; c < 1 << grid.dimension(); c++) {
        int node = degree * ((c & 1) + (degree + 1) * (((c >> 1) & 1) + (degree + 1) * (c >> 2)));
        s.copy(out + node * LANES, out + c * LANES, 1);
      }
    };
  }

  private void fit(ElementOperator diagonals) {
    diagonals.write(corners);
    misfit = 0;
    for (int axis = 0; axis < shares.length; axis++) {
      int layers = grid.along(axis);
      Arrays.fill(shares[axis], 1);
      for (int layer = 0; layer < (grid.periodic(axis) ? layers : layers - 1); layer++) {
        int next = (layer + 1) % layers;
        double ratio = meanJump(axis, layer, next);
        shares[axis][2 * layer + 1] = 1 / (1 + ratio);
        shares[axis][2 * next] = ratio / (1 + ratio);
      }
    }
  }

  /** The mean jump from one layer to the next. It notes how far the others are from it. */
  private double meanJump(int axis, int from, int to) {
    int stride = (axis > 0 ? grid.along(0) : 1) * (axis > 1 ? grid.along(1) : 1);
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int faces = 0;
    for (int block = 0; block < elements.length; block += stride * grid.along(axis)) {
      for (int cell = block; cell < block + stride; cell++) {
        double jump =
            Math.log(onFace(cell + to * stride, axis, 0) / onFace(cell + from * stride, axis, 1));
        // A cell may be empty, and a high density may dip below zero.
        if (Double.isFinite(jump)) {
          sum += jump;
          least = Math.min(least, jump);
          most = Math.max(most, jump);
          faces++;
        }
      }
    }
    double mean = sum / Math.max(faces, 1);
    misfit = Math.max(misfit, Math.max(most - mean, mean - least));
    return Math.exp(mean);
  }

  /** The sum over the corners of a cell's lower face, side 0, or of its upper one, side 1. */
  private double onFace(int cell, int axis, int side) {
    int element = elements[cell];
    if (element < 0) {
      return 0;
    }
    int face = embedding.face(element, axis, side);
    double sum = 0;
    for (int c = 0; c < 1 << grid.dimension(); c++) {
      sum += ((c >> (face / 2)) & 1) == face % 2 ? corners[(element << grid.dimension()) + c] : 0;
    }
    return sum;
  }
}
