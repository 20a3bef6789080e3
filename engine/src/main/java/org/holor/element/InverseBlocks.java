package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.kernel.LaneMatrix;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.Scratch;

/** The inverse of each subcell's mass matrix, stored as a triangle, where that has few rows. */
final class InverseBlocks implements ElementKernel {
  private final ElementLoop loop;
  private final Form mass;
  private final int rows;
  private final int subcells;

  /** The slots of one triangle. */
  private final int entries;

  private final double[] stored;
  private final LaneMatrix block;

  /** Each value's place when the values run subcell by subcell, then its place in the batch. */
  private final int[] pairs;

  private final int bySubcell;
  private final int result;

  InverseBlocks(ElementLoop loop, BatchType type, ElementBasis basis, Form mass) {
    this.loop = loop;
    this.mass = mass;
    subcells = basis.subcells();
    rows = basis.size() / subcells;
    entries = rows * (rows + 1) / 2;
    stored = loop.store(type, subcells * entries, "the inverse masses of the subcells");
    block = KERNELS.laneMatrix(rows, LaneMatrix.triangle(rows));
    int[] order = basis.storageOrder();
    pairs =
        IntStream.range(0, order.length)
            .flatMap(slot -> IntStream.of(order[slot] * LANES, slot * LANES))
            .toArray();
    bySubcell = loop.layout().take(order.length);
    result = loop.layout().take(order.length);
  }

  static boolean suits(ElementBasis basis) {
    return basis.size() / basis.subcells() <= LaneMatrix.MAX_COLUMNS;
  }

  /** Computes the inverses of the batch at hand. The two buffers are its scratch. */
  void fill(Scratch s, int unit, int column) {
    int at = loop.storedAt(s, subcells * entries);
    mass.bind(s);
    for (int r = 0; r < rows; r++) {
      s.fill(bySubcell, subcells * rows, 0);
      for (int c = 0; c < subcells; c++) {
        s.fill(bySubcell + (c * rows + r) * LANES, 1, 1);
      }
      KERNELS.scatterSlots(s.data, bySubcell, pairs, s.data, unit, false);
      mass.apply(s, unit, column, null, 0);
      KERNELS.gatherSlots(s.data, column, pairs, s.data, result);
      for (int c = 0; c < subcells; c++) {
        System.arraycopy(
            s.data,
            result + c * rows * LANES,
            stored,
            at + c * entries * LANES + LaneMatrix.place(r, 0),
            (r + 1) * LANES);
      }
    }
    for (int i = 0; i < subcells * LANES; i++) {
      invert(at + i / LANES * entries * LANES + i % LANES, s.data, column);
    }
  }

  /**
   * Borders the inverse of each leading block by the next row, with room for a column at an offset.
   */
  private void invert(int at, double[] s, int column) {
    double[] m = stored;
    for (int k = 0; k < rows; k++) {
      int row = at + LaneMatrix.place(k, 0);
      double pivot = m[row + k * LANES];
      for (int i = 0; i < k; i++) {
        double sum = 0;
        for (int j = 0; j < k; j++) {
          sum += m[at + LaneMatrix.place(i, j)] * m[row + j * LANES];
        }
        s[column + i] = sum;
        pivot -= sum * m[row + i * LANES];
      }
      m[row + k * LANES] = 1 / pivot;
      for (int i = 0; i < k; i++) {
        double scaled = s[column + i] / pivot;
        m[row + i * LANES] = -scaled;
        for (int j = 0; j <= i; j++) {
          m[at + LaneMatrix.place(i, j)] += scaled * s[column + j];
        }
      }
    }
  }

  @Override
  public void apply(Scratch s, int in, int out) {
    int at = loop.readAt(s, stored, subcells * entries);
    KERNELS.gatherSlots(s.data, in, pairs, s.data, bySubcell);
    for (int c = 0, x = 0; c < subcells; c++, x += rows * LANES) {
      block.apply(stored, at + c * entries * LANES, s.data, bySubcell + x, result + x, null, 0);
    }
    KERNELS.scatterSlots(s.data, result, pairs, s.data, out, false);
  }
}
