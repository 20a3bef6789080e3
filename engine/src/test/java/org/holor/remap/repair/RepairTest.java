package org.holor.remap.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.remap.Grids;
import org.holor.remap.MeshPair;
import org.holor.remap.integrate.PairRows;
import org.holor.space.Space;
import org.holor.threads.Team;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 7, 500})
  void routingCarriesOffEverySurplus(int size) {
    // The even and the odd nodes are two connected parts, and the last node has no edge.
    Random random = new Random(size);
    int nodes = 2 * size + 1, edges = 3 * (nodes - 3);
    int[] ends = new int[2 * edges];
    double[] weights = new double[edges], surplus = new double[nodes];
    for (int e = 0; e < edges; e++) {
      int node = 2 + e / 3, earlier = node - 2 - 2 * random.nextInt(Math.min(5, node / 2));
      ends[2 * e + e % 2] = node;
      ends[2 * e + 1 - e % 2] = earlier;
      weights[e] = Math.pow(10, -random.nextInt(4));
      double amount = random.nextGaussian();
      surplus[node] += amount;
      surplus[node % 2] -= amount;
    }
    // Many nodes have one key.
    long[] keys = random.longs(nodes, 0, 4).toArray();
    double[] fluxes =
        Routing.of(Halo.none(Ranks.ALONE, nodes), keys, ends, weights).route(surplus.clone());
    for (int e = 0; e < edges; e++) {
      surplus[ends[2 * e]] -= fluxes[e];
      surplus[ends[2 * e + 1]] += fluxes[e];
    }
    assertThat(surplus).containsExactly(new double[nodes], within(1e-11));
  }

  @Test
  void aTradeMovesNoMoreThanIsOwed() {
    MeshPair pair = MeshPair.of(Mesh.box(2), Mesh.box(2));
    PairRows rows = rowsOf(new double[][] {{0.51, -0.01}, {-0.01, 0.51}});
    double[][] volumes = pair.volumes(Trades.settle(pair.integrand(0), rows));
    assertThat(volumes[0]).containsExactly(new double[] {0.5, 0}, within(1e-15));
    assertThat(volumes[1]).containsExactly(new double[] {0, 0.5}, within(1e-15));
  }

  /** Element 1 owes. The centre of element 3 is nearer to it, but element 0 touches it. */
  @Test
  void aTradePrefersTheSourceElementThatTouches() {
    double[] ends = {0, 0.8, 0.85, 0.9, 1};
    MeshPair pair =
        MeshPair.of(Mesh.box(4).mapped(x -> new double[] {ends[(int) (4 * x[0])]}), Mesh.box(2));
    PairRows rows = rowsOf(new double[][] {{0.46, -0.01, 0, 0.05}, {0.34, 0.06, 0.05, 0.05}});
    double[][] volumes = pair.volumes(Trades.settle(pair.integrand(0), rows));
    assertThat(volumes[0]).containsExactly(new double[] {0.45, 0, 0, 0.05}, within(1e-15));
    assertThat(volumes[1]).containsExactly(new double[] {0.35, 0.05, 0.05, 0.05}, within(1e-15));
  }

  @Test
  void tradesKeepAllSumsAndLeaveNothingNegative() {
    MeshPair pair = MeshPair.of(wound(), bent(Shape.TRIANGLE, 5, 0.08)).uncut();
    PairRows rows = pair.rows(0);
    assertThat(least(rows)).isLessThan(-1e-6);
    PairRows settled = Trades.settle(pair.integrand(0), rows);
    assertThat(least(settled)).isNotNegative();
    pair.assertSumsAreVolumes(settled);
  }

  @ParameterizedTest
  @CsvSource({"TRIANGLE, 6", "QUADRILATERAL, 7", "HEXAHEDRON, 2"})
  void theRepairOfOrdinaryCurvedPairsMovesUnderAHundredthOfAnyElement(Shape shape, int n) {
    MeshPair pair = MeshPair.of(bent(shape, n + 1, 0.08), bent(shape, n, -0.06));
    double[][] before = pair.volumes(pair.rows(0)), after = pair.volumes(repaired(pair));
    for (int t = 0; t < before.length; t++) {
      double moved = 0;
      for (int s = 0; s < before[t].length; s++) {
        moved += Math.abs(after[t][s] - before[t][s]);
      }
      assertThat(moved).isLessThan(0.01 * pair.target().volumes[t]);
    }
  }

  @Test
  void weightsAddUpAndAreNotNegativeInsideACurvedRim() {
    MeshPair pair = MeshPair.of(arch(5, 4), arch(3, 7));
    PairRows rows = repaired(pair);
    pair.assertSumsAreVolumes(rows);
    assertThat(least(rows)).isNotNegative();
  }

  @Test
  void theDefectsOfACurvedRimDoNotReachTheMiddle() {
    MeshPair pair = MeshPair.of(arch(23, 8), arch(17, 7));
    PairRows rows = pair.rows(0);
    double[][] before = pair.volumes(Trades.settle(pair.integrand(0), rows)),
        after = pair.volumes(repaired(pair));
    assertThat(
            IntStream.range(0, before.length)
                .mapToDouble(
                    t -> Math.abs(Arrays.stream(before[t]).sum() - pair.target().volumes[t])))
        .anyMatch(defect -> defect > 1e-9);
    for (int t = 3 * 17; t < 4 * 17; t++) {
      assertThat(after[t]).containsExactly(before[t], within(1e-14));
    }
  }

  @Test
  void whatSticksOutOfACurvedRimGoesToTheElementsAtTheRim() {
    Mesh taller = Mesh.box(5, 2).curved(2, x -> arched(new double[] {x[0], 1.001 * x[1]}));
    MeshPair pair = MeshPair.of(taller, arch(7, 8));
    double[][] volumes = pair.volumes(repaired(pair, Keep.MASS));
    for (int row = 1; row < 7; row++) {
      for (int t = 7 * row + 1; t < 7 * row + 6; t++) {
        assertThat(Arrays.stream(volumes[t]).sum())
            .isCloseTo(pair.target().volumes[t], within(1e-13));
      }
    }
  }

  @Test
  void weightsOfAWoundMeshAreNotNegative() {
    assertThat(least(repaired(MeshPair.of(wound(), bent(Shape.TRIANGLE, 5, 0.08)))))
        .isNotNegative();
  }

  @Test
  void aRoughFieldKeepsItsMassInsideACurvedRim() {
    Space source = Space.discontinuous(arch(5, 4), 2), target = Space.discontinuous(arch(3, 7), 1);
    double[] u = new Random(1).doubles(source.size()).toArray();
    assertThat(target.integral(remapped(source, u, target)))
        .isCloseTo(source.integral(u), within(1e-14));
  }

  @Test
  void theRoundingOfARimIsSpreadEvenlyOverTheRows() {
    MeshPair pair = MeshPair.of(rounded(5), rounded(3));
    double ratio =
        Arrays.stream(pair.source().volumes).sum() / Arrays.stream(pair.target().volumes).sum();
    double[][] volumes = pair.volumes(repaired(pair));
    for (int t = 0; t < volumes.length; t++) {
      assertThat(Arrays.stream(volumes[t]).sum() / pair.target().volumes[t])
          .isCloseTo(ratio, within(1e-13));
    }
  }

  /** The two volumes differ by the rounding, and so the constant does. */
  @Test
  void aConstantStaysConstantInsideARoundedRim() {
    Space source = Space.discontinuous(rounded(5), 1), target = Space.discontinuous(rounded(3), 1);
    double ratio = source.mesh().volume() / target.mesh().volume();
    assertThat(remapped(source, source.interpolate(x -> 1), target))
        .containsExactly(target.interpolate(x -> ratio), within(1e-12));
  }

  /** Both spaces hold the coordinates, since their degree is that of the maps. */
  @Test
  void aLinearFieldOutlastsTheTrades() {
    Space source = Space.discontinuous(wound(), 3),
        target = Space.discontinuous(bent(Shape.QUADRILATERAL, 5, 0.08), 2);
    ToDoubleFunction<double[]> linear = x -> x[0] - 2 * x[1];
    assertThat(remapped(source, source.interpolate(linear), target))
        .containsExactly(target.interpolate(linear), within(1e-9));
  }

  @Test
  void bodiesThatFaceEachOtherAcrossACurvedSlitShareNothing() {
    MeshPair pair = MeshPair.of(slit(3), slit(5));
    assertThat(acrossTheSlit(pair.volumes(pair.rows(0)))).isGreaterThan(1e-6);
    assertThat(acrossTheSlit(pair.volumes(repaired(pair)))).isZero();
  }

  /** Two bands along a parabola, 1e-4 apart. The even elements are the lower one. */
  private static Mesh slit(int columns) {
    double[] levels = {0, 0.3, 0.3001, 0.6}, vertices = new double[8 * (columns + 1)];
    Arrays.setAll(
        vertices, i -> i % 2 == 0 ? (double) Math.floorDiv(i, 8) / columns : levels[i / 2 % 4]);
    Mesh.Builder builder = Mesh.builder(2, vertices);
    for (int v = 0; v < 4 * columns; v += 2) {
      builder.add(Shape.QUADRILATERAL, v, v + 4, v + 5, v + 1);
    }
    return builder.build().curved(2, RepairTest::arched);
  }

  private static double acrossTheSlit(double[][] volumes) {
    double sum = 0;
    for (int t = 0; t < volumes.length; t++) {
      for (int s = 1 - t % 2; s < volumes[t].length; s += 2) {
        sum += Math.abs(volumes[t][s]);
      }
    }
    return sum;
  }

  private static double[] remapped(Space source, double[] u, Space target) {
    double[] v = new double[target.size()];
    try (Transfer transfer = Transfer.across(source, target).threads(1).build()) {
      transfer.restrict(u, v);
    }
    return v;
  }

  private static PairRows rowsOf(double[][] volumes) {
    PairRows rows = new PairRows(volumes.length, 0);
    for (int t = 0; t < volumes.length; t++) {
      for (int s = 0; s < volumes[t].length; s++) {
        rows.add(s, volumes[t][s], null);
      }
      rows.starts[t + 1] = rows.pairs;
    }
    return rows;
  }

  private static PairRows repaired(MeshPair pair) {
    return repaired(pair, Keep.BOTH);
  }

  private static PairRows repaired(MeshPair pair, Keep keep) {
    try (Team team = new Team(1)) {
      return Repair.of(pair.integrand(0), pair.rows(0), keep, team).rows;
    }
  }

  private static double least(PairRows rows) {
    return Arrays.stream(rows.volumes, 0, rows.pairs).min().orElseThrow();
  }

  /** Triangles in a turned square, in single precision. */
  private static Mesh rounded(int n) {
    return Grids.of(Shape.TRIANGLE, n)
        .mapped(x -> Arrays.stream(Grids.rotation(0.4).apply(x)).map(c -> (float) c).toArray());
  }

  private static Mesh wound() {
    return Mesh.box(6, 6).curved(3, Grids.vortex(1));
  }

  private static Mesh bent(Shape shape, int n, double height) {
    return Grids.of(shape, n).curved(2, Grids.bubble(height));
  }

  /** A band above a parabola, which any such mesh follows exactly. */
  private static Mesh arch(int columns, int rows) {
    return Mesh.box(columns, rows).curved(2, RepairTest::arched);
  }

  private static double[] arched(double[] x) {
    return new double[] {x[0] + 0.3 * x[0] * x[0], x[1] + x[0] * (1 - x[0])};
  }
}
