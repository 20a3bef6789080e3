package org.holor.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ReadAheadChoiceTest {
  private final ReadAheadChoice choice = new ReadAheadChoice();
  private final Random noise = new Random(1);

  /** The share of the chunks that read ahead, where that takes this many times as long. */
  private double share(double cost) {
    int chunks = 10_000;
    int reading = 0;
    for (int chunk = 0; chunk < chunks; chunk++) {
      boolean reads = choice.next();
      choice.report(reads, (long) (1000 * (reads ? cost : 1) + noise.nextInt(300)));
      reading += reads ? 1 : 0;
    }
    return (double) reading / chunks;
  }

  @Test
  void itFollowsWhicheverIsQuicker() {
    assertThat(share(0.8)).isGreaterThan(0.9);
    assertThat(share(1.2)).isLessThan(0.1);
    assertThat(share(0.8)).isGreaterThan(0.9);
  }
}
