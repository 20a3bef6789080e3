package org.holor.io.vtk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.holor.geometry.MeshGeometry;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Missing;
import org.holor.io.table.StoredField;
import org.holor.io.vtk.dataset.DataSet;
import org.holor.io.vtk.dataset.Lattice;
import org.jspecify.annotations.Nullable;

/** A data set of VTK, from an XML or a legacy file, as a mesh or as fields. */
public final class VtkFile {
  private static final Pattern START =
      Pattern.compile(
          "(?is)\\s*+(# *vtk +DataFile|(<\\?xml[^>]*+>\\s*+)?(<!.*?>\\s*+)??<VTKFile\\b)");

  private final Input in;
  private final DataSet data;
  private final Elements elements;

  /**
   * An array as a field.
   *
   * @param name what the file calls it
   * @param field its values
   */
  public record Array(String name, StoredField field) {}

  /** Reads a file, whose name tells where any files of pieces are. */
  public VtkFile(Input in, Path file) throws IOException {
    this.in = in;
    data = DataSet.read(in, file);
    BitSet ghosts = data.ghosts();
    Optional<Elements> box =
        data.whole.cells() instanceof Lattice lattice
            ? BoxElements.of(lattice, ghosts)
            : Optional.empty();
    elements = box.isPresent() ? box.get() : new ListedElements(data, ghosts);
  }

  /** Whether a file with these first bytes is one. */
  public static boolean recognizes(String start) {
    return START.matcher(start).lookingAt();
  }

  public MeshGeometry mesh() {
    return elements.mesh(in);
  }

  /** The array of a name, or without one the only array that there is. */
  public StoredField field(@Nullable String name, Missing missing) {
    return array(ArrayChoice.of(data.whole, name), missing).field();
  }

  /** Whether there is one array that could be a field, beside any of labels. */
  public boolean hasOneField(@Nullable String labels) {
    return ArrayChoice.candidates(data.whole, labels).size() == 1;
  }

  /**
   * The arrays of some names, or with none those of floating-point numbers, or the only one.
   *
   * @param labels the name of an array that is no field, if there is one
   */
  public List<Array> arrays(List<String> names, @Nullable String labels, Missing missing) {
    List<ArrayChoice> chosen =
        names.isEmpty()
            ? ArrayChoice.every(data.whole, labels, text -> in.warn(0, text))
            : names.stream().map(name -> ArrayChoice.of(data.whole, name)).distinct().toList();
    return chosen.stream().map(choice -> array(choice, missing)).toList();
  }

  /** Its points and cells, to be written again with fields on its {@link #mesh}. */
  public OwnCells ownCells() {
    return new OwnCells(data, elements);
  }

  private Array array(ArrayChoice choice, Missing missing) {
    return new Array(choice.name(), DataArray.field(data.whole, elements, choice, missing));
  }
}
