package org.holor.io;

import java.io.IOException;
import java.nio.file.Path;
import org.holor.io.bytes.Malformed;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.mfem.MeshReader;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;

/** Reads and writes meshes. */
public final class MeshFile {
  private MeshFile() {}

  /**
   * Reads an MFEM mesh. The format is told from the content, which may be gzipped.
   *
   * @param file the file
   * @return its mesh, with the elements in the file's order
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static Mesh read(Path file) throws IOException {
    return Meshes.wrap(
        Reading.read(
            file,
            (in, start) -> {
              if (MeshReader.recognizes(start)) {
                return MeshReader.read(in);
              }
              throw new Malformed(
                  0,
                  GridFunctions.recognizes(start)
                      ? "this is a field, where a mesh should be. The mesh comes first."
                      : "this is not an MFEM mesh: it starts with %s."
                          .formatted(Malformed.quote(start.lines().findFirst().orElse(""))));
            }));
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
