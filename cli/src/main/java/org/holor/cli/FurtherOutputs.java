package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.holor.cli.plot.Picture;
import org.holor.cli.plot.Picture.Stage;
import org.holor.io.MeshFile;
import org.holor.io.Outputs;
import org.holor.mesh.Mesh;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that a command can write beside its result. */
final class FurtherOutputs {
  @Option(
      names = "--low-mesh",
      paramLabel = "FILE",
      description = "Also write the subdivided mesh.")
  private @Nullable Path lowMesh;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Also draw the input and the result, in 1D or 2D.")
  private @Nullable Path plot;

  boolean draws() {
    return plot != null;
  }

  void guard(Guards guards) throws IOException {
    guards
        .output(lowMesh, MeshFile::requireWritableName)
        .output(plot, Picture::requireWritableName);
  }

  void requirePossible(Mesh mesh) {
    if (plot != null) {
      Picture.requireDrawable(mesh);
    }
  }

  /** The meshes are nested if the low one is made of subcells. */
  void add(Outputs outputs, Ends ends, List<Stage> stages, boolean nested, Progress progress)
      throws IOException {
    if (plot != null) {
      progress.begin("drawing");
      outputs.add(new Picture(ends.high().space().mesh(), stages, nested)::writeTo, plot);
    }
    progress.begin("writing");
    if (lowMesh != null) {
      outputs.add(ends.low().space().mesh(), lowMesh);
    }
  }
}
