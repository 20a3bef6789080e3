package org.holor.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.holor.io.Field;
import org.holor.io.bytes.Missing;
import org.holor.io.vtk.NamedField;
import org.holor.io.vtk.OwnCells;
import org.holor.io.vtk.VtuWriter;
import org.holor.io.vtk.dataset.Kind;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;
import org.jspecify.annotations.Nullable;

/**
 * A remap's output for VTK. It has the target's own points and cells if that is a VTK file, and
 * they can hold the results. Otherwise it has the cells that Holor makes for them.
 */
final class VtkOutput {
  private final Kind kind;
  private final Mesh mesh;
  private final boolean alone;

  /** The target's cells, as long as they hold all the spaces that have been chosen. */
  private @Nullable OwnCells own;

  private List<NamedField> labels = List.of();

  /** One array that is {@code alone} is moved and written as any other single field is. */
  VtkOutput(Kind kind, Mesh mesh, @Nullable OwnCells own, boolean alone) {
    if (kind != Kind.UNSTRUCTURED && (own == null || own.kind() != kind)) {
      throw new IllegalArgumentException(
          "A .%s file holds only a target that is VTK's %s. End the output in .vtu%s."
              .formatted(
                  kind.ending,
                  kind.tag,
                  own == null || own.kind() == Kind.UNSTRUCTURED
                      ? ""
                      : " or ." + own.kind().ending));
    }
    this.kind = kind;
    this.mesh = mesh;
    this.own = own;
    this.alone = alone;
  }

  /** The kind of data set that a name asks for, if it is one of VTK's. */
  static Optional<Kind> kind(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Kind.ending(name.replaceFirst("(?s).*\\.(vt.)(\\.gz)?$", "$1"))
        .filter(kind -> name.contains("."));
  }

  /**
   * The space on the target for the arrays of one. Unless the options say otherwise, cell data
   * stays cell data, and point data goes to the target's points. But an array that is alone keeps
   * its degree and its jumps where an unstructured grid can take them.
   */
  Space space(Space source, SpaceOptions spaces) {
    boolean keepsSpace =
        alone
            && (own == null || own.kind() == Kind.UNSTRUCTURED)
            && !SpaceOptions.isPolytopal(mesh);
    if (own != null && !keepsSpace && !spaces.namesLowSpace() && !(alone && spaces.lumped())) {
      return source.degree() == 0
          ? Space.discontinuous(mesh, 0)
          : Space.continuous(mesh, mesh.degree());
    }
    Space space = spaces.target(source, mesh);
    if (own != null
        && space.degree() > 0
        && !(space.isContinuous() && space.degree() <= own.heldDegree())) {
      if (kind != Kind.UNSTRUCTURED) {
        throw new IllegalArgumentException(
            "A .%s file cannot hold %s. End the output in .vtu, or drop -q and --low."
                .formatted(kind.ending, space));
      }
      own = null;
    }
    return space;
  }

  Mesh mesh() {
    return mesh;
  }

  /** Writes the target's regions too, as an array that is no field. */
  void label(Regions regions) {
    labels =
        List.of(
            new NamedField(
                regions.name().strip(),
                true,
                Spaces.open(Space.discontinuous(mesh, 0)),
                List.of(Arrays.stream(regions.target()).asDoubleStream().toArray()),
                Missing.NONE));
  }

  static NamedField named(String name, Field field, Missing missing) {
    return new NamedField(
        name, false, Spaces.open(field.space()), Accounts.components(field).toList(), missing);
  }

  void write(List<NamedField> arrays, OutputStream stream) throws IOException {
    List<NamedField> fields =
        new ArrayList<>(alone && kind == Kind.UNSTRUCTURED ? arrays.get(0).alsoUnnamed() : arrays);
    for (NamedField label : labels) {
      if (fields.stream().noneMatch(field -> field.name().equals(label.name()))) {
        fields.add(label);
      }
    }
    if (own == null) {
      VtuWriter.write(Meshes.open(mesh), fields, stream);
    } else {
      own.write(kind, fields, stream);
    }
  }
}
