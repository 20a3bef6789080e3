package org.holor.remap.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.GradedFit.Grading;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Polynomials;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;

/**
 * The integrals of the products of a cell's modes over any region, from those of its modes of twice
 * the degree. On each factor of the cell, a product of two modes is a sum of those. It serves one
 * thread.
 */
final class ModeProducts {
  /** For each factor: a row for each pair of its modes, with the coefficients of their product. */
  private final Matrix[] tables;

  private final Grading grading;
  private final int[] places;

  /** For each entry of the matrix, row by row, its place among the products of those pairs. */
  private final int[] entries;

  private final Kronecker toProducts;
  private final double[] products;

  private ModeProducts(Matrix[] tables, Grading grading, int[] places, int[] entries) {
    this.tables = tables;
    this.grading = grading;
    this.places = places;
    this.entries = entries;
    toProducts = new Kronecker(tables);
    products = new double[toProducts.rows()];
    // It grows its scratch now, and not in a call.
    toProducts.apply(new double[toProducts.columns()], 0, products, 0);
  }

  /** For the modes of one degree, which are among those of another. */
  static ModeProducts of(ReferenceCell cell, int degree, int among) {
    List<Matrix> tables = ElementBasis.each(cell, f -> table(cell.dimension(f), degree));
    int[][] lattice = cell.lattice(degree);
    int n = lattice.length;
    int[] entries = new int[n * n];
    for (int f = 0, stride = 1, pairs = 1; f < cell.factors(); f++) {
      int size = Polynomials.of(cell.dimension(f), degree, Family.MODAL).size();
      for (int i = 0; i < entries.length; i++) {
        entries[i] += pairs * (i / n / stride % size * size + i % n / stride % size);
      }
      stride *= size;
      pairs *= size * size;
    }
    int[][] degrees =
        Arrays.stream(lattice).map(index -> ofFactors(cell, index)).toArray(int[][]::new);
    return new ModeProducts(
        tables.toArray(new Matrix[0]),
        Grading.of(degrees),
        Arrays.stream(lattice).mapToInt(index -> cell.node(among, index)).toArray(),
        entries);
  }

  /** One for another thread. */
  ModeProducts copy() {
    return new ModeProducts(tables, grading, places, entries);
  }

  Grading grading() {
    return grading;
  }

  /** The place of each mode among those of the other degree. */
  int[] places() {
    return places;
  }

  /** How many it takes. */
  int moments() {
    return toProducts.columns();
  }

  /** Writes their matrix, row by row. */
  void write(double[] moments, double[] matrix) {
    toProducts.apply(moments, 0, products, 0);
    for (int i = 0; i < entries.length; i++) {
      matrix[i] = products[entries[i]];
    }
  }

  private static Matrix table(int dimension, int degree) {
    Quadrature rule = Quadrature.conical(2 * degree + 1, dimension);
    double volume = Arrays.stream(rule.weights()).sum();
    Matrix own = Polynomials.of(dimension, degree, Family.MODAL).values(rule.points());
    int size = own.columns();
    return Matrix.of(
            size * size,
            own.rows(),
            (pair, g) ->
                own.at(g, pair / size) * own.at(g, pair % size) * rule.weights()[g] / volume)
        .times(Polynomials.of(dimension, 2 * degree, Family.MODAL).values(rule.points()));
  }

  /** The degree of a mode on each factor. */
  private static int[] ofFactors(ReferenceCell cell, int[] index) {
    int first = cell.dimension(0);
    return IntStream.range(0, cell.factors())
        .map(f -> f == 0 ? Arrays.stream(index, 0, first).sum() : index[first + f - 1])
        .toArray();
  }
}
