package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest {
  private static final List<String> MESHES =
      List.of(
          "mfem/mixed.mesh",
          "mfem/sets.mesh",
          "mfem/bulge.mesh",
          "mfem/loop.mesh",
          "mfem/inline.mesh",
          "gmsh/segment-2.msh",
          "gmsh/tetrahedron-2.msh",
          "gmsh/wedge-3.msh",
          "gmsh/hexahedron-2.msh");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"u.gf", "u.npy", "u.csv", "u.gf.gz", "U.NPY.GZ", "u.csv.gz"})
  void aFieldReadsBackToTheSameBits(String name) throws IOException {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    Path file = directory.resolve(name);
    for (String sample : MESHES) {
      Mesh mesh = Samples.mesh(sample).subdivide(random.nextInt(1, 3));
      for (Space space :
          List.of(
              Space.continuous(mesh, random.nextInt(1, 5)),
              Space.discontinuous(mesh, random.nextInt(3)))) {
        Layout layout =
            new Layout(
                random.nextInt(3),
                random.nextInt(1, 4),
                random.nextBoolean() ? Layout.Ordering.BLOCKS : Layout.Ordering.INTERLEAVED);
        double[] values =
            random
                .longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(layout.offset() + (long) layout.components() * space.size())
                .toArray();
        Field written = new Field(space, values, layout);
        FieldFile.write(written, file);
        Field read = FieldFile.read(file).in(space);
        for (int c = 0; c < layout.components(); c++) {
          assertThat(read.component(c)).as("%s", space).isEqualTo(written.component(c));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSubdividedMeshAndItsFieldReadBackTogether(int n) throws IOException {
    for (String sample : MESHES) {
      Mesh fine = Samples.mesh(sample).subdivide(n);
      Space space = Space.continuous(fine, 3);
      ToDoubleFunction<double[]> f =
          x -> Math.sin(Math.PI * x[0] / 2) + (x.length > 1 ? x[1] * x[x.length - 1] : 0);
      MeshFile.write(fine, directory.resolve("fine.mesh"));
      FieldFile.write(new Field(space, space.interpolate(f)), directory.resolve("u.gf"));
      Mesh mesh = MeshFile.read(directory.resolve("fine.mesh"));
      Field field = FieldFile.read(directory.resolve("u.gf")).on(mesh);
      assertThat(Samples.points(mesh))
          .as(sample)
          .containsExactly(Samples.points(fine), within(1e-13));
      assertThat(field.values())
          .as(sample)
          .containsExactly(field.space().interpolate(f), within(1e-12));
    }
  }

  @Test
  void theLocaleChangesNoFile() throws IOException {
    Field field = new Field(Space.discontinuous(Mesh.box(3), 0), Samples.VALUES, Layout.blocks(2));
    Locale before = Locale.getDefault();
    for (String ending : List.of(".gf", ".csv", ".npy", ".vtu")) {
      FieldFile.write(field, directory.resolve("plain" + ending));
      try {
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        FieldFile.write(field, directory.resolve("local" + ending));
      } finally {
        Locale.setDefault(before);
      }
      assertThat(directory.resolve("local" + ending))
          .hasSameBinaryContentAs(directory.resolve("plain" + ending));
    }
  }

  @Test
  void aFailureLeavesEarlierFilesUntouchedAndNoDrafts() throws IOException {
    Path mesh = Files.writeString(directory.resolve("low.mesh"), "earlier");
    Path field = Files.writeString(directory.resolve("low.gf"), "earlier");
    try (Outputs outputs = new Outputs()) {
      outputs.add(Mesh.box(2), mesh);
      Outputs.Content full =
          stream -> {
            stream.write(new byte[1 << 17]);
            throw new IOException("No space left on device");
          };
      assertThatThrownBy(() -> outputs.add(full, field))
          .hasMessage("Cannot write %s: No space left on device.", field);
    }
    assertThat(mesh).hasContent("earlier");
    assertThat(field).hasContent("earlier");
    assertThat(directory.toFile().list()).hasSize(2);
  }

  @Test
  void aFieldThatNoReaderWouldTakeIsNotWritten() {
    Field field =
        new Field(Space.discontinuous(Mesh.box(2), 0), new double[] {1, Double.POSITIVE_INFINITY});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FieldFile.write(field, directory.resolve("u.npy")))
        .withMessageContaining("Value 1");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void anUnknownNameIsRefusedWithThoseThatAreKnown() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FieldFile.requireWritableName(Path.of("u.mesh")))
        .withMessageContaining(".gf, .npy, .csv or .vtu");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MeshFile.requireWritableName(Path.of("m.msh")))
        .withMessageContaining(".mesh or .vtu");
  }

  @Test
  void vtuGivesCurvedSubcellsTheirValuesAndTrueVolumes() throws IOException {
    Space space = Space.discontinuous(Samples.mesh("mfem/bulge.mesh").subdivide(2), 0);
    Path file = directory.resolve("v.vtu");
    FieldFile.write(new Field(space, new double[] {1, 2, 3, 4}), file);
    assertThat(Files.readString(file))
        .contains("NumberOfPoints=\"25\"")
        .doesNotContain("PointData");
    assertThat(array(file, "field")).containsExactly(1, 2, 3, 4);
    assertThat(array(file, "volume"))
        .containsExactly(new double[] {0.3, 0.3, 0.3, 0.3}, within(1e-15));
  }

  @Test
  void vtuGivesAHighOrderFieldAtEquallySpacedNodes() throws IOException {
    Space space = Space.discontinuous(Mesh.box(1), 3);
    Path file = directory.resolve("u.vtu");
    FieldFile.write(new Field(space, space.interpolate(x -> Math.pow(3 * x[0], 3))), file);
    assertThat(array(file, "field")).containsExactly(new double[] {0, 1, 8, 27}, within(1e-13));
  }

  private static double[] array(Path vtu, String name) throws IOException {
    String text =
        Files.readString(vtu).replaceFirst("(?s).*Name=\"" + name + "\"[^>]*>\\s*(\\S+).*", "$1");
    ByteBuffer bytes =
        ByteBuffer.wrap(Base64.getDecoder().decode(text)).order(ByteOrder.LITTLE_ENDIAN);
    double[] values = new double[(int) bytes.getLong() / Double.BYTES];
    bytes.asDoubleBuffer().get(values);
    return values;
  }
}
