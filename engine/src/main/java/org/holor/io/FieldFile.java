package org.holor.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.holor.dofs.Dofs;
import org.holor.io.bytes.Malformed;
import org.holor.io.bytes.Missing;
import org.holor.io.gmsh.GmshFile;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.table.Csv;
import org.holor.io.table.Npy;
import org.holor.io.table.StoredField;
import org.holor.io.table.Table;
import org.holor.io.vtk.VtkFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.refusal.WayOut.Option;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.jspecify.annotations.Nullable;

/** The values in a field's file, before they are placed on a mesh. */
public final class FieldFile {
  private final Path file;
  private final StoredField stored;
  private final Consumer<String> warnings;

  private FieldFile(Path file, StoredField stored, Consumer<String> warnings) {
    this.warnings = warnings;
    this.file = file;
    this.stored = stored;
  }

  /**
   * Reads an MFEM grid function, a NumPy array, CSV, the one array of a VTK file, or the one view
   * of a Gmsh file. The format is told from the content, which may be gzipped.
   *
   * <p>What is doubtful but can be read, now or as the values are placed, is logged as a warning to
   * the {@link System.Logger} named {@code org.holor}.
   *
   * @param file the file
   * @return its values
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static FieldFile read(Path file) throws IOException {
    return read(file, Reading.LOG);
  }

  /**
   * Reads a field, and hands over the warnings in place of logging them.
   *
   * @param file the file
   * @param warnings gets each warning, which names the place and the way out; also those of {@link
   *     #on} and {@link #in}
   * @return its values
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static FieldFile read(Path file, Consumer<String> warnings) throws IOException {
    return read(file, warnings, null, Missing.NONE);
  }

  /**
   * Reads one array of a VTK file, or one view of a Gmsh file: cell data as a field of degree 0,
   * and point data in the degree of the cells.
   *
   * @param file the file
   * @param array its name. Where points and cells both have one of that name, it is {@code
   *     point:NAME} or {@code cell:NAME}, and {@code cell-point:NAME} for Gmsh's {@code
   *     $ElementNodeData}.
   * @return its values
   * @throws IOException a {@link FormatException} if the content is at fault, or has no such array
   */
  public static FieldFile readArray(Path file, String array) throws IOException {
    return read(file, Reading.LOG, Objects.requireNonNull(array, "array"), Missing.NONE);
  }

  /**
   * Reads a field in which values may be missing, and gives NaN for those. The other methods refuse
   * NaN.
   *
   * @param file the file
   * @param array as for {@link #readArray}, or null if the file holds one field
   * @param fill a number that marks a missing value as NaN does, or else NaN. It is also found
   *     where it was rounded to single precision.
   * @param warnings as for {@link #read(Path, Consumer)}
   * @return its values
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static FieldFile readWithMissing(
      Path file, @Nullable String array, double fill, Consumer<String> warnings)
      throws IOException {
    return read(file, warnings, array, new Missing(true, fill));
  }

  private static FieldFile read(
      Path file, Consumer<String> warnings, @Nullable String array, Missing missing)
      throws IOException {
    StoredField stored =
        Reading.read(
            file,
            warnings,
            (in, format) -> {
              if (array != null && format != Format.VTK && format != Format.GMSH) {
                throw Option.ARRAY.refusal(
                    "this is no VTK or Gmsh file, so it has no named arrays.", "Drop %s.");
              }
              return switch (format) {
                case VTK -> new VtkFile(in, file).field(array, missing);
                case GMSH -> GmshFile.field(in, array, missing);
                case GRID_FUNCTION -> new TabulatedField(GridFunctions.read(in, missing));
                case NPY -> new TabulatedField(Npy.read(in, missing));
                case OTHER -> new TabulatedField(Csv.read(in, missing));
                default -> throw format.misplaced();
              };
            });
    return new FieldFile(file, stored, warnings);
  }

  /**
   * Refuses a name that tells no format for a field, so that a caller can find out before it
   * computes.
   *
   * @param file where a field will be written
   * @throws IllegalArgumentException with the endings that are known
   */
  public static void requireWritableName(Path file) {
    Outputs.fieldFormat(file);
  }

