package org.holor.threads;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and its helpers, which share the parts of one job at a time.
 *
 * <p>Parts are handed out in order to whoever is free, so the caller never waits for a helper to
 * wake. A job allocates nothing. Between the jobs of one solve the helpers poll for a moment; after
 * that they sleep.
 */
public final class Team implements AutoCloseable {
  /** Work in numbered parts. */
  public interface Job {
    /** Does one part. No two threads have the same {@code worker} number at once. */
    void run(int part, int worker);
  }

  /** A job on fewer values than this is done before a helper wakes. */
  public static final long WORTH_SHARING = 1 << 16;

  private static final long POLL_NANOS = 100_000;
  private static final Job NOTHING = (part, worker) -> {};

  private final Thread[] helpers;

  // The number of parts in the high half, and the next to hand out in the low half.
  private final AtomicLong tickets = new AtomicLong();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile Job job = NOTHING;
  private volatile boolean closed;

  /** A team of this many threads, the caller among them. */
  public Team(int size) {
    helpers = new Thread[size - 1];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> serve(worker), "holor-worker-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  public int size() {
    return helpers.length + 1;
  }

  /**
   * Runs every part, then throws the first exception that any of them threw.
   *
   * @param values how many the whole job works on. If they are few, the caller does it alone
   */
  public void run(Job work, int parts, long values) {
    if (helpers.length == 0 || parts < 2 || values < WORTH_SHARING) {
      for (int part = 0; part < parts; part++) {
        work.run(part, 0);
      }
      return;
    }
    job = work;
    unfinished.set(parts);
    tickets.set((long) parts << 32);
    for (int i = 0; i < Math.min(helpers.length, parts - 1); i++) {
      LockSupport.unpark(helpers[i]);
    }
    takeParts(0);
    for (int polls = 0; unfinished.get() > 0; polls++) {
      pause(polls);
    }
    job = NOTHING;
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  /** One round of waiting for a part that another thread is running. */
  public static void pause(int polls) {
    if (polls >= 0 && polls < 20_000) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(20_000);
    }
  }

  @Override
  public void close() {
    closed = true;
    boolean interrupted = false;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void serve(int worker) {
    long idleSince = System.nanoTime() - POLL_NANOS;
    while (!closed) {
      if (takeParts(worker)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < POLL_NANOS) {
        Thread.onSpinWait();
      } else {
        // A stray interrupt would turn every later park into a spin.
        Thread.interrupted();
        LockSupport.park(this);
        idleSince = System.nanoTime();
      }
    }
  }

  private boolean takeParts(int worker) {
    boolean took = false;
    for (long ticket = tickets.get(); (int) ticket < ticket >>> 32; ticket = tickets.get()) {
      if (tickets.compareAndSet(ticket, ticket + 1)) {
        took = true;
        try {
          job.run((int) ticket, worker);
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          unfinished.decrementAndGet();
        }
      }
    }
    return took;
  }
}
