package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.transfer.Invariant;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fluxes of the repair depend on neither the partition nor the order of the elements. Those of
 * meshes in single precision move about 1e-7 of each element, so another route would show.
 */
class FluxesOnRanksTest {
  /** Turned, so that the rims of two meshes differ by their rounding. */
  private static Mesh rounded(Mesh mesh) {
    return mesh.mapped(
        x ->
            new double[] {
              (float) (Math.cos(1) * x[0] - Math.sin(1) * x[1]),
              (float) (Math.sin(1) * x[0] + Math.cos(1) * x[1])
            });
  }

  /** Two unit squares that do not touch, of n by n halved squares each. */
  private static Mesh islands(int n, boolean polygons) {
    int row = n + 1, each = row * row;
    double[] vertices = new double[4 * each];
    for (int v = 0; v < 2 * each; v++) {
      int island = v / each, i = v % row, j = v % each / row;
      vertices[2 * v] = 2 * island + (double) i / n;
      vertices[2 * v + 1] = (double) j / n;
    }
    Mesh.Builder mesh = Mesh.builder(2, vertices);
    for (int v = 0; v < 2 * each; v++) {
      if (v % row < n && v % each / row < n) {
        for (int[] half : new int[][] {{v, v + 1, v + row + 1}, {v, v + row + 1, v + row}}) {
          mesh = polygons ? mesh.addPolygon(half) : mesh.add(Shape.TRIANGLE, half);
        }
      }
    }
    return mesh.build();
  }

  /** In the first case one source element meets every rank. In the last, most weights tie. */
  @ParameterizedTest
  @CsvSource({"1, 7, 0, 3", "7, 5, 2, 1", "13, 17, 0, 9", "8, 12, 1, 4"})
  void roundedMeshesAgree(int from, int to, int degree, int size) {
    new SerialTwin(
            rounded(Mesh.box(from, from)),
            discontinuous(degree),
            rounded(Mesh.box(to, to)),
            discontinuous(degree))
        .check(size, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachConnectedPartKeepsItsOwnTotal(boolean polygons) {
    new SerialTwin(
            rounded(islands(4, polygons)),
            discontinuous(0),
            rounded(islands(6, polygons)),
            discontinuous(0))
        .check(5, Sides::across, 1e-12, Job.R);
  }

  @Test
  void aTargetWithinTheSourceCancelsAlongTheCommonRim() {
    Mesh part = Mesh.box(5, 7).mapped(x -> new double[] {0.7 * x[0], x[1]});
    new SerialTwin(rounded(Mesh.box(9, 11)), discontinuous(0), rounded(part), discontinuous(0))
        .check(3, sides -> sides.across().keep(Invariant.OVERLAP_MASS), 1e-12, Job.R);
  }

  /** Only the volumes of the two domains differ, which all elements share. */
  @ParameterizedTest
  @EnumSource
  void aConstantIsScaledByTheRatioOfTheVolumes(Partition partition) {
    Mesh source = rounded(Mesh.box(9, 7)), target = rounded(Mesh.box(6, 11));
    double ratio = source.volume() / target.volume();
    SerialTwin twin = new SerialTwin(source, discontinuous(0), target, discontinuous(0));
    ThreadRanks.run(
        4,
        ranks -> {
          Sides sides = twin.on(ranks, partition);
          Job ofOne = Job.restricting(own -> own.source().own().interpolate(x -> 1));
          double[] v = ofOne.run().apply(sides.across().build(), sides);
          assertThat(v).containsExactly(Arrays.stream(v).map(x -> ratio).toArray(), within(1e-13));
        });
  }

  /** Its trees are long chains, in which each node's parent may be on another rank. */
  @Test
  void aGradedChannelAgrees() {
    new SerialTwin(channel(60), discontinuous(0), channel(47), discontinuous(0))
        .check(3, Sides::across, 1e-12, Job.R);
  }

  private static Mesh channel(int n) {
    double[] along =
        IntStream.rangeClosed(0, n).mapToDouble(i -> Math.expm1(4.0 * i / n) / 10).toArray();
    return rounded(Mesh.rectilinear(along, new double[] {0, 0.1}));
  }

  /** A sector of a ring, whose curved rims each mesh follows in its own way. */
  private static Mesh sector(int across, int round, int degree) {
    return Mesh.box(across, round)
        .curved(
            degree,
            x -> new double[] {(1 + x[0]) * Math.cos(2 * x[1]), (1 + x[0]) * Math.sin(2 * x[1])});
  }

  /** In the last case, moments about one centre for all elements would lose too many digits. */
  @ParameterizedTest
  @CsvSource({"0, 5, 7, false", "1, 5, 7, false", "3, 8, 6, true", "5, 20, 27, false"})
  void momentsAgreeAtRimsThatDiffer(int degree, int from, int to, boolean matrixFree) {
    new SerialTwin(
            sector(from / 2, from, 2),
            discontinuous(degree),
            sector(to / 2, to, 3),
            discontinuous(degree))
        .check(
            4,
            sides ->
                (matrixFree ? sides.across().matrixFree() : sides.across()).keep(Invariant.MASS),
            1e-12,
            Job.R,
            Job.TRANSPOSE);
  }

  @Test
  void momentsAgreeOnACurvedSolid() {
    UnaryOperator<double[]> dome =
        x -> new double[] {x[0], x[1], x[2] * (1 + Math.sin(2 * x[0]) * Math.cos(x[1]) / 9)};
    new SerialTwin(
            Mesh.box(3, 2, 2).curved(2, dome),
            discontinuous(2),
            Mesh.box(2, 3, 3).curved(2, dome),
            discontinuous(1))
        .check(3, sides -> sides.across().keep(Invariant.MASS), 1e-12, Job.R);
  }
}
