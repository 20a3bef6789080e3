package org.holor.io;

import java.util.Arrays;
import java.util.function.Predicate;
import org.holor.io.bytes.Malformed;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.mfem.MeshReader;
import org.holor.io.table.Npy;

/** What a file is, told from its first words, and what to say when it is given in a wrong place. */
enum Kind {
  MFEM_MESH(MeshReader::recognizes, "a mesh, where a field should be. The mesh comes first."),
  GMSH(
      start -> start.matches("(?s)\\$(MeshFormat|Comments|NOD)\\s.*"),
      "a mesh, where a field should be. The mesh comes first."),
  GRID_FUNCTION(
      GridFunctions::recognizes, "a field, where a mesh should be. The mesh comes first."),
  NPY(Npy::recognizes, "a field, where a mesh should be. The mesh comes first."),
  ZIP(
      start -> start.startsWith("PK\3\4"),
      "a zip archive, as .npz and .xlsx are. Save one array with numpy.save, or a sheet as CSV."),
  XML(
      start -> start.startsWith("<?xml") || start.startsWith("<VTKFile"),
      "XML, such as VTU, which is only written. Give an MFEM, Gmsh, NumPy or CSV file."),
  OTHER(start -> true, "");

  @SuppressWarnings("ImmutableEnumChecker") // These hold no state.
  private final Predicate<String> test;

  private final String description;

  Kind(Predicate<String> test, String description) {
    this.test = test;
    this.description = description;
  }

  static Kind of(String start) {
    return Arrays.stream(values()).filter(kind -> kind.test.test(start)).findFirst().orElseThrow();
  }

  Malformed misplaced() {
    return new Malformed(0, "this is " + description);
  }
}
