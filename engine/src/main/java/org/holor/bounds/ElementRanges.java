package org.holor.bounds;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.dofs.NodeBlocks;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.Batches;
import org.holor.loop.BlockKernel;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementOperator;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;
import org.holor.numbering.Selection;
import org.jspecify.annotations.Nullable;

/**
 * The least and the greatest value of a field on each item of a loop, at the speed of the kernels.
 */
public final class ElementRanges {
  /** Evaluating at other points than the nodes is off by this much of the largest value. */
  static final double ROUND_OFF = 4e-15;

  private final Batches batches;
  private final ElementOperator measure;

  // For each item: the least and the greatest at the nodes, and then at the check points.
  private final double[] ranges;

  // The bounds of the call under way, within which the check points are of no interest.
  private double min;
  private double max;

  private final View[] field = new View[1];

  public ElementRanges(BatchedSpace space, CheckPoints points) {
    batches = space.loop().batches();
    ranges =
        Heap.doubles(
            4L * space.dofs().cells().topology().count() / space.elementsPerItem(),
            "the ranges of the elements");
    measure = ElementOperator.reading(space, type -> kernel(space, type, points));
  }

  /** Measures all the items, or some. */
  public void measure(View values, @Nullable Selection some) {
    measure(values, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, some);
  }

  /** The same, but an item that surely lies within a range may be measured at its nodes alone. */
  public void measure(View values, Range allowed, @Nullable Selection some) {
    measure(values, allowed.min(), allowed.max(), some);
  }

  public double least(int item) {
    return Math.min(ranges[4 * item], ranges[4 * item + 2]);
  }

  public double most(int item) {
    return Math.max(ranges[4 * item + 1], ranges[4 * item + 3]);
  }

  /** The largest absolute value at the nodes. */
  public double size(int item) {
    return Math.max(-ranges[4 * item], ranges[4 * item + 1]);
  }

  /** Whether an item leaves a range at a node, or by more than round-off at a check point. */
  boolean leaves(int item, double least, double most) {
    return ranges[4 * item] < least
        || ranges[4 * item + 1] > most
        || leavesClearly(item, least, most);
  }

  /** Whether it does so by more than round-off. */
  boolean leavesClearly(int item, double least, double most) {
    double slack = ROUND_OFF * size(item);
    return least(item) < least - slack || most(item) > most + slack;
  }

  private void measure(View values, double lower, double upper, @Nullable Selection some) {
    min = lower;
    max = upper;
    field[0] = values;
    if (some == null) {
      measure.apply(values, values);
    } else {
      measure.apply(field, field, 1, some);
    }
  }

  private ElementKernel kernel(BatchedSpace space, BatchType type, CheckPoints points) {
    ScratchLayout layout = space.loop().layout();
    ElementBasis basis = space.basis(type);
    List<TensorProduct.Factor> factors =
        ElementBasis.each(
            basis.cell(),
            f ->
                new TensorProduct.Factor(
                    points.of(basis.polynomials(f)), basis.factor(f).pieces()));
    boolean nodesSuffice = factors.stream().allMatch(factor -> factor.block().isIdentity());
    TensorProduct toPoints = new TensorProduct(layout, factors);
    int slots = basis.size();
    NodeBlocks blocks = nodesSuffice ? null : space.dofs().blocks();
    ElementKernel evaluate =
        blocks == null
            ? toPoints
            : new BlockKernel(space, type, true, false).then(toPoints, layout.take(slots));
    double lebesgue =
        factors.stream()
            .mapToDouble(factor -> factor.block().maxNorm())
            .reduce(blocks == null ? 1 : blocks.lebesgue(), (x, y) -> x * y);
    // Legendre's coefficients are no values, so those at the check points stand in for them.
    boolean modal = basis.polynomials(0).family() == Family.LEGENDRE;
    int atNodes = layout.take(2);
    int atPoints = layout.take(2);
    return (s, in, out) -> {
      double[] a = s.data;
      KERNELS.rangeLanes(a, in, atNodes, slots);
      boolean evaluated = modal || (!nodesSuffice && mayLeave(a, atNodes, lebesgue));
      if (evaluated) {
        evaluate.apply(s, in, out);
        KERNELS.rangeLanes(a, out, atPoints, toPoints.slots());
      }
      int first = modal ? atPoints : atNodes;
      for (int lane = 0, other = evaluated ? atPoints : atNodes; lane < s.filled(); lane++) {
        int at = 4 * batches.element(s, lane);
        ranges[at] = a[first + lane];
        ranges[at + 1] = a[first + LANES + lane];
        ranges[at + 2] = a[other + lane];
        ranges[at + 3] = a[other + LANES + lane];
      }
    };
  }

  /** A polynomial strays from the middle of its nodal values by at most Lebesgue's constant. */
  private boolean mayLeave(double[] a, int atNodes, double lebesgue) {
    boolean may = false;
    for (int lane = 0; lane < LANES; lane++) {
      double middle = (a[atNodes + lane] + a[atNodes + LANES + lane]) / 2;
      double reach = lebesgue * (a[atNodes + LANES + lane] - middle);
      may |= !(middle - reach >= min && middle + reach <= max);
    }
    return may;
  }
}