  /**
   * Writes a field, whole or not at all. NaN is written as it is.
   *
   * @param field the field
   * @param file where to; see {@link Outputs#add(Field, Path)}
   * @throws IOException if it cannot be written
   */
  public static void write(Field field, Path file) throws IOException {
    try (Outputs outputs = new Outputs()) {
      outputs.add(field, file);
      outputs.commit();
    }
  }

  /**
   * Writes a field as an array of a given name, whole or not at all.
   *
   * @param field the field
   * @param file ending in {@code .vtu}
   * @param array its name there, in place of {@code field}
   * @throws IOException if it cannot be written
   */
  public static void writeArray(Field field, Path file, String array) throws IOException {
    try (Outputs outputs = new Outputs()) {
      outputs.addArray(field, file, Objects.requireNonNull(array, "array"));
      outputs.commit();
    }
  }

  /** {@return the number of values in each component} */
  public int size() {
    return stored.size();
  }

  /** {@return the number of components} */
  public int components() {
    return stored.layout().components();
  }

  /**
   * Makes the space that the file names. Where the mesh's listed elements have a hanging node, the
   * discontinuous space of the same degree and basis stands in for a continuous one. A polytopal
   * mesh has only the continuous space of degree 1.
   *
   * @param mesh the mesh to make it on
   * @return the space, or nothing if the format names none
   * @throws FormatException if the file's space is of another dimension
   */
  public Optional<Space> space(Mesh mesh) throws FormatException {
    Table.Description named = stored.space();
    if (named == null) {
      return Optional.empty();
    }
    if (!named.fits(mesh.dimension())) {
      throw new FormatException(
          file,
          0,
          "the field is for a mesh in %sD, but this is %s. Give the mesh that it was saved with."
              .formatted(named.dimension(), mesh),
          null);
    }
    Space.Basis basis = Space.Basis.valueOf(named.family().name());
    try {
      if (named.degree() == 1 && !named.continuous() && Meshes.open(mesh).polytopal().isPresent()) {
        return Optional.of(Space.continuous(mesh, 1));
      }
      return Optional.of(
          named.continuous() && HangingFields.causeOfJumps(Meshes.open(mesh)).isEmpty()
              ? Space.continuous(mesh, named.degree(), basis)
              : Space.discontinuous(mesh, named.degree(), basis));
    } catch (IllegalArgumentException e) {
      throw new FormatException(file, 0, e);
    }
  }

  /**
   * Places the values in the space that the file names.
   *
   * @param mesh the field's mesh
   * @return the field, in a new array
   * @throws FormatException if the file names no space, or the values do not fit
   */
  public Field on(Mesh mesh) throws FormatException {
    return in(
        space(mesh)
            .orElseThrow(
                () ->
                    new FormatException(
                        file, 0, "the file does not name its space. Give one.", null)));
  }

  /**
   * Places the values in a space. On a mesh whose periodic sides were joined, they may also be
   * those of the mesh before that, if they agree across the sides. An array of a VTK or Gmsh file
   * goes into any space on its cells that holds it.
   *
   * @param space the field's space, under any numbering
   * @return the field, in a new array with the file's ordering of components
   * @throws FormatException if the file names another space, or the values do not fit
   */
  public Field in(Space space) throws FormatException {
    Dofs dofs = Spaces.open(space);
    double[] values;
    try {
      values = NamedBases.place(stored, dofs, space.toString());
    } catch (Malformed fault) {
      throw new FormatException(file, 0, fault);
    }
    Stream.concat(HangingFields.warning(stored.space(), dofs).stream(), stored.doubts(dofs))
        .forEach(doubt -> warnings.accept(FormatException.placed(file, 0, doubt)));
    return new Field(space, values, stored.layout());
  }
}
