package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.BATCH;

import java.util.Arrays;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Modes;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;

/**
 * The {@link Gram} matrix of a quadrilateral or hexahedron. A product of two Legendre polynomials
 * is a series of twice the degree, so the (2 p + 1)^d moments of the weights give all its entries.
 */
final class TensorGram implements Gram {
  private static final String WHAT = "the integrals of one element";

  private final int lastAxis;
  private final int perAxis;
  private final int size;

  // The modes of degree 2 p along the last axis, and along the others.
  private final Modes last;
  private final Modes others;
  private final double[] coordinate = new double[BATCH];

  private final ProductTable sums;
  private final double[] moments;
  private final Kronecker toEntries;

  /** Those of G, by the {@link #pair} of degrees along each axis. */
  private final double[] entries;

  TensorGram(ReferenceCell cell, int degree) {
    lastAxis = cell.dimension() - 1;
    perAxis = degree + 1;
    size = cell.nodes(degree);
    last = new Modes(ReferenceCell.SEGMENT, 2 * degree);
    others = new Modes(ReferenceCell.cube(lastAxis), 2 * degree);
    sums = new ProductTable(last, others, false);
    moments = new double[last.size() * others.size()];
    Matrix series = productsAsSeries(degree);
    toEntries = Kronecker.of(cell, axis -> series);
    entries = Heap.doubles(toEntries.rows(), WHAT);
  }

  @Override
  public void add(Samples samples, double[] weighted) {
    int count = samples.count;
    System.arraycopy(samples.inTarget, lastAxis * BATCH, coordinate, 0, BATCH);
    sums.add(last.at(coordinate, samples.points, count), others.at(samples.inTarget, count), count);
  }

  @Override
  public void moveTo(double[] matrix) {
    Arrays.fill(moments, 0);
    sums.moveTo(moments, 0, others.size());
    toEntries.apply(moments, 0, entries, 0);
    int n = perAxis, pairs = pair(n, 0);
    for (int r = 0; r < size; r += n) {
      for (int c = 0; c <= r; c += n) {
        int line = pairs * (pair(r / n % n, c / n % n) + pairs * pair(r / n / n, c / n / n));
        for (int i = 0; i < n; i++) {
          for (int k = 0; k < n; k++) {
            matrix[(r + i) * size + c + k] = entries[line + pair(i, k)];
          }
        }
      }
    }
  }

  /** The number of two degrees, in either order. */
  private static int pair(int i, int k) {
    int larger = Math.max(i, k);
    return larger * (larger + 1) / 2 + Math.min(i, k);
  }

  /** A row for each pair of modes on the segment, with the coefficients of their product. */
  private static Matrix productsAsSeries(int degree) {
    Modes modes = new Modes(ReferenceCell.SEGMENT, 2 * degree);
    Quadrature rule = Quadrature.conical(2 * degree + 1, 1);
    double[][] series = new double[pair(degree + 1, 0)][modes.size()];
    double[] psi = new double[modes.size()];
    for (int g = 0; g < rule.size(); g++) {
      modes.evaluate(rule.points()[g], psi);
      for (int i = 0; i <= degree; i++) {
        for (int k = 0; k <= i; k++) {
          for (int m = i - k; m <= i + k; m += 2) {
            series[pair(i, k)][m] += rule.weights()[g] * psi[i] * psi[k] * psi[m];
          }
        }
      }
    }
    return Matrix.of(series.length, psi.length, (row, m) -> series[row][m]);
  }
}
