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
   * A piece along one axis: where it starts and ends in the target element, and the same two places
   * in the source element.
   */
  public record Span(double from, double to, double sourceFrom, double sourceTo) {
    public static final Span WHOLE = new Span(0, 1, 0, 1);
  }

  private record AtPoints(Block.Factor target, Block.Factor source, Matrix weightedMeasure) {}

  private final Polynomials target;
  private final Polynomials source;
  private final Map<Span, Block.Factor> integrals = new HashMap<>();
  private final Map<Span, AtPoints> values = new HashMap<>();
  private final Map<List<Integer>, int[]> orders = new HashMap<>();
  private final Function<Span, Block.Factor> integrator = this::integrate;
  private final Quadrature rule;
  private final Matrix afterwards;

  /** For two bases of a segment. */
  public BoxBlocks(Polynomials target, Polynomials source) {
    this(target, source, Matrix.identity(target.size()));
  }

  /** The same, with a matrix that multiplies each factor of a {@link #separable} block. */
  public BoxBlocks(Polynomials target, Polynomials source, Matrix afterwards) {
    this.target = target;
    this.source = source;
    this.afterwards = afterwards;
    rule = Quadrature.exactTo(target.degree() + source.degree(), 1);
  }

  /** The block under a constant measure. */
  public Block separable(Span[] spans, double measure) {
    Block.Factor[] factors = new Block.Factor[spans.length];
    for (int k = 0; k < spans.length; k++) {
      factors[k] = integrals.computeIfAbsent(spans[k], integrator);
    }
    return new Block.Separable(factors, measure);
  }

  /** Either block, where each of so many axes of the target element has one of the source element along it. */
  Block turned(Block block, int[] axes, int dimension) {
    boolean inOrder = axes[0] == 0 && (dimension < 3 || axes[1] == 1);
    return inOrder ? block : new Block.Permuted(block, orders.computeIfAbsent(Arrays.stream(axes, 0, dimension).boxed().toList(), this::order));
  }

/** The block under the target element's measure, whose values are in a basis that never changes. */
  public Block.AtPoints atPoints(Span[] spans, Polynomials basis, double[] measure) {
    AtPoints[] axes = new AtPoints[spans.length];
    Arrays.setAll(axes, k -> values.computeIfAbsent(spans[k], span -> evaluate(span, basis)));
    Kronecker toPoints =
        new Kronecker(Arrays.stream(axes).map(AtPoints::weightedMeasure).toArray(Matrix[]::new));
    double[] weights = new double[toPoints.rows()];
    toPoints.apply(measure, 0, weights, 0);
    return new Block.AtPoints(
        Arrays.stream(axes).map(AtPoints::target).toArray(Block.Factor[]::new),
        Arrays.stream(axes).map(AtPoints::source).toArray(Block.Factor[]::new),
        weights);
  }

  private Block.Factor integrate(Span span) {
    return new Block.Factor(
        afterwards.times(
            weighted(target, span, rule)
                .transpose()
                .times(source.values(place(span.sourceFrom, span.sourceTo, rule)))));
  }

  private AtPoints evaluate(Span span, Polynomials measure) {
    Quadrature exact = Quadrature.exactTo(target.degree() + source.degree() + measure.degree(), 1);
    return new AtPoints(
        new Block.Factor(target.values(place(span.from, span.to, exact))),
        new Block.Factor(source.values(place(span.sourceFrom, span.sourceTo, exact))),
        weighted(measure, span, exact));
  }

  private int[] order(List<Integer> axes) {
    return Arrays.stream(ReferenceCell.cube(axes.size()).lattice(source.degree()))
        .mapToInt(
            index ->
                IntStream.range(0, index.length)
                    .map(k -> index[k] * (int) Math.pow(source.size(), axes.get(k)))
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
