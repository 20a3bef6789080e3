package org.holor.io;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.io.bytes.Malformed;
import org.holor.io.gmsh.GmshReader;
import org.holor.io.mfem.MeshReader;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;

/** Reads and writes meshes. */
public final class MeshFile {
  private MeshFile() {}

  /**
   * Reads an MFEM or a Gmsh mesh. The format is told from the content, which may be gzipped.
   *
   * @param file the file
   * @return its mesh, with the elements in the file's order
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static Mesh read(Path file) throws IOException {
    return Meshes.wrap(
        Reading.read(
            file,
            (in, start) ->
                switch (Kind.of(start)) {
                  case MFEM_MESH -> MeshReader.read(in);
                  case GMSH -> GmshReader.read(in);
                  case OTHER ->
                      throw new Malformed(
                          0,
                          "this is not an MFEM or Gmsh mesh: it starts with %s. If it is a field, the mesh comes first."
                              .formatted(Malformed.quote(start.lines().findFirst().orElse(""))));
                  default -> throw Kind.of(start).misplaced();
                }));
  }

  /**
   * Refuses a name that tells no format for a mesh, so that a caller can find out before it
   * computes.
   *
   * @param file where a mesh will be written
   * @throws IllegalArgumentException with the endings that are known
   */
  public static void requireWritableName(Path file) {
    Outputs.meshFormat(file);
  }

  /**
   * Writes a mesh, whole or not at all.
   *
   * @param mesh the mesh
   * @param file where to; see {@link Outputs#add(Mesh, Path)}
   * @throws IOException if it cannot be written
   */
  public static void write(Mesh mesh, Path file) throws IOException {
    try (Outputs outputs = new Outputs()) {
      outputs.add(mesh, file);
      outputs.commit();
    }
  }
}
