package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.Set;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Waking a helper costs more than a small problem does. */
@Timeout(120)
class HelpersTest {
  @ParameterizedTest
  @EnumSource
  void aSmallPlaneWakesNoHelper(Setups setup) throws InterruptedException {
    assertThat(wakes(setup.builder(8), 10)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aSmallCubeWakesNoHelper(Preconditioner preconditioner) throws InterruptedException {
    assertThat(wakes(cube(4).preconditioner(preconditioner), 10)).isFalse();
  }

  @Test
  void aLargeCubeWakesOne() throws InterruptedException {
    assertThat(wakes(cube(24).preconditioner(Preconditioner.GRID), Integer.MAX_VALUE)).isTrue();
  }

  private static Transfer.Builder cube(int cells) {
    Mesh mesh = Mesh.box(cells, cells, cells);
    return Transfer.between(Space.continuous(mesh, 2), Space.discontinuous(mesh.subdivide(3), 0));
  }

  /** Whether a helper wakes and falls asleep again, within so many rounds of R and P. */
  private static boolean wakes(Transfer.Builder builder, int rounds) throws InterruptedException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Transfer transfer = builder.threads(2).build()) {
      Thread helper =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> !before.contains(thread))
              .filter(thread -> thread.getName().startsWith("holor-worker"))
              .findAny()
              .orElseThrow();
      double[] u = Setups.data(transfer.high().size(), 1);
      double[] v = new double[transfer.low().size()];
      long sleeps = sleeps(helper);
      for (int round = 0; round < rounds; round++) {
        transfer.restrict(u, v);
        transfer.prolong(v, u);
        if (sleeps(helper) > sleeps) {
          return true;
        }
      }
      return false;
    }
  }

  private static long sleeps(Thread helper) throws InterruptedException {
    do {
      Thread.sleep(1);
    } while (helper.getState() != Thread.State.WAITING);
    return ManagementFactory.getThreadMXBean().getThreadInfo(helper.getId()).getWaitedCount();
  }
}
