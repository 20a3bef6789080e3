package org.holor.verify;

import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ejml.simple.SimpleMatrix;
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
import org.holor.loop.ElementLoop;
import org.holor.operator.overlap.ChildOverlap;

/** Each way to compute M_LH on a batch, also where the engine would choose another. */
class ElementLayerTest {
  @Provide
  Arbitrary<Problem> problems() {
    return Problem.with(Problem.Twist.NONE, Problem.Twist.CONTINUOUS_LOW);
  }

  @Property(tries = 30, seed = "83")
  void everyFormThatSuitsIsTheMixedMassMatrix(@ForAll("problems") Problem problem) {
    SimpleMatrix dense = new DenseTransfer(problem).mixedMass;
    try (Layers layers = new Layers(problem)) {
      ChildOverlap overlap = layers.overlap;
      for (int way = 0; way < 4; way++) {
        int chosen = way;
        Function<BatchType, Form> forms = ElementLoop.perType(type -> form(chosen, overlap, type));
        layers.assertIs(overlap.highToLow(forms.andThen(Form::forward)), dense);
        layers.assertIs(overlap.lowToHigh(forms.andThen(Form::backward)), dense.transpose());
      }
    }
  }

  private static Form form(int way, ChildOverlap overlap, BatchType type) {
    ElementLoop loop = overlap.high().loop();
    ElementBasis test = overlap.low().basis(type);
    ElementBasis trial = overlap.high().basis(type);
    Coefficient measure = Coefficient.measure(loop, overlap.high().dofs().cells());
    List<Coefficient> density = List.of(measure);
    EvaluationFactors evaluation = EvaluationFactors.of(type, test, trial, density);
    if (way == 1 && Form.isConstant(type, density)) {
      return new ConstantForm(loop.layout(), test, trial, measure);
    }
    if (way == 2 && AssembledForm.suits(type, test, trial, density)) {
      return new AssembledForm(loop.layout(), type, test, trial, measure);
    }
    PointDensity atPoints = new PointDensity(loop.layout(), evaluation, density);
    return way == 3 && FusedForm.suits(type, evaluation)
        ? new FusedForm(loop.layout(), evaluation, atPoints)
        : new VariableForm(loop.layout(), evaluation, atPoints);
  }
}
