package org.holor.basis;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.holor.kernel.Heap;
import org.holor.threads.Interruption;

/** A small dense matrix, row-major. No operation changes it. */
public final class Matrix {
  /** The entry in a row and a column. */
  public interface Entry {
    double at(int row, int column);
  }

  private final int rows;
  private final int columns;
  private final double[] entries;

  Matrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.entries = Heap.doubles((long) rows * columns, "a matrix of the reference element");
  }

  /** Asks for the entries row by row. */
  public static Matrix of(int rows, int columns, Entry entry) {
    Matrix m = new Matrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      Interruption.check();
      for (int j = 0; j < columns; j++) {
        m.entries[i * columns + j] = entry.at(i, j);
      }
    }
    return m;
  }

  public static Matrix identity(int size) {
    return of(size, size, (i, j) -> i == j ? 1 : 0);
  }

  /** Blocks of one shape, one below the other. */
  public static Matrix stack(int count, IntFunction<Matrix> block) {
    Matrix first = block.apply(0);
    Matrix m = new Matrix(Heap.length((long) count * first.rows, "a matrix's rows"), first.columns);
    for (int k = 0; k < count; k++) {
      double[] part = (k == 0 ? first : block.apply(k)).entries;
      System.arraycopy(part, 0, m.entries, k * part.length, part.length);
    }
    return m;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public double at(int row, int column) {
    return entries[row * columns + column];
  }

  /** The entries themselves, not a copy. */
  public double[] entries() {
    return entries;
  }

  public Matrix transpose() {
    return of(columns, rows, (i, j) -> at(j, i));
  }

  public Matrix times(Matrix right) {
    Matrix product = new Matrix(rows, right.columns);
    int width = right.columns;
    // With one index into both arrays, the innermost loop is vectorized.
    double[][] lines = new double[columns][];
    Arrays.setAll(lines, k -> Arrays.copyOfRange(right.entries, k * width, (k + 1) * width));
    double[] sum = new double[width];
    for (int i = 0; i < rows; i++) {
      Interruption.check();
      Arrays.fill(sum, 0);
      for (int k = 0; k < columns; k++) {
        double left = at(i, k);
        double[] line = lines[k];
        for (int j = 0; j < width; j++) {
          sum[j] += left * line[j];
        }
      }
      System.arraycopy(sum, 0, product.entries, i * width, width);
    }
    return product;
  }

  /** The product with a block-diagonal matrix that repeats this one. */
  public Matrix timesEachBlock(Matrix right) {
    return stack(
        right.rows / columns,
        k -> times(of(columns, right.columns, (i, j) -> right.at(k * columns + i, j))));
  }

  public Matrix plus(Matrix other) {
    return of(rows, columns, (i, j) -> at(i, j) + other.at(i, j));
  }

  public Matrix scaleRows(IntToDoubleFunction factor) {
    return of(rows, columns, (i, j) -> factor.applyAsDouble(i) * at(i, j));
  }

  public Matrix squareEntries() {
    return of(rows, columns, (i, j) -> at(i, j) * at(i, j));
  }

  /** The Kronecker product in which this matrix's indices run fastest. */
  public Matrix within(Matrix slow) {
    return of(
        rows * slow.rows,
        columns * slow.columns,
        (i, j) -> at(i % rows, j % columns) * slow.at(i / rows, j / columns));
  }

  /** The product with a vector. */
  double[] times(double[] x) {
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        y[i] += at(i, j) * x[j];
      }
    }
    return y;
  }

  public double[] rowSums() {
    double[] ones = new double[columns];
    Arrays.fill(ones, 1);
    return times(ones);
  }

  /** The largest sum of a row's absolute values. */
  public double maxNorm() {
    return Arrays.stream(of(rows, columns, (i, j) -> Math.abs(at(i, j))).rowSums()).max().orElse(0);
  }

  /** Whether this is the identity, to round-off. */
  public boolean isIdentity() {
    for (int i = 0; i < entries.length; i++) {
      if (Math.abs(entries[i] - (i / columns == i % columns ? 1 : 0)) > 1e-15) {
        return false;
      }
    }
    return rows == columns;
  }
}
