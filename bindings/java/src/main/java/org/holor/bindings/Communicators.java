package org.holor.bindings;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.holor.distributed.Communicator;
import org.jspecify.annotations.Nullable;

/**
 * The duplicates of the host's communicators. Each mesh has its own, so that threads may work on
 * two at once, until a remap joins them. A duplicate is closed with its last user.
 */
public final class Communicators {
  /** Those in use, the newest last. */
  private static final List<HostCommunicator> OPEN = new ArrayList<>();

  private Communicators() {}

  /**
   * A new duplicate of a communicator, which the caller must {@link #release}. It is collective.
   *
   * <p>MPI gives the handle of a freed communicator to a new one, and a rank may have closed a
   * duplicate that others keep. So the ranks ask one another whether their newest earlier ones are
   * of one family.
   */
  public static Communicator adopt(int fortranHandle) throws Throwable {
    Communicator fresh = duplicate(fortranHandle);
    double earlier = newestFamily(fortranHandle, fresh);
    double[] families = {earlier, -earlier, 1 + ThreadLocalRandom.current().nextDouble()};
    fresh.max(families);
    double family = earlier > 0 && families[0] == -families[1] ? earlier : families[2];
    HostCommunicator adopted = new HostCommunicator(fresh, fortranHandle, family);
    synchronized (Communicators.class) {
      OPEN.add(adopted);
    }
    return adopted;
  }

  /** The same, for a host that releases none. It gets an earlier duplicate if there is one. */
  public static Communicator adoptForGood(int fortranHandle) throws Throwable {
    HostCommunicator fresh = (HostCommunicator) adopt(fortranHandle);
    HostCommunicator first = firstOf(fresh);
    retain(first);
    release(fresh);
    return first;
  }

  /** Lets two of one family go on with the first one's duplicate. It is collective. */
  public static synchronized void join(Communicator kept, Communicator other) {
    if (kept instanceof HostCommunicator one
        && other instanceof HostCommunicator two
        && one.family == two.family
        && !one.equals(two)) {
      Communicator spare = two.duplicate;
      OPEN.stream().filter(two::equals).toList().forEach(open -> open.duplicate = one.duplicate);
      close(spare);
    }
  }

  /** Counts a user in. */
  public static synchronized void retain(@Nullable Communicator communicator) {
    if (communicator instanceof HostCommunicator held) {
      held.users++;
    }
  }

  /** Counts one out. */
  public static synchronized void release(@Nullable Communicator communicator) {
    if (communicator instanceof HostCommunicator held && --held.users == 0) {
      OPEN.removeIf(open -> open.users == 0);
      if (!OPEN.contains(held)) {
        close(held.duplicate);
      }
    }
  }

  /** It is 0 if there is none. */
  private static synchronized double newestFamily(int fortranHandle, Communicator like) {
    return OPEN.stream()
        .filter(open -> open.fortranHandle == fortranHandle)
        .filter(open -> open.rank() == like.rank() && open.size() == like.size())
        .mapToDouble(open -> open.family)
        .reduce(0, (older, newer) -> newer);
  }

  private static synchronized HostCommunicator firstOf(HostCommunicator member) {
    return OPEN.stream().filter(open -> open.family == member.family).findFirst().orElse(member);
  }

  private static void close(Communicator duplicate) {
    try {
      ((AutoCloseable) duplicate).close();
    } catch (Exception e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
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
