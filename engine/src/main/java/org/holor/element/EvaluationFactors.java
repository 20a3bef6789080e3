package org.holor.element;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Matrix;
import org.holor.basis.Piecewise;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.basis.SimultaneousGauss;
import org.holor.loop.BatchType;
import org.holor.loop.TensorProduct.Factor;

/**
 * Points at which a form can be computed exactly, and the Kronecker factors that lead to them.
 *
 * <p>If only the test functions are piecewise, the trial function times the density is one
 * polynomial on the whole element. One set of samples then gives its moments on every subcell: see
 * {@link SimultaneousGauss}. Otherwise each subcell has Gauss points of its own.
 *
 * @param coefficients from each of the density's to the points
 * @param trial from the trial functions to the points
 * @param test from the test functions to the points. Its transpose integrates.
 */
public record EvaluationFactors(
    List<List<Factor>> coefficients, List<Factor> trial, List<Factor> test) {
  public static EvaluationFactors of(
      BatchType type, ElementBasis test, ElementBasis trial, List<Coefficient> density) {
    List<ElementBasis> bases =
        density.stream().map(coefficient -> coefficient.basis().apply(type)).toList();
    IntUnaryOperator degree =
        f ->
            trial.factor(f).degree()
                + bases.stream().mapToInt(basis -> basis.factor(f).degree()).sum();
    return test.subcells() > 1
            && trial.subcells() == 1
            && bases.stream().allMatch(basis -> basis.subcells() == 1)
        ? bySamples(test, trial, bases, degree)
        : byGaussPoints(test, trial, bases, degree);
  }

  /** The lines of points along the last axis. */
  public int lines() {
    return trial.subList(0, trial.size() - 1).stream()
        .mapToInt(f -> f.block().rows() * f.copies())
        .reduce(1, (x, y) -> x * y);
  }

  private static EvaluationFactors bySamples(
      ElementBasis test, ElementBasis trial, List<ElementBasis> bases, IntUnaryOperator degree) {
    ReferenceCell cell = test.cell();
    List<double[][]> points =
        ElementBasis.each(
            cell, f -> SimultaneousGauss.exactTo(degree.applyAsInt(f), test.factor(f)));
    Function<ElementBasis, List<Factor>> toSamples =
        basis ->
            ElementBasis.each(cell, f -> Factor.dense(basis.polynomials(f).values(points.get(f))));
    return new EvaluationFactors(
        bases.stream().map(toSamples).toList(),
        toSamples.apply(trial),
        ElementBasis.each(
            cell,
            f ->
                Factor.dense(
                    SimultaneousGauss.weights(points.get(f), test.factor(f), degree.applyAsInt(f))
                        .transpose())));
  }

  private static EvaluationFactors byGaussPoints(
      ElementBasis test, ElementBasis trial, List<ElementBasis> bases, IntUnaryOperator degree) {
    ReferenceCell cell = test.cell();
    List<Quadrature> rules =
        ElementBasis.each(
            cell,
            f ->
                Quadrature.exactTo(
                    degree.applyAsInt(f) + test.factor(f).degree(), cell.dimension(f)));
    Function<ElementBasis, List<Factor>> toGauss =
        basis ->
            ElementBasis.each(
                cell, f -> atGaussPoints(basis.factor(f), test.factor(f), rules.get(f)));
    List<Factor> measure =
        ElementBasis.each(
            cell, f -> weighted(bases.get(0).factor(f), test.factor(f), rules.get(f)));
    return new EvaluationFactors(
        Stream.concat(Stream.of(measure), bases.stream().skip(1).map(toGauss)).toList(),
        toGauss.apply(trial),
        toGauss.apply(test));
  }

  /** The values of some functions at the Gauss points of each piece of the test functions. */
  private static Factor atGaussPoints(Piecewise functions, Piecewise test, Quadrature rule) {
    if (functions.pieces() > 1) {
      return new Factor(functions.polynomials().values(rule.points()), functions.pieces());
    }
    return Factor.dense(
        Matrix.stack(
            test.pieces(),
            c -> functions.polynomials().values(test.partition().piece(c).place(rule.points()))));
  }

  /** The same for a measure, times the weights. A subcell's own measure holds its share already. */
  private static Factor weighted(Piecewise measure, Piecewise test, Quadrature rule) {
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
}
