package org.holor.verify.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.prolong;

import java.util.List;
import java.util.function.Supplier;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;

/** Options that have no meaning together are refused, by their names. */
class RefusalsTest {
  private final Mesh from = Mesh.box(2, 2);
  private final Mesh to = Mesh.box(3, 1);
  private final Space source = Space.discontinuous(from, 0);
  private final Space target = Space.discontinuous(to, 0);
  private final Space wider = Space.discontinuous(Fields.moved(to, 1.5, 0), 0);

  private Transfer.Builder means() {
    return Transfer.across(source, target);
  }

  private static void assertRefused(Supplier<Transfer.Builder> builder, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.get().build())
        .withMessageContainingAll(words);
  }

  @Test
  void domainsThatDifferGetAllFourChoices() {
    assertRefused(
        () -> Transfer.across(source, wider),
        "Invariant.MASS",
        "Invariant.CONSTANTS",
        "Invariant.OVERLAP_MASS",
        "Invariant.OVERLAP_MEAN");
  }

  @Test
  void theOptionsOfARemapNeedAcross() {
    Supplier<Transfer.Builder> nested =
        () -> Transfer.between(source, Space.discontinuous(from.subdivide(2), 0));
    assertRefused(() -> nested.get().skipMissing(), "skipMissing", "across");
    assertRefused(() -> nested.get().keep(Invariant.OVERLAP_MASS), "OVERLAP_MASS", "across");
    assertRefused(() -> nested.get().regions(new int[4], new int[16]), "regions", "across");
    assertRefused(() -> nested.get().totals(), "totals", "across");
    assertRefused(() -> nested.get().reconstruct(1), "reconstruct", "across");
    assertRefused(() -> nested.get().period(1), "period", "across");
  }

  @Test
  void missingValuesNeedAnOverlapAndADiscontinuousTarget() {
    assertRefused(() -> means().skipMissing().keep(Invariant.MASS), "skipMissing", "OVERLAP_MASS");
    assertRefused(() -> means().keep(Invariant.CONSTANTS).skipMissing(), "skipMissing");
    assertRefused(
        () -> Transfer.across(source, Space.continuous(to, 1)).skipMissing(),
        "skipMissing",
        "discontinuous");
    assertRefused(() -> means().skipMissing().weight(x -> 1 + x[0]), "weight", "OVERLAP_MASS");
  }

  @Test
  void totalsNeedCellsAndAChoiceThatKeepsTheirSum() {
    assertRefused(
        () -> Transfer.across(source, Space.discontinuous(to, 1)).totals(), "totals", "degree 0");
    assertRefused(() -> means().totals().fractions(), "totals", "fractions");
    assertRefused(() -> means().totals().weight(x -> 2), "totals", "weight");
    assertRefused(() -> means().totals().skipMissing(), "totals", "OVERLAP_MASS");
    assertRefused(
        () -> Transfer.across(source, wider).totals().keep(Invariant.CONSTANTS), "totals");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MomentumTransfer.of(means().totals(), means()))
        .withMessageContainingAll("totals", "density");
  }

  @Test
  void aReconstructionNeedsMeansAndHasNoProlongation() {
    Space linear = Space.continuous(from, 1);
    assertRefused(() -> means().reconstruct(0), "1 to 3");
    assertRefused(() -> means().reconstruct(4), "1 to 3");
    assertRefused(() -> Transfer.across(linear, target).reconstruct(1), "reconstruct");
    assertRefused(
        () -> means().reconstruct(1).weights(linear, filled(linear, 1), target, filled(target, 1)),
        "reconstruct",
        "density");
    Transfer transfer = means().reconstruct(1).build();
    assertThat(transfer.canProlong()).isFalse();
    assertThatIllegalStateException()
        .isThrownBy(() -> prolong(transfer, new double[3]))
        .withMessageContaining("reconstruction");
  }

  @Test
  void regionsNeedALabelForEachElementAndAChoiceWhereTheyDiffer() {
    int[] halves = {0, 1, 0, 1};
    assertRefused(() -> means().regions(halves, halves), "4 and 4 labels", "target 3");
    assertRefused(() -> means().regions(halves, new int[] {0, 0, 1}), "region by region");
    assertRefused(() -> means().regions(halves, new int[3]).keep(Invariant.MASS), "region 1");
    assertRefused(
        () -> means().regions(halves, new int[] {0, 1, 2}).keep(Invariant.CONSTANTS), "region 2");
    assertRefused(
        () -> Transfer.across(source, Space.continuous(from, 1)).regions(halves, halves),
        "regions",
        "discontinuous");
  }

  @Test
  void fractionsNeedTheVolumeThatTheyFill() {
    for (Invariant keep : List.of(Invariant.MASS, Invariant.OVERLAP_MASS)) {
      assertRefused(
          () -> Transfer.across(source, wider).keep(keep).fractions(), "fractions", "OVERLAP_MEAN");
    }
    assertRefused(() -> means().fractions().bounds(2, 3), "fraction", "[2.0, 3.0]");
  }

  @Test
  void aPeriodIsALengthForEachAxis() {
    assertRefused(() -> means().period(-1), "period");
    assertRefused(() -> means().period(Double.NaN), "period");
    assertRefused(() -> means().period(1, 1, 1), "period", "2 axes");
    assertRefused(() -> means().period(1e-6), "period", "units");
  }
}
