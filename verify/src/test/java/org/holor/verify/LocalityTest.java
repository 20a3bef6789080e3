package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.MeshPair.box;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.solver.SparseMatrix;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A target element depends only on the source elements that it meets or nearly meets. */
@Tag("slow")
class LocalityTest {
  /** Solid meshes with enough elements for most to be far from each other. */
  private static final List<SpacePair> LARGER =
      Stream.of(
              MeshPair.bent(
                  "many jittered hexahedra",
                  box(Family.HEXAHEDRA, Geometry.DISTORTED, 5, 1),
                  box(Family.HEXAHEDRA, Geometry.DISTORTED, 6, 2)),
              MeshPair.bent(
                  "many curved solids",
                  box(Family.MIXED_3D, Geometry.CURVED, 4, 3),
                  box(Family.TETRAHEDRA, Geometry.CURVED, 3, 4)))
          .map(meshes -> SpacePair.discontinuous(meshes, 1, 1))
          .toList();

  static Stream<SpacePair> pairs() {
    return Stream.concat(SpacePair.all(), LARGER.stream());
  }

  static Stream<SpacePair> discontinuousTargets() {
    return pairs().filter(pair -> !pair.target.isContinuous());
  }

  /** A continuous target's M_L spreads a value, so there it is M_LH that is local. */
  @ParameterizedTest
  @MethodSource("pairs")
  void aSpikeOrOneNaNReachesOnlyWhatItNearlyMeets(SpacePair pair) {
    Reach reach = new Reach(new ReferenceSpace(pair.source), new ReferenceSpace(pair.target));
    for (int j : pair.meshes.random().ints(4, 0, pair.source.size()).toArray()) {
      for (double value : new double[] {1, Double.NaN}) {
        double[] u = new double[pair.source.size()];
        u[j] = value;
        double[] v =
            pair.target.isContinuous()
                ? image(pair.transfer().mixedMass(), u)
                : restrict(pair.transfer(), u);
        int[] reached = IntStream.range(0, v.length).filter(i -> v[i] != 0).toArray();
        assertThat(reached).isNotEmpty();
        assertThat(Arrays.stream(reached).filter(i -> !reach.allows(i, j)).count())
            .as("the far values that %s reaches, of %s", value, v.length)
            .isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("discontinuousTargets")
  void theMatrixOfRHasEntriesOnlyWhereElementsNearlyMeet(SpacePair pair) {
    Reach reach = new Reach(new ReferenceSpace(pair.source), new ReferenceSpace(pair.target));
    SparseMatrix r = pair.transfer().restrictionMatrix();
    int far = 0;
    for (int i = 0; i < r.rows(); i++) {
      for (int k = r.rowStarts()[i]; k < r.rowStarts()[i + 1]; k++) {
        far += reach.allows(i, r.columnIndices()[k]) ? 0 : 1;
      }
    }
    assertThat(far).as("the far entries, of %s", r.values().length).isZero();
    for (double[] u : pair.roughFields(pair.source)) {
      assertClose(image(r, u), restrict(pair.transfer(), u), 1e-12);
    }
  }

  /** Which values of the target may depend on which of the source. */
  private static final class Reach {
    private final int[][] sourceSupports;
    private final int[][] targetSupports;
    private final boolean[][] near;

    Reach(ReferenceSpace source, ReferenceSpace target) {
      sourceSupports = supports(source);
      targetSupports = supports(target);
      near = new boolean[target.cells.size()][source.cells.size()];
      for (int t = 0; t < near.length; t++) {
        for (int s = 0; s < near[t].length; s++) {
          near[t][s] = target.cells.get(t).nearlyMeets(source.cells.get(s));
        }
      }
    }

    boolean allows(int row, int column) {
      for (int t : targetSupports[row]) {
        for (int s : sourceSupports[column]) {
          if (near[t][s]) {
            return true;
          }
        }
      }
      return false;
    }

    private static int[][] supports(ReferenceSpace space) {
      return IntStream.range(0, space.space.size()).mapToObj(space::support).toArray(int[][]::new);
    }
  }
}
