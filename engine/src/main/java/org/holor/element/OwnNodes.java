package org.holor.element;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.Piecewise;
import org.holor.basis.Polynomials;
import org.holor.loop.TensorProduct.Factor;

/**
 * Samples a field at its own Gauss nodes, where the measure is quadratic along each axis.
 *
 * <p>Let w vanish at the p + 1 nodes. The product of field and measure is its interpolant there,
 * plus (a t + b) w, where a is the product of their leading coefficients. On p + 1 Gauss-Lobatto
 * subcells w has no moments. So a is the only further sample, like the point at infinity of Toom
 * and Cook's multiplication.
 */
public final class OwnNodes {
  /** The most that a mean of w over a subcell may be, against w(1), its largest value. */
  private static final double ROUND_OFF = 4e-15;

  private OwnNodes() {}

  /** The factors that lead to those samples, if they give the exact moments. */
  public static Optional<EvaluationFactors> of(
      ElementBasis test, ElementBasis trial, ElementBasis measure) {
    boolean exact =
        test.cell().isCube()
            && trial.subcells() == 1
            && measure.subcells() == 1
            && IntStream.range(0, test.cell().factors())
                .allMatch(f -> suits(test.factor(f), trial.polynomials(f), measure.polynomials(f)));
    if (!exact) {
      return Optional.empty();
    }
    return Optional.of(
        new EvaluationFactors(
            List.of(
                ElementBasis.each(
                    test.cell(), f -> samples(measure.polynomials(f), trial.polynomials(f)))),
            ElementBasis.each(
                test.cell(), f -> samples(trial.polynomials(f), trial.polynomials(f))),
            ElementBasis.each(test.cell(), f -> weights(test.factor(f), trial.polynomials(f)))));
  }

  private static boolean suits(Piecewise test, Polynomials trial, Polynomials measure) {
    return trial.family() == Family.GAUSS
        && measure.degree() == 2
        && measure.family().isLagrange()
        && moments(test, trial, 0).scaleRows(i -> 1 / test.share(i)).maxNorm()
            <= ROUND_OFF * vanishing(centred(trial), 1, -1);
  }

  /** The values of a Lagrange basis at the field's nodes, and then its leading coefficients. */
  private static Factor samples(Polynomials basis, Polynomials field) {
    Matrix values = basis.values(field.nodes());
    double[] own = centred(basis);
    return Factor.dense(
        Matrix.of(
            field.size() + 1,
            basis.size(),
            (g, i) -> g < field.size() ? values.at(g, i) : 1 / vanishing(own, own[i], i)));
  }

  private static Factor weights(Piecewise test, Polynomials field) {
    Matrix ofNodes = test.moments(field);
    Matrix ofLead = moments(test, field, 1);
    return Factor.dense(
        Matrix.of(
            field.size() + 1,
            test.size(),
            (g, i) -> g < field.size() ? ofNodes.at(i, g) : ofLead.at(i, 0)));
  }

  /** The moments of w times a power of t, as one column. */
  private static Matrix moments(Piecewise test, Polynomials field, int power) {
    Polynomials samples = Polynomials.of(1, field.size() + power, Family.SAMPLES);
    double[] nodes = centred(field);
    double[] t = centred(samples);
    return test.moments(samples)
        .times(
            Matrix.of(t.length, 1, (g, j) -> Math.pow(t[g], power) * vanishing(nodes, t[g], -1)));
  }

  /** The product of t - node over all nodes but one. */
  private static double vanishing(double[] nodes, double t, int skipped) {
    double product = 1;
    for (int i = 0; i < nodes.length; i++) {
      product *= i == skipped ? 1 : t - nodes[i];
    }
    return product;
  }

  /** The nodes in the coordinate t, which runs from -1 to 1. */
  private static double[] centred(Polynomials basis) {
    return Arrays.stream(basis.nodes()).mapToDouble(x -> 2 * x[0] - 1).toArray();
  }
}
