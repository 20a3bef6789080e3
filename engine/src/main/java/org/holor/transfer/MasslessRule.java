package org.holor.transfer;

import org.holor.bounds.Limits;
import org.holor.dofs.View;
import org.holor.operator.caller.End;
import org.jspecify.annotations.Nullable;

/** What one kind of call does about the {@link MasslessValues} of its spaces, once it has run. */
record MasslessRule(End from, End to, MasslessValues ofInput, MasslessValues ofOutput) {
  /** For so many components, which are the field's from a first one on. */
  void apply(View[] input, View[] output, int first, int count, @Nullable Limits limits) {
    for (int c = 0; c < count; c++) {
      if (to.isField()) {
        ofOutput.take(input[c], output[c], limits, first + c, c);
        continue;
      }
      ofOutput.clear(output[c]);
      if (!from.isField()) {
        ofInput.give(input[c], output[c]);
      }
    }
    if (limits != null && limits.bounds().fractions()) {
      ofOutput.makeWhole(output, count);
    }
    for (int c = 0; c < count; c++) {
      ofOutput.share(output[c]);
    }
  }
}
