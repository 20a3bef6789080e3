package org.holor.operator.mass;

import java.util.List;
import org.holor.basis.ElementBasis;
import org.holor.element.AssembledForm;
import org.holor.element.Coefficient;
import org.holor.element.ConstantForm;
import org.holor.element.EvaluationFactors;
import org.holor.element.Form;
import org.holor.element.FusedForm;
import org.holor.element.PointDensity;
import org.holor.element.VariableForm;
import org.holor.loop.BatchType;
import org.holor.loop.ScratchLayout;

/** Chooses how a matrix is computed on one type of batch. Every choice gives the same one. */
public final class Forms {
  private Forms() {}

  /** The integrals of test times trial functions times the coefficients, the measure first. */
  public static Form of(
      ScratchLayout layout,
      BatchType type,
      ElementBasis test,
      ElementBasis trial,
      List<Coefficient> density) {
    if (Form.isConstant(type, density)) {
      return new ConstantForm(layout, test, trial, density.get(0));
    }
    if (AssembledForm.suits(type, test, trial, density)) {
      return new AssembledForm(layout, type, test, trial, density.get(0));
    }
    EvaluationFactors evaluation = EvaluationFactors.of(type, test, trial, density);
    return atPoints(layout, type, evaluation, new PointDensity(layout, evaluation, density));
  }

  /** The same integrals by quadrature. */
  public static Form atPoints(
      ScratchLayout layout, BatchType type, EvaluationFactors evaluation, PointDensity density) {
    return FusedForm.suits(type, evaluation)
        ? new FusedForm(layout, evaluation, density)
        : new VariableForm(layout, evaluation, density);
  }
}
