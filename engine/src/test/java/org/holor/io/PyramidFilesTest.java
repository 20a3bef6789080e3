package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.geometry.Labels;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.inside.Meshes;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pyramids, and other cells with no reference element, in the files of Gmsh and MFEM. */
class PyramidFilesTest {
  @TempDir Path directory;

  /** The hybrid meshes fill [0, 3] x [0, 1] x [0, 1], and the boxes [0, 1] x [0, 2] x [0, 3]. */
  @ParameterizedTest
  @CsvSource({
    "gmsh/hybrid-41.msh, 2, 3, 9, 1e-12",
    "gmsh/hybrid-22.msh, 2, 3, 9, 1e-12",
    "gmsh/hybrid-2.msh, 2, 3, 9, 1e-12",
    "gmsh/hybrid-2-serendipity.msh, 2, 3, 9, 1e-12",
    "gmsh/hybrid-3.msh, 2, 3, 9, 1e-12",
    "pyramids/hybrid.mesh, 2, 3, 9, 1e-12",
    "pyramids/nodes-1.mesh, 2, 3, 9, 1e-12",
    "pyramids/nodes-1-apart.mesh, 2, 3, 9, 1e-12",
    "pyramids/nodes-3.mesh, 2, 3, 9, 1e-12",
    "pyramids/box.mesh, 24, 6, 24, 1e-12",
    "pyramids/box-2.mesh, 24, 6, 24, 1e-12",
    "pyramids/box-2-apart.mesh, 24, 6, 24, 1e-6"
  })
  void aStraightMeshOfAnyOrderFillsItsBox(
      String name, int pyramids, double volume, double integral, double digits) throws IOException {
    Mesh mesh = Samples.mesh(name);
    assertThat(shapes(mesh)).filteredOn(Shape.PYRAMID::equals).hasSize(pyramids);
    assertThat(mesh.volume()).isCloseTo(volume, within(digits));
    Space space = Space.continuous(mesh, 1);
    assertThat(space.integral(space.interpolate(PyramidFilesTest::linear)))
        .isCloseTo(integral, within(10 * digits));
    assertThat(Samples.warnings(Samples.DIRECTORY.resolve(name))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "gmsh/hybrid-round.msh, 'a mesh with pyramids, such as element'",
    "pyramids/box-round.mesh, a mesh with pyramids cannot be curved"
  })
  void aCurvedMeshWithPyramidsIsRefusedByName(String name, String words) {
    Path file = Samples.DIRECTORY.resolve(name);
    Samples.assertRefused(() -> MeshFile.read(file), file, 0, words);
  }

  @Test
  void aMeshWithPyramidsCannotBeJoined() {
    Path file = Samples.DIRECTORY.resolve("gmsh/hybrid-41.msh");
    Samples.assertRefused(() -> MeshFile.readPeriodic(file), file, 0, "cannot be joined");
  }

  @Test
  void anInlineMeshIsTheOneThatMfemMakes() throws IOException {
    Mesh inline =
        MeshFile.read(saved("MFEM INLINE mesh v1.0|type=pyramid nx=2 ny=1 nz=2 sx=1 sy=2 sz=3"));
    assertSame(inline, Samples.mesh("pyramids/box.mesh"));
  }

  @Test
  void aWrittenMeshKeepsItsCellsAttributesAndBoundary() throws IOException {
    Mesh mesh = Samples.mesh("gmsh/hybrid-22.msh");
    Mesh again = MeshFile.read(written(mesh));
    assertSame(again, mesh);
    Labels labels = Meshes.open(again).labels();
    assertThat(labels.attributes()).containsOnly(4, 5);
    assertThat(labels.boundary()).hasSize(11);
    assertThat(labels.elementSets()).containsEntry("free", new int[] {5});
  }

  @Test
  void mfemsFieldsAreReadAndWrittenInItsOrder() throws IOException {
    Mesh mesh = Samples.mesh("pyramids/hybrid.mesh");
    Space vertices = Space.continuous(mesh, 1);
    double[] u = vertices.interpolate(PyramidFilesTest::linear);
    int[] corners = vertices.dofs();
    double[] means = new double[mesh.elementCount()];
    for (int e = 0, at = 0; e < means.length; e++) {
      int count = mesh.shape(e).nodes(1);
      means[e] = Arrays.stream(corners, at, at + count).mapToDouble(v -> u[v]).sum() / count;
      at += count;
    }
    assertBothWays("vertices.gf", new Field(vertices, u));
    assertBothWays("means.gf", new Field(Space.discontinuous(mesh, 0), means));
  }

  @Test
  void aVertexThatNoCellUsesIsInNeitherOfMfemsFiles() throws IOException {
    double[] points = {0, 0, 0, 9, 9, 9, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1};
    Mesh mesh = Mesh.builder(3, points).add(Shape.PYRAMID, 0, 2, 3, 4, 5).build();
    Path file = directory.resolve("u.gf");
    FieldFile.write(new Field(Space.continuous(mesh, 1), new double[] {1, 7, 2, 3, 4, 5}), file);
    assertThat(Files.readString(written(mesh))).contains("1 7 0 1 2 3 4\n", "vertices\n5\n");
    assertThat(FieldFile.read(file).on(MeshFile.read(written(mesh))).values())
        .containsExactly(1, 2, 3, 4, 5);
    assertThat(FieldFile.read(file).on(mesh).values()).containsExactly(1, 0, 2, 3, 4, 5);
  }

