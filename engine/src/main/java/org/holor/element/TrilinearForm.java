package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.holor.basis.Matrix;
import org.holor.kernel.Contraction;
import org.holor.kernel.HankelCube;
import org.holor.loop.ElementKernel;
import org.holor.loop.Scratch;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;
import org.holor.loop.TensorProduct.Factor;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link VariableForm} computes on a trilinear hexahedron, for two trial and two test
 * functions along each axis. On so small an element a call for each contraction would cost more
 * than its work.
 *
 * <p>Take the sum and the difference of the two functions. The measure is quadratic, so a sum
 * against a difference sees only its linear term, whichever of them is the test function. Up to
 * that {@link #skew}, the matrix along an axis has three entries, and the whole is a {@link
 * HankelCube}.
 */
public final class TrilinearForm implements Form {
  private final PointDensity entries;
  private final HankelCube forward;
  private final HankelCube backward;
  private final Supplier<ElementKernel> diagonal;

  public TrilinearForm(ScratchLayout layout, EvaluationFactors evaluation, Coefficient measure) {
    Matrix test = evaluation.test().get(0).block();
    Matrix trial = evaluation.trial().get(0).block();
    double skew = skew(test, trial);
    Matrix ofPoints =
        Matrix.of(
            3, 3, (k, g) -> part(test, g, k > 0) * part(trial, g, k > 1) / (k > 1 ? 4 * skew : 4));
    Factor ofMeasure = evaluation.coefficients().get(0).get(0).map(ofPoints::times);
    entries =
        new PointDensity(
            layout,
            new EvaluationFactors(
                List.of(Collections.nCopies(3, ofMeasure)), evaluation.trial(), evaluation.test()),
            List.of(measure));
    forward = KERNELS.hankelCube(skew, 1);
    backward = KERNELS.hankelCube(1, skew);
    diagonal =
        () ->
            new VariableForm(
                    layout, evaluation, new PointDensity(layout, evaluation, List.of(measure)))
                .diagonal();
  }

  public static boolean suits(EvaluationFactors evaluation) {
    return isAlike(evaluation.trial(), 2)
        && isAlike(evaluation.test(), 2)
        && isAlike(evaluation.coefficients().get(0), 3);
  }

  /** Whether three axes have one mirrored matrix, from so many values to three points. */
  private static boolean isAlike(List<Factor> factors, int values) {
    Matrix m = factors.get(0).block();
    return factors.size() == 3
        && m.rows() == 3
        && m.columns() == values
        && Contraction.isMirrored(values, m.entries())
        && factors.stream()
            .allMatch(f -> f.copies() == 1 && Arrays.equals(f.block().entries(), m.entries()));
  }

  /** The sum or the difference of two functions at a point. */
  private static double part(Matrix values, int point, boolean difference) {
    return values.at(point, 0) + (difference ? -1 : 1) * values.at(point, 1);
  }

  /** The test's sum against the trial's difference, over the reverse. */
  private static double skew(Matrix test, Matrix trial) {
    return part(test, 0, false)
        * part(trial, 0, true)
        / part(test, 0, true)
        / part(trial, 0, false);
  }

  /** The 27 numbers of each element, which may be stored. */
  public PointDensity entries() {
    return entries;
  }

  @Override
  public void bind(Scratch s) {
    entries.bind(s);
  }

  @Override
  public int apply(Scratch s, int in, int out, double @Nullable [] scaling, int at) {
    int to = out == TensorProduct.ANYWHERE ? s.beside(in) : out;
    forward.apply(entries.values(s), entries.at(s), s.data, in, to, scaling, at);
    return to;
  }

  @Override
  public void applyTranspose(Scratch s, int in, int out) {
    backward.apply(entries.values(s), entries.at(s), s.data, in, out, null, 0);
  }

  @Override
  public ElementKernel diagonal() {
    return diagonal.get();
  }
}
