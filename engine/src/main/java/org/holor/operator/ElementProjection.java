package org.holor.operator;

import java.util.Arrays;
import java.util.Collections;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Polynomials;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.remap.integrate.Block;
import org.holor.remap.integrate.BoxBlocks;
import org.jspecify.annotations.Nullable;

/**
 * Solves with the mass matrix of one quadrilateral or hexahedron whose measure varies. At the Gauss
 * nodes it is all but diagonal, so conjugate gradients reach round-off in a few steps.
 *
 * @param diagonal the weights times the measure at those nodes
 * @param toResult from them to the basis that is wanted
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ElementProjection(Block mass, double[] diagonal, Block toResult) {
  private static final double TOLERANCE = 2e-16;

  /** Makes those of one mesh, in one basis. */
  static final class Maker {
    private final Polynomials gauss;
    private final BoxBlocks masses;
    private final BoxBlocks.Span[] whole;
    private final Block toResult;
    private @Nullable Kronecker toDiagonal;

    Maker(Polynomials result, int dimension) {
      gauss = Polynomials.of(1, result.degree(), Family.GAUSS);
      masses = new BoxBlocks(gauss, gauss);
      whole = Collections.nCopies(dimension, BoxBlocks.Span.WHOLE).toArray(new BoxBlocks.Span[0]);
      toResult =
          new Block.Separable(
              Collections.nCopies(dimension, new Block.Factor(result.expand(gauss::values)))
                  .toArray(new Block.Factor[0]),
              1,
              null);
    }

    ElementProjection under(Polynomials basis, double[] measure) {
      if (toDiagonal == null) {
        double[] weights = Quadrature.conical(gauss.size(), 1).weights();
        toDiagonal =
            Kronecker.of(
                ReferenceCell.cube(whole.length),
                f -> basis.values(gauss.nodes()).scaleRows(g -> weights[g]));
      }
      double[] diagonal = new double[toDiagonal.rows()];
      toDiagonal.apply(measure, 0, diagonal, 0);
      return new ElementProjection(masses.atPoints(whole, basis, measure), diagonal, toResult);
    }
  }

  int room() {
    return mass.room();
  }

  /** Replaces a load by the solution, with three vectors to work in. NaN passes into it. */
  void solve(double[] load, double[][] vectors, Block.Work work) {
    double[] x = vectors[0];
    double[] direction = vectors[1];
    double[] image = vectors[2];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < load.length; i++) {
      largest = Math.max(largest, Math.abs(load[i] / diagonal[i]));
    }
    double scale =
        Double.isFinite(largest) ? Math.scalb(1.0, Math.getExponent(largest)) : Double.NaN;
    for (int i = 0; i < load.length; i++) {
      load[i] /= scale;
      direction[i] = load[i] / diagonal[i];
      x[i] = 0;
    }
    double norm = dot(load, direction);
    double goal = TOLERANCE * TOLERANCE * norm;
    for (int left = 200 + 20 * load.length; norm > goal && left > 0; left--) {
      Arrays.fill(image, 0);
      mass.add(false, direction, 0, image, 0, work);
      double step = norm / dot(direction, image);
      double next = 0;
      for (int i = 0; i < load.length; i++) {
        x[i] += step * direction[i];
        load[i] -= step * image[i];
        next += load[i] * load[i] / diagonal[i];
      }
      for (int i = 0; i < load.length; i++) {
        direction[i] = load[i] / diagonal[i] + next / norm * direction[i];
      }
      norm = next;
    }
    for (int i = 0; i < load.length; i++) {
      x[i] *= scale;
      load[i] = 0;
    }
    toResult.add(false, x, 0, load, 0, work);
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
