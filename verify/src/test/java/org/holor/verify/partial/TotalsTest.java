package org.holor.verify.partial;

import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;

import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that are the total in each cell. */
class TotalsTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 1", "2, 1.4"})
  void aTotalIsSharedOutByVolume(int dimension, double end) {
    Grid source = Grid.uneven(dimension, 4, 0, 1), target = Grid.uneven(dimension, 3, 0, end);
    Transfer.Builder builder = Transfer.across(source.means(), target.means()).totals();
    double[] u = Fields.noise(source.count(), 1), holed = Fields.holed(u.length, 0.3, 2);
    Transfer transfer = (end == 1 ? builder : builder.keep(Invariant.MASS)).build();
    double[] right = target.massesOf(source, source.each(s -> u[s] / source.volume(s)));
    assertClose(restrict(transfer, u), right, 1e-13);
    assertClose(image(transfer.restrictionMatrix(), u), right, 1e-13);
    assertClose(
        image(transfer.lowMassMatrix(), right), image(transfer.mixedMassMatrix(), u), 1e-13);
    assertWithin(image(transfer::restrictTranspose, target.each(t -> 1), u.length), 1, 1, 1e-13);
    assertClose(
        transfer.highMassDiagonal(), image(transfer.highMass(), source.each(s -> 1)), 1e-13);
    assertClose(
        restrict(builder.keep(Invariant.OVERLAP_MASS).skipMissing().build(), holed),
        target.massesOf(source, source.each(s -> holed[s] / source.volume(s))),
        1e-13);
  }

  @Test
  void subcellsShareTheirParentsTotalAndProlongationAddsThemUp() {
    Mesh mesh = Mesh.rectilinear(new double[] {0, 1, 4});
    Transfer transfer =
        Transfer.across(Space.discontinuous(mesh, 0), Space.discontinuous(mesh.subdivide(2), 0))
            .totals()
            .build();
    assertClose(restrict(transfer, new double[] {2, 8}), new double[] {1, 1, 4, 4}, 1e-14);
    assertClose(prolong(transfer, new double[] {1, 2, 3, 4}), new double[] {3, 7}, 1e-13);
  }

  @Test
  void boundsHoldForTheTotalsAndKeepTheirSum() {
    Grid source = new Grid(new double[] {0, 1}), target = new Grid(new double[] {0, 0.1, 0.3, 1});
    double[] v =
        restrict(
            Transfer.across(source.means(), target.means()).totals().bounds(0, 5).build(),
            new double[] {10});
    assertClose(v, new double[] {1, 4, 5}, 1e-14);
  }
}
