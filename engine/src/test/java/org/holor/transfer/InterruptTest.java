package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class InterruptTest {
  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  /** Left alone, this build takes minutes. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLongBuildEndsWithItsWorkers(int threads) throws InterruptedException {
    Transfer.Builder builder = Transfer.across(twisted(4), twisted(3)).threads(threads);
    FutureTask<Transfer> build = new FutureTask<>(builder::build);
    ThreadGroup group = new ThreadGroup("building");
    Thread thread = new Thread(group, build);
    thread.setDaemon(true);
    thread.start();
    while (thread.isAlive()
        && Arrays.stream(thread.getStackTrace())
            .noneMatch(frame -> frame.getClassName().endsWith("RowIntegrator"))) {
      thread.join(10);
    }
    thread.interrupt();
    thread.join();
    assertThatExceptionOfType(ExecutionException.class)
        .isThrownBy(build::get)
        .withCauseExactlyInstanceOf(CancellationException.class);
    assertThat(group.activeCount()).isZero();
  }

  @Test
  void theFlagStaysSetAndTheBuilderServesAgain() {
    Transfer.Builder builder = Setups.WARPED_LOCAL.builder(2);
    Thread.currentThread().interrupt();
    assertThatExceptionOfType(CancellationException.class).isThrownBy(builder::build);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(builder.build().canProlong()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aCallIsNotDisturbed(Setups setup) {
    Transfer transfer = setup.builder(3).build();
    double[] u = Setups.data(transfer.high().size(), 1);
    double[] expected = new double[transfer.low().size()], v = expected.clone();
    Arrays.setAll(u, i -> 1.4 + u[i] / 10);
    transfer.restrict(u, expected);
    Thread.currentThread().interrupt();
    transfer.restrict(u, v);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(v).isEqualTo(expected);
  }

  private static Space twisted(int cells) {
    return Space.discontinuous(
        Mesh.box(cells, cells, cells)
            .curved(
                2, x -> new double[] {x[0] + 0.3 * x[1] * x[2], x[1] + 0.3 * x[0] * x[0], x[2]}),
        6);
  }
}
