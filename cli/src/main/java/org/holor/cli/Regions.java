package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.holor.geometry.Labels;
import org.holor.io.FieldFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;

/**
 * The label of each cell of a remap's two meshes, from their files.
 *
 * @param name the cell array that holds them, or {@code attribute}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Regions(String name, int[] source, int[] target) {
  private static final String ATTRIBUTE = "attribute";

  /** A mesh, and the files that may have its labels: its own, and then that of its field. */
  record Side(Mesh mesh, List<Path> files) {
    /** Those of an MFEM or Gmsh file. */
    Optional<int[]> attributes() {
      Labels labels = Meshes.open(mesh).labels();
      if (labels.source() != Labels.Source.MFEM && labels.source() != Labels.Source.GMSH) {
        return Optional.empty();
      }
      int[] ones = new int[mesh.elementCount()];
      Arrays.fill(ones, 1);
      return Optional.of(labels.attributes().length == 0 ? ones : labels.attributes());
    }
  }

  /** A mesh that has no such array gives its attributes, if the other has the array. */
  static Regions read(String asked, Side source, Side target, Progress progress)
      throws IOException {
    String name = asked.replaceFirst("^cell:", "");
    Optional<int[]> from = find(name, source, progress);
    Optional<int[]> to = find(name, target, progress);
    if (from.isEmpty() && to.isEmpty()) {
      throw new IOException(
          "Neither %s nor %s has a cell array '%s'. For the attributes of MFEM or the physical groups of Gmsh, use --regions attribute."
              .formatted(source.files.get(0), target.files.get(0), name));
    }
    return new Regions(
        name,
        from.orElseGet(() -> standIn(name, source, progress)),
        to.orElseGet(() -> standIn(name, target, progress)));
  }

  /** The name as {@code --array} takes it, for cell data alone. */
  static String ofCells(String name) {
    return name.startsWith("cell:") ? name : "cell:" + name;
  }

  private static int[] standIn(String name, Side side, Progress progress) {
    progress.warn(
        "%s has no cell array '%s', so its attributes are taken for its regions."
            .formatted(side.files.get(0), name));
    return side.attributes().orElseThrow();
  }

  /** It is empty only for a mesh that has attributes. */
  private static Optional<int[]> find(String name, Side side, Progress progress)
      throws IOException {
    if (name.equals(ATTRIBUTE) && side.attributes().isPresent()) {
      return side.attributes();
    }
    for (Path file : side.files) {
      Optional<FieldFile> array = FieldInput.whole("--regions").find(file, ofCells(name), progress);
      if (array.isPresent()) {
        return Optional.of(labels(array.get(), file, name, side.mesh));
      }
    }
    if (side.attributes().isEmpty()) {
      throw new IOException(
          "%s has no cell array '%s'. With --regions, name one that labels the cells of both meshes."
              .formatted(side.files.get(0), name));
    }
    return Optional.empty();
  }

  private static int[] labels(FieldFile array, Path file, String name, Mesh mesh)
      throws IOException {
    if (array.components() != 1) {
      throw new IOException(
          "%s: a region's label is one number, but '%s' has %s components. Name another array with --regions."
              .formatted(file, name, array.components()));
    }
    double[] values = array.in(Space.discontinuous(mesh, 0)).values();
    for (double value : values) {
      if (value != (int) value) {
        throw new IOException(
            "%s: a region's label is a whole number of 32 bits, but '%s' holds %s. Name another array with --regions."
                .formatted(file, name, value));
      }
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }
}
