package org.holor.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.holor.io.bytes.Missing;
import org.holor.io.inside.VtkFiles;
import org.holor.io.vtk.NamedField;
import org.holor.io.vtk.dataset.Kind;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;

/** Jazzer's entry to the readers. The script {@code fuzz} among the sample files runs it. */
public final class Fuzz {
  private static String reader = "";
  private static Path file = Path.of("");

  private Fuzz() {}

  /** The one argument names the directory of samples. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    reader = arguments[0];
    file = Files.createTempFile("holor-fuzz", "");
    file.toFile().deleteOnExit();
  }

  public static void fuzzerTestOneInput(byte[] content) throws IOException {
    // A file system may flush a file that is overwritten, which would slow the search.
    Files.delete(file);
    takes(reader, Files.write(file, content));
  }

  /** Whether the file is read. A refusal other than a {@link FormatException} comes out. */
  static boolean takes(String samples, Path input) throws IOException {
    try {
      if (Set.of("mfem", "gmsh", "pyramids").contains(samples)) {
        MeshFile.read(input);
      } else if (samples.equals("views")) {
        takeViews(input);
      } else if (samples.equals("vtk")) {
        takeVtk(input);
      } else {
        FieldFile.read(input);
      }
      return true;
    } catch (FormatException refused) {
      return false;
    }
  }

  /** The samples have a view of each kind under these names, and most have only one. */
  private static void takeViews(Path input) throws IOException {
    Mesh mesh = MeshFile.read(input, warning -> {});
    String text = Files.readString(input, StandardCharsets.ISO_8859_1);
    List<String> names =
        Stream.of("u", "v", "c").filter(name -> text.contains('"' + name + '"')).toList();
    for (String name : names) {
      FieldFile.readArray(input, name).on(mesh);
    }
    if (names.size() < 2) {
      FieldFile.read(input, warning -> {}).on(mesh);
    }
  }

  /** An array that is read is also written again, on the file's own cells. */
  private static void takeVtk(Path input) throws IOException {
    Mesh mesh = MeshFile.read(input, warning -> {});
    FieldFile.readArray(input, mesh.elementCount() == 2 ? "rho" : "u").on(mesh);
    VtkFiles.Grid grid = VtkFiles.grid(input, warning -> {});
    Space means = Space.discontinuous(grid.mesh(), 0);
    grid.cells()
        .write(
            Kind.UNSTRUCTURED,
            List.of(
                new NamedField(
                    "u",
                    false,
                    Spaces.open(means),
                    List.of(new double[means.size()]),
                    Missing.NONE)),
            OutputStream.nullOutputStream());
  }
}
