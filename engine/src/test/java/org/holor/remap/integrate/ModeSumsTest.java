package org.holor.remap.integrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.kernel.PointKernels.BATCH;

import java.util.Arrays;
import java.util.Random;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.remap.Grids;
import org.holor.remap.MeshPair;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sums over modes and over points, against the modes' values at one point after another. */
class ModeSumsTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(ReferenceCell.class)
  void aSeriesIsTheSumOfAllItsTermsButTheFirst(ReferenceCell cell) {
    for (int degree : new int[] {0, 1, 2, 3, 4, 9}) {
      Modes modes = new Modes(cell, degree);
      double[] coefficients = random.doubles(5L + modes.size(), -1, 1).toArray();
      coefficients[5] = Double.NaN;
      double[] points = random.doubles(4 * BATCH, 0, cell.isCube() ? 1 : 1.0 / 3).toArray();
      double[] found = new double[BATCH], psi = new double[modes.size()];
      Series series = Series.of(cell, degree, 2);
      series.turnTo(points, 21);
      series.evaluate(0, new double[coefficients.length], 5, found);
      series.evaluate(1, coefficients, 0, found);
      series.evaluate(1, coefficients, 5, found);
      for (int i = 0; i < 21; i++) {
        modes.evaluate(Samples.read(points, i, new double[3]), psi);
        double right = 0;
        for (int k = 1; k < psi.length; k++) {
          right += coefficients[5 + k] * psi[k];
        }
        assertThat(found[i]).isCloseTo(right, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void theMomentsOfMonomialsGiveTheLoadOfATetrahedron(int degree) {
    Mesh mesh = Grids.cell(Shape.TETRAHEDRON);
    TargetModes target = new TargetModes(MeshPair.of(mesh, mesh).integrand(degree));
    Load load = Load.of(ReferenceCell.TETRAHEDRON, degree, target);
    Modes modes = new Modes(ReferenceCell.TETRAHEDRON, degree);
    double[] found = new double[modes.size()], psi = new double[modes.size()];
    for (int element = 0; element < 2; element++) {
      double[] right = new double[modes.size()];
      for (int count : new int[] {64, 8}) {
        Samples samples = new Samples();
        samples.count = count;
        Arrays.setAll(samples.inTarget, i -> random.nextDouble(1.0 / 3));
        double[] weighted = random.doubles(BATCH, -0.01, 0.02).toArray();
        load.add(samples, weighted);
        for (int i = 0; i < count; i++) {
          modes.evaluate(Samples.read(samples.inTarget, i, new double[3]), psi);
          for (int k = 0; k < psi.length; k++) {
            right[k] += weighted[i] * psi[k];
          }
        }
      }
      load.moveTo(found);
      assertThat(found).containsExactly(right, within(1e-14));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"QUADRILATERAL", "HEXAHEDRON"})
  void momentsAreTheSumsOverSeveralRunsAndStartAnew(ReferenceCell cell) {
    // The last degrees take a second strip, and a third.
    for (int degree : new int[] {1, 3, 7, 8, cell.dimension() == 2 ? 17 : 2}) {
      Modes modes = new Modes(cell, degree);
      TensorMoments moments = new TensorMoments(cell, degree);
      double[] found = new double[modes.size()], psi = new double[modes.size()];
      for (int[] counts : new int[][] {{64, 64, 63, 64, 9, 1, 30}, {}, {3}}) {
        double[] right = new double[modes.size()];
        for (int count : counts) {
          double[] points = random.doubles(4 * BATCH).toArray();
          double[] weights = random.doubles(2L + count, -0.01, 0.02).toArray();
          moments.add(points, weights, 2, count);
          for (int i = 0; i < count; i++) {
            modes.evaluate(Samples.read(points, i, new double[3]), psi);
            for (int k = 0; k < psi.length; k++) {
              right[k] += weights[2 + i] * psi[k];
            }
          }
        }
        moments.moveTo(found);
        assertThat(found).containsExactly(right, within(1e-13));
      }
    }
  }
}
