package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;

import java.util.List;
import java.util.function.Supplier;
import org.holor.basis.Matrix;
import org.holor.kernel.Contraction;
import org.holor.kernel.LineForm;
import org.holor.kernel.WarmUp;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.Scratch;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;
import org.holor.loop.TensorProduct.Factor;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link VariableForm} computes, in fewer passes. On a quadrilateral or a hexahedron it
 * takes all axes but the last to the points, runs a {@link LineForm} along the last, and comes
 * back. So the function is never stored at all the points.
 */
public final class FusedForm implements Form {
  private final PointDensity density;
  private final EvaluationFactors evaluation;

  private final Passage forward;
  private final Passage backward;
  private final Supplier<ElementKernel> diagonal;

  public FusedForm(ScratchLayout layout, EvaluationFactors evaluation, PointDensity density) {
    this.evaluation = evaluation;
    this.density = density;
    forward = new Passage(layout, evaluation.trial(), evaluation.test());
    backward = new Passage(layout, evaluation.test(), evaluation.trial());
    diagonal = () -> new VariableForm(layout, evaluation, density).diagonal();
  }

  public static boolean suits(BatchType type, EvaluationFactors evaluation) {
    List<List<Factor>> functions = List.of(evaluation.trial(), evaluation.test());
    return type.cell().isCube()
        && type.cell().factors() > 1
        && functions.stream().allMatch(f -> last(f).columns() <= LineForm.LONGEST)
        && functions.stream()
            .flatMap(List::stream)
            .allMatch(f -> f.copies() == 1 && isMirrored(f.block()));
  }

  /** Whether it can take the samples of {@link OwnNodes}, whose measure must stop at the lines. */
  public static boolean suitsOwnNodes(ScratchLayout layout, EvaluationFactors evaluation) {
    return layout.specializes() && isBordered(evaluation.trial()) && isBordered(evaluation.test());
  }

  private static boolean isBordered(List<Factor> factors) {
    return factors.size() > 1
        && factors.stream()
            .allMatch(f -> Contraction.isBordered(f.block().columns(), f.block().entries()));
  }

  /** Whether the kernels still take the matrices once other bases are folded into them. */
  private boolean canFold(ScratchLayout layout, List<Factor> trial, List<Factor> test) {
    return isBordered(evaluation.trial())
        ? layout.specializes() && isBordered(trial) && isBordered(test)
        : Contraction.hasParity(last(trial).columns(), last(trial).entries());
  }

  private static boolean isMirrored(Matrix m) {
    return Contraction.isMirrored(Math.max(m.rows(), m.columns()), m.entries());
  }

  private static Matrix last(List<Factor> factors) {
    return factors.get(factors.size() - 1).block();
  }

  @Override
  public void bind(Scratch s) {
    density.bind(s);
  }

  @Override
  public int apply(Scratch s, int in, int out, double @Nullable [] scaling, int at) {
    return forward.apply(s, in, out, scaling, at);
  }

  @Override
  public void applyTranspose(Scratch s, int in, int out) {
    backward.apply(s, in, out, null, 0);
  }

  @Override
  public BoundProduct after(TensorProduct change, ScratchLayout layout) {
    List<Factor> trial = change.followedBy(evaluation.trial());
    ScratchLayout own = isBordered(evaluation.trial()) ? layout.specializing() : layout;
    return canFold(own, trial, evaluation.test())
        ? new Passage(own, trial, evaluation.test())
        : Form.super.after(change, layout);
  }

  @Override
  public BoundProduct between(
      @Nullable TensorProduct first, TensorProduct last, ScratchLayout layout) {
    List<Factor> trial = first == null ? evaluation.trial() : first.followedBy(evaluation.trial());
    List<Factor> test = last.map(layout, Matrix::transpose).followedBy(evaluation.test());
    return canFold(layout, trial, test)
        ? new Passage(layout, trial, test)
        : Form.super.between(first, last, layout);
  }

  @Override
  public ElementKernel diagonal() {
    return diagonal.get();
  }

  /** The way from one set of functions, through the points, to the other. */
  private final class Passage implements BoundProduct {
    private final TensorProduct toLines;
    private LineForm alongLines;
    private final TensorProduct fromLines;
    private final int lines;

    // Threads may race on this, to no harm.
    private int warmUps = WarmUp.ROUNDS;

    Passage(ScratchLayout layout, List<Factor> from, List<Factor> to) {
      toLines = TensorProduct.toLines(layout, from);
      fromLines = TensorProduct.fromLines(layout, to);
      lines = toLines.slots() / last(from).columns();
      layout.share(lines * last(to).columns() + last(to).rows());
      alongLines =
          KERNELS.lineForm(
              last(from).rows(),
              last(to).transpose().entries(),
              last(from).entries(),
              lines,
              density.alongLines());
    }

    @Override
    public int apply(Scratch s, int in, int out, double @Nullable [] scaling, int at) {
      if (warmUps > 0 && !WarmUp.waits()) {
        warmUps--;
        alongLines = alongLines.lasting();
        WarmUp.idle(alongLines, s.data);
      }
      int x = toLines.apply(s, in, TensorProduct.ANYWHERE, null, 0);
      int y = alongLines.apply(s.data, x, density.values(s), density.at(s), s.beside(x), lines);
      return fromLines.apply(s, y, out, scaling, at);
    }
  }
}
