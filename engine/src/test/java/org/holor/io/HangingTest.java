package org.holor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hanging nodes among listed elements, and what only looks like them. */
class HangingTest {
  private static final String POINTS = "0 0|1 0|1 2|0 2|2 0|2 1|1 1|2 2";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "QUADRILATERAL, 2, 0 0|1 0|1 2|0 2|2 0|2 1|1 1|2 2, 0 1 2 3|1 4 5 6|6 5 7 2, an edge",
    "QUADRILATERAL, 2, 0 0|1 0|1 2|0 2|2 0|2 1|1.0001 0.3|2 2, 0 1 2 3|1 4 5 6|6 5 7 2, an edge",
    "TRIANGLE, 2, 0 0|0 3|-1 1|1 1|0 1|0 2, 0 1 2|0 3 4|4 3 5|5 3 1, an edge",
    "TRIANGLE, 3, 0 0 0|0 2 0|-1 1 1|1 1 1|0 1 0, 0 1 2|0 3 4|4 3 1, an edge",
    "TETRAHEDRON, 3, 0 0 0|4 0 0|0 4 0|1 1 -1|1 1 1|2 0 0, 0 1 2 3|0 5 2 4|5 1 2 4, an edge",
    "TETRAHEDRON, 3, 0 0 0|4 0 0|0 4 0|1 1 -1|1 1 1|1 1 0, 0 1 2 3|0 1 5 4|1 2 5 4|2 0 5 4, a face"
  })
  void aContinuousSpaceIsRefusedAndADiscontinuousOneIsNot(
      Shape shape, int dimension, String points, String elements, String where) {
    Mesh mesh = mesh(shape, dimension, points, elements);
    assertHangs(mesh, where + " of element 0");
    assertHangs(mesh.subdivide(2), where + " of element 0");
    assertThat(Space.discontinuous(mesh, 0).size()).isEqualTo(elements.split("\\|").length);
  }

  @Test
  void theRefusalNamesThePlaceAndOutlastsMapsAndRefinement() {
    Mesh mesh = mesh(Shape.QUADRILATERAL, 2, POINTS, "0 1 2 3|1 4 5 6|6 5 7 2");
    String words = "element 1 at (1.00000, 1.00000) lies inside an edge of element 0";
    assertHangs(mesh.mapped(x -> new double[] {x[0] + 0.2 * x[1] * x[1], x[1]}), words);
    assertHangs(mesh.refine(e -> Split.ALL).mapped(x -> x), words);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 3", "3, 1", "3, 2"})
  void aRefinedMeshHangsOnceAFileHasListedIt(int dimension, int degree) throws IOException {
    Mesh box =
        Mesh.box(IntStream.range(0, dimension).map(axis -> 2).toArray())
            .curved(
                degree,
                x ->
                    IntStream.range(0, dimension)
                        .mapToDouble(
                            i -> x[i] + 0.3 * Math.sin(3 * x[(i + 1) % dimension]) / (i + 1))
                        .toArray());
    Path file = directory.resolve("mesh.vtu");
    MeshFile.write(box.refine(e -> e == 0 ? Split.ALL : Split.NONE), file);
    assertHangs(MeshFile.read(file), "an edge");
    MeshFile.write(box.refine(e -> Split.ALL), file);
    assertThat(Space.continuous(MeshFile.read(file), 1).size())
        .isEqualTo(dimension == 2 ? 25 : 125);
  }

  /** Parts that touch; a slit whose sides differ; a hole; a sliver; a needle on the boundary. */
  @ParameterizedTest
  @CsvSource({
    "QUADRILATERAL, 2, 0 0|1 0|1 2|0 2|2 0|2 1|1 1|2 2|1 0|1 2, 0 1 2 3|8 4 5 6|6 5 7 9",
    "QUADRILATERAL, 2, 0 0|1 0|1 2|0 2|2 0|2 1|1 1|2 2|1 2, 0 1 2 3|1 4 5 6|6 5 7 8",
    "QUADRILATERAL, 2, 0 0|1 0|1 2|0 2|2 0|2 1|1.1 1|2 2, 0 1 2 3|1 4 5 6|6 5 7 2",
    "TRIANGLE, 2, 0 0|2 0|1 1e-5, 0 1 2",
    "TETRAHEDRON, 3, 0 0 0|2 0 0|1 -1 0|1 0 1|1 1e-5 0, 0 1 2 3|0 1 4 3"
  })
  void whereNothingHangsEachVertexHasAValue(
      Shape shape, int dimension, String points, String elements) {
    assertThat(Space.continuous(mesh(shape, dimension, points, elements), 1).size())
        .isEqualTo(points.split("\\|").length);
  }

  @Test
  void pointDataIsReadAsDiscontinuousButOnAMeshThatKnowsItsParents() throws IOException {
    Mesh refined = Mesh.box(2, 1).refine(e -> e == 0 ? Split.ALL : Split.NONE);
    Space space = Space.continuous(refined, 1);
    Path file = directory.resolve("u.vtu");
    FieldFile.write(new Field(space, space.interpolate(x -> x[0] * x[1])), file);
    List<String> warnings = new ArrayList<>();
    FieldFile read = FieldFile.read(file, warnings::add);
    assertThat(read.on(refined).space().isContinuous()).isTrue();
    assertThat(warnings).isEmpty();

    Field field = read.on(MeshFile.read(file));
    assertThat(field.space().size()).isEqualTo(5 * 4);
    assertThat(field.space().l2Error(field.values(), x -> x[0] * x[1])).isLessThan(1e-14);
    assertThat(warnings).singleElement().asString().contains("discontinuous", "hanging");
  }

  @Test
  void aContinuousGridFunctionKeepsItsJump() throws IOException {
    Mesh mesh = MeshFile.read(Samples.mfem(2, "3 0 1 2 3|3 1 4 5 6|3 6 5 7 2", POINTS, directory));
    Path file = Samples.gridFunction("H1_2D_P1", "0 1 2 3 4 5 6 7", directory);
    assertThat(FieldFile.read(file, warning -> {}).on(mesh).values())
        .containsExactly(new double[] {0, 1, 3, 2, 1, 4, 6, 5, 6, 5, 2, 7}, within(1e-15));
  }

  private static void assertHangs(Mesh mesh, String words) {
    assertThatThrownBy(() -> Space.continuous(mesh, 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("hanging", words, "Use a discontinuous space");
  }

  private static Mesh mesh(Shape shape, int dimension, String points, String elements) {
    return Mesh.builder(
            dimension,
            Arrays.stream(points.split("[ |]")).mapToDouble(Double::parseDouble).toArray())
        .add(shape, Arrays.stream(elements.split("[ |]")).mapToInt(Integer::parseInt).toArray())
        .build();
  }
}
