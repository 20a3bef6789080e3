package org.holor.verify.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each study at a coarse level. A rate is that of the last refinement, and within 0.25. */
@Tag("slowest")
class StudiesTest {
  @Test
  void inTwoDimensionsEachOperatorHasTheOrderOfItsTarget() {
    Table table = Convergence.inTwoDimensions(3, 3, step -> {}).table("rows");
    assertThat(table.where("level", 3).rows()).hasSize(6).allSatisfy(StudiesTest::hasFullOrders);
    assertThat(table.rows()).allSatisfy(StudiesTest::obeysTheLawsAndTheBound);
  }

  @Test
  void inThreeDimensionsEachOperatorHasTheOrderOfItsTarget() {
    Table table = Convergence.inThreeDimensions(3, 16, step -> {}).table("rows");
    assertThat(table.where("nx", 16).rows()).hasSize(2).allSatisfy(StudiesTest::hasFullOrders);
    assertThat(table.rows()).allSatisfy(StudiesTest::obeysTheLawsAndTheBound);
  }

  @Test
  void closedFormsInThreeDimensionsAgreeWithQuadrature() {
    Mesh mesh = Mesh.box(4, 4, 4);
    Space high = Space.continuous(mesh, 2);
    Space low = Space.discontinuous(mesh.subdivide(3), 0);
    assertThat(Fields.maxDistance(Waves.means(low, 4, 3), low.project(Waves::f))).isLessThan(1e-12);

    Row row = last(Convergence.inThreeDimensions(2, 4, step -> {}).table("rows"));
    try (Transfer transfer = Transfer.between(high, low).build()) {
      double error = low.l2Error(Fields.restricted(transfer, high.project(Waves::f)), Waves::f);
      assertThat(row.number("restrict_error")).isCloseTo(error, within(1e-8));
    }
  }

  @Test
  void onlyCurvedSubcellsKeepMassConstantsAndOrder() {
    Findings findings = CurvedSubcells.run(2, step -> {});
    for (String name : List.of("restrict", "restrict_mass", "prolong", "prolong_mass")) {
      hasRate(last(findings.table("rows")), name, 2);
    }

    // R 1 is the curved Jacobian over the straight one, which varies by O(h) within a subcell.
    Table straight = findings.table("straight_keeping_mass");
    for (String name : List.of("restrict", "prolong", "constant")) {
      hasRate(last(straight), name, 1);
    }

    Table curved = findings.table("curved_subcells");
    hasRate(last(curved), "restrict", 3);
    hasRate(last(curved), "prolong", 6);
    assertThat(last(curved).number("constant_error")).isLessThan(1e-12);
    for (Table table : List.of(straight, curved)) {
      assertThat(table.rows())
          .allSatisfy(
              row -> {
                assertThat(row.number("restrict_mass_error")).isLessThan(1e-13);
                assertThat(row.number("prolong_mass_error")).isLessThan(1e-13);
              });
    }
  }

  @Test
  void iterationsAreNearThePapersAndFewerWithTheElementPreconditioner() {
    assertThat(Iterations.run(2, step -> {}).table("rows").rows())
        .hasSize(30)
        .allSatisfy(
            row -> {
              assertThat(row.number("norm_only"))
                  .isCloseTo(
                      row.number("paper_iterations"), within(row.number("q") == 0 ? 3.0 : 6.0));
              assertThat(row.number("diagonal")).isGreaterThanOrEqualTo(row.number("norm_only"));
              assertThat(row.number("element")).isLessThan(0.7 * row.number("diagonal"));
            });
  }

  @Test
  void coarseningHasOrderSixAndKeepsMass() {
    Table table = Coarsening.run(2, step -> {}).table("rows");
    hasRate(last(table), "coarse", 6);
    assertThat(table.rows())
        .allSatisfy(
            row -> {
              assertThat(row.number("refined")).isGreaterThan(2 * row.number("elements"));
              assertThat(row.number("mass_error")).isLessThan(1e-13);
            });
  }

  @Test
  void finiteVolumeCouplingHasThirdOrderAndKeepsMass() {
    Table table = FiniteVolumeCoupling.run(40, step -> {}).table("rows");
    hasRate(last(table), "low", 1);
    hasRate(last(table), "mean", 4);
    hasRate(last(table), "high", 3);
    assertThat(table.rows())
        .hasSize(3)
        .allSatisfy(
            row -> {
              assertThat(row.number("high_error"))
                  .isLessThanOrEqualTo(1.15 * row.number("paper_high_error"));
              assertThat(row.number("mass_error")).isLessThan(1e-14);
            });
  }

