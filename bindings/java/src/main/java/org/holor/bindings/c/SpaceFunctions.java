package org.holor.bindings.c;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.kernel.Heap;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.ranks.Ranks;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;

/** holor_space_... and holor_field_... */
final class SpaceFunctions {
  private SpaceFunctions() {}

  static Space space(long handle) {
    return Handles.get(handle, Space.class, "space");
  }

  static void continuous(long mesh, int degree, long result) {
    give(Space.continuous(MeshFunctions.mesh(mesh), degree), result);
  }

  static void discontinuous(long mesh, int degree, long result) {
    give(Space.discontinuous(MeshFunctions.mesh(mesh), degree), result);
  }

  static void continuousIn(long mesh, int degree, int basis, long result) {
    give(Space.continuous(MeshFunctions.mesh(mesh), degree, basis(basis)), result);
  }

  static void discontinuousIn(long mesh, int degree, int basis, long result) {
    give(Space.discontinuous(MeshFunctions.mesh(mesh), degree, basis(basis)), result);
  }

  static void fromNodes(long handle, long dofs, long count, long points, long length, long result) {
    Mesh mesh = MeshFunctions.mesh(handle);
    Ranks ranks = Meshes.open(mesh).topology().ranks();
    int[] indices = ranks.together(() -> Pointers.ints(dofs, count, "numbering"));
    double[] places = ranks.together(() -> Pointers.doubles(points, length, "points"));
    give(Space.fromNodes(mesh, indices, places), result);
  }

  static void numbered(long handle, long dofs, long count, long length, long result) {
    Space space = space(handle);
    int size = together(space, () -> Heap.length(Math.max(length, -1), "the caller's array"));
    give(
        space.numbered(together(space, () -> Pointers.ints(dofs, count, "numbering")), size),
        result);
  }

  static long size(long space) {
    return space(space).size();
  }

  static long nodeCount(long space) {
    Dofs dofs = Spaces.open(space(space));
    return dofs.cellValues().map(values -> values.ofNodes().length).orElse(dofs.offsets().total());
  }

  static void dofs(long space, long dofs, long length) {
    Pointers.put(space(space).dofs(), dofs, length, "numbering");
  }

  static void points(long space, long points, long length) {
    Pointers.put(space(space).points(), points, length, "points");
  }

  static void interpolate(long space, long function, long context, long field, long length) {
    put(
        space(space),
        space(space).interpolate(Pointers.function(function, context)),
        field,
        length);
  }

  static void project(long space, long function, long context, long field, long length) {
    put(space(space), space(space).project(Pointers.function(function, context)), field, length);
  }

  static void evaluate(
      long handle,
      long field,
      long length,
      long points,
      long coordinates,
      long values,
      long count) {
    Space space = space(handle);
    double[] given = copy(space, field, length);
    double[] places = together(space, () -> Pointers.doubles(points, coordinates, "points"));
    Pointers.put(space.evaluate(given, places), values, count, "values");
  }

  static void integral(long handle, long field, long length, long result) {
    Space space = space(handle);
    Pointers.put(space.integral(copy(space, field, length)), result);
  }

  static void synchronize(long handle, long field, long length) {
    Space space = space(handle);
    double[] values = copy(space, field, length);
    space.synchronize(values);
    Pointers.put(values, field, length, "field");
  }

  static void read(long path, int bytes, long space, HostField field) throws IOException {
    place(FieldFile.read(Pointers.path(path, bytes), MeshFunctions::warn), space, field);
  }

  static void readArray(long path, int bytes, long array, int letters, long space, HostField field)
      throws IOException {
    place(
        FieldFile.readArray(
            Pointers.path(path, bytes), Pointers.text(array, letters, "name of the array")),
        space,
        field);
  }

  static void readWithMissing(
      long path, int bytes, long array, int letters, double fill, long space, HostField field)
      throws IOException {
    String name = letters == 0 ? null : Pointers.text(array, letters, "name of the array");
    place(
        FieldFile.readWithMissing(Pointers.path(path, bytes), name, fill, MeshFunctions::warn),
        space,
        field);
  }

  private static void place(FieldFile file, long space, HostField field) throws IOException {
    Field found = file.in(space(space));
    field.write(
        space(space),
        IntStream.range(0, found.layout().components())
            .mapToObj(found::component)
            .toArray(double[][]::new),
        "field");
  }

  static void write(long path, int bytes, long space, HostField field) throws IOException {
    FieldFile.write(copy(space(space), field), Pointers.path(path, bytes));
  }

  static void writeArray(long path, int bytes, long array, int letters, long space, HostField field)
      throws IOException {
    FieldFile.writeArray(
        copy(space(space), field),
        Pointers.path(path, bytes),
        Pointers.text(array, letters, "name of the array"));
  }

  private static Field copy(Space space, HostField field) {
    double[][] components = field.read(space.size(), "field");
    return new Field(
        space,
        Arrays.stream(components).flatMapToDouble(Arrays::stream).toArray(),
        Layout.blocks(components.length));
  }

  /** Reads arguments so that all ranks learn of a fault in them. */
  static <T> T together(Space space, Supplier<T> read) {
    return Spaces.open(space).ranks().together(read);
  }

  private static void put(Space space, double[] values, long field, long length) {
    HostField.of(field, length, 1, 1, 0).write(space, new double[][] {values}, "field");
  }

  private static double[] copy(Space space, long field, long length) {
    return together(space, () -> Pointers.doubles(field, length, space.size(), "field"));
  }

  private static Space.Basis basis(int value) {
    return Pointers.choice(Space.Basis.values(), value, "holor_basis");
  }

  private static void give(Space space, long result) {
    Handles.give(space, space.mesh(), result);
  }
}
