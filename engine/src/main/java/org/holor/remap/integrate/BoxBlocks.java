package org.holor.remap.integrate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Piece;
import org.holor.basis.Polynomials;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;

/**
 * Makes the blocks of pieces that are boxes in both elements' coordinates. They share their
 * factors. It serves one thread.
 */
public final class BoxBlocks {
  /**
   * A piece along one axis: where it starts and ends in the test element, and the same two places
   * in the trial element.
   */
  public record Span(double from, double to, double trialFrom, double trialTo) {
    public static final Span WHOLE = new Span(0, 1, 0, 1);
  }

  private record AtPoints(Block.Factor test, Block.Factor trial, Matrix weightedMeasure) {}

  private final Polynomials test;
  private final Polynomials trial;
  private final Map<Span, Block.Factor> integrals = new HashMap<>();
  private final Map<Span, AtPoints> values = new HashMap<>();
  private final Map<List<Integer>, int[]> orders = new HashMap<>();
  private final Function<Span, Block.Factor> integrator = this::integrate;
  private final Quadrature rule;
  private final Matrix afterwards;

  /** For two bases of a segment. */
  public BoxBlocks(Polynomials test, Polynomials trial) {
    this(test, trial, Matrix.identity(test.size()));
  }

  /** The same, with a matrix that multiplies each factor of a {@link #separable} block. */
  public BoxBlocks(Polynomials test, Polynomials trial, Matrix afterwards) {
    this.test = test;
    this.trial = trial;
    this.afterwards = afterwards;
    rule = Quadrature.exactTo(test.degree() + trial.degree(), 1);
  }

  /**
   * The block under a constant measure.
   *
   * @param axes for each of the test element's, the trial element's that runs along it
   */
  public Block separable(Span[] spans, int[] axes, double measure) {
    Block.Factor[] factors = new Block.Factor[spans.length];
    boolean inOrder = true;
    for (int k = 0; k < spans.length; k++) {
      factors[k] = integrals.computeIfAbsent(spans[k], integrator);
      inOrder &= axes[k] == k;
    }
    return new Block.Separable(
        factors,
        measure,
        inOrder
            ? null
            : orders.computeIfAbsent(
                Arrays.stream(axes, 0, spans.length).boxed().toList(), this::order));
  }

  /** The block under the test element's measure, whose values are in a basis that never changes. */
  public Block.AtPoints atPoints(Span[] spans, Polynomials basis, double[] measure) {
    AtPoints[] axes = new AtPoints[spans.length];
    Arrays.setAll(axes, k -> values.computeIfAbsent(spans[k], span -> evaluate(span, basis)));
    Kronecker toPoints =
        new Kronecker(Arrays.stream(axes).map(AtPoints::weightedMeasure).toArray(Matrix[]::new));
    double[] density = new double[toPoints.rows()];
    toPoints.apply(measure, 0, density, 0);
    return new Block.AtPoints(
        Arrays.stream(axes).map(AtPoints::test).toArray(Block.Factor[]::new),
        Arrays.stream(axes).map(AtPoints::trial).toArray(Block.Factor[]::new),
        density);
  }

  private Block.Factor integrate(Span span) {
    return new Block.Factor(
        afterwards.times(
            weighted(test, span, rule)
                .transpose()
                .times(trial.values(place(span.trialFrom, span.trialTo, rule)))));
  }

  private AtPoints evaluate(Span span, Polynomials measure) {
    Quadrature exact = Quadrature.exactTo(test.degree() + trial.degree() + measure.degree(), 1);
    return new AtPoints(
        new Block.Factor(test.values(place(span.from, span.to, exact))),
        new Block.Factor(trial.values(place(span.trialFrom, span.trialTo, exact))),
        weighted(measure, span, exact));
  }

  private int[] order(List<Integer> axes) {
    return Arrays.stream(ReferenceCell.cube(axes.size()).lattice(trial.degree()))
        .mapToInt(
            index ->
                IntStream.range(0, index.length)
                    .map(k -> index[k] * (int) Math.pow(trial.size(), axes.get(k)))
                    .sum())
        .toArray();
  }

  private static Matrix weighted(Polynomials basis, Span span, Quadrature rule) {
    return basis
        .values(place(span.from, span.to, rule))
        .scaleRows(g -> rule.weights()[g] * (span.to - span.from));
  }

  private static double[][] place(double from, double to, Quadrature rule) {
    return new Piece(new double[] {from}, new double[] {to}).place(rule.points());
  }
}
