package org.holor.cli;

import java.util.List;
import org.holor.cli.plot.Picture.Stage;
import org.holor.io.Field;

/**
 * What a transfer came to.
 *
 * @param stages the field on its way, from the input to the result
 * @param report what to tell
 */
record Outcome(List<Stage> stages, Report report) {
  Field result() {
    return stages.get(stages.size() - 1).field();
  }
}
