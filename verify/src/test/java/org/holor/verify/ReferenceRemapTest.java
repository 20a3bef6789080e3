package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.errors;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.largestError;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference between unrelated meshes against closed forms. No transfer is built here. */
@Tag("slowest")
class ReferenceRemapTest {
  /** For each dimension, the most by which the rays may miss a mean of zeros and ones. */
  private static final double[] RAY_ERROR = {0, 1e-12, 1e-3, 1.5e-2};

  private static final int[] COARSE = {2, 3, 2};
  private static final int[] FINE = {3, 4, 3};

  @ParameterizedTest
  @EnumSource
  void cellsLieWhereTheSketchPutsThem(Family family) {
    Sketch sketch = Sketch.ofUnitBox(family, Geometry.CURVED, 2, new Random(1));
    List<Cell> cells = Cell.of(sketch.mesh());
    for (int e = 0; e < cells.size(); e++) {
      Cell cell = cells.get(e);
      double[][] nodes = new Element(cell.shape, sketch.degree(), Space.Basis.GAUSS_LOBATTO).nodes;
      double[][] right = sketch.nodes(e).toArray2();
      for (int node = 0; node < nodes.length; node++) {
        assertThat(largestError(cell.at(nodes[node]), right[node])).isLessThan(1e-13);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void slicesOfTwoBoxesGiveTheProductsOfTheirIntervals(int d) {
    MeshPair boxes = MeshPair.flat("boxes", box(COARSE, d), box(FINE, d));
    assertThat(distanceFromProducts(boxes)).isLessThan(1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void raysThroughTwoBentBoxesGiveTheProductsOfTheirIntervals(int d) {
    MeshPair boxes = MeshPair.bent("boxes", sheared(box(COARSE, d)), sheared(box(FINE, d)));
    assertThat(distanceFromProducts(boxes)).isLessThan(RAY_ERROR[d]);
  }

  /** The face x = 1/2 bulges by a parabola along each other axis, whose mean is 2/3 of its top. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void raysFindTheVolumeUnderAParabolicFace(int d) {
    int[] halves = Arrays.copyOf(new int[] {2, 1, 1}, d);
    Mesh bulging =
        Mesh.box(halves)
            .curved(
                2,
                x -> {
                  double[] y = x.clone();
                  y[0] += 0.15 * Arrays.stream(x).reduce(1, (p, t) -> p * 4 * t * (1 - t));
                  return y;
                });
    ReferenceRemap reference =
        SpacePair.discontinuous(MeshPair.bent("bulge", bulging, Mesh.box(halves)), 0, 0)
            .reference();
    assertThat(reference.restrict(new double[] {1, 0}))
        .containsExactly(new double[] {1, 0.3 * Math.pow(2.0 / 3, d - 1)}, within(RAY_ERROR[d]));
  }

  @ParameterizedTest
  @MethodSource("org.holor.verify.MeshPair#flatOnes")
  void slicesCarryAPolynomialUnchanged(MeshPair meshes) {
    SpacePair pair = SpacePair.discontinuous(meshes, 2, meshes.source.dimension() == 3 ? 1 : 2);
    ToDoubleFunction<double[]> f = Remap.polynomial(pair.source, pair.target);
    assertClose(
        pair.reference().restrict(pair.source.interpolate(f)), pair.target.interpolate(f), 1e-11);
  }

  /** Bending both meshes by one map of determinant 1 changes no integral. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SEGMENTS")
  void raysThroughBentMeshesGiveWhatSlicesOfTheFlatOnesGive(Family family) {
    int d = family.dimension;
    Mesh coarse =
        MeshPair.box(d == 2 ? Family.TRIANGLES : Family.TETRAHEDRA, Geometry.DISTORTED, 2, 1);
    Mesh fine = MeshPair.box(family, Geometry.AFFINE, d == 2 ? 5 : 2, 2);
    SpacePair flat = SpacePair.discontinuous(MeshPair.flat("", coarse, fine), 0, 0);
    SpacePair bent =
        SpacePair.discontinuous(MeshPair.bent("", sheared(coarse), sheared(fine)), 0, 0);
    double[] u = flat.zerosAndOnes().get(2);
    double[] errors = errors(bent.reference().restrict(u), flat.reference().restrict(u));
    assertThat(errors[errors.length - 1]).isLessThan(RAY_ERROR[d]);
    assertThat(errors[errors.length / 2]).isLessThan(RAY_ERROR[d] / 10);
  }

  @ParameterizedTest
  @MethodSource("org.holor.verify.SpacePair#means")
  void thePiecesOfAnElementFillIt(SpacePair pair) {
    double[] ones = pair.reference().restrict(filled(pair.source, 1));
    assertThat(largestError(ones, filled(pair.target, 1)))
        .isLessThan(pair.meshes.flat ? 1e-12 : RAY_ERROR[pair.source.mesh().dimension()]);
  }

  /** The largest error in M_LH of degree 1 in Legendre's basis, over a target cell's volume. */
  private static double distanceFromProducts(MeshPair boxes) {
    int d = boxes.source.dimension();
    DMatrixSparseCSC mixed =
        boxes.reference(
                Space.discontinuous(boxes.source, 1, Space.Basis.LEGENDRE),
                Space.discontinuous(boxes.target, 1, Space.Basis.LEGENDRE))
            .mixedMass;
    double worst = 0;
    for (int i = 0; i < mixed.numRows; i++) {
      for (int j = 0; j < mixed.numCols; j++) {
        double product = 1;
        for (int axis = 0, t = i >> d, s = j >> d; axis < d; axis++) {
          product *=
              overInterval(
                  new Mode(FINE[axis], t % FINE[axis], i >> axis & 1),
                  new Mode(COARSE[axis], s % COARSE[axis], j >> axis & 1));
          t /= FINE[axis];
          s /= COARSE[axis];
        }
        worst = Math.max(worst, Math.abs(mixed.get(i, j) - product));
      }
    }
    return worst * boxes.target.elementCount();
  }

  /** Simpson's rule, which is exact for the product. */
  private static double overInterval(Mode one, Mode other) {
    double from = Math.max(one.start(), other.start());
    double length = Math.max(0, Math.min(one.end(), other.end()) - from);
    return IntStream.range(0, 3)
        .mapToDouble(
            k -> {
              double x = from + length * k / 2;
              return length * (k == 1 ? 4 : 1) / 6 * one.at(x) * other.at(x);
            })
        .sum();
  }

  /** Legendre's polynomial of degree 0 or 1, on one of the equal parts of the unit interval. */
  private record Mode(int parts, int part, int degree) {
    double start() {
      return (double) part / parts;
    }

    double end() {
      return (part + 1.0) / parts;
    }

    double at(double x) {
      return degree == 0 ? 1 : 2 * (x * parts - part) - 1;
    }
  }

  private static Mesh box(int[] cells, int d) {
    return Mesh.box(Arrays.copyOf(cells, d));
  }

  /** Degree 2 holds this map exactly, and its determinant is 1. */
  private static Mesh sheared(Mesh mesh) {
    return mesh.curved(
        2,
        x ->
            IntStream.range(0, x.length)
                .mapToDouble(a -> x[a] + (a == 0 ? 0 : 0.3 * x[0] * x[a - 1]))
                .toArray());
  }
}
