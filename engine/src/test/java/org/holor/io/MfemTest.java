package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.holor.geometry.Labels;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MfemTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "mixed, 3, 3",
    "sets, 2, 0.6666666666666666",
    "bulge, 1, 1.2",
    "loop, 3, 4",
    "inline, 12, 12"
  })
  void aSampleHasItsVolume(String name, int elements, double volume) throws IOException {
    Mesh mesh = Samples.mesh("mfem/" + name + ".mesh");
    assertThat(mesh.elementCount()).isEqualTo(elements);
    assertThat(mesh.volume()).isCloseTo(volume, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({
    "v1.1, ''",
    "v1.2, mfem_mesh_end",
    "v1.2, mfem_serial_mesh_end communication_groups",
    "v1.3, mfem_mesh_end"
  })
  void laterVersionsGiveTheSameMesh(String version, String end) throws IOException {
    String text = Samples.text("mfem/mixed.mesh").replace("v1.0", version) + end;
    assertThat(Samples.points(MeshFile.read(Files.writeString(directory.resolve("m"), text))))
        .isEqualTo(Samples.points(Samples.mesh("mfem/mixed.mesh")));
  }

  @ParameterizedTest
  @CsvSource({
    "segment, 3, 1.5",
    "quad, 6, 3",
    "tri, 12, 3",
    "hex, 12, 12",
    "wedge, 24, 12",
    "tet, 72, 12",
    "pyramid, 72, 12"
  })
  void anInlineMeshFillsItsBox(String type, int elements, double volume) throws IOException {
    Mesh mesh = MeshFile.read(Samples.edited("mfem/inline.mesh", "hex", type, directory));
    assertThat(mesh.elementCount()).isEqualTo(elements);
    assertThat(mesh.volume()).isCloseTo(volume, within(1e-13));
  }

  /** The cells, numbered x fastest, are in the order that MFEM 4.9 gives them. */
  @ParameterizedTest
  @CsvSource({
    "quad, 5, 2, 3, 0 5 6 1 2 7 8 9 4 3",
    "quad, 3, 7, 2, 0 3 4 1 2 5 8 11 10 7 6 9 12 13 14 17 20 19 16 15 18",
    "hex, 2, 3, 4, 0 6 7 1 3 9 8 2 4 5 11 10 16 17 23 22 20 14 15 21 19 13 12 18",
    "hex, 5, 2, 3, 0 5 15 10 20 25 26 21 11 16 6 1 2 3 8 7 17 18 13 12 22 23 27 28 29 24 14 19 9 4"
  })
  void inlineElementsFollowMfemsCurve(String type, int nx, int ny, int nz, String order)
      throws IOException {
    String text =
        "MFEM INLINE mesh v1.0\ntype=%s nx=%s ny=%s nz=%s sx=%2$s sy=%3$s sz=%4$s"
            .formatted(type, nx, ny, nz);
    Mesh mesh = MeshFile.read(Files.writeString(directory.resolve("m"), text));
    double[] cells =
        Space.discontinuous(mesh, 0)
            .interpolate(
                x -> (int) x[0] + nx * ((int) x[1] + ny * (x.length > 2 ? (int) x[2] : 0)));
    assertThat(cells)
        .isEqualTo(Arrays.stream(order.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void aContinuousFieldListsVerticesThenEdgesThenInteriors() throws IOException {
    Space space = Space.continuous(Samples.mesh("mfem/bulge.mesh"), 2);
    Path file = directory.resolve("u.csv");
    FieldFile.write(new Field(space, space.interpolate(x -> 10 * x[0] + x[1])), file);
    assertThat(Samples.rows(file))
        .containsExactly(new double[] {0, 10, 11, 1, 5, 10.5, 6.3, 0.5, 5.65}, within(1e-14));
  }

  @Test
  void subcellsKeepTheirParentsAttributesAndBoundary() throws IOException {
    Labels labels = Meshes.open(again(Samples.mesh("mfem/mixed.mesh").subdivide(2))).labels();
    assertThat(labels.attributes()).containsExactly(7, 7, 7, 7, 9, 9, 9, 9, 9, 9, 9, 9);
    assertThat(labels.boundary()).extracting(Labels.Facet::attribute).containsExactly(3, 3, 4, 4);
    // The middles of the two edges are the first and the fifth after the six vertices.
    assertThat(labels.boundary())
        .extracting(Labels.Facet::vertices)
        .containsExactly(new int[] {0, 6}, new int[] {6, 1}, new int[] {1, 10}, new int[] {10, 2});
  }

  @Test
  void namedSetsAreWrittenWithTheirQuotesEscaped() throws IOException {
    Labels labels = Meshes.open(again(Samples.mesh("mfem/sets.mesh").subdivide(3))).labels();
    assertThat(labels.elementSets()).containsEntry("the \"top\"", new int[] {2});
    assertThat(labels.boundarySets()).containsEntry("floor", new int[] {5});
    assertThat(labels.boundary()).hasSize(9);
    // MFEM 4.8 reads a set only if its name has a line of its own.
    assertThat(directory.resolve("again.mesh")).content().contains("\"floor\"\n1 5\n");
  }

  @Test
  void aPeriodicMeshStaysPeriodic() throws IOException {
    Mesh fine = again(Samples.mesh("mfem/loop.mesh").subdivide(2));
    assertThat(Space.continuous(fine, 1).size()).isEqualTo(6);
    assertThat(fine.volume()).isCloseTo(4, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          mixed; MFEM mesh; MFEM NC mesh; 1; before its adaptive refinement
          mixed; MFEM mesh; MFEM NURBS mesh; 1; SetCurvature
          mixed; v1.0; v2.0; 1; v1.0 to v1.3
          mixed; elements|3; elements|2000000000; 12; If a count before it is wrong
          mixed; elements|3; elements|2; 10; expected 'boundary'
          mixed; 9 2 1 2 4; 9 2 1 2 6; 9; names vertex 6, but the mesh has 6
          mixed; 9 2 1 2 4; 9 7 1 2 4; 9; is a pyramid, but the mesh has dimension 2
          mixed; 7 3 0 1 4 5; 7 3 0 1 5 4; 8; element 0
          mixed; 4 1 1 2; 4 1 1 9; 15; names vertex 9
          mixed; vertices|6; vertices|2000000000; 25; cut off
          mixed; 2 1.5; 2 NaN; 23; must be finite
          mixed; 2 1.5; 2 1,5; 23; needs decimal points
          sets; mfem_mesh_end; ''; 26; cut off
          bulge; ' 0.65'; ''; 20; 17 coordinates, but these elements need 18
          bulge; H1_2D_P2; ND_2D_P2; 15; H(curl)
          inline; nx = 3; nx = 0; 9; positive number
          inline; nx = 3; nx = 2000000000; 0; 2^31
          """)
  void aFaultInAMeshIsRefusedAtItsLine(
      String name, String piece, String replacement, int line, String words) throws IOException {
    Path file = Samples.edited("mfem/" + name + ".mesh", piece, replacement, directory);
    Samples.assertRefused(() -> MeshFile.read(file), file, line, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          L2_2D; RT_2D; 2; H(div)
          ' 4.5'; ''; 8; cut off
          30.0; inf; 7; must be finite
          L2_2D; L2_3D; 0; Give the mesh that it was saved with
          P0; P1; 0; belongs to another mesh
          """)
  void aFaultInAFieldIsRefusedAtItsLine(String piece, String replacement, int line, String words)
      throws IOException {
    Path file = Samples.edited("gf/values.gf", piece, replacement, directory);
    Samples.assertRefused(() -> FieldFile.read(file).on(Mesh.box(3, 1)), file, line, words);
  }

  private Mesh again(Mesh mesh) throws IOException {
    Path file = directory.resolve("again.mesh");
    MeshFile.write(mesh, file);
    return MeshFile.read(file);
  }
}
