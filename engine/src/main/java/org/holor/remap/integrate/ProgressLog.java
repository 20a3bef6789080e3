package org.holor.remap.integrate;

import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/**
 * Logs how far a long step has come, every few seconds, at the level DEBUG of the logger {@code
 * org.holor}.
 */
final class ProgressLog implements IntConsumer {
  private static final long PAUSE = TimeUnit.SECONDS.toNanos(2);

  private final String step;
  private final int total;
  private long done;
  private long next = System.nanoTime() + PAUSE;

  ProgressLog(String step, int total) {
    this.step = step;
    this.total = total;
  }

  /** Counts so many more as done. */
  @Override
  public synchronized void accept(int count) {
    done += count;
    if (System.nanoTime() - next > 0) {
      next = System.nanoTime() + PAUSE;
      System.getLogger("org.holor")
          .log(System.Logger.Level.DEBUG, step + ": " + 100 * done / total + " %");
    }
  }
}
