package org.holor.operator.overlap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.holor.basis.ElementBasis;
import org.holor.element.AssembledForm;
import org.holor.element.Coefficient;
import org.holor.element.EvaluationFactors;
import org.holor.element.Form;
import org.holor.element.FusedForm;
import org.holor.element.OwnNodes;
import org.holor.element.PointDensity;
import org.holor.element.TrilinearForm;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.loop.ScratchLayout;
import org.holor.operator.mass.Forms;
import org.holor.operator.mass.Weighting;
import org.holor.remap.repair.Keep;

/** The integrals of M_LH on batches of the low elements' parents. */
public final class ChildIntegrals {
  public final ChildOverlap overlap;

  /** What stands under the integral sign: a measure, and then the weights. */
  public final List<Coefficient> density;

  private final Function<BatchType, Form> forms = ElementLoop.perType(this::choose);

  /** The kernels that must run on every batch before the forms do. */
  private final Map<BatchType, ElementKernel> fills = new HashMap<>();

  private ChildIntegrals(ChildOverlap overlap, List<Coefficient> density) {
    this.overlap = overlap;
    this.density = density;
  }

  static Overlap.Integrals of(ChildOverlap overlap, Weighting weighting) {
    ElementLoop loop = overlap.low().loop();
    Coefficient curved = Coefficient.measure(loop, overlap.subcells().parent());
    Coefficient ofSubcells =
        overlap.subcells().inherits()
            ? curved
            : Coefficient.measureOfSubcells(loop, overlap.subcells());
    List<Coefficient> mixed =
        new ArrayList<>(List.of(overlap.keep() == Keep.CONSTANTS ? ofSubcells : curved));
    weighting.onHigh().forEach(weight -> mixed.add(overlap.onParents(weight)));
    return new Overlap.Integrals(
        overlap.isSubdivision()
            ? curved
            : Coefficient.measure(overlap.high().loop(), overlap.holders()),
        weighting.function() == null ? List.of(ofSubcells) : List.of(ofSubcells, mixed.get(1)),
        new ChildIntegrals(overlap, mixed).matrix(),
        overlap.keep() == Keep.CONSTANTS || overlap.subcells().inherits());
  }

  /** The matrix on one type of batch. */
  public Form form(BatchType type) {
    return forms.apply(type);
  }

  private MixedMassMatrix matrix() {
    FieldOperator product = overlap.highToLow(forms.andThen(Form::forward));
    FieldOperator transpose = overlap.lowToHigh(forms.andThen(Form::backward));
    ElementOperator fill =
        ElementOperator.visiting(
            overlap.low().loop(), type -> fills.getOrDefault(type, (s, in, out) -> {}));
    overlap.context().onUpdate(fill::run);
    return new MixedMassMatrix(overlap, product, transpose, Optional.of(this));
  }

  /**
   * Every call applies M_LH, so a measure that never changes is stored, where its points are few.
   */
  private Form choose(BatchType type) {
    ElementLoop loop = overlap.low().loop();
    ScratchLayout layout = loop.layout().specializing();
    ElementBasis test = overlap.low().basis(type);
    ElementBasis trial = overlap.parents().basis(type);
    if (density.size() > 1 || Form.isConstant(type, density)) {
      return Forms.of(layout, type, test, trial, density);
    }
    Coefficient measure = density.get(0);
    EvaluationFactors evaluation = EvaluationFactors.of(type, test, trial, density);
    if (layout.specializes() && TrilinearForm.suits(evaluation)) {
      TrilinearForm form = new TrilinearForm(layout, evaluation, measure);
      if (!overlap.subcells().moves()) {
        fills.put(type, form.entries().store(loop, type, evaluation.lines()));
      }
      return form;
    }
    boolean fused = FusedForm.suits(type, evaluation);
    if (!overlap.subcells().moves() && PointDensity.isWorthStoring(evaluation)) {
      PointDensity stored =
          fused
              ? PointDensity.toStoreByLine(layout, evaluation, measure)
              : new PointDensity(layout, evaluation, density);
      fills.put(type, stored.store(loop, type, evaluation.lines()));
      return Forms.atPoints(layout, type, evaluation, stored);
    }
    if (!fused
        || !PointDensity.canStopAtLines(evaluation)
        || AssembledForm.suits(type, test, trial, density)) {
      return Forms.of(layout, type, test, trial, density);
    }
    EvaluationFactors samples =
        OwnNodes.of(test, trial, measure.basis().apply(type))
            .filter(own -> FusedForm.suitsOwnNodes(layout, own))
            .orElse(evaluation);
    return new FusedForm(layout, samples, PointDensity.stoppingAtLines(layout, samples, measure));
  }
}
