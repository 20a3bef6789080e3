package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.holor.verify.ranks.SerialTwin.continuous;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Meshes with flat faces, and meshes on the sphere, give on ranks what they give on one process.
 */
class FlatOnRanksTest {
  static Mesh swirled(int nx, int ny, double swirl) {
    return Mesh.box(nx, ny)
        .mapped(
            x -> {
              double shift = swirl * x[0] * (1 - x[0]) * x[1] * (1 - x[1]);
              return new double[] {x[0] + shift, x[1] - shift * Math.sqrt(2)};
            });
  }

  static Mesh shifted(Mesh mesh, double by) {
    return mesh.mapped(x -> new double[] {x[0] + by, x[1] + by / 3});
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 3", "2, 0, 2", "0, 1, 5", "3, 2, 3"})
  void discontinuousSpacesAgree(int from, int to, int size) {
    SerialTwin twin =
        new SerialTwin(swirled(7, 6, 1), discontinuous(from), swirled(5, 9, -1), discontinuous(to));
    twin.check(size, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
    twin.check(size, sides -> sides.across().matrixFree().threads(2), 1e-12, Job.R, Job.TRANSPOSE);
  }

  @Test
  void segmentsAndBoxesAgree() {
    new SerialTwin(Mesh.box(11), discontinuous(3), Mesh.box(2), discontinuous(2))
        .check(4, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
    new SerialTwin(Mesh.box(4, 3, 5), discontinuous(1), Mesh.box(3, 5, 2), discontinuous(2))
        .check(7, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aFineTargetHasThePOfOneProcess(boolean joinedSource, boolean joinedTarget) {
    new SerialTwin(
            swirled(3, 3, 1),
            joinedSource ? continuous(1) : discontinuous(1),
            swirled(16, 17, -1),
            joinedTarget ? continuous(1) : discontinuous(0))
        .check(3, Sides::across, 1e-9, Job.R, Job.TRANSPOSE, Job.P);
  }

  @ParameterizedTest
  @CsvSource({"OVERLAP_MASS, 0", "OVERLAP_MASS, 2", "OVERLAP_MEAN, 0", "OVERLAP_MEAN, 2"})
  void overlapsAndHolesAgree(Invariant keep, int degree) {
    SerialTwin twin =
        new SerialTwin(
            swirled(7, 6, 1),
            discontinuous(degree),
            shifted(swirled(5, 9, -1), 0.37),
            discontinuous(degree));
    twin.check(3, sides -> sides.across().keep(keep), 1e-12, Job.R, Job.TRANSPOSE);
    twin.check(3, sides -> sides.across().keep(keep).skipMissing(), 1e-12, Job.R_WITH_HOLES);
    twin.check(
        3, sides -> sides.across().keep(keep).skipMissing().matrixFree(), 1e-12, Job.R_WITH_HOLES);
  }

  @Test
  void localBoundsSeeTheSourceOnOtherRanks() {
    new SerialTwin(swirled(7, 6, 1), discontinuous(1), swirled(9, 8, -1), discontinuous(2))
        .check(3, sides -> sides.across().monotone(), 1e-12, Job.R);
  }

  @Test
  void periodicMeshesWrapAround() {
    boolean[] both = {true, true};
    Mesh source = Mesh.box(new int[] {5, 4}, both), target = Mesh.box(new int[] {4, 7}, both);
    new SerialTwin(source, discontinuous(1), shifted(target, 0.41), discontinuous(1))
        .check(5, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
    new SerialTwin(Mesh.box(5, 4), discontinuous(0), shifted(Mesh.box(3, 7), 2.3), discontinuous(0))
        .check(3, sides -> sides.across().period(1, 1), 1e-12, Job.R);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "3, 1"})
  void theSphereAgrees(int from, int to) {
    Mesh grid =
        Mesh.latLon(
            IntStream.rangeClosed(0, 12).mapToDouble(i -> 30.0 * i).toArray(),
            IntStream.rangeClosed(-3, 3).mapToDouble(j -> 30.0 * j).toArray());
    new SerialTwin(Mesh.cubedSphere(3), discontinuous(from), grid, discontinuous(to))
        .check(4, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
    new SerialTwin(grid, discontinuous(from), Mesh.cubedSphere(3), discontinuous(to))
        .check(3, sides -> sides.across().skipMissing(), 1e-12, Job.R_WITH_HOLES);
  }

  @ParameterizedTest
  @EnumSource
  void anotherPartitionOfOneMeshGetsTheSameBits(Partition partition) {
    Mesh curved =
        Mesh.box(4, 3, 3).curved(2, x -> new double[] {x[0] + x[1] * x[1] / 3, x[1], x[2]});
    for (SerialTwin twin :
        new SerialTwin[] {
          new SerialTwin(curved, continuous(3), curved, continuous(3)),
          new SerialTwin(curved, discontinuous(2), curved, discontinuous(2))
        }) {
      ThreadRanks.run(
          3,
          ranks -> {
            Sides sides = twin.on(ranks, partition);
            assertThat(Job.R.run().apply(sides.across().build(), sides))
                .containsExactly(sides.target().noise(1));
          });
    }
  }

  @Test
  void theSameElementsAreNotCopiedIfTheyAreJoinedOtherwiseOrLumped() {
    int[] cells = {4, 4};
    Mesh alongX = Mesh.box(cells, new boolean[] {true, false});
    Mesh alongY = Mesh.box(cells, new boolean[] {false, true});
    new SerialTwin(alongX, continuous(1), alongY, continuous(1))
        .check(3, Sides::across, 1e-9, Job.R);
    new SerialTwin(swirled(4, 5, 1), continuous(1), swirled(4, 5, 1), continuous(1))
        .check(3, sides -> sides.across().lumped(true), 1e-12, Job.R, Job.TRANSPOSE);
  }

  @ParameterizedTest
  @EnumSource
  void everyRankRefusesDomainsThatDifferAndGoesOn(Partition partition) {
    SerialTwin twin =
        new SerialTwin(
            Mesh.box(4, 4), discontinuous(1), shifted(Mesh.box(3, 5), 0.3), discontinuous(1));
    ThreadRanks.run(
        3,
        ranks -> {
          Sides sides = twin.on(ranks, partition);
          assertThatThrownBy(() -> sides.across().build())
              .hasMessageContaining("37.0 % of the target");
          Transfer transfer = sides.across().keep(Invariant.OVERLAP_MASS).build();
          double[] u = sides.source().own().interpolate(x -> 1);
          double[] v = new double[transfer.low().size()];
          assertThatThrownBy(() -> transfer.restrict(ranks.rank() == 1 ? new double[999] : u, v))
              .hasMessageContaining("On rank 1");
          transfer.restrict(u, v);
          assertThat(transfer.low().integral(v)).isBetween(0.63 - 1e-14, 0.63 + 1e-14);
          Space whole = Space.discontinuous(Mesh.box(2, 2), 0);
          assertThatThrownBy(() -> Transfer.across(transfer.high(), whole).build())
              .hasMessageContaining("one communicator");
        });
  }

  @Test
  void sixtyFourRanksAgree() {
    new SerialTwin(swirled(17, 16, 1), discontinuous(1), swirled(15, 19, -1), discontinuous(1))
        .check(64, Sides::across, 1e-12, Job.R);
  }
}
