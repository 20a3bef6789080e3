package org.holor.refusal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RefusalTest {
  private final Refusal domains =
      Refusal.of("5% lies\noutside, %s.", "Use %s.", WayOut.KEEP_MASS, WayOut.KEEP_CONSTANTS);

  @Test
  void theMessageIsInJavasTerms() {
    assertThat(domains)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("5% lies\noutside, %s. Use keep(Invariant.MASS) or keep(Invariant.CONSTANTS).");
  }

  @Test
  void aWayOutThatALanguageLacksIsLeftOut() {
    assertThat(domains.message(way -> way.equals(WayOut.KEEP_MASS) ? "" : way.value()))
        .endsWith("%s. Use CONSTANTS.");
    assertThat(domains.message(way -> "")).isEqualTo("5% lies\noutside, %s.");
  }

  @Test
  void theWaysOutSurviveAnotherClassAPlaceAndAnotherRank() {
    Refusal told = Refusal.decode(Refusal.in(domains.asState()).encode()).after("There: ");
    assertThat(told.message(WayOut::value))
        .isEqualTo("There: 5% lies\noutside, %s. Use MASS or CONSTANTS.");
    assertThat(Refusal.decode(Refusal.of("", "").encode())).hasMessage("");
  }

  @Test
  void anExceptionWithAMessageOfItsOwnKeepsIt() {
    assertThat(Refusal.in(new IllegalStateException("Other.", domains))).hasMessage("Other.");
  }
}
