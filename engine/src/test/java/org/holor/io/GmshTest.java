package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.holor.geometry.Labels;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "segment, 1, 2",
    "triangle, 2, 2",
    "quadrilateral, 2, 2",
    "tetrahedron, 3, 3",
    "wedge, 3, 3",
    "hexahedron, 3, 3"
  })
  void everyOrderHasTheVolumeUnderItsInterpolatedArcs(String shape, int dimension, int coordinates)
      throws IOException {
    for (int order = 1; order <= 3; order++) {
      Mesh mesh = Samples.mesh("gmsh/%s-%s.msh".formatted(shape, order));
      assertThat(mesh.shape(0).name()).isEqualToIgnoringCase(shape);
      assertThat(List.of(mesh.dimension(), mesh.spaceDimension(), mesh.degree()))
          .containsExactly(dimension, coordinates, order);
      double chords = dimension == 1 ? 4 * Math.sin(Math.PI / 8) : 3 * Math.sin(Math.PI / 4);
      double round = dimension == 1 ? Math.PI / 2 : 3 * Math.PI / 4;
      // A parabola or a cubic through an eighth of a circle misses its sector by under 0.1%.
      assertThat(mesh.volume())
          .isCloseTo(order == 1 ? chords : round, withinPercentage(order == 1 ? 1e-10 : 0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"segment", "triangle", "quadrilateral", "tetrahedron", "wedge", "hexahedron"})
  void everyNodeOfAStraightElementOfOrderFiveIsInItsPlace(String shape) throws IOException {
    Mesh mesh = Samples.mesh("gmsh/" + shape + "-5-straight.msh");
    assertThat(mesh.degree()).isEqualTo(5);
    assertThat(Samples.points(mesh))
        .containsExactly(Samples.points(mesh.straightened()), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "triangle-3",
        "quadrilateral-2",
        "quadrilateral-3",
        "wedge-2",
        "wedge-3",
        "hexahedron-2",
        "hexahedron-3"
      })
  void aSerendipityMeshWithTheSameOutlineHasTheSameVolume(String name) throws IOException {
    assertThat(Samples.mesh("gmsh/" + name + "-serendipity.msh").volume())
        .isCloseTo(Samples.mesh("gmsh/" + name + ".msh").volume(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "segment, 10",
    "triangle, 10",
    "quadrilateral, 10",
    "tetrahedron, 7",
    "wedge, 9",
    "hexahedron, 9"
  })
  void everyNodeOfAStraightElementOfAHighOrderIsInItsPlace(String shape, int order)
      throws IOException {
    Mesh mesh = Samples.mesh("gmsh/" + shape + "-high.msh.gz");
    assertThat(mesh.degree()).isEqualTo(order);
    assertThat(mesh.volume())
        .isCloseTo(order == 10 && mesh.dimension() == 1 ? Math.sqrt(2) : 1.5, within(1e-9));
    assertThat(Samples.points(mesh))
        .containsExactly(Samples.points(mesh.straightened()), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"22, 9", "41, 9", "split_1 split_2, 9", "split-binary_1 split-binary_2, 8"})
  void ghostCellsBelongToTheirOwnPartitionAlone(String files, int elements) throws IOException {
    List<Mesh> parts = new ArrayList<>();
    for (String name : files.split(" ", -1)) {
      parts.add(
          MeshFile.read(Samples.DIRECTORY.resolve("gmsh/ghosts-" + name + ".msh"), warning -> {}));
    }
    assertThat(parts.stream().mapToInt(Mesh::elementCount).sum()).isEqualTo(elements);
    assertThat(parts.stream().mapToDouble(Mesh::volume).sum()).isCloseTo(1, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2 3 5", "3 5 2", "2 5 3", "5 3 2"})
  void anElementListedAgainInAnyOrderComesOnce(String nodes) throws IOException {
    Path file =
        Samples.edited(
            "gmsh/groups-22.msh",
            "$Elements|6|",
            "$Elements|7|7 2 2 8 2 " + nodes + "|",
            directory);
    assertThat(MeshFile.read(file).volume()).isCloseTo(2, within(1e-14));
    assertThat(Samples.warnings(file)).isEmpty();
  }

  @Test
  void serendipityTetrahedraFillTheRing() throws IOException {
    assertThat(Samples.mesh("gmsh/tetrahedron-3-serendipity.msh").volume())
        .isCloseTo(3 * Math.PI / 4, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "22",
        "41",
        "22-binary",
        "41-binary",
        "22-sparse",
        "41-sparse",
        "22-partitioned",
        "41-partitioned"
      })
  void anElementInTwoGroupsComesOnceWithTheFirstAsItsAttribute(String form) throws IOException {
    Mesh mesh = Samples.mesh("gmsh/groups-" + form + ".msh");
    assertThat(mesh.volume()).isCloseTo(2, within(1e-14));
    Labels labels = Meshes.open(mesh).labels();
    assertThat(labels.attributes()).containsExactlyInAnyOrder(7, 9, 9);
    assertThat(labels.boundary()).extracting(Labels.Facet::attribute).containsExactly(3, 3);
    assertThat(labels.elementSets()).containsEntry("left half", new int[] {7});
    assertThat(labels.boundarySets()).containsOnlyKeys("floor");
  }

  @ParameterizedTest
  @ValueSource(strings = {"22", "41"})
  void withoutGroupsPointsAndLinesAreLeftOut(String version) throws IOException {
    Mesh mesh = Samples.mesh("gmsh/plain-" + version + ".msh");
    assertThat(mesh.volume()).isCloseTo(2, within(1e-12));
    assertThat(Meshes.open(mesh).labels().attributes()).containsExactly(1, 1, 1);
  }

  @Test
  void theRowsOfALinearFieldFollowTheFilesNodes() throws IOException {
    Space space = Space.continuous(Samples.mesh("gmsh/groups-41.msh"), 1);
    Path file = directory.resolve("u.csv");
    FieldFile.write(new Field(space, space.interpolate(x -> x[0] + 10 * x[1])), file);
    assertThat(Samples.rows(file)).containsExactly(0, 1, 2, 12, 11, 10);
  }

  @Test
  void aSurfaceOffThePlaneKeepsItsThirdCoordinate() throws IOException {
    Path file = Samples.edited("gmsh/groups-22.msh", " 1 0|", " 0 1|", directory);
    assertThat(MeshFile.read(file).spaceDimension()).isEqualTo(3);
  }

  @Test
  void aBigEndianFileIsRead() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(256);
    Consumer<String> put = text -> bytes.put(text.getBytes(StandardCharsets.US_ASCII));
    put.accept("$MeshFormat\n2.2 1 8\n\0\0\0\1\n$EndMeshFormat\n$Nodes\n2\n");
    bytes.putInt(10).putDouble(1).putLong(0).putLong(0);
    bytes.putInt(13).putDouble(3.5).putLong(0).putLong(0);
    put.accept("\n$EndNodes\n$Elements\n1\n");
    IntStream.of(1, 1, 0, 1, 10, 13).forEach(bytes::putInt);
    put.accept("\n$EndElements\n");
    Path file =
        Files.write(directory.resolve("big"), Arrays.copyOf(bytes.array(), bytes.position()));
    Mesh mesh = MeshFile.read(file);
    assertThat(mesh.spaceDimension()).isEqualTo(1);
    assertThat(mesh.volume()).isEqualTo(2.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          22; 2.2 0 8; 4 0 8; 2; -format msh41
          22; $Nodes|6; $Nodes|2000000000; 18; If a count before it is wrong
          22; $Nodes|6; $Nodes|5; 17; expected '$EndNodes'
          22; |5 1 1 0; |4 1 1 0; 16; two nodes have the tag 4
          22; |5 1 1 0; |5 nan 1 0; 16; must be finite
          22; 2 2 3 5|; 2 2 3 8|; 23; names node 8
          22; 3 2 2 9; 3 34 2 9; 23; type 34 are not supported
          22; 4 2 2 9 2 5 3 4; 4 9 2 9 2 5 3 4 1 2 6; 24; Give all one order
          22; Elements; Other; 0; mesh the geometry before saving
          22; $EndElements; ''; 26; cut off
          41; 4 5 1 5; 4 6 1 5; 54; counts 6 elements
          41-binary; $EndNodes; ''; 0; expected '$EndNodes'
          """)
  void aFaultIsRefusedAtItsLine(
      String form, String piece, String replacement, int line, String words) throws IOException {
    Path file = Samples.edited("gmsh/groups-" + form + ".msh", piece, replacement, directory);
    Samples.assertRefused(() -> MeshFile.read(file), file, line, words);
  }
}
