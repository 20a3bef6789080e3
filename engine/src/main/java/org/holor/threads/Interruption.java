package org.holor.threads;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Lets {@link Thread#interrupt} end the building of something, which is then thrown away. The same
 * loops go on undisturbed when they serve a call, whose output must not be left half written.
 */
public final class Interruption {
  private static final Set<Thread> BUILDERS = ConcurrentHashMap.newKeySet();

  private Interruption() {}

  /** Builds something, and lets each {@link #check} on the way end that. */
  public static <T> T allowedIn(Supplier<T> build) {
    Thread builder = Thread.currentThread();
    boolean outermost = BUILDERS.add(builder);
    try {
      check();
      return build.get();
    } finally {
      if (outermost) {
        BUILDERS.remove(builder);
      }
    }
  }

  /**
   * Throws if the thread that this one works for is building, and has been interrupted. Its flag
   * stays set. Every long loop of a build calls this.
   */
  public static void check() {
    Thread caller = Workers.callerOf(Thread.currentThread());
    if (caller.isInterrupted() && BUILDERS.contains(caller)) {
      throw new CancellationException("The build was interrupted.");
    }
  }
}
