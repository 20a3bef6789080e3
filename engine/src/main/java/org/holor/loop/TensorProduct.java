package org.holor.loop;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Matrix;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Contraction;
import org.holor.kernel.Heap;
import org.holor.kernel.WarmUp;
import org.jspecify.annotations.Nullable;

/** Sum factorization: a Kronecker product applied to a batch, as one contraction per factor. */
public final class TensorProduct implements ElementKernel {
  /** As a target: leave the result wherever is cheapest, until the next product has read it. */
  public static final int ANYWHERE = -1;

  /**
   * One factor: a block-diagonal matrix.
   *
   * @param block what each block is
   * @param copies how many there are
   */
  public record Factor(Matrix block, int copies) {
    public static Factor dense(Matrix matrix) {
      return new Factor(matrix, 1);
    }

    Matrix whole() {
      return block.within(Matrix.identity(copies));
    }

    public Factor map(UnaryOperator<Matrix> change) {
      return new Factor(change.apply(block), copies);
    }
  }

  private record Stage(Contraction contraction, int rows, int columns, int copies, int lines) {
    void applyToEachBlock(double[] s, int from, int to, double @Nullable [] scaling, int at) {
      int line = columns * LANES;
      int block = rows * lines * LANES;
      for (int b = 0; b < copies; b++) {
        contraction.apply(
            s, from + b * line, copies * line, to + b * block, lines, scaling, at + b * block);
      }
    }
  }

  private final List<Factor> factors;
  private final Stage[] stages;
  private final int slots;

  // Threads may race on this, to no harm.
  private int warmUps = WarmUp.ROUNDS;

  public TensorProduct(ScratchLayout layout, List<Factor> factors) {
    this(layout, factors, 1, false);
  }

  /** Each of the factors' indices comes with this many values of one more, which is left alone. */
  private TensorProduct(ScratchLayout layout, List<Factor> factors, int carried, boolean back) {
    this.factors = factors;
    long size = carried;
    for (Factor factor : factors) {
      size *= (long) factor.block.columns() * factor.copies;
    }
    boolean identity =
        carried == 1 && factors.stream().allMatch(factor -> factor.block.isIdentity());
    stages = new Stage[identity ? 0 : factors.size()];
    layout.share(Heap.length(size, "the points of one element"));
    for (int f = 0; f < stages.length; f++) {
      Matrix m = factors.get(f).block;
      int copies = factors.get(f).copies;
      int lines = (int) (size / m.columns() / copies);
      int promised = layout.specializes() && copies == 1 ? lines : 0;
      Contraction contraction =
          back
              ? KERNELS.backContraction(m.rows(), m.columns(), m.entries(), promised)
              : KERNELS.contraction(m.rows(), m.columns(), m.entries(), promised);
      stages[f] = new Stage(contraction, m.rows(), m.columns(), copies, lines);
      size = (long) lines * m.rows() * copies;
      layout.share(Heap.length(size, "the points of one element"));
    }
    slots = (int) size;
  }

  /** The product of one dense matrix for each factor of a cell. */
  public static TensorProduct dense(
      ScratchLayout layout, ReferenceCell cell, IntFunction<Matrix> matrix) {
    return new TensorProduct(layout, ElementBasis.each(cell, f -> Factor.dense(matrix.apply(f))));
  }

  /** Applies all factors but the last, which leaves lines along the last one's axis. */
  public static TensorProduct toLines(ScratchLayout layout, List<Factor> factors) {
    int last = factors.size() - 1;
    return new TensorProduct(
        layout, factors.subList(0, last), factors.get(last).block.columns(), false);
  }

  /** The transpose of {@link #toLines}, for dense mirrored factors. */
  public static TensorProduct fromLines(ScratchLayout layout, List<Factor> factors) {
    int last = factors.size() - 1;
    List<Factor> reversed =
        IntStream.range(0, last)
            .mapToObj(f -> factors.get(last - 1 - f).map(Matrix::transpose))
            .toList();
    return new TensorProduct(layout, reversed, factors.get(last).block.columns(), true);
  }

  /** The product whose every block is changed in this way. */
  public TensorProduct map(ScratchLayout layout, UnaryOperator<Matrix> change) {
    return new TensorProduct(layout, factors.stream().map(factor -> factor.map(change)).toList());
  }

  @Override
  public TensorProduct after(TensorProduct first, ScratchLayout layout) {
    return new TensorProduct(layout, first.followedBy(factors));
  }

  /** The factors of this product and then another, as one. */
  public List<Factor> followedBy(List<Factor> next) {
    return IntStream.range(0, factors.size())
        .mapToObj(f -> Factor.dense(next.get(f).block.timesEachBlock(factors.get(f).whole())))
        .toList();
  }

  /** The length of the result. */
  public int slots() {
    return slots;
  }

  public boolean isIdentity() {
    return stages.length == 0;
  }

  List<Factor> factors() {
    return factors;
  }

  @Override
  public void apply(Scratch s, int in, int out) {
    apply(s, in, out, null, 0);
  }

  /**
   * Applies the product, then any factors from {@code at} on, and returns where the result is. The
   * input must not be the output. It is kept unless it is an earlier result left {@link #ANYWHERE}.
   */
  public int apply(Scratch s, int in, int out, double @Nullable [] scaling, int at) {
    if (stages.length == 0) {
      int to = out != ANYWHERE ? out : s.beside(in);
      s.copy(in, to, slots);
      if (scaling != null) {
        KERNELS.multiply(s.data, to, scaling, at, to, slots);
      }
      return to;
    }
    if (warmUps > 0 && !WarmUp.waitsFor(slots)) {
      warmUp(s);
    }
    int from = in;
    for (int f = 0; f < stages.length; f++) {
      Stage stage = stages[f];
      boolean last = f == stages.length - 1;
      int to = last && out != ANYWHERE ? out : s.beside(from);
      double[] after = last ? scaling : null;
      if (stage.copies == 1) {
        stage.contraction.apply(s.data, from, stage.columns * LANES, to, stage.lines, after, at);
      } else {
        stage.applyToEachBlock(s.data, from, to, after, at);
      }
      from = to;
    }
    return from;
  }

  private void warmUp(Scratch s) {
    warmUps--;
    for (int f = 0; f < stages.length; f++) {
      Stage stage = stages[f];
      Contraction lasting = stage.contraction.lasting();
      if (lasting != stage.contraction) {
        stages[f] = new Stage(lasting, stage.rows, stage.columns, stage.copies, stage.lines);
      }
      WarmUp.idle(lasting, s.data);
    }
    WarmUp.sharedKernels();
  }
}