  @Test
  void aBoundThatTheFieldTouchesCostsNoOrder() {
    Findings findings = BoundedAccuracy.run(32, step -> {});
    Table prolong = findings.table("rows");
    Table restrict = findings.table("restrict");
    assertThat(prolong.where("nx", 32).rows())
        .hasSize(4)
        .allSatisfy(row -> hasRate(row, "bounded", 4));
    assertThat(restrict.where("nx", 32).rows())
        .hasSize(4)
        .allSatisfy(row -> assertThat(row.number("bounded_rate")).isGreaterThan(4));
    // The rates would say nothing if the bound had no work to do.
    for (Table table : List.of(prolong, restrict.where("zero_on", "region"))) {
      assertThat(table.rows())
          .isNotEmpty()
          .allSatisfy(
              row -> {
                assertThat(row.number("free_minimum")).isNegative();
                assertThat(row.number("bounded_minimum")).isGreaterThanOrEqualTo(0);
                assertThat(row.number("mass_error")).isLessThan(1e-14);
              });
    }
  }

  @Test
  void theSphereHasTheFullOrderAndTwoFacetingsTheSecond() {
    Findings findings = Surfaces.run(1, step -> {});
    assertThat(findings.table("sphere").where("n", 8).rows())
        .hasSize(4)
        .allSatisfy(
            row -> {
              hasRate(row, "restrict", row.number("p") + 1);
              hasRate(row, "prolong", row.number("p") + 1);
              assertThat(row.number("mass_error")).isLessThan(1e-13);
            });
    Table torus = findings.table("torus");
    assertThat(torus.where("n", 24).rows()).hasSize(2).allSatisfy(row -> hasRate(row, "l2", 2));
    assertThat(last(torus.where("keep", "constants")).number("constant_error")).isLessThan(1e-12);
    assertThat(last(torus.where("keep", "mass")).number("mass_error")).isLessThan(1e-13);
  }

  @Test
  void remappingHasTheFullOrderOnCurvedMeshesAndNoDrift() {
    Findings findings = Remapping.run(3, 0, step -> {});
    Table orders = findings.table("rows");
    assertThat(orders.where("n", 16).rows())
        .hasSize(3)
        .allSatisfy(row -> hasRate(row, "remap", row.number("p") + 1));
    assertThat(orders.rows())
        .allSatisfy(
            row -> {
              assertThat(row.number("over_best")).isLessThan(1.2);
              assertThat(row.number("mass_error")).isLessThan(1e-13);
            });
    assertThat(findings.table("rough").rows())
        .hasSize(3)
        .allSatisfy(row -> assertThat(row.number("worst_error")).isLessThan(0.15));
    assertThat(findings.table("reconstruct").where("n", 32).rows())
        .hasSize(4)
        .allSatisfy(row -> assertThat(row.number("l2_rate")).isGreaterThan(row.number("k") + 0.75));
    assertThat(findings.table("reconstruct").rows())
        .allSatisfy(row -> assertThat(row.number("mass_error")).isLessThan(1e-13));
    assertThat(last(findings.table("drift")).number("projection_error")).isLessThan(1e-13);
    assertThat(last(findings.table("drift")).number("interpolation_error")).isGreaterThan(1e-4);
  }

  private static void hasFullOrders(Row row) {
    hasRate(row, "restrict", row.number("q") + 1);
    hasRate(row, "prolong", row.number("p") + 1);
  }

  private static void obeysTheLawsAndTheBound(Row row) {
    assertThat(row.number("ratio")).isBetween(1 - 1e-6, row.number("bound"));
    assertThat(row.number("roundtrip_error")).isLessThan(1e-10);
    assertThat(row.number("mass_error")).isLessThan(1e-13);
  }

  private static void hasRate(Row row, String name, double order) {
    assertThat(row.number(name + "_rate")).as("%s in %s", name, row).isCloseTo(order, within(0.25));
  }

  private static Row last(Table table) {
    return table.rows().get(table.rows().size() - 1);
  }
}
