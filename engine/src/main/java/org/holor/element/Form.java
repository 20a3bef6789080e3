package org.holor.element;

import java.util.List;
import org.holor.basis.Basis;
import org.holor.sweep.Arena;
import org.holor.sweep.Kind;
import org.holor.sweep.Scratch;
import org.holor.sweep.Step;
import org.jspecify.annotations.Nullable;

/** The matrix of the integrals of test functions times trial functions times a density. */
public interface Form {
  /**
   * The form whose density is the product of these coefficients, of which the first is a measure.
   */
  static Form of(Arena arena, Kind kind, Basis test, Basis trial, List<Coefficient> density) {
    if (isConstant(kind, density)) {
      return new ConstantForm(arena, test, trial, density.get(0));
    }
    if (AssembledForm.suits(kind, test, trial, density)) {
      return new AssembledForm(arena, kind, test, trial, density.get(0));
    }
    Sampling sampling = Sampling.of(kind, test, trial, density);
    return FusedForm.suits(kind, sampling)
        ? new FusedForm(arena, sampling, density)
        : new VariableForm(arena, sampling, density);
  }

  /** Whether this density is one number on each element. */
  static boolean isConstant(Kind kind, List<Coefficient> density) {
    return density.size() == 1 && density.get(0).basis().apply(kind).size() == 1;
  }

  /** Computes the density on the batch at hand. The other calls use it until the next batch. */
  void bind(Scratch s);

  /** From trial to test functions. The arguments and the result are those of {@link Chain}. */
  int apply(Scratch s, int in, int out, double @Nullable [] scaling, int at);

  void applyTranspose(Scratch s, int in, int out);

  /** Builds the step that writes the diagonal of a mass matrix. It binds. */
  Step diagonal();

  /** The step that binds and applies. */
  default Step forward() {
    return (s, in, out) -> {
      bind(s);
      apply(s, in, out, null, 0);
    };
  }

  /** The step that binds and applies the transpose. */
  default Step backward() {
    return (s, in, out) -> {
      bind(s);
      applyTranspose(s, in, out);
    };
  }
}
