package org.holor.transfer;

import org.holor.bounds.Limits;
import org.holor.dofs.View;
import org.holor.operator.caller.End;
import org.jspecify.annotations.Nullable;

/** What one kind of call does about the {@link MasslessValues} of its spaces, once it has run. */
record MasslessRule(End from, End to, MasslessValues ofInput, MasslessValues ofOutput) {
  /** The last three say what bounds the result, as {@link Limits#clamp} takes them. */
  void apply(View input, View output, @Nullable Limits limits, int component, int place) {
    if (to.isField()) {
      ofOutput.take(input, output, limits, component, place);
      return;
    }
    ofOutput.clear(output);
    if (!from.isField()) {
      ofInput.give(input, output);
    }
  }
}
