package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodicTest {
  @TempDir Path directory;

  /** A period of n elements has n p values, and an open side one more. */
  @ParameterizedTest
  @CsvSource({
    "square-22, 3, 2",
    "square-41, 3, 2",
    "dropped, 3, 2",
    "triangles, 3, 2",
    "single, 1, 2",
    "narrow, 2, 2",
    "cube, 3, 3",
    "narrow-cube, 2, 3",
    "sector, 3, 1",
    "narrow-sector, 2, 2"
  })
  void joinedSidesShareTheirValues(String name, int cells, int periods) throws IOException {
    Mesh open = MeshFile.read(file(name), warning -> {});
    Mesh joined = MeshFile.readPeriodic(file(name), warning -> {});
    assertThat(Samples.points(joined)).isEqualTo(Samples.points(open));
    for (int degree = 1; degree <= 4; degree++) {
      double size =
          Math.pow(cells * degree, periods)
              * Math.pow(cells * degree + 1, open.dimension() - periods);
      assertThat(Space.continuous(joined, degree).size()).isEqualTo((int) size);
      assertThat(Space.continuous(joined.subdivide(degree), 1).size()).isEqualTo((int) size);
      // Values that were joined to the wrong partners would spoil the interpolant.
      assertThat(error(joined, degree)).isCloseTo(error(open, degree), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"square-22", "dropped", "cube", "sector"})
  void sidesThatAreNotJoinedAreWarnedOf(String name) throws IOException {
    assertThat(Samples.warnings(file(name)))
        .singleElement()
        .asString()
        .startsWith(file(name) + ":")
        .contains("read the mesh as periodic");
  }

  @ParameterizedTest
  @ValueSource(strings = {"square-41", "narrow", "cube", "narrow-cube", "sector", "narrow-sector"})
  void aFieldOfTheOpenMeshOrOfTheJoinedOneOpensOnTheJoinedOne(String name) throws IOException {
    Mesh joined = MeshFile.readPeriodic(file(name));
    for (Mesh mesh : List.of(MeshFile.read(file(name), warning -> {}), joined)) {
      for (int subcells = 1; subcells <= 2; subcells++) {
        Path saved =
            save(
                Space.continuous(subcells == 1 ? mesh : mesh.subdivide(subcells), 3),
                PeriodicTest::wave);
        Field read =
            FieldFile.read(saved, warning -> {})
                .on(subcells == 1 ? joined : joined.subdivide(subcells));
        // Gmsh puts the nodes of a structured side within 1e-8 of their partners' images.
        assertThat(read.values())
            .containsExactly(read.space().interpolate(PeriodicTest::wave), within(2e-7));
      }
    }
  }

  @Test
  void aFieldOfTheOpenMeshThatIsNotPeriodicIsRefused() throws IOException {
    Path saved =
        save(Space.continuous(MeshFile.read(file("square-41"), warning -> {}), 2), x -> x[0]);
    Samples.assertRefused(
        () -> FieldFile.read(saved).on(MeshFile.readPeriodic(file("square-41"))),
        saved,
        0,
        "is not periodic");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gmsh/groups-22.msh", "gmsh/plain-41.msh", "mfem/mixed.mesh"})
  void aMeshWithNoPairedSidesCannotBeJoined(String name) {
    Path file = Samples.DIRECTORY.resolve(name);
    Samples.assertRefused(() -> MeshFile.readPeriodic(file), file, 0, "no periodic sides");
  }

  @Test
  void aJoinedMeshIsPeriodicInMfemsFormat() throws IOException {
    Path saved = directory.resolve("joined.mesh");
    MeshFile.write(MeshFile.readPeriodic(file("cube")), saved);
    assertThat(Space.continuous(MeshFile.readPeriodic(saved), 2).size()).isEqualTo(6 * 6 * 6);
  }

  /** Two elements round a period in x, so that two edges join each pair of vertices there. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2; 2 1 3 0 1 3 2 1 3 1 0 2 3; 4; 0 0 1 0 0 1 1 1 1 0 2 0 1 1 2 1
          2; 4 1 2 0 1 3 1 2 0 3 2 1 2 1 0 2 1 2 1 2 3; 4; 0 0 1 0 1 1 0 0 1 1 0 1 1 0 2 0 2 1 1 0 2 1 1 1
          3; 2 1 5 0 1 3 2 4 5 7 6 1 5 1 0 2 3 5 4 6 7; 8; 0 0 0 1 0 0 0 1 0 1 1 0 0 0 1 1 0 1 0 1 1 1 1 1 1 0 0 2 0 0 1 1 0 2 1 0 1 0 1 2 0 1 1 1 1 2 1 1
          """)
  void edgesThatOnlyShareTheirVerticesAreNeverMerged(
      int dimension, String elements, int vertices, String nodes) throws IOException {
    Mesh mesh =
        MeshFile.read(
            Files.writeString(
                directory.resolve("narrow.mesh"),
                "MFEM mesh v1.0\ndimension %s elements %s boundary 0 vertices %s nodes FiniteElementSpace FiniteElementCollection: L2_T1_%sD_P1 VDim: %s Ordering: 1 %s"
                    .formatted(dimension, elements, vertices, dimension, dimension, nodes)));
    assertThat(mesh.volume()).isCloseTo(2, within(1e-14));
    assertThat(Space.continuous(mesh, 1).size()).isEqualTo(vertices);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.continuous(mesh, 2))
        .withMessageContaining("periodic");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Space.continuous(mesh.subdivide(2), 1))
        .withMessageContaining("periodic");
    assertThat(Space.discontinuous(mesh.subdivide(2), 0).size())
        .isEqualTo(mesh.elementCount() << dimension);
  }

  private static Path file(String name) {
    return Samples.DIRECTORY.resolve("gmsh/periodic-" + name + ".msh");
  }

  private Path save(Space space, ToDoubleFunction<double[]> f) throws IOException {
    Path file = directory.resolve("u.gf");
    FieldFile.write(new Field(space, space.interpolate(f)), file);
    return file;
  }

  private static double error(Mesh mesh, int degree) {
    Space space = Space.continuous(mesh, degree);
    return space.l2Error(space.interpolate(PeriodicTest::wave), PeriodicTest::wave);
  }

  /** Of period 1 along each axis, and the same at (r, 0) as at (0, r). */
  private static double wave(double[] x) {
    return Arrays.stream(x).map(t -> Math.exp(Math.sin(2 * Math.PI * t + 1))).sum();
  }
}
