package org.holor.element;

import java.util.List;
import org.holor.basis.Matrix;
import org.holor.sweep.Arena;
import org.holor.sweep.Chain;
import org.holor.sweep.Scratch;
import org.holor.sweep.Step;
import org.jspecify.annotations.Nullable;

/**
 * A form whose density varies: evaluate at points, multiply by the density, integrate. The density
 * is a polynomial, so enough points make this exact. It is computed from its few coefficients for
 * each batch, which is faster than to stream its values from memory.
 */
final class VariableForm implements Form {
  private final Arena arena;
  private final Coefficient[] coefficients;
  private final Chain[] coefficientsToPoints;
  private final Chain trialToPoints;
  private final Chain pointsToTest;
  private final Chain testToPoints;
  private final Chain pointsToTrial;
  private final int partial;
  private final int density;

  VariableForm(Arena arena, Sampling sampling, List<Coefficient> factors) {
    this.arena = arena;
    coefficients = factors.toArray(new Coefficient[0]);
    coefficientsToPoints =
        sampling.coefficients().stream().map(each -> new Chain(arena, each)).toArray(Chain[]::new);
    trialToPoints = new Chain(arena, sampling.trial());
    testToPoints = new Chain(arena, sampling.test());
    pointsToTrial = trialToPoints.map(arena, Matrix::transpose);
    pointsToTest = testToPoints.map(arena, Matrix::transpose);
    partial = arena.take(coefficients.length > 1 ? trialToPoints.slots() : 0);
    density = arena.take(trialToPoints.slots());
  }

  @Override
  public void bind(Scratch s) {
    // The product so far moves between two buffers, so that it ends in the density's.
    for (int i = 0, to = coefficients.length % 2 == 1 ? density : partial;
        i < coefficients.length;
        i++) {
      int from = to == density ? partial : density;
      coefficientsToPoints[i].apply(s, coefficients[i].gather(s), to, i == 0 ? null : s.data, from);
      to = from;
    }
  }

  @Override
  public int apply(Scratch s, int in, int out, double @Nullable [] scaling, int at) {
    int product = trialToPoints.apply(s, in, Chain.ANYWHERE, s.data, density);
    return pointsToTest.apply(s, product, out, scaling, at);
  }

  @Override
  public void applyTranspose(Scratch s, int in, int out) {
    int product = testToPoints.apply(s, in, Chain.ANYWHERE, s.data, density);
    pointsToTrial.apply(s, product, out);
  }

  @Override
  public Step diagonal() {
    Chain squares = pointsToTest.map(arena, Matrix::squareEntries);
    return (s, in, out) -> {
      bind(s);
      squares.apply(s, density, out);
    };
  }
}
