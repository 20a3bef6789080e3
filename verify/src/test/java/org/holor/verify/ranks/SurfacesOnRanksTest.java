package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.holor.transfer.Invariant.CONSTANTS;
import static org.holor.transfer.Invariant.MASS;
import static org.holor.verify.ranks.SerialTwin.continuous;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.List;
import java.util.function.UnaryOperator;
import org.holor.mesh.Mesh;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.holor.verify.surface.Figures;
import org.holor.verify.surface.Patchwork;
import org.holor.verify.surface.Patchwork.Cut;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Surfaces and curves off the sphere give on ranks what they give on one process. */
class SurfacesOnRanksTest {
  private static Mesh mesh(List<UnaryOperator<double[]>> figure, Cut cut, int n) {
    return Patchwork.of(figure, cut, n).mesh();
  }

  private static SerialTwin twin(Mesh source, Mesh target, int degree) {
    return new SerialTwin(source, discontinuous(degree), target, discontinuous(degree));
  }

  private static void check(Mesh source, Mesh target, int degree, Invariant keep) {
    twin(source, target, degree)
        .check(5, sides -> sides.across().keep(keep), 1e-12, Job.R, Job.TRANSPOSE);
  }

  @Test
  void meshesInATiltedPlaneOrLineAgree() {
    Mesh source = mesh(Figures.SQUARE, Cut.TRIANGLES, 4).mapped(Figures::tilted);
    Mesh target = mesh(Figures.SQUARE, Cut.QUADRILATERALS, 7).mapped(Figures::tilted);
    twin(source, target, 2).check(5, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
    new SerialTwin(source, continuous(1), target, continuous(1))
        .check(3, Sides::across, 1e-9, Job.R, Job.TRANSPOSE);
    twin(Mesh.box(7).mapped(Figures::tilted), Mesh.box(3).mapped(Figures::tilted), 2)
        .check(5, Sides::across, 1e-12, Job.R);
    twin(Mesh.box(4, 3), mesh(Figures.SQUARE, Cut.TRIANGLES, 4), 1)
        .check(3, Sides::across, 1e-12, Job.R);
  }

  @Test
  void curvedEdgesInATiltedPlaneAgree() {
    UnaryOperator<double[]> swirl =
        x -> {
          double shift = x[0] * (1 - x[0]) * x[1] * (1 - x[1]);
          return Figures.tilted(new double[] {x[0] + shift, x[1] - shift / 2});
        };
    twin(Mesh.box(4, 3).curved(2, swirl), Mesh.box(5, 6).mapped(Figures::tilted), 1)
        .check(3, Sides::across, 1e-12, Job.R);
  }

  @Test
  void foldedMeshesNeedNoKeep() {
    for (List<UnaryOperator<double[]>> figure : List.of(Figures.CUBE, Figures.book(0, 100, 220))) {
      twin(mesh(figure, Cut.TRIANGLES, 2), mesh(figure, Cut.QUADRILATERALS, 3), 1)
          .check(5, Sides::across, 1e-12, Job.R, Job.TRANSPOSE);
    }
  }

  @Test
  void polygonsAgree() {
    twin(
            mesh(Figures.SQUARE, Cut.JIGSAW, 3).mapped(Figures::tilted),
            mesh(Figures.SQUARE, Cut.POLYGONS, 5).mapped(Figures::tilted),
            0)
        .check(3, Sides::across, 1e-12, Job.R);
    check(mesh(Figures.BALL, Cut.POLYGONS, 3), mesh(Figures.BALL, Cut.TRIANGLES, 4), 0, CONSTANTS);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS"})
  void twoFacetingsOfASphereAgree(Invariant keep) {
    check(mesh(Figures.BALL, Cut.TRIANGLES, 3), mesh(Figures.BALL, Cut.RECTANGLES, 5), 1, keep);
    check(Mesh.cubedSphere(2), mesh(Figures.BALL, Cut.RECTANGLES, 4), 0, keep);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS", "OVERLAP_MASS", "OVERLAP_MEAN"})
  void twoFacetingsOfAnOpenSurfaceAgree(Invariant keep) {
    Patchwork coarse = Patchwork.of(Figures.HILLS, Cut.TRIANGLES, 6);
    Patchwork fine = Patchwork.of(Figures.HILLS, Cut.QUADRILATERALS, 11);
    check(coarse.mesh(), fine.mesh(), 1, keep);
    check(coarse.only(x -> x[0] < 0.7).curved(2), fine.only(x -> x[0] > 0.4).mesh(), 0, keep);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS"})
  void curvesAndOneSidedBandsAgree(Invariant keep) {
    for (List<UnaryOperator<double[]>> curve : List.of(Figures.HELIX, Figures.ELLIPSE)) {
      check(mesh(curve, Cut.SEGMENTS, 17), mesh(curve, Cut.SEGMENTS, 40), 2, keep);
    }
    check(
        mesh(Figures.MOEBIUS, Cut.RECTANGLES, 5), mesh(Figures.MOEBIUS, Cut.TRIANGLES, 3), 0, keep);
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANTS", "MASS"})
  void thinCurvedPlatesAgree(Invariant keep) {
    List<UnaryOperator<double[]>> plate = Figures.plate(1e-3, 0.5);
    Mesh closed = mesh(plate, Cut.RECTANGLES, 5);
    check(mesh(plate, Cut.RECTANGLES, 3), closed, 0, keep);
    check(mesh(plate.subList(5, 6), Cut.TRIANGLES, 7), closed, 0, keep);
  }

  @Test
  void missingValuesNeedNoStoredBlocks() {
    twin(mesh(Figures.HILLS, Cut.TRIANGLES, 5), mesh(Figures.HILLS, Cut.RECTANGLES, 7), 1)
        .check(
            3,
            sides ->
                sides.across().keep(Invariant.OVERLAP_MEAN).skipMissing().matrixFree().threads(2),
            1e-12,
            Job.R_WITH_HOLES);
  }

  @Test
  void layersThatLieManyElementsApartArePairedInTheirOrder() {
    List<UnaryOperator<double[]>> lines =
        List.of(x -> new double[] {x[0], 0}, x -> new double[] {x[0], 0.3});
    Mesh raised = mesh(lines, Cut.SEGMENTS, 31).mapped(x -> new double[] {x[0], x[1] + 0.2});
    twin(mesh(lines, Cut.SEGMENTS, 40), raised, 0)
        .check(4, sides -> sides.across().keep(CONSTANTS).gap(0.25), 1e-12, Job.R);
  }

  @Test
  void aSheetThatEndsEarlyIsContinuedFromAnotherRank() {
    List<UnaryOperator<double[]>> sheets = Figures.plate(1e-3, 0.2).subList(4, 6);
    Mesh partial = Patchwork.of(sheets, Cut.RECTANGLES, 10).only(x -> x[0] < 2.2).mesh();
    Mesh whole = mesh(sheets, Cut.RECTANGLES, 13);
    check(partial, whole, 0, CONSTANTS);
    check(whole, partial, 0, MASS);
  }

  @Test
  void regionsPartTheSidesOfABaffle() {
    List<UnaryOperator<double[]>> faces = Figures.plate(0, 0.3).subList(4, 6);
    Patchwork source = Patchwork.of(faces, Cut.RECTANGLES, 4);
    Patchwork target = Patchwork.of(faces, Cut.RECTANGLES, 7);
    twin(source.unwelded(), target.unwelded(), 0)
        .check(
            3,
            sides ->
                sides
                    .across()
                    .keep(CONSTANTS)
                    .regions(
                        sides.source().slice(source.patches()),
                        sides.target().slice(target.patches())),
            1e-12,
            Job.R);
  }

  @Test
  void aWideGapIsRefusedOnAllRanksUnlessItIsAllowed() {
    Mesh flat = mesh(Figures.SQUARE, Cut.TRIANGLES, 8);
    // Its top lies 0.4 above the middle of the square.
    Mesh bulging =
        Mesh.box(10, 10)
            .mapped(
                x -> new double[] {x[0], x[1], 0.3 + 1.6 * x[0] * (1 - x[0]) * x[1] * (1 - x[1])});
    SerialTwin twin = twin(flat, bulging, 0);
    for (Partition partition : Partition.values()) {
      ThreadRanks.run(
          5,
          ranks -> {
            Transfer.Builder builder = twin.on(ranks, partition).across().keep(CONSTANTS);
            assertThatIllegalArgumentException()
                .isThrownBy(builder::build)
                .withMessageStartingWith(
                    "The two surfaces lie up to 0.400 apart, near (0.5000, 0.5000,");
          });
    }
    twin.check(5, sides -> sides.across().keep(CONSTANTS).gap(0.5), 1e-12, Job.R);
  }
}
