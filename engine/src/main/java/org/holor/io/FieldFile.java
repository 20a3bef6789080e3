package org.holor.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.Nodes;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.io.mfem.GridFunctions;
import org.holor.io.mfem.MfemNumbering;
import org.holor.io.table.Csv;
import org.holor.io.table.Npy;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;

/** The values in a field's file, before they are placed on a mesh. */
public final class FieldFile {
  private final Path file;
  private final Table table;

  private FieldFile(Path file, Table table) {
    this.file = file;
    this.table = table;
  }

  /**
   * Reads an MFEM grid function, a NumPy array or CSV. The format is told from the content, which
   * may be gzipped.
   *
   * @param file the file
   * @return its values
   * @throws IOException a {@link FormatException} if the content is at fault
   */
  public static FieldFile read(Path file) throws IOException {
    return new FieldFile(
        file,
        Reading.read(
            file,
            (in, start) ->
                switch (Kind.of(start)) {
                  case GRID_FUNCTION -> GridFunctions.read(in);
                  case NPY -> Npy.read(in);
                  case OTHER -> Csv.read(in);
                  default -> throw Kind.of(start).misplaced();
                }));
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
   * Writes a field, whole or not at all.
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

  /** {@return the number of values in each component} */
  public int size() {
    return table.rows();
  }

  /** {@return the number of components} */
  public int components() {
    return table.layout().components();
  }

  /**
   * Makes the space that the file names.
   *
   * @param mesh the mesh to make it on
   * @return the space, or nothing if the format names none
   * @throws FormatException if the file's space is of another dimension
   */
  public Optional<Space> space(Mesh mesh) throws FormatException {
    Table.Description named = table.space();
    if (named == null) {
      return Optional.empty();
    }
    if (named.dimension() != 0 && named.dimension() != mesh.dimension()) {
      throw new FormatException(
          file,
          0,
          "the field is for a mesh in %sD, but this is %s. Give the mesh that it was saved with."
              .formatted(named.dimension(), mesh),
          null);
    }
    try {
      return Optional.of(
          named.continuous()
              ? Space.continuous(mesh, named.degree())
              : Space.discontinuous(
                  mesh, named.degree(), Space.Basis.valueOf(named.nodes().name())));
    } catch (IllegalArgumentException e) {
      throw new FormatException(file, 0, String.valueOf(e.getMessage()), e);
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
   * Places the values in a space.
   *
   * @param space the field's space, under any numbering
   * @return the field, in a new array with the file's ordering of components
   * @throws FormatException if the file names another space, or the values do not fit
   */
  public Field in(Space space) throws FormatException {
    Dofs dofs = Spaces.open(space);
    Table.Description named = table.space();
    if (named != null
        && (named.degree() != dofs.degree()
            || named.continuous() != dofs.continuous()
            || (named.nodes() != dofs.nodes() && named.degree() > 0))) {
      throw new FormatException(
          file,
          0,
          "the field is %s of degree %s on %s nodes, which is not %s."
              .formatted(
                  named.continuous() ? "continuous" : "discontinuous",
                  named.degree(),
                  named.nodes() == Nodes.GAUSS ? "Gauss" : "Gauss-Lobatto",
                  space),
          null);
    }
    if (size() != dofs.size()) {
      throw new FormatException(
          file,
          0,
          "the field has %s values a component, but %s has %s. %s"
              .formatted(
                  size(),
                  space,
                  dofs.size(),
                  named == null && components() == dofs.size()
                      ? "Transpose it: each component is a column."
                      : "It is cut off, or belongs to another mesh."),
          null);
    }
    double[] values = Heap.doubles((long) components() * space.size(), "a field");
    IntUnaryOperator row = rows(dofs);
    for (int c = 0; c < components(); c++) {
      for (int own = 0; own < dofs.size(); own++) {
        values[table.layout().index(space.size(), dofs.slot(own), c)] =
            table.at(row.applyAsInt(own), c);
      }
    }
    return new Field(space, values, table.layout());
  }

  /** A field as a file holds it. */
  static Table tabulate(Field field) {
    Dofs dofs = Spaces.open(field.space());
    Layout layout = field.layout().at(0);
    double[] values = Heap.doubles((long) layout.components() * dofs.size(), "a field");
    IntUnaryOperator row = rows(dofs);
    for (int c = 0; c < layout.components(); c++) {
      for (int own = 0; own < dofs.size(); own++) {
        double value = field.values()[field.layout().index(dofs.length(), dofs.slot(own), c)];
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              "Value %s of the field is %s, which no reader would take back."
                  .formatted(dofs.slot(own), value));
        }
        values[layout.index(dofs.size(), row.applyAsInt(own), c)] = value;
      }
    }
    return new Table(
        values,
        layout,
        new Table.Description(
            field.space().mesh().dimension(), dofs.degree(), dofs.continuous(), dofs.nodes()));
  }

  /** Each component of a field, as an own vector with its hanging values. */
  static List<double[]> extend(Field field) {
    Dofs dofs = Spaces.open(field.space());
    return IntStream.range(0, field.layout().components())
        .mapToObj(c -> dofs.extended(View.callers().on(field.component(c))))
        .toList();
  }

  /** For each own number, the value's row in a file. */
  private static IntUnaryOperator rows(Dofs dofs) {
    if (!dofs.continuous()) {
      return own -> own;
    }
    int[] numbers = MfemNumbering.of(dofs);
    return own -> numbers[own];
  }
}
