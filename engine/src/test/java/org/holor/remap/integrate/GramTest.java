package org.holor.remap.integrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GramTest {
  @ParameterizedTest
  @EnumSource(ReferenceCell.class)
  void itIsTheSumOverThePointsOfEachElementInTurn(ReferenceCell cell) {
    Random random = new Random(cell.nodes(2));
    for (int degree = 0; degree <= 4; degree++) {
      Gram gram = Gram.of(cell, degree);
      Modes modes = new Modes(cell, degree);
      int size = modes.size();
      double[] psi = new double[size], matrix = new double[size * size];
      for (int element = 0; element < 2; element++) {
        double[] right = new double[size * size];
        for (int count : new int[] {64, 7, 64, 61, 64, 13}) {
          Samples samples = new Samples();
          for (int i = 0; i < count; i++) {
            double[] x = random.doubles(3, 0, cell.isCube() ? 1 : 1.0 / 3).toArray();
            double weight = random.nextDouble(-0.01, 0.02);
            samples.add(weight, x[0], x[1], x[2]);
            modes.evaluate(x, psi);
            for (int k = 0; k < right.length; k++) {
              right[k] += weight * psi[k / size] * psi[k % size];
            }
          }
          samples.pad();
          System.arraycopy(samples.points, 0, samples.inTarget, 0, samples.points.length);
          gram.add(samples, () -> modes.at(samples.inTarget, count));
        }
        gram.moveTo(matrix);
        for (int k = 0; k < right.length; k++) {
          assertThat(matrix[k]).isCloseTo(right[k], within(1e-13));
        }
      }
    }
  }
}
