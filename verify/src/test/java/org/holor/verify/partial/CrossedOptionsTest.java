package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertAlike;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.nans;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.sum;
import static org.holor.verify.Close.zeroed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ReferenceSpace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The options for partial data, crossed at random with each other and with curved meshes,
 * polytopes, bounds, components, threads and matrix-free remaps.
 */
@Tag("slow")
class CrossedOptionsTest {
  /** By how much a mean of zeros and ones may be off between curved meshes. */
  private static final double JUMP = 0.15;

  private Draw draw;

  /** For each of three materials, its share of each source cell, or NaN. */
  private double[][] materials;

  @ParameterizedTest
  @MethodSource("seeds")
  void eachCombinationWorksOrIsRefusedByName(int seed) {
    draw = new Draw(seed);
    try {
      check();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(draw + ": " + e.getMessage(), e);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 160);
  }

  private void check() {
    List<String> faults = faults();
    if (!faults.isEmpty()) {
      assertThatIllegalArgumentException()
          .isThrownBy(draw.limited()::build)
          .satisfies(refusal -> assertThat(faults).anyMatch(refusal.getMessage()::contains));
      return;
    }
    drawMaterials();
    double[][] u = Arrays.stream(materials).map(this::onSource).toArray(double[][]::new);
    Transfer linear = draw.linear().build();
    double[][] plain = Arrays.stream(u).map(own -> restrict(linear, own)).toArray(double[][]::new);
    checkCoverage(linear);
    checkLinear(linear);
    checkValues(plain, true);
    double[][] v = Fields.restrictAll(draw.limited().build(), u);
    checkValues(v, false);
    checkLimit(v, plain);
    try (Transfer shared = draw.limited().threads(2).build()) {
      assertThat(Arrays.deepEquals(Fields.restrictAll(shared, u), v)).as("the same bits").isTrue();
    }
    double[][] free = Fields.restrictAll(draw.linear().matrixFree().build(), u);
    for (int c = 0; c < u.length; c++) {
      assertAlike(free[c], plain[c], draw.target.isContinuous() ? 1e-8 : 1e-11);
    }
    checkLimit(Fields.restrictAll(draw.limited().matrixFree().build(), u), plain);
  }

  /** A word that the refusal must hold, for each reason that there is for one. */
  private List<String> faults() {
    Invariant keep = draw.keep();
    boolean targetFilled = Arrays.stream(targetShares()).allMatch(share -> share > 1 - 1e-9);
    boolean differ =
        !targetFilled || Arrays.stream(sourceShares()).anyMatch(share -> share < 1 - 1e-9);
    boolean averages = keep == Invariant.CONSTANTS || keep == Invariant.OVERLAP_MEAN;
    List<String> words = new ArrayList<>();
    if (differ && keep == null) {
      words.add("same domain");
    }
    if (draw.skipsMissing && (keep == Invariant.MASS || keep == Invariant.CONSTANTS)) {
      words.add("skipMissing");
    }
    if (draw.totals && (draw.hasFractions() || (averages && (differ || draw.skipsMissing)))) {
      words.add("totals");
    }
    if (draw.hasFractions()
        && ((keep == Invariant.MASS && differ)
            || (keep == Invariant.OVERLAP_MASS && (draw.skipsMissing || !targetFilled)))) {
      words.add("fractions");
    }
    if ((keep == Invariant.MASS && lacksALabel(draw.targetLabels, draw.sourceLabels))
        || (keep == Invariant.CONSTANTS && lacksALabel(draw.sourceLabels, draw.targetLabels))) {
      words.add("region");
    }
    return words;
  }

  private static boolean lacksALabel(int[] own, int[] other) {
    return Arrays.stream(other).anyMatch(label -> Arrays.stream(own).noneMatch(l -> l == label));
  }

  /** A continuous source has them at its nodes instead, and no holes. */
  private void drawMaterials() {
    int count = draw.source.isContinuous() ? draw.source.size() : draw.sourceVolumes.length;
    materials = new double[3][count];
    for (int s = 0; s < count; s++) {
      materials[draw.random.nextInt(3)][s] = 1;
      boolean missing = false;
      for (int c = 0; c < 3 && draw.skipsMissing && !draw.source.isContinuous(); c++) {
        missing = (c > 0 && draw.hasFractions()) ? missing : draw.random.nextInt(4) == 0;
        materials[c][s] = missing ? Double.NaN : materials[c][s];
      }
    }
  }

  private double[] onSource(double[] values) {
    if (draw.totals) {
      return IntStream.range(0, values.length)
          .mapToDouble(s -> values[s] * draw.sourceVolumes[s])
          .toArray();
    }
    int each = draw.source.size() / values.length;
    return IntStream.range(0, draw.source.size()).mapToDouble(i -> values[i / each]).toArray();
  }

  private double[] targetShares() {
    return IntStream.range(0, draw.shared.length)
        .mapToDouble(t -> sum(draw.shared[t]) / draw.targetVolumes[t])
        .toArray();
  }

  private double[] sourceShares() {
    return IntStream.range(0, draw.sourceVolumes.length)
        .mapToDouble(
            s ->
                Arrays.stream(draw.shared).mapToDouble(row -> row[s]).sum() / draw.sourceVolumes[s])
        .toArray();
  }

  private void checkCoverage(Transfer transfer) {
    double tolerance = draw.curved ? 0.05 : 1e-9;
    assertThat(transfer.targetCoverage()).containsExactly(targetShares(), within(tolerance));
    assertThat(transfer.sourceCoverage()).containsExactly(sourceShares(), within(tolerance));
  }

