package org.holor.remap.integrate;

import java.util.Arrays;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;

/** The integrals of one element's functions, by row, times those of an element of another mesh. */
public interface Block {
  /** Adds its product with x to y; or that of its transpose. */
  void add(boolean transposed, double[] x, int from, double[] y, int to, Work work);

  /** Takes its first column from y; or that of its transpose. */
  default void subtractFirstColumn(boolean transposed, double[] y, int to, Work work) {
    add(transposed, work.minusFirst, 0, y, to, work);
  }

  /** The block with some numbers added to its first row. This one is used up. */
  default Block plusFirstRow(double[] row) {
    return new Sum(this, Dense.ofRow(row));
  }

  /** The values that each buffer of the work must hold. */
  int room();

  /** One thread's buffers. */
  final class Work {
    private final double[] first;
    private final double[] second;
    private final double[] permuted;
    private final double[] minusFirst;

    public Work(int room) {
      first = new double[room];
      second = new double[room];
      permuted = new double[room];
      minusFirst = new double[room + 1];
      minusFirst[0] = -1;
    }

    private double[] beside(double[] used) {
      return used == first ? second : first;
    }

    /** Applies one factor along each axis, and returns the buffer that holds the result. */
    private double[] product(Factor[] factors, boolean transposed, double[] x, int from) {
      int size = size(factors, !transposed);
      for (Factor factor : factors) {
        Matrix m = transposed ? factor.transpose : factor.matrix;
        int lines = size / m.columns();
        Kronecker.contract(m, x, from, beside(x), 0, lines);
        x = beside(x);
        from = 0;
        size = lines * m.rows();
      }
      return x;
    }
  }

  /** A matrix along one axis. */
  record Factor(Matrix matrix, Matrix transpose) {
    public Factor(Matrix matrix) {
      this(matrix, matrix.transpose());
    }
  }

  /** A block that is stored row by row, from an index on. It may lack its last rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Dense(int rows, int columns, double[] entries, int at) implements Block {
    static Dense ofRow(double[] row) {
      return new Dense(1, row.length, row, 0);
    }

    /** A copy of its entries. */
    public double[] toArray() {
      return Arrays.copyOfRange(entries, at, at + rows * columns);
    }

    @Override
    public void add(boolean transposed, double[] x, int from, double[] y, int to, Work work) {
      int r = 0;
      for (; r + 4 <= rows; r += 4) {
        if (transposed) {
          addFourRows(r, x, from + r, y, to);
        } else {
          dotFourRows(r, x, from, y, to + r);
        }
      }
      for (int row = at + r * columns; r < rows; r++, row += columns) {
        for (int c = 0; c < columns; c++) {
          y[to + (transposed ? c : r)] += entries[row + c] * x[from + (transposed ? r : c)];
        }
      }
    }

    @Override
    public void subtractFirstColumn(boolean transposed, double[] y, int to, Work work) {
      for (int i = 0, count = transposed ? columns : rows; i < count; i++) {
        y[to + i] -= entries[at + (transposed ? i : i * columns)];
      }
    }

    @Override
    public Block plusFirstRow(double[] row) {
      for (int c = 0; c < columns; c++) {
        entries[at + c] += row[c];
      }
      return this;
    }

    private void dotFourRows(int first, double[] x, int from, double[] y, int to) {
      double a = 0, b = 0, c = 0, d = 0;
      for (int i = 0, k = at + first * columns; i < columns; i++, k++) {
        double value = x[from + i];
        a += entries[k] * value;
        b += entries[k + columns] * value;
        c += entries[k + 2 * columns] * value;
        d += entries[k + 3 * columns] * value;
      }
      y[to] += a;
      y[to + 1] += b;
      y[to + 2] += c;
      y[to + 3] += d;
    }

    private void addFourRows(int first, double[] x, int from, double[] y, int to) {
      double a = x[from], b = x[from + 1], c = x[from + 2], d = x[from + 3];
      for (int i = 0, k = at + first * columns; i < columns; i++, k++) {
        y[to + i] +=
            a * entries[k]
                + b * entries[k + columns]
                + c * entries[k + 2 * columns]
                + d * entries[k + 3 * columns];
      }
    }

    @Override
    public int room() {
      return 0;
    }
  }

  /** The sum of two blocks. */
  record Sum(Block first, Block second) implements Block {
    @Override
    public void add(boolean transposed, double[] x, int from, double[] y, int to, Work work) {
      first.add(transposed, x, from, y, to, work);
      second.add(transposed, x, from, y, to, work);
    }

    @Override
    public int room() {
      return Math.max(first.room(), second.room());
    }
  }

  /**
   * A block of two boxes whose axes run in different orders.
   *
   * @param columns where each of its columns lies in x
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Permuted(Block block, int[] columns) implements Block {
    @Override
    public void add(boolean transposed, double[] x, int from, double[] y, int to, Work work) {
      for (int c = 0; c < columns.length; c++) {
        work.permuted[c] = transposed ? 0 : x[from + columns[c]];
      }
      if (!transposed) {
        block.add(false, work.permuted, 0, y, to, work);
        return;
      }
      block.add(true, x, from, work.permuted, 0, work);
      for (int c = 0; c < columns.length; c++) {
        y[to + columns[c]] += work.permuted[c];
      }
    }

    @Override
    public int room() {
      return block.room();
    }
  }

  /** The block on a box, under a constant measure: a Kronecker product. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Separable(Factor[] factors, double scale) implements Block {
    @Override
    public void add(boolean transposed, double[] x, int from, double[] y, int to, Work work) {
      double[] image = work.product(factors, transposed, x, from);
      for (int i = 0, size = size(factors, transposed); i < size; i++) {
        y[to + i] += scale * image[i];
      }
    }

    @Override
    public void subtractFirstColumn(boolean transposed, double[] y, int to, Work work) {
      double[] outer = work.first;
      outer[0] = scale;
      int size = 1;
      for (Factor factor : factors) {
        // The first row of the other matrix is that column.
        Matrix other = transposed ? factor.matrix : factor.transpose;
        double[] column = other.entries();
        for (int r = other.columns() - 1; r != -1; r--) {
          for (int i = 0; i != size; i++) {
            outer[r * size + i] = outer[i] * column[r];
          }
        }
        size *= other.columns();
      }
      for (int i = 0; i < size; i++) {
        y[to + i] -= outer[i];
      }
    }

    @Override
    public int room() {
      return Math.max(size(factors, true), size(factors, false));
    }
  }

  /**
   * The block on a box, under a measure that varies: by sum factorization through Gauss points.
   *
   * @param weights those of the rule, times the measure
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record AtPoints(Factor[] target, Factor[] source, double[] weights) implements Block {
    @Override
    public void add(boolean transposed, double[] x, int from, double[] y, int to, Work work) {
      double[] values = work.product(transposed ? target : source, false, x, from);
      for (int g = 0; g < weights.length; g++) {
        values[g] *= weights[g];
      }
      double[] image = work.product(transposed ? source : target, true, values, 0);
      for (int i = 0, size = size(transposed ? source : target, true); i < size; i++) {
        y[to + i] += image[i];
      }
    }

    @Override
    public int room() {
      return Math.max(weights.length, Math.max(size(target, true), size(source, true)));
    }
  }

  /** The columns of a Kronecker product, or its rows. */
  private static int size(Factor[] factors, boolean columns) {
    int size = 1;
    for (Factor factor : factors) {
      size *= columns ? factor.matrix.columns() : factor.matrix.rows();
    }
    return size;
  }
}
