package org.holor.ranks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.kernel.Hash;
import org.holor.ranks.Letters.Letter;
import org.jspecify.annotations.Nullable;

/**
 * The ranks that share a mesh, or the one process that has it all.
 *
 * <p>No failure may leave a rank waiting. So a collective call runs {@link #together}: every
 * communication in it, and its end, starts with an {@link Agreement} on whether anyone has failed.
 * A rank that fails goes straight to one such agreement, which meets whichever the others reach
 * next. Only the solver's loop cannot afford that. There a failure is held back, and rides on the
 * next sum.
 */
public final class Ranks {
  public static final Ranks ALONE = new Ranks(null, 0);

  /**
   * What a thread's collective call knows of failures. A call may span two meshes, and so two of
   * these objects.
   */
  private static final class Progress {
    /** How many hurried parts are open: a solve may hold another. */
    int hurried;

    @Nullable RuntimeException heldBack;

    final Agreement agreement = new Agreement();
  }

  private static final ThreadLocal<Progress> PROGRESS = ThreadLocal.withInitial(Progress::new);

  private final @Nullable Communicator communicator;
  private final double mesh;
  private final double[] one = new double[1];
  private final double[] totals = new double[4];

  private Ranks(@Nullable Communicator communicator, double mesh) {
    this.communicator = communicator;
    this.mesh = mesh;
  }

  public static Ranks of(Communicator communicator) {
    return new Ranks(communicator, 0);
  }

  /** The same ranks, for a mesh that they are about to make. It is collective. */
  public Ranks ofNewMesh() {
    return new Ranks(communicator, max(ThreadLocalRandom.current().nextDouble()));
  }

  /** A number by which all ranks know that mesh, and those made from it. */
  public double mesh() {
    return mesh;
  }

  public Optional<Communicator> communicator() {
    return Optional.ofNullable(communicator);
  }

  public boolean isAlone() {
    return communicator == null;
  }

  public int rank() {
    return communicator == null ? 0 : communicator.rank();
  }

  public int size() {
    return communicator == null ? 1 : communicator.size();
  }

  /** Runs a collective call. If it fails on any rank, it throws on all. */
  public <T> T together(Supplier<T> call) {
    T result;
    try {
      result = call.get();
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(e);
      throw e;
    }
    finish(0);
    return result;
  }

  /** Ends a collective call that went well here, and returns the greatest count of any rank. */
  public int finish(int count) {
    return (int) max(count);
  }

  /**
   * Ends a collective call that failed here. It returns if the caller's own failure should stand.
   */
  public void fail(Throwable failure) {
    if (communicator != null && !PROGRESS.get().agreement.isOn(failure)) {
      Throwable cause = failure instanceof Elsewhere ? PROGRESS.get().heldBack : failure;
      PROGRESS.get().heldBack = null;
      agree(communicator, cause, 0);
    }
  }

  /** Starts a part of a call in which communications skip the agreement. It must end on a sum. */
  public void hurry() {
    if (communicator != null && PROGRESS.get().hurried++ == 0) {
      agree(communicator, null, 0);
    }
  }

  /** Ends a hurried part. */
  public void relax() {
    if (communicator != null) {
      PROGRESS.get().hurried = Math.max(0, PROGRESS.get().hurried - 1);
    }
  }

  /** Throws a local failure, or holds it back until the others can be told. */
  public void raise(RuntimeException failure) {
    if (communicator == null || PROGRESS.get().hurried == 0) {
      throw failure;
    }
    PROGRESS.get().heldBack = failure;
  }

  public double sum(double value) {
    if (communicator == null) {
      return value;
    }
    one[0] = value;
    sum(one);
    return one[0];
  }

  /** Sums up to three values, in one reduction. */
  public void sum(double[] values) {
    if (communicator != null) {
      guard();
      Arrays.fill(totals, 0);
      System.arraycopy(values, 0, totals, 1, values.length);
      totals[0] = PROGRESS.get().heldBack == null ? 0 : 1;
      communicator.sum(totals);
      if (totals[0] > 0) {
        throw new Elsewhere();
      }
      System.arraycopy(totals, 1, values, 0, values.length);
    }
  }

