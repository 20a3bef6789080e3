package org.holor.verify.ranks;

import static org.holor.verify.ranks.FlatOnRanksTest.shifted;
import static org.holor.verify.ranks.FlatOnRanksTest.swirled;
import static org.holor.verify.ranks.SerialTwin.continuous;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Side;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.holor.verify.surface.Figures;
import org.holor.verify.surface.Patchwork;
import org.holor.verify.surface.Patchwork.Cut;
import org.junit.jupiter.api.Test;

/** P, components and new densities give the serial result on meshes of each kind. */
class CombinationsOnRanksTest {
  @Test
  void theSphereHasThePOfOneProcess() {
    new SerialTwin(Mesh.cubedSphere(1), continuous(1), Mesh.cubedSphere(5), discontinuous(0))
        .check(4, Sides::across, 1e-9, Job.R, Job.TRANSPOSE, Job.P);
  }

  @Test
  void twoFacetingsHaveThePOfOneProcess() {
    new SerialTwin(
            Patchwork.of(Figures.HILLS, Cut.RECTANGLES, 3).mesh(),
            discontinuous(1),
            Patchwork.of(Figures.HILLS, Cut.TRIANGLES, 14).mesh(),
            discontinuous(0))
        .check(3, sides -> sides.across().keep(Invariant.CONSTANTS), 1e-9, Job.R, Job.P);
  }

  @Test
  void continuousSpacesWrapAround() {
    boolean[] both = {true, true};
    new SerialTwin(
            Mesh.box(new int[] {3, 3}, both),
            continuous(1),
            shifted(Mesh.box(new int[] {13, 14}, both), 0.41),
            continuous(1))
        .check(3, Sides::across, 1e-9, Job.R, Job.TRANSPOSE, Job.P);
  }

  @Test
  void continuousSpacesOnMixedSolidsAgree() {
    new SerialTwin(
            MeshPair.box(Family.MIXED_3D, Geometry.AFFINE, 2, 1),
            continuous(1),
            MeshPair.box(Family.MIXED_3D, Geometry.AFFINE, 3, 2),
            continuous(1))
        .check(3, Sides::across, 1e-9, Job.R, Job.TRANSPOSE);
  }

  @Test
  void componentsChangeTheirLayout() {
    Job difference =
        new Job(
            true,
            (transfer, sides) -> {
              double[] a = sides.source().noise(1), b = sides.source().noise(2);
              double[] u = new double[2 * a.length], v = new double[2 * transfer.low().size()];
              Arrays.setAll(u, i -> (i % 2 == 0 ? a : b)[i / 2]);
              transfer.restrict(u, Layout.interleaved(2), v, Layout.blocks(2));
              int size = transfer.low().size();
              return IntStream.range(0, size).mapToDouble(i -> v[i] - 2 * v[size + i]).toArray();
            });
    SerialTwin twin =
        new SerialTwin(swirled(5, 4, 1), continuous(2), swirled(6, 7, -1), discontinuous(1));
    twin.check(3, Sides::across, 1e-12, difference);
    twin.check(3, sides -> sides.across().matrixFree(), 1e-12, difference);
  }

  @Test
  void newDensitiesAgree() {
    Job updated =
        new Job(
            true,
            (transfer, sides) -> {
              transfer.updateWeights(sides.source().density(7), sides.target().density(8));
              return Job.R.run().apply(transfer, sides);
            });
    new SerialTwin(swirled(3, 3, 1), discontinuous(1), swirled(14, 15, -1), discontinuous(0))
        .check(3, CombinationsOnRanksTest::weighted, 1e-9, Job.R, updated, Job.P);
  }

  private static Transfer.Builder weighted(Sides sides) {
    Side from = sides.source(), to = sides.target();
    return sides.across().weights(from.own(), from.density(5), to.own(), to.density(6));
  }
}
