package org.holor.element;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.holor.basis.Basis;
import org.holor.basis.Matrix;
import org.holor.basis.Nodes;
import org.holor.basis.Piecewise;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.sweep.Arena;
import org.holor.sweep.Chain;
import org.holor.sweep.Kind;
import org.holor.sweep.Scratch;
import org.holor.sweep.Step;
import org.jspecify.annotations.Nullable;

/**
 * A form whose density varies: evaluate at points, multiply by the density, integrate. The density
 * is a polynomial, so enough points make this exact. It is computed from its few coefficients for
 * each batch, which is faster than to stream its values from memory.
 *
 * <p>If only the test functions are piecewise, the trial function times the density is one
 * polynomial on the whole element. Its samples then determine it, and a matrix of moments takes
 * them to every subcell. Otherwise each subcell has Gauss points of its own.
 */
final class VariableForm implements Form {
  private final Arena arena;
  private final Coefficient[] coefficients;
  private final Chain[] coefficientsToPoints;
  private final Chain trialToPoints;
  private final Chain pointsToTest;
  private final Chain testToPoints;
  private final Chain pointsToTrial;
  private final int given;
  private final int partial;
  private final int density;

  VariableForm(Arena arena, Kind kind, Basis test, Basis trial, List<Coefficient> factors) {
    this.arena = arena;
    ReferenceCell cell = kind.cell();
    coefficients = factors.toArray(new Coefficient[0]);
    List<Basis> bases =
        factors.stream().map(coefficient -> coefficient.basis().apply(kind)).toList();
    IntUnaryOperator degree =
        f ->
            trial.factor(f).degree()
                + bases.stream().mapToInt(basis -> basis.factor(f).degree()).sum();
    coefficientsToPoints = new Chain[coefficients.length];

    if (test.subcells() > 1
        && trial.subcells() == 1
        && bases.stream().allMatch(basis -> basis.subcells() == 1)) {
      Basis samples = Basis.of(cell, degree, Nodes.SAMPLES);
      Function<Basis, Chain> toSamples =
          basis ->
              Chain.dense(
                  arena, cell, f -> basis.polynomials(f).values(samples.polynomials(f).nodes()));
      Arrays.setAll(coefficientsToPoints, i -> toSamples.apply(bases.get(i)));
      trialToPoints = toSamples.apply(trial);
      pointsToTest = Chain.dense(arena, cell, f -> test.factor(f).moments(samples.polynomials(f)));
      testToPoints = pointsToTest.map(arena, Matrix::transpose);
    } else {
      List<Quadrature> rules =
          Basis.each(
              cell,
              f ->
                  Quadrature.exactTo(
                      degree.applyAsInt(f) + test.factor(f).degree(), cell.dimension(f)));
      Function<Basis, Chain> toGauss =
          basis ->
              new Chain(
                  arena,
                  Basis.each(
                      cell, f -> atGaussPoints(basis.factor(f), test.factor(f), rules.get(f))));
      Arrays.setAll(
          coefficientsToPoints,
          i ->
              i > 0
                  ? toGauss.apply(bases.get(i))
                  : new Chain(
                      arena,
                      Basis.each(
                          cell,
                          f -> weighted(bases.get(0).factor(f), test.factor(f), rules.get(f)))));
      trialToPoints = toGauss.apply(trial);
      testToPoints = toGauss.apply(test);
      pointsToTest = testToPoints.map(arena, Matrix::transpose);
    }
    pointsToTrial = trialToPoints.map(arena, Matrix::transpose);
    given = arena.take(bases.stream().mapToInt(Basis::size).max().orElseThrow());
    partial = arena.take(coefficients.length > 1 ? trialToPoints.slots() : 0);
    density = arena.take(trialToPoints.slots());
  }

  /** The values of some functions at the Gauss points of each piece of the test functions. */
  private static Chain.Factor atGaussPoints(Piecewise functions, Piecewise test, Quadrature rule) {
    if (functions.pieces() > 1) {
      return new Chain.Factor(functions.polynomials().values(rule.points()), functions.pieces());
    }
    return Chain.Factor.dense(
        Matrix.stack(
            test.pieces(),
            c -> functions.polynomials().values(test.partition().piece(c).place(rule.points()))));
  }

  /** The same for a measure, times the weights. A subcell's own measure holds its share already. */
  private static Chain.Factor weighted(Piecewise measure, Piecewise test, Quadrature rule) {
    return atGaussPoints(measure, test, rule)
        .map(
            values ->
                values.scaleRows(
                    g ->
                        rule.weights()[g % rule.size()]
                            * (measure.pieces() > 1
                                ? 1
                                : test.partition().piece(g / rule.size()).share())));
  }

  @Override
  public void bind(Scratch s) {
    // The product so far moves between two buffers, so that it ends in the density's.
    for (int i = 0, to = coefficients.length % 2 == 1 ? density : partial;
        i < coefficients.length;
        i++) {
      int from = to == density ? partial : density;
      coefficients[i].gather(s, given);
      coefficientsToPoints[i].apply(s, given, to, i == 0 ? null : s.data, from);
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