  /** The greatest value of any rank, or infinity if one is NaN. */
  public double max(double value) {
    if (communicator == null) {
      return value;
    }
    return agree(communicator, null, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
  }

  /** The same for each of some values, none of which is NaN. It returns them. */
  public double[] max(double[] values) {
    if (communicator != null) {
      guard();
      communicator.max(values);
    }
    return values;
  }

  /**
   * Widens some boxes, each a lower and an upper corner in space, to hold those of every rank in
   * the same places. It returns them.
   */
  public double[] enclose(double[] boxes) {
    turnLowerCorners(boxes);
    return turnLowerCorners(max(boxes));
  }

  private static double[] turnLowerCorners(double[] boxes) {
    Arrays.setAll(boxes, i -> i % 6 < 3 ? -boxes[i] : boxes[i]);
    return boxes;
  }

  /** The greatest of the ranks' tuples, by their first numbers, then by the second, and so on. */
  public double[] greatest(double... tuple) {
    double[] greatest = new double[tuple.length];
    boolean leads = true;
    for (int i = 0; i < tuple.length; i++) {
      greatest[i] = max(leads ? tuple[i] : Double.NEGATIVE_INFINITY);
      leads &= greatest[i] == tuple[i];
    }
    return greatest;
  }

  /** Whether something holds on any rank. */
  public boolean any(boolean here) {
    return max(here ? 1 : 0) > 0;
  }

  /** The rank that collects what all know of a key. */
  public int keeperOf(long key) {
    return Math.floorMod(Hash.of(key), size());
  }

  /**
   * For each of some keys, what an operation makes of the values that all ranks have for it. Each
   * rank gets the same bits.
   */
  public Map<Long, Double> merge(Map<Long, Double> own, BinaryOperator<Double> operation) {
    if (communicator == null) {
      return own;
    }
    Letters questions = new Letters(), answers = new Letters();
    own.forEach((key, value) -> questions.to(keeperOf(key)).add(key).addReal(value));
    Letter[] asked = questions.post(this);
    Map<Long, Double> kept = new HashMap<>(), merged = new HashMap<>();
    for (Letter letter : asked) {
      while (letter.hasMore()) {
        kept.merge(letter.next(), letter.nextReal(), operation);
      }
    }
    for (int rank = 0; rank < asked.length; rank++) {
      long[] words = asked[rank].words();
      for (int i = 0; i < words.length; i += 2) {
        answers.to(rank).add(words[i]).addReal(Objects.requireNonNull(kept.get(words[i])));
      }
    }
    for (Letter letter : answers.post(this)) {
      while (letter.hasMore()) {
        merged.put(letter.next(), letter.nextReal());
      }
    }
    return merged;
  }

  /** Refuses a setting on which the ranks differ. */
  public void requireSame(double value, String what) {
    expectSame(value, what);
    finish(0);
  }

  /** The same for some options by their names, whose hash codes every process must agree on. */
  public void requireSame(Map<String, ?> options) {
    List<String> names = options.keySet().stream().sorted().toList();
    double[] codes = new double[2 * names.size()];
    Arrays.setAll(
        codes, i -> (i % 2 == 0 ? 1.0 : -1.0) * Objects.hashCode(options.get(names.get(i / 2))));
    max(codes);
    List<String> differing =
        IntStream.range(0, names.size())
            .filter(k -> codes[2 * k] != -codes[2 * k + 1])
            .mapToObj(names::get)
            .toList();
    if (!differing.isEmpty()) {
      throw new IllegalArgumentException(
          "All ranks must ask for the same transfer, but they differ in: %s."
              .formatted(String.join(", ", differing)));
    }
  }

  /**
   * Refuses such a setting at no cost, but only when the ranks next communicate, or the call ends.
   */
  public void expectSame(double value, String what) {
    if (communicator != null) {
      PROGRESS.get().agreement.expectSame(value, what);
    }
  }

  void exchange(int[] neighbours, double[][] send, double[][] receive) {
    guard();
    Objects.requireNonNull(communicator).exchange(neighbours, send, receive);
  }

  /** Sends each rank what the function gives for it. */
  public long[][] allToAll(IntFunction<long[]> message) {
    long[][] send = IntStream.range(0, size()).mapToObj(message).toArray(long[][]::new);
    if (communicator == null) {
      return send;
    }
    guard();
    long[] own = send[rank()];
    send[rank()] = new long[0];
    long[][] received = communicator.allToAll(send).clone();
    received[rank()] = own;
    return received;
  }

  private void guard() {
    if (communicator != null && PROGRESS.get().hurried == 0) {
      finish(0);
    }
  }

  /** One that throws ends all hurried parts. */
  private static double agree(Communicator all, @Nullable Throwable failure, double value) {
    Progress progress = PROGRESS.get();
    int hurried = progress.hurried;
    progress.hurried = 0;
    double greatest = progress.agreement.reach(all, failure, value);
    progress.hurried = hurried;
    return greatest;
  }

  /** Takes every rank out of a hurried part when one has held back a failure. */
  private static final class Elsewhere extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