  /** Constants round any holes, and the transpose and the matrices with none. */
  private void checkLinear(Transfer transfer) {
    boolean zooms =
        !draw.skipsMissing && Arrays.stream(targetShares()).allMatch(share -> share > 1 - 1e-9);
    if (!draw.totals
        && draw.keep() != Invariant.MASS
        && (draw.keep() != Invariant.OVERLAP_MASS || zooms)) {
      double[] level =
          Fields.holed(draw.source.size(), draw.skipsMissing ? 0.1 : 0, draw.random.nextInt());
      Arrays.setAll(level, i -> 300 + 0 * level[i]);
      assertThat(Arrays.stream(Fields.numbers(restrict(transfer, level))))
          .as("constants")
          .allMatch(
              value -> Math.abs(value / 300 - 1) < (draw.target.isContinuous() ? 1e-9 : 1e-10));
    }
    double[] u = draw.random.doubles(draw.source.size()).toArray();
    double[] w = draw.random.doubles(draw.target.size()).toArray(),
        v = zeroed(restrict(transfer, u));
    assertThat(dot(image(transfer::restrictTranspose, w, u.length), u))
        .as("the transpose")
        .isCloseTo(dot(w, v), within(1e-9 * (1 + Math.abs(dot(w, v)))));
    if (!draw.target.isContinuous()) {
      assertAlike(image(transfer.restrictionMatrix(), u), v, 1e-11);
    }
    if (!draw.target.isContinuous() || draw.keep() != Invariant.OVERLAP_MEAN) {
      assertAlike(image(transfer.lowMassMatrix(), v), image(transfer.mixedMassMatrix(), u), 1e-10);
    }
  }

  /** Unless the result is {@code linear}, a limiter may have moved mass between its elements. */
  private void checkValues(double[][] v, boolean linear) {
    Invariant keep = draw.keep();
    boolean allTaken = Arrays.stream(sourceShares()).allMatch(share -> share > 1 - 1e-9);
    for (int c = 0; c < v.length && !draw.source.isContinuous(); c++) {
      double[] values = materials[c];
      double[] volumes = Arrays.stream(values).map(x -> 1 + 0 * x).toArray();
      double[] covered =
          Arrays.stream(draw.shared).mapToDouble(row -> dot(row, zeroed(volumes))).toArray();
      double[] right =
          Arrays.stream(draw.shared).mapToDouble(row -> dot(row, zeroed(values))).toArray();
      boolean allKept = keep == Invariant.MASS || allTaken;
      boolean filled =
          IntStream.range(0, right.length)
              .allMatch(t -> covered[t] > (1 - 1e-9) * draw.targetVolumes[t]);
      if (allKept && (filled || keep == Invariant.MASS || keep == Invariant.OVERLAP_MASS)) {
        assertThat(draw.totals ? sum(v[c]) : draw.target.integral(v[c]))
            .as("the mass")
            .isCloseTo(dot(zeroed(values), draw.sourceVolumes), within(1e-12));
      }
      if (!draw.target.isContinuous()) {
        checkCells(
            v[c],
            covered,
            right,
            linear && draw.reconstruction == 0 && (keep != Invariant.MASS || allTaken));
      }
    }
  }

  /** If {@code exact}, each cell must have just the mass that it shares. */
  private void checkCells(double[] v, double[] covered, double[] right, boolean exact) {
    double[] means = draw.target.degree() == 0 ? v : new ReferenceSpace(draw.target).means(v);
    double tolerance = draw.curved ? JUMP : 1e-9;
    for (int t = 0; t < means.length; t++) {
      double volume = draw.targetVolumes[t], share = covered[t] / volume;
      boolean averages = draw.keep() == Invariant.OVERLAP_MEAN;
      if (!averages || share > (draw.curved ? JUMP : 1e-6) || (share == 0 && !draw.curved)) {
        assertThat(Double.isNaN(means[t]))
            .as("NaN in cell %s", t)
            .isEqualTo(averages && share == 0);
      }
      boolean known =
          share > 1 - 1e-9
              || (averages ? draw.target.degree() == 0 : draw.keep() != Invariant.CONSTANTS);
      if (exact && known && !Double.isNaN(means[t])) {
        double mass = draw.totals ? means[t] : means[t] * (averages ? covered[t] : volume);
        assertThat(mass / volume).as("cell %s", t).isCloseTo(right[t] / volume, within(tolerance));
      }
    }
  }

  private void checkLimit(double[][] v, double[][] plain) {
    boolean heaps = draw.keep() == Invariant.MASS || draw.totals;
    // The mass comes first, and a cubic's mean need not lie among its values.
    boolean holds = draw.hasFractions() || (!heaps && !draw.source.isContinuous());
    for (int c = 0; c < v.length; c++) {
      assertThat(nans(v[c])).isEqualTo(nans(plain[c]));
      if (draw.limit == Draw.Limit.NONE) {
        assertAlike(v[c], plain[c], 1e-8);
      } else if (draw.limit == Draw.Limit.BOUNDS) {
        assertWithin(zeroed(v[c]), 0, Double.MAX_VALUE, 0);
      } else if (!draw.source.isContinuous() || holds) {
        assertWithin(zeroed(v[c]), 0, holds ? 1 : Double.MAX_VALUE, 1e-11);
      }
    }
    if (draw.hasFractions()) {
      assertThat(Arrays.stream(Fields.numbers(Fields.total(v))))
          .allMatch(sum -> Math.abs(sum - 1) <= 1e-12);
    }
  }
}
