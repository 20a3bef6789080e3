package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.holor.io.Field;
import org.holor.io.Outputs;
import org.holor.io.bytes.Missing;
import org.holor.io.vtk.NamedField;
import org.holor.io.vtk.VtuWriter;

/** What one command moves: a single field, or the {@link NamedArrays} of a file. */
interface Fields {
  /** What goes through each transfer. */
  List<Ends> batches();

  /** Each field on its own once all are moved, under what a warning calls its result. */
  Map<String, Ends> results();

  /** Adds the output, from the outcome of each batch, with a mark for its missing values. */
  void write(List<Outcome> outcomes, Missing missing, Outputs outputs, Path file)
      throws IOException;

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
    public void write(List<Outcome> outcomes, Missing missing, Outputs outputs, Path file)
        throws IOException {
      Field result = outcomes.get(0).result();
      if (VtkOutput.kind(file).isPresent()) {
        // Its values are not the file's, so they are marked once they have been taken to its
        // points.
        NamedField named = VtkOutput.named(NamedField.FIELD, result, missing);
        outputs.add(stream -> VtuWriter.write(named.dofs().cells(), List.of(named), stream), file);
      } else {
        outputs.add(
            new Field(result.space(), missing.marked(result.values()), result.layout()), file);
      }
    }

    @Override
    public Report report(List<Outcome> outcomes) {
      return outcomes.get(0).report();
    }
  }
}
