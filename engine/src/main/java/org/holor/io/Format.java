package org.holor.io;

import java.util.Arrays;
import java.util.function.Predicate;
import org.holor.io.bytes.Malformed;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.mfem.MeshReader;
import org.holor.io.table.Npy;
import org.holor.io.vtk.VtkFile;

/** What a file is, told from its first words, and what to say when it is given in a wrong place. */
enum Format {
  MFEM_MESH(MeshReader::recognizes),
  GMSH(start -> start.matches("(?s)\\$(MeshFormat|Comments|NOD)\\s.*")),
  GRID_FUNCTION(GridFunctions::recognizes),
  NPY(Npy::recognizes),
  VTK(VtkFile::recognizes),
  OTHER(start -> true);

  @SuppressWarnings("ImmutableEnumChecker") // These hold no state.
  private final Predicate<String> test;

  Format(Predicate<String> test) {
    this.test = test;
  }

  static Format of(String start) {
    return Arrays.stream(values()).filter(kind -> kind.test.test(start)).findFirst().orElseThrow();
  }

  Malformed misplaced() {
    return new Malformed(
        0,
        (this == MFEM_MESH
                ? "this is a mesh, where a field should be."
                : "this is a field, where a mesh should be.")
            + " The mesh comes first.");
  }
}
