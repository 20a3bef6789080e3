package org.holor.bindings;

import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.holor.distributed.Communicator;
import org.jspecify.annotations.Nullable;

/**
 * The duplicates of the host's communicators. All meshes on one communicator share one duplicate,
 * which is closed with its last user.
 */
public final class Communicators {
  /** A duplicate, and a positive number that all its ranks and no others have drawn together. */
  private record Duplicate(Communicator ranks, double token) {}

  private static final Map<Integer, Duplicate> BY_HANDLE = new HashMap<>();
  private static final IdentityHashMap<Communicator, Integer> USERS = new IdentityHashMap<>();

  private Communicators() {}

  /**
   * The duplicate of a communicator, which the caller must {@link #release}. It is collective.
   *
   * <p>MPI gives the handle of a freed communicator to a new one, and a rank may have closed a
   * duplicate that others keep. So the ranks ask one another, over a new duplicate, whether they
   * all still have the same earlier one.
   */
  public static Communicator adopt(int fortranHandle) throws Throwable {
    Communicator fresh = duplicate(fortranHandle);
    retain(fresh);
    Duplicate earlier = retainEarlier(fortranHandle);
    double token =
        earlier != null
                && earlier.ranks.rank() == fresh.rank()
                && earlier.ranks.size() == fresh.size()
            ? earlier.token
            : 0;
    double[] tokens = {token, -token, 1 + ThreadLocalRandom.current().nextDouble()};
    fresh.max(tokens);
    if (earlier != null && token > 0 && tokens[0] == -tokens[1]) {
      release(fresh);
      return earlier.ranks;
    }
    release(earlier == null ? null : earlier.ranks);
    synchronized (Communicators.class) {
      BY_HANDLE.put(fortranHandle, new Duplicate(fresh, tokens[2]));
    }
    return fresh;
  }

  /** Counts a user in. */
  public static synchronized void retain(@Nullable Communicator communicator) {
    if (communicator != null) {
      USERS.merge(communicator, 1, Integer::sum);
    }
  }

  /** Counts one out. */
  public static synchronized void release(@Nullable Communicator communicator) {
    if (communicator != null && USERS.merge(communicator, -1, Integer::sum) == 0) {
      USERS.remove(communicator);
      BY_HANDLE.values().removeIf(duplicate -> duplicate.ranks.equals(communicator));
      try {
        ((AutoCloseable) communicator).close();
      } catch (Exception e) {
        throw new IllegalStateException(e.getMessage(), e);
      }
    }
  }

  private static synchronized @Nullable Duplicate retainEarlier(int fortranHandle) {
    Duplicate earlier = BY_HANDLE.get(fortranHandle);
    retain(earlier == null ? null : earlier.ranks);
    return earlier;
  }

  /** By name, since only JDK 22 and later can build or load the MPI module. */
  private static Communicator duplicate(int fortranHandle) throws Throwable {
    try {
      return (Communicator)
          Class.forName("org.holor.mpi.Mpi")
              .getMethod("adopt", int.class)
              .invoke(null, fortranHandle);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (ClassNotFoundException | UnsupportedClassVersionError e) {
      throw new IllegalStateException(
          "MPI needs JDK 22 or later, both when Holor is built and when it runs. This is JDK %s. Install a newer one, and build Holor again if it had none."
              .formatted(Runtime.version().feature()),
          e);
    }
  }
}
