package org.holor.element;

import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import org.holor.kernel.LineForm;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.Scratch;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;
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

  /** The points along the last axis. */
  private final int points;

  private final int partial;
  private final int result;

  // If it is stored: the loop, the values, and a slot that tells where the batch at hand has its
  // own.
  private @Nullable ElementLoop loop;
  private double[] stored = {};
  private LineForm.Order order = LineForm.Order.BY_POINT;
  private final int place;

  public PointDensity(
      ScratchLayout layout, EvaluationFactors evaluation, List<Coefficient> factors) {
    coefficients = factors.toArray(new Coefficient[0]);
    toPoints =
        evaluation.coefficients().stream()
            .map(each -> new TensorProduct(layout, each))
            .toArray(TensorProduct[]::new);
    slots = toPoints[0].slots();
    TensorProduct.Factor last = evaluation.trial().get(evaluation.trial().size() - 1);
    points = last.block().rows() * last.copies();
    partial = layout.take(coefficients.length > 1 ? slots : 0);
    result = layout.take(slots);
    place = layout.take(1);
  }

  /** Whether a measure takes hardly more memory at the points than it does already. */
  public static boolean isWorthStoring(EvaluationFactors evaluation) {
    return evaluation.coefficients().get(0).stream()
            .mapToDouble(f -> (double) f.block().rows() / f.block().columns())
            .reduce(1, (x, y) -> x * y)
        <= FEW_POINTS;
  }

  /**
   * Keeps it from now on, and returns the kernel that must first fill the store. It must be called
   * before a form is built on this density.
   *
   * @param kept the order of the store; only a {@link FusedForm} reads one by line
   */
  public ElementKernel store(ElementLoop elements, BatchType type, LineForm.Order kept) {
    loop = elements;
    order = kept;
    stored = elements.store(type, slots, "the measures at the points");
    int lines = slots / points;
    return (s, in, out) -> {
      compute(s);
      for (int i = 0, first = elements.storedAt(s, slots); i < slots; i++) {
        int to = first + kept.slot(i % lines, lines, i / lines, points) * LANES;
        System.arraycopy(s.data, result + i * LANES, stored, to, LANES);
      }
    };
  }

  LineForm.Order order() {
    return order;
  }

  void bind(Scratch s) {
    if (loop == null) {
      compute(s);
    } else {
      s.data[place] = order == LineForm.Order.BY_LINE ? loop.streamAt(s, stored, slots) : loop.readAt(s, stored, slots);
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
