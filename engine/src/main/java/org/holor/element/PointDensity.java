package org.holor.element;

import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import org.holor.basis.Matrix;
import org.holor.kernel.Contraction;
import org.holor.kernel.LineForm;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.Scratch;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;
import org.holor.loop.TensorProduct.Factor;
import org.jspecify.annotations.Nullable;

/**
 * The product of a form's coefficients at its points, on the batch at hand. It is computed for each
 * batch from their few values, which is faster than to stream it from memory, unless it is
 * {@linkplain #store stored}.
 */
public final class PointDensity {
  /** Storing pays where the points are no more than this times the coefficient's values. */
  private static final double FEW_POINTS = 2;

  private final Coefficient[] coefficients;
  private final TensorProduct[] toPoints;
  private final int slots;
  private final LineForm.Density alongLines;
  private final int partial;
  private final int result;

  // If it is stored: the loop, the values, and a slot that tells where the batch at hand has its
  // own.
  private @Nullable ElementLoop loop;
  private double[] stored = {};
  private final int place;

  public PointDensity(
      ScratchLayout layout, EvaluationFactors evaluation, List<Coefficient> factors) {
    this(
        layout,
        factors,
        evaluation.coefficients().stream()
            .map(each -> new TensorProduct(layout, each))
            .toArray(TensorProduct[]::new),
        LineForm.Density.byPoint(evaluation.lines()));
  }

  private PointDensity(
      ScratchLayout layout,
      List<Coefficient> factors,
      TensorProduct[] toPoints,
      LineForm.Density alongLines) {
    coefficients = factors.toArray(new Coefficient[0]);
    this.toPoints = toPoints;
    this.alongLines = alongLines;
    slots = toPoints[0].slots();
    partial = layout.take(coefficients.length > 1 ? slots : 0);
    result = layout.take(slots);
    place = layout.take(1);
  }

  /** A measure that only a {@link FusedForm} reads, laid out for its lines once it is stored. */
  public static PointDensity toStoreByLine(
      ScratchLayout layout, EvaluationFactors evaluation, Coefficient measure) {
    TensorProduct toPoints = new TensorProduct(layout, evaluation.coefficients().get(0));
    return new PointDensity(
        layout,
        List.of(measure),
        new TensorProduct[] {toPoints},
        LineForm.Density.byLine(toPoints.slots() / evaluation.lines()));
  }

  /** Whether a line form can take this measure along the last axis itself. */
  public static boolean canStopAtLines(EvaluationFactors evaluation) {
    List<Factor> measure = evaluation.coefficients().get(0);
    Factor last = measure.get(measure.size() - 1);
    return last.copies() == 1
        && LineForm.evaluates(last.block().columns())
        && Contraction.isMirrored(last.block().columns(), last.block().entries());
  }

  /** A measure that only a {@link FusedForm} reads, and whose last axis is left to that. */
  public static PointDensity stoppingAtLines(
      ScratchLayout layout, EvaluationFactors evaluation, Coefficient measure) {
    List<Factor> factors = evaluation.coefficients().get(0);
    Matrix last = factors.get(factors.size() - 1).block();
    return new PointDensity(
        layout,
        List.of(measure),
        new TensorProduct[] {TensorProduct.toLines(layout, factors)},
        LineForm.Density.ofCoefficients(last.columns(), last.entries()));
  }

  /** Whether a measure takes hardly more memory at the points than it does already. */
  public static boolean isWorthStoring(EvaluationFactors evaluation) {
    return evaluation.coefficients().get(0).stream()
            .mapToDouble(f -> (double) f.block().rows() / f.block().columns())
            .reduce(1, (x, y) -> x * y)
        <= FEW_POINTS;
  }

  /** Keeps it from now on, and returns the kernel that must first fill the store. */
  public ElementKernel store(ElementLoop elements, BatchType type, int lines) {
    loop = elements;
    stored = elements.store(type, slots, "the measures at the points");
    return (s, in, out) -> {
      compute(s);
      for (int i = 0, first = elements.storedAt(s, slots); i < slots; i++) {
        int to = first + alongLines.slot(i % lines, i / lines) * LANES;
        System.arraycopy(s.data, result + i * LANES, stored, to, LANES);
      }
    };
  }

  /** How a line form finds it. */
  LineForm.Density alongLines() {
    return alongLines;
  }

  void bind(Scratch s) {
    if (loop == null) {
      compute(s);
    } else {
      s.data[place] = loop.readAt(s, stored, slots);
    }
  }

  /** The array that holds it for the batch that is bound. */
  double[] values(Scratch s) {
    return loop == null ? s.data : stored;
  }

  /** Where it starts there. */
  int at(Scratch s) {
    return loop == null ? result : (int) s.data[place];
  }

  private void compute(Scratch s) {
    // The product so far moves between two buffers, so that it ends in the result's.
    for (int i = 0, to = coefficients.length % 2 == 1 ? result : partial;
        i < coefficients.length;
        i++) {
      int from = to == result ? partial : result;
      toPoints[i].apply(s, coefficients[i].gather(s), to, i == 0 ? null : s.data, from);
      to = from;
    }
  }
}
