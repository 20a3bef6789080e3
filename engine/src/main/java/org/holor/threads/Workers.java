package org.holor.threads;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.holor.threads.Team.Job;
import org.jspecify.annotations.Nullable;

/**
 * The worker threads of a {@link Team}, and all that they refer to. They do not refer to the team,
 * so it can be collected while they sleep.
 *
 * <p>Parts are handed out in order to whoever is free, so the caller never waits for a worker to
 * wake. Between the jobs of one solve the workers poll for a moment; after that they sleep.
 */
final class Workers {
  private static final long POLL_NANOS = 100_000;
  private static final Job NOTHING = (part, worker) -> {};

  private final Thread[] threads;

  // The number of parts in the high half, and the next to hand out in the low half.
  private final AtomicLong tickets = new AtomicLong();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile Job job = NOTHING;
  private volatile @Nullable Thread caller;
  private volatile boolean closed;

  private final class Worker extends Thread {
    private final int number;

    Worker(int number) {
      super("holor-worker-" + number);
      this.number = number;
    }

    @Override
    public void run() {
      serve(number);
    }

    Thread caller() {
      return Objects.requireNonNullElse(caller, this);
    }
  }

  /** Starts so many threads. */
  Workers(int count) {
    threads = new Thread[count];
    for (int i = 0; i < threads.length; i++) {
      threads[i] = new Worker(i + 1);
      threads[i].setDaemon(true);
      threads[i].start();
    }
  }

  /** The thread whose job this one is doing. */
  static Thread callerOf(Thread thread) {
    return thread instanceof Worker worker ? worker.caller() : thread;
  }

  /** Runs every part with the caller's help, then throws the first exception that any threw. */
  void run(Job work, int parts) {
    job = work;
    caller = Thread.currentThread();
    unfinished.set(parts);
    tickets.set((long) parts << 32);
    for (int i = 0; i < Math.min(threads.length, parts - 1); i++) {
      LockSupport.unpark(threads[i]);
    }
    takeParts(0);
    for (int polls = 0; unfinished.get() > 0; polls++) {
      Team.pause(polls);
    }
    job = NOTHING;
    caller = null;
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  /** Tells the threads to end. */
  void dismiss() {
    closed = true;
    for (Thread thread : threads) {
      LockSupport.unpark(thread);
    }
  }

  /** Ends the threads, and waits for that. */
  void close() {
    dismiss();
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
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
