package org.holor.remap.tessellate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.remap.EachReferenceShape;
import org.holor.remap.Grids;
import org.holor.remap.maps.Hulls;
import org.holor.remap.maps.Tolerances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TessellationTest {
  private static final double BULGE = 0.25;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 40})
  void tilesGrowAsTheSquareRootOfBulgeOverWidth(int tiles) {
    double height = 0.1, width = height / BULGE / Math.pow(tiles - 0.5, 2);
    Mesh arch =
        Mesh.box(1, 1).curved(2, x -> new double[] {x[0], x[1] + 4 * height * x[0] * (1 - x[0])});
    assertThat(beside(width, arch).tiles.count()).isEqualTo(tiles);
  }

  @ParameterizedTest
  @EachReferenceShape
  void elementsWithFlatFacesStayWholeBesideThinOnes(Shape shape) {
    Mesh mesh =
        Grids.of(shape, 2).curved(2, x -> Arrays.stream(x).map(c -> c + 0.3 * x[0]).toArray());
    Tessellation flat = beside(1e-6, mesh);
    assertThat(flat.isCurved()).isFalse();
    assertThat(flat.standIns().first(flat.tiles.count())).isEqualTo(mesh.elementCount());
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "WEDGE", "HEXAHEDRON"})
  void eachInnerFacetOfAStandInOccursTwice(Shape shape) {
    Mesh mesh =
        Grids.of(shape, 2)
            .curved(
                2,
                x ->
                    Grids.bubble(0.06)
                        .apply(Arrays.stream(x).map(c -> c * (0.7 + 0.3 * c)).toArray()));
    Tessellation cut = beside(0.03, mesh);
    Map<Set<List<Long>>, Integer> counts = new HashMap<>();
    for (int tile = 0; tile < cut.tiles.count(); tile++) {
      for (Cut.Facet facet : ((TileStandIns) cut.standIns()).cut(tile).facets()) {
        Set<List<Long>> corners = new HashSet<>();
        for (int corner : facet.corners()) {
          corners.add(place(cut.tiles, tile, corner));
        }
        counts.merge(corners, 1, Integer::sum);
      }
    }
    assertThat(cut.tiles.count()).isGreaterThan(mesh.elementCount());
    counts.forEach(
        (corners, count) ->
            assertThat(count)
                .as("%s", corners)
                .isEqualTo(isOnTheRim(corners, mesh.dimension()) ? 1 : 2));
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLE", "QUADRILATERAL"})
  void signedStandInsOfAWoundMeshAddUpToTheSquare(Shape shape) {
    Tessellation wound = beside(1e9, Grids.of(shape, 6).curved(4, Grids.vortex(2.5)));
    StandIns standIns = wound.standIns();
    assertThat(IntStream.range(0, standIns.first(wound.tiles.count())).map(standIns::sign))
        .contains(-1);
    assertThat(signedArea(wound)).isCloseTo(1, within(1e-13));
  }

  @Test
  void standInsLeaveNoGapAtCurvedHangingFaces() {
    Mesh mesh =
        Mesh.box(3, 3).curved(2, Grids.bubble(0.1)).refine(e -> e == 1 ? Split.ALL : Split.NONE);
    assertThat(signedArea(beside(1, mesh))).isCloseTo(1, within(1e-13));
  }

  @Test
  void tooManyTilesAreRefusedWithTheElement() {
    Mesh mesh =
        Mesh.box(3, 1)
            .curved(2, x -> new double[] {x[0], x[1] + Math.max(0, (x[0] - 2.0 / 3) * (1 - x[0]))});
    assertThatThrownBy(() -> beside(1e-16, mesh))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("the source must be cut into", "element 2 at", "Refine");
  }

  /** Cuts a mesh for another whose elements all have one width. */
  private static Tessellation beside(double width, Mesh mesh) {
    return Tessellation.of(
        Grids.maps(mesh),
        "source",
        (box, bound) -> width,
        new Tolerances(1e-13, 1e-13, BULGE, BULGE, 0.1));
  }

  /** A corner's coordinates, in units of 2^-30. */
  private static List<Long> place(Hulls tiles, int tile, int corner) {
    return IntStream.range(0, 3)
        .mapToObj(k -> Math.round(0x1p30 * tiles.coordinate(tile, corner, k)))
        .toList();
  }

  private static boolean isOnTheRim(Set<List<Long>> corners, int dimension) {
    return IntStream.range(0, 2 * dimension)
        .anyMatch(side -> corners.stream().allMatch(x -> x.get(side / 2) == (side % 2L) << 30));
  }

  /** By the shoelace formula. */
  private static double signedArea(Tessellation mesh) {
    double area = 0;
    for (int tile = 0; tile < mesh.tiles.count(); tile++) {
      int standIn = mesh.standIns().first(tile);
      for (Cut.Part part : ((TileStandIns) mesh.standIns()).cut(tile).parts()) {
        double twice = 0;
        for (int v = 0, count = part.corners().length; v < count; v++) {
          int a = part.corners()[part.cell().corner(v)],
              b = part.corners()[part.cell().corner((v + 1) % count)];
          twice +=
              mesh.tiles.coordinate(tile, a, 0) * mesh.tiles.coordinate(tile, b, 1)
                  - mesh.tiles.coordinate(tile, a, 1) * mesh.tiles.coordinate(tile, b, 0);
        }
        area += mesh.standIns().sign(standIn++) * Math.abs(twice) / 2;
      }
    }
    return area;
  }
}
