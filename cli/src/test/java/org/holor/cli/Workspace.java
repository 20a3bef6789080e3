package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.io.MeshFile;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A directory with a few meshes, and u = x^2 + y on the unit square, whose integral is 5/6. */
abstract class Workspace {
  static final ToDoubleFunction<double[]> U = x -> x[0] * x[0] + x[1];

  @TempDir Path directory;
  Mesh square;

  @BeforeEach
  void writeInputs() throws IOException {
    square = save("square.mesh", Mesh.box(2, 2));
    save("line.mesh", Mesh.box(1));
    save("cube.mesh", Mesh.box(1, 1, 1));
    save("u.gf", Space.continuous(square, 2), U);
  }

  Run holor(String line) {
    return Run.in(directory, line);
  }

  Path file(String name) {
    return directory.resolve(name);
  }

  /** Returns the mesh as the command will read it. */
  Mesh save(String name, Mesh mesh) throws IOException {
    MeshFile.write(mesh, file(name));
    return MeshFile.read(file(name));
  }

  void save(String name, Space space, ToDoubleFunction<double[]> f) throws IOException {
    FieldFile.write(new Field(space, space.interpolate(f)), file(name));
  }

  Field load(String name, Mesh mesh) throws IOException {
    return FieldFile.read(file(name)).on(mesh);
  }

  void legacy(String name, String content) throws IOException {
    Files.writeString(file(name), "# vtk DataFile Version 3.0\n\nASCII\nDATASET " + content);
  }

  /** The first array of a name, for all points or cells, without Holor's reader. */
  double[] array(String name, String array) throws IOException {
    Matcher text =
        Pattern.compile("Name=\"" + array + "\".*\n(.*)").matcher(Files.readString(file(name)));
    assertThat(text.find()).isTrue();
    DoubleBuffer values =
        ByteBuffer.wrap(Base64.getDecoder().decode(text.group(1)))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    return IntStream.range(1, values.limit()).mapToDouble(values::get).toArray();
  }

  static double error(Field field, ToDoubleFunction<double[]> f) {
    return field.space().l2Error(field.values(), f);
  }
}
