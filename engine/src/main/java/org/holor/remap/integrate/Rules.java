package org.holor.remap.integrate;

import java.util.Arrays;
import org.holor.basis.Quadrature;
import org.holor.kernel.PointKernels;
import org.jspecify.annotations.Nullable;

/**
 * Gauss rules as the kernels read them, each made when it is first needed. It serves one thread.
 */
final class Rules {
  /** A row for each of three coordinates, and one of weights. Zeros fill their last vectors. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rule(double[] rows, int size) {
    static Rule of(double[][] points, double[] weights) {
      int length = PointKernels.padded(weights.length);
      double[] rows = new double[4 * length];
      for (int g = 0; g < weights.length; g++) {
        for (int axis = 0; axis < points[g].length; axis++) {
          rows[axis * length + g] = points[g][axis];
        }
        rows[3 * length + g] = weights[g];
      }
      return new Rule(rows, weights.length);
    }

    /**
     * Writes so many of its points at an index of a batch, mapped as in {@link PointKernels#place}.
     */
    void place(double[] frame, int first, int count, double[] batch, int at) {
      PointKernels.POINTS.place(frame, rows, rows.length / 4, first, batch, at, count);
    }
  }

  private final int dimension;
  private @Nullable Rule[] simplices = {};
  private @Nullable Rule[] squares = {};
  private @Nullable Quadrature[] lines = {};

  Rules(int dimension) {
    this.dimension = dimension;
  }

  /** The rule on the simplex with so many points along each axis. */
  Rule onSimplex(int count) {
    return exactTo(2 * count - 1);
  }

  /**
   * The points along a piece of two flat elements that are not affine, given its length in their
   * own coordinates. This leaves about 1e-7 of a random field's image on strongly distorted meshes.
   */
  static int alongFlatPiece(int degree, double length) {
    return (int) ((degree + 1.5) * (1 + Math.sqrt(Math.min(2, length))));
  }

  /** Gauss's rule of so many points, as it is. */
  Quadrature onLine(int count) {
    lines = count < lines.length ? lines : Arrays.copyOf(lines, count + 1);
    Quadrature line = lines[count] != null ? lines[count] : Quadrature.conical(count, 1);
    lines[count] = line;
    return line;
  }

  /** The rule on the simplex for a degree. */
  Rule exactTo(int degree) {
    simplices = degree < simplices.length ? simplices : Arrays.copyOf(simplices, degree + 1);
    Rule rule = simplices[degree];
    if (rule == null) {
      Quadrature leanest = Quadrature.leanest(degree, dimension);
      rule = Rule.of(leanest.points(), leanest.weights());
      simplices[degree] = rule;
    }
    return rule;
  }

  /** The rule on the square whose coordinates are s, t and s t. */
  Rule onSquare(int along, int across) {
    int number = (along + across) * (along + across + 1) / 2 + across;
    squares = number < squares.length ? squares : Arrays.copyOf(squares, 2 * number);
    Rule rule = squares[number];
    if (rule == null) {
      Quadrature first = Quadrature.conical(along, 1), second = Quadrature.conical(across, 1);
      double[][] points = new double[along * across][];
      double[] weights = new double[points.length];
      for (int g = 0; g < points.length; g++) {
        double s = first.points()[g % along][0], t = second.points()[g / along][0];
        points[g] = new double[] {s, t, s * t};
        weights[g] = first.weights()[g % along] * second.weights()[g / along];
      }
      rule = Rule.of(points, weights);
      squares[number] = rule;
    }
    return rule;
  }
}
