package org.holor.remap.integrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Modes;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.remap.EachReferenceShape;
import org.holor.remap.Grids;
import org.holor.remap.MeshPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntegrandTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void sliversGiveEachColumnItsAreaUnderAParabola(int degree) {
    double height = 0.1;
    MeshPair forth = MeshPair.of(Grids.parabola(height), Mesh.box(3, 1)).uncut();
    MeshPair back = MeshPair.of(Mesh.box(3, 1), Grids.parabola(height)).uncut();
    double[][] ofSource = forth.volumes(forth.rows(degree)),
        ofTarget = back.volumes(back.rows(degree));
    for (int column = 0; column < 3; column++) {
      double a = column / 3.0, b = (column + 1) / 3.0;
      double area = (b - a) / 2 + height * (2 * (b * b - a * a) - 4 * (b * b * b - a * a * a) / 3);
      assertThat(ofSource[column])
          .containsExactly(new double[] {area, b - a - area}, within(1e-14));
      assertThat(ofTarget[0][column]).isCloseTo(area, within(1e-14));
      assertThat(ofTarget[1][column]).isCloseTo(b - a - area, within(1e-14));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TRIANGLE, 3",
    "QUADRILATERAL, 3",
    "TETRAHEDRON, 1",
    "TETRAHEDRON, 3",
    "TETRAHEDRON, 4",
    "WEDGE, 1",
    "HEXAHEDRON, 1",
    "HEXAHEDRON, 2"
  })
  void theBlockOfASkewedCellInsideAnotherIsThatOfAGaussRule(Shape shape, int degree) {
    assertBlockIsThatOfARule(
        shape,
        degree,
        x ->
            IntStream.range(0, x.length)
                .mapToDouble(k -> 0.05 + 0.3 * x[k] + 0.04 * (k + 1) * x[(k + 1) % x.length])
                .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "SEGMENT, 0",
    "QUADRILATERAL, 0",
    "QUADRILATERAL, 1",
    "HEXAHEDRON, 0",
    "HEXAHEDRON, 1",
    "HEXAHEDRON, 2"
  })
  void theKroneckerBlockOfAlignedBoxesIsTheDenseOneWhicheverWayTheirAxesRun(Shape shape, int turn) {
    Block block =
        assertBlockIsThatOfARule(
            shape,
            2,
            x ->
                IntStream.range(0, x.length)
                    .mapToDouble(k -> 0.6 + (0.3 - 0.4 * k) * x[(k + turn) % x.length])
                    .toArray());
    assertThat(block).isNotInstanceOf(Block.Dense.class);
  }

  @ParameterizedTest
  @EachReferenceShape
  void rowsAndColumnsAddUpToTheVolumesBeforeAnyRepair(Shape shape) {
    int n = Grids.dimension(shape) == 3 ? 1 : 4;
    MeshPair pair =
        MeshPair.of(
            Grids.of(shape, n + 1).curved(2, Grids.bubble(0.08)),
            Grids.of(shape, n).curved(2, Grids.bubble(-0.05)));
    pair.assertSumsAreVolumes(pair.rows(0));
  }

  @Test
  void invertedStandInsLeaveTheSumsRight() {
    MeshPair pair =
        MeshPair.of(Mesh.box(6, 6).curved(4, Grids.vortex(2.5)), Mesh.box(5, 5)).uncut();
    pair.assertSumsAreVolumes(pair.rows(0));
  }

  @Test
  void theSliversOfAFaceThatBothMeshesHaveCancel() {
    MeshPair pair = MeshPair.of(Grids.parabola(0.09), Grids.parabola(0.09)).uncut();
    double[][] volumes = pair.volumes(pair.rows(1));
    assertThat(volumes[0]).containsExactly(new double[] {0.56, 0}, within(1e-14));
    assertThat(volumes[1]).containsExactly(new double[] {0, 0.44}, within(1e-14));
  }

  /** The source is a reference cell, and the target its image under an affine map into itself. */
  private static Block assertBlockIsThatOfARule(
      Shape shape, int degree, UnaryOperator<double[]> map) {
    ReferenceCell cell = ReferenceCell.valueOf(shape.name());
    Mesh target = Grids.cell(shape).mapped(map);
    List<Quadrature> rules =
        ElementBasis.each(cell, f -> Quadrature.conical(3 * degree + 1, cell.dimension(f)));
    double[][] points = cell.product(rules.stream().map(Quadrature::points).toList());
    double[] weights = Kronecker.outer(rules.stream().map(Quadrature::weights).toList());
    Modes modes = new Modes(cell, degree);
    int size = modes.size();
    double[] x = new Random(1).doubles(size, -1, 1).toArray(),
        own = new double[size],
        other = new double[size];
    double[] product = new double[size], transposed = new double[size];
    for (int g = 0; g < weights.length; g++) {
      modes.evaluate(points[g], own);
      modes.evaluate(
          Arrays.copyOf(map.apply(Arrays.copyOf(points[g], cell.dimension())), 3), other);
      double weight = weights[g] * target.volume() / cell.volume();
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          product[i] += weight * own[i] * other[j] * x[j];
          transposed[j] += weight * own[i] * other[j] * x[i];
        }
      }
    }
    PairRows rows = MeshPair.of(Grids.cell(shape), target).rows(degree);
    assertThat(rows.pairs).isOne();
    Block block = Objects.requireNonNull(rows.block(0));
    for (boolean transpose : new boolean[] {false, true}) {
      double[] y = new double[size];
      block.add(transpose, x, 0, y, 0, new Block.Work(block.room()));
      assertThat(y).containsExactly(transpose ? transposed : product, within(1e-13));
    }
    return block;
  }
}
