package org.holor.io.inside;

import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.holor.io.FieldFile;
import org.holor.io.bytes.Missing;
import org.holor.io.table.StoredField;
import org.holor.io.vtk.OwnCells;
import org.holor.io.vtk.VtkFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.jspecify.annotations.Nullable;

/** Reads several arrays of a VTK file at once, or its mesh with the cells that it came from. */
public final class VtkFiles {
  private static final MethodHandle IS_VTK;
  private static final MethodHandle READ;
  private static final MethodHandle FIELD_FILE;

  static {
    try {
      MethodHandles.Lookup inside =
          MethodHandles.privateLookupIn(FieldFile.class, MethodHandles.lookup());
      Class<?> reading = inside.findClass("org.holor.io.Reading");
      IS_VTK = inside.findStatic(reading, "isVtk", methodType(boolean.class, Path.class));
      READ =
          inside.findStatic(
              reading,
              "readVtk",
              methodType(Object.class, Path.class, Consumer.class, Function.class));
      FIELD_FILE =
          inside.findConstructor(
              FieldFile.class,
              methodType(void.class, Path.class, StoredField.class, Consumer.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("FieldFile or Reading has changed.", e);
    }
  }

  /**
   * Some arrays of a file.
   *
   * @param arrays each with its name
   * @param alone whether there is one, which was named or is the only one that the file has
   */
  public record Arrays(List<Array> arrays, boolean alone) {}

  /**
   * One of them.
   *
   * @param name what the file calls it
   * @param values as a field
   */
  public record Array(String name, FieldFile values) {}

  /**
   * A file's points and cells, with their mesh.
   *
   * @param cells as the file has them
   * @param mesh of those
   */
  public record Grid(OwnCells cells, Mesh mesh) {}

  private VtkFiles() {}

  /** Whether the methods below take a file. A pipe, which cannot be read twice, is left alone. */
  public static boolean takes(Path file) throws IOException {
    return (Boolean) call(IS_VTK, file);
  }

  /** Those that {@link VtkFile#arrays} chooses. */
  public static Arrays arrays(
      Path file,
      List<String> names,
      @Nullable String labels,
      Missing missing,
      Consumer<String> warnings)
      throws IOException {
    record Found(List<VtkFile.Array> arrays, boolean alone) {}
    Function<VtkFile, Found> take =
        vtk ->
            new Found(
                vtk.arrays(names, labels, missing),
                names.isEmpty() ? vtk.hasOneField(labels) : names.size() == 1);
    Found found = (Found) call(READ, file, warnings, take);
    List<Array> arrays = new ArrayList<>();
    for (VtkFile.Array array : found.arrays) {
      arrays.add(
          new Array(array.name(), (FieldFile) call(FIELD_FILE, file, array.field(), warnings)));
    }
    return new Arrays(arrays, found.alone);
  }

  public static Grid grid(Path file, Consumer<String> warnings) throws IOException {
    Function<VtkFile, Grid> take = vtk -> new Grid(vtk.ownCells(), Meshes.wrap(vtk.mesh()));
    return (Grid) call(READ, file, warnings, take);
  }

  private static Object call(MethodHandle method, Object... arguments) throws IOException {
    try {
      return method.invokeWithArguments(arguments);
    } catch (IOException | RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("FieldFile or Reading has changed.", e);
    }
  }
}
