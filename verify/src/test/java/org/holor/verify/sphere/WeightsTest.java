package org.holor.verify.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.assertWithin;
import static org.holor.verify.Close.dot;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.image;
import static org.holor.verify.Close.nans;
import static org.holor.verify.Close.restrict;
import static org.holor.verify.Close.zeroed;
import static org.holor.verify.sphere.Fields.noise;
import static org.holor.verify.sphere.Globe.ASKEW;
import static org.holor.verify.sphere.Globe.edges;
import static org.holor.verify.sphere.Globe.grid;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.solver.SparseMatrix;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The matrix between means. */
class WeightsTest {
  private static final List<Globe> GLOBES =
      Stream.of(Specimen.values()).map(Specimen::globe).toList();

  @ParameterizedTest
  @EnumSource
  void eachWeightIsTheShareOfTheAreaThatTwoCellsHaveInCommon(Specimen specimen) {
    List<Specimen> all = List.of(Specimen.values());
    Globe one = GLOBES.get(all.indexOf(specimen));
    for (int k = 0; k <= all.indexOf(specimen); k++) {
      Globe other = GLOBES.get(k);
      double[][] shared = one.overlaps(other);
      double[] rows = one.areas(), columns = other.areas();
      double[][] there = weights(other, one, specimen.isGlobal());
      double[][] back = weights(one, other, specimen.isGlobal());
      double worst = 0;
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < columns.length; j++) {
          double error =
              Math.max(
                  Math.abs(there[i][j] * rows[i] - shared[i][j]),
                  Math.abs(back[j][i] * columns[j] - shared[i][j]));
          worst = Math.max(worst, error / Math.min(rows[i], columns[j]));
        }
      }
      assertThat(worst).as("with %s", all.get(k)).isLessThan(1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMissingValueStaysInItsCellOnAnIdenticalMesh(Specimen specimen) {
    Space source = specimen.globe().means();
    double[] u = noise(source.size());
    u[u.length / 3] = Double.NaN;
    Transfer transfer = Transfer.across(source, specimen.globe().means()).build();
    assertThat(transfer.restrictionMatrix().values()).hasSameSizeAs(u);
    assertThat(nans(restrict(transfer, u))).containsExactly(u.length / 3);
    assertClose(restrict(transfer, noise(u.length)), noise(u.length), 1e-14);
  }

  @Test
  void cellsThatOnlyTouchAreNoPair() {
    assertNested(turned(Mesh.cubedSphere(3), 1), turned(Mesh.cubedSphere(30), 1));
    assertNested(Mesh.cubedSphere(2), Mesh.cubedSphere(2).subdivide(16));
    assertNested(
        grid(12, 6).subdivide(10, NodeSet.UNIFORM),
        Mesh.latLon(edges(-180, 180, 120), edges(90, -90, 60)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 3e-15, 1e-14, 1e-13})
  void aTiltOfRoundOffChangesNoValueOfAFineMesh(double angle) {
    Mesh fine = turned(Mesh.latLon(edges(10, 11, 30), edges(45, 46, 30)), 1);
    Transfer transfer = across(fine, turned(fine, angle)).build();
    assertWithin(transfer.restrictionMatrix().values(), 0, 2, 0);
    assertClose(restrict(transfer, noise(900)), noise(900), 1e-9);
    assertWithin(restrict(transfer, filled(transfer.high(), 1)), 1, 1, 1e-12);
  }

  @Test
  void theThinnestPolarCellsTakeTheValuesOfTheirQuadrants() {
    double[] latitudes = {-90, 0, 89, 89.9999, 89.99999999, 90};
    Mesh thin = Mesh.latLon(edges(0, 360, 720), latitudes);
    double[] u = noise(24), v = restrict(across(Mesh.cubedSphere(2), thin).build(), u);
    int[] quadrants = {21, 23, 22, 20};
    for (int i = 2 * 720; i < v.length; i++) {
      assertThat(v[i]).isCloseTo(u[quadrants[i % 720 / 180]], within(1e-12));
    }
    // A cap of the angle a has the area 4 pi sin^2(a / 2).
    double cap = 4 * Math.PI * Math.pow(Math.sin(Math.toRadians(90 - latitudes[4]) / 2), 2);
    double[] top = IntStream.range(0, v.length).mapToDouble(i -> i < 4 * 720 ? 0 : 1).toArray();
    Transfer back = across(thin, turned(Mesh.cubedSphere(3), 1)).build();
    assertThat(back.low().integral(restrict(back, top))).isCloseTo(cap, within(1e-12 * cap));
    assertClose(image(back.restrictionMatrix(), v), restrict(back, v), 1e-13);
  }

  @Test
  void aMatrixOfLongRowsIsThatOfTheCall() {
    Mesh fine = Mesh.latLon(edges(0, 360, 60), edges(-40, 90, 20)),
        coarse = Globe.voronoi(12).mesh();
    for (Transfer.Builder builder :
        List.of(
            across(fine, coarse).keep(Invariant.OVERLAP_MEAN).reconstruct(1),
            across(fine, coarse).keep(Invariant.OVERLAP_MASS).totals(),
            across(fine, coarse).keep(Invariant.MASS).weight(x -> 2 + x[0]))) {
      Transfer transfer = builder.build();
      double[] u = noise(1200);
      assertClose(image(transfer.restrictionMatrix(), u), zeroed(restrict(transfer, u)), 1e-13);
    }
  }

  @Test
  void longitudesMayJumpAtTheDateLine() {
    double[] latitudes = {-30, 10, 50}, u = noise(6);
    Mesh jumping = Mesh.latLon(new double[] {160, 175, -170, -150}, latitudes);
    Mesh steady = Mesh.latLon(new double[] {-200, -185, -170, -150}, latitudes);
    assertClose(restrict(across(jumping, steady).build(), u), u, 1e-15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, Math.PI, 6371229})
  void theWeightsAreTheSameAtAnyRadiusAndInSinglePrecision(double radius) {
    Globe cells = Globe.voronoi(20), bands = Globe.latLon(1, 5);
    Mesh large = bands.mesh().mapped(x -> Point.of(x).times(radius).toArray());
    assertThat(large.volume() / (radius * radius)).isCloseTo(4 * Math.PI, within(1e-13));
    double[] u = noise(20), areas = bands.areas();
    double[][] shared = bands.overlaps(cells);
    double[] right = IntStream.range(0, 5).mapToDouble(t -> dot(shared[t], u) / areas[t]).toArray();
    Globe scaled = cells.moved(x -> x.times(radius));
    assertClose(restrict(across(scaled.mesh(), large).build(), u), right, 1e-13);
    Mesh rounded = scaled.moved(Point::inSinglePrecision).mesh();
    assertClose(restrict(across(rounded, large).build(), u), right, 1e-6);
  }

  private static void assertNested(Mesh coarse, Mesh fine) {
    assertThat(across(coarse, fine).build().restrictionMatrix().values().length)
        .isEqualTo(fine.elementCount());
    assertThat(across(fine, coarse).build().restrictionMatrix().values().length)
        .isEqualTo(fine.elementCount());
  }

  private static Mesh turned(Mesh mesh, double angle) {
    return mesh.mapped(x -> Point.of(x).turned(ASKEW, angle).toArray());
  }

  private static Transfer.Builder across(Mesh source, Mesh target) {
    return Transfer.across(Space.discontinuous(source, 0), Space.discontinuous(target, 0));
  }

  /** None is negative. */
  private static double[][] weights(Globe source, Globe target, boolean global) {
    Transfer.Builder builder = across(source.mesh(), target.mesh());
    SparseMatrix matrix =
        (global ? builder : builder.keep(Invariant.OVERLAP_MASS)).build().restrictionMatrix();
    assertWithin(matrix.values(), 0, 2, 0);
    double[][] dense = new double[matrix.rows()][matrix.columns()];
    for (int i = 0; i < dense.length; i++) {
      for (int k = matrix.rowStarts()[i]; k < matrix.rowStarts()[i + 1]; k++) {
        dense[i][matrix.columnIndices()[k]] = matrix.values()[k];
      }
    }
    return dense;
  }
}
