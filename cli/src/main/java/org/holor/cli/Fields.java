package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.holor.io.Outputs;

/** What one command moves: a single field, or the {@link NamedArrays} of a file. */
interface Fields {
  /** What goes through each transfer. */
  List<Ends> batches();

  /** Each field on its own once all are moved, under what a warning calls its result. */
  Map<String, Ends> results();

  /** Adds the output, from the outcome of each batch. */
  void write(List<Outcome> outcomes, Outputs outputs, Path file) throws IOException;

  Report report(List<Outcome> outcomes);

  /** A field that has no name. */
  record Single(Ends ends) implements Fields {
    @Override
    public List<Ends> batches() {
      return List.of(ends);
    }

    @Override
    public Map<String, Ends> results() {
      return Map.of("the result", ends);
    }

    @Override
    public void write(List<Outcome> outcomes, Outputs outputs, Path file) throws IOException {
      outputs.add(outcomes.get(0).result(), file);
    }

    @Override
    public Report report(List<Outcome> outcomes) {
      return outcomes.get(0).report();
    }
  }
}