  @Test
  void viewsOnPyramidsHaveAValueForEachCellOrVertex() throws IOException {
    Path file = Samples.DIRECTORY.resolve("views/hybrid.msh");
    Mesh mesh = MeshFile.read(file);
    Space vertices = Space.continuous(mesh, 1);
    double[] u = vertices.interpolate(PyramidFilesTest::linear);
    assertThat(FieldFile.readArray(file, "u").on(mesh).values()).containsExactly(u, within(1e-14));
    assertThat(FieldFile.readArray(file, "v").on(mesh).values()).containsExactly(u, within(1e-14));
    double[] first = FieldFile.readArray(file, "c").on(mesh).values();
    for (int e = 0, at = 0; e < first.length; at += mesh.shape(e++).nodes(1)) {
      assertThat(first[e]).isCloseTo(u[vertices.dofs()[at]], within(1e-14));
    }
  }

  /** A dart of area 1, a triangle of area 1 that names a corner twice, and a cell of no area. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|5|1 0 0 0|2 2 0 0|3 .5 .5 0|4 0 2 0|5 -1 0 0"
            + "|$EndNodes|$Elements|3|1 3 0 1 2 3 4|2 3 0 5 1 4 4|3 3 0 1 2 2 1|$EndElements",
        "MFEM mesh v1.0|dimension|2|elements|3|1 3 0 1 2 3|1 3 4 0 3 3|1 3 0 1 1 0|boundary|1|1 1 3"
            + " 3|vertices|5|2|0 0|2 0|.5 .5|0 2|-1 0",
        "MFEM mesh v1.0|dimension|2|elements|3|1 3 0 1 2 3|1 3 4 0 3 3|1 3 0 1 1 0|boundary|0"
            + "|vertices|5|nodes|FiniteElementSpace|FiniteElementCollection: H1_2D_P1|VDim: 2"
            + "|Ordering: 0|0 2 .5 0 -1|0 0 .5 2 0"
      })
  void concaveAndCollapsedCellsAreReadAndWritten(String text) throws IOException {
    Mesh mesh = MeshFile.read(saved(text));
    assertThat(shapes(mesh)).containsOnly(Shape.QUADRILATERAL).hasSize(3);
    Space means = Space.discontinuous(mesh, 0);
    assertThat(means.integral(new double[] {1, 10, 100})).isCloseTo(11, within(1e-14));
    assertSame(MeshFile.read(written(mesh)), mesh);
  }

  @Test
  void aViewThatJumpsInsideAPolytopalMeshIsRefused() throws IOException {
    Path file =
        saved(
            "$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|5|1 0 0 0|2 2 0 0|3 .5 .5 0|4 0 2 0|5 -1 0 0"
                + "|$EndNodes|$Elements|2|1 3 0 1 2 3 4|2 2 0 5 1 4|$EndElements"
                + "|$ElementNodeData|0|0|3|0|1|2|1 4 1 1 1 1|2 3 2 2 2|$EndElementNodeData");
    Mesh mesh = MeshFile.read(file);
    Samples.assertRefused(() -> FieldFile.read(file).on(mesh), file, 0, "save it as cell data");
    assertThat(FieldFile.read(file).in(Space.discontinuous(mesh, 0)).values())
        .containsExactly(1, 2);
  }

  @Test
  void aPolygonIsNotWrittenForMfem() {
    Mesh mesh =
        Mesh.builder(2, new double[] {0, 0, 2, 0, 3, 1, 1, 2, -1, 1})
            .addPolygon(0, 1, 2, 3, 4)
            .build();
    assertThatThrownBy(() -> written(mesh))
        .hasMessageContainingAll("Element 0 is a polygon", ".vtu");
    assertThat(directory).isEmptyDirectory();
  }

  private void assertBothWays(String name, Field field) throws IOException {
    Path mfems = Samples.DIRECTORY.resolve("pyramids/" + name);
    assertThat(FieldFile.read(mfems).on(field.space().mesh()).values())
        .containsExactly(field.values(), within(1e-14));
    Path own = directory.resolve(name);
    FieldFile.write(field, own);
    List<String> expected = Files.readAllLines(mfems);
    List<String> lines = Files.readAllLines(own);
    assertThat(lines.subList(0, 4)).isEqualTo(expected.subList(0, 4));
    assertThat(numbers(lines)).containsExactly(numbers(expected), within(1e-14));
  }

  private static double[] numbers(List<String> lines) {
    return lines.stream().skip(5).mapToDouble(Double::parseDouble).toArray();
  }

  private static void assertSame(Mesh mesh, Mesh expected) {
    assertThat(shapes(mesh)).isEqualTo(shapes(expected));
    assertThat(Space.continuous(mesh, 1).dofs()).isEqualTo(Space.continuous(expected, 1).dofs());
    assertThat(Space.continuous(mesh, 1).points())
        .isEqualTo(Space.continuous(expected, 1).points());
    assertThat(boundary(mesh)).containsExactlyInAnyOrderElementsOf(boundary(expected));
  }

  private static List<String> boundary(Mesh mesh) {
    return Meshes.open(mesh).labels().boundary().stream()
        .map(
            facet ->
                facet.attribute()
                    + ": "
                    + Arrays.stream(facet.vertices()).sorted().boxed().toList())
        .toList();
  }

  private static List<Shape> shapes(Mesh mesh) {
    return IntStream.range(0, mesh.elementCount()).mapToObj(mesh::shape).toList();
  }

  private static double linear(double[] x) {
    return 1 + x[0] - 2 * x[1] + 3 * x[2];
  }

  /** A bar stands for the end of a line. */
  private Path saved(String text) throws IOException {
    return Files.writeString(directory.resolve("saved"), text.replace('|', '\n'));
  }

  private Path written(Mesh mesh) throws IOException {
    Path file = directory.resolve("written.mesh");
    MeshFile.write(mesh, file);
    return file;
  }
}
