package org.holor.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Positions;
import org.holor.io.bytes.Malformed;
import org.holor.io.gmsh.GmshFile;
import org.holor.io.mfem.MeshReader;
import org.holor.io.nodes.SharedPoints;
import org.holor.io.vtk.VtkFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.refusal.WayOut.Option;

/** Reads and writes meshes. */
public final class MeshFile {
  private MeshFile() {}

  /**
   * Reads an MFEM, Gmsh or VTK mesh. The format is told from the content, which may be gzipped.
   *
   * <p>What is doubtful but can be read, such as a folded mesh or periodic sides that are not
   * joined, is logged as a warning to the {@link System.Logger} named {@code org.holor}.
   *
   * @param file the file
   * @return its mesh, with the elements in the file's order
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static Mesh read(Path file) throws IOException {
    return read(file, Reading.LOG);
  }

  /**
   * Reads a mesh, and hands over the warnings in place of logging them.
   *
   * @param file the file
   * @param warnings gets each warning, which names the place and the way out
   * @return as {@link #read(Path)}
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static Mesh read(Path file, Consumer<String> warnings) throws IOException {
    return read(file, false, warnings);
  }

  /**
   * Reads a Gmsh mesh, and joins the sides that its {@code $Periodic} section pairs, translated or
   * rotated. An MFEM mesh is read as always, and must be periodic already.
   *
   * @param file the file
   * @return its mesh, on which a continuous space has one value for each pair of nodes
   * @throws IOException a {@link FormatException} if the content is at fault, or pairs no sides
   */
  public static Mesh readPeriodic(Path file) throws IOException {
    return readPeriodic(file, Reading.LOG);
  }

  /**
   * Reads a periodic mesh, and hands over the warnings in place of logging them.
   *
   * @param file the file
   * @param warnings gets each warning, which names the place and the way out
   * @return as {@link #readPeriodic(Path)}
   * @throws IOException a {@link FormatException} if the content is at fault, or pairs no sides
   */
  public static Mesh readPeriodic(Path file, Consumer<String> warnings) throws IOException {
    return read(file, true, warnings);
  }

  private static Mesh read(Path file, boolean periodic, Consumer<String> warnings)
      throws IOException {
    return Meshes.wrap(
        Reading.read(
            file,
            warnings,
            (in, format) ->
                switch (format) {
                  case MFEM_MESH ->
                      periodic ? requirePeriodic(MeshReader.read(in)) : MeshReader.read(in);
                  case VTK ->
                      periodic
                          ? requirePeriodic(new VtkFile(in, file).mesh())
                          : new VtkFile(in, file).mesh();
                  case GMSH -> GmshFile.mesh(in, periodic);
                  case OTHER ->
                      throw new Malformed(
                          0,
                          "this is not an MFEM, Gmsh or VTK mesh: it starts with %s. If it is a field, the mesh comes first."
                              .formatted(
                                  Malformed.quote(in.peek(80).lines().findFirst().orElse(""))));
                  default -> throw format.misplaced();
                }));
  }

  private static MeshGeometry requirePeriodic(MeshGeometry mesh) {
    Positions corners =
        new Positions(mesh, cell -> ElementBasis.of(cell, 1, Family.UNIFORM).nodes());
    if (SharedPoints.of(mesh, corners, mesh.topology().number(1)) != null) {
      throw Option.PERIODIC.refusal(
          "there are no periodic sides to join: only a Gmsh file pairs them, and this mesh is not"
              + " periodic by itself.",
          "Use MFEM's MakePeriodic, or drop %s.");
    }
    return mesh;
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
