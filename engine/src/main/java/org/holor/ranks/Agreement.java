package org.holor.ranks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.refusal.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * The one reduction by which ranks learn whether any has failed. It always has the same length, so
 * a rank that fails meets the others at whichever they reach next. A greatest value rides on it,
 * and so do settings on which the ranks must not differ.
 */
final class Agreement {
  /** So many settings may wait for it. */
  private static final int MOST_SETTINGS = 2;

  // Its numbers: how far the lowest rank that has failed is from the last, whether any has not, the
  // value, and each setting with both signs.
  private static final int FAILED = 0;
  private static final int SOUND = 1;
  private static final int VALUE = 2;
  private static final int SETTINGS = 3;

  private final double[] status = new double[SETTINGS + 2 * MOST_SETTINGS];
  private final String[] names = new String[MOST_SETTINGS];
  private int waiting;

  /** The failure that all ranks know of already. */
  private @Nullable Throwable agreed;

  /** Has the next agreement refuse a setting, unless it is the same on all ranks. */
  void expectSame(double setting, String name) {
    status[SETTINGS + 2 * waiting] = Double.isNaN(setting) ? Double.POSITIVE_INFINITY : setting;
    status[SETTINGS + 2 * waiting + 1] = -status[SETTINGS + 2 * waiting];
    names[waiting++] = name;
  }

  boolean isOn(Throwable failure) {
    return failure.equals(agreed);
  }

  /**
   * Returns the greatest value of any rank. If any has failed, it throws the failure of the lowest,
   * and names that rank unless all have.
   */
  double reach(Communicator all, @Nullable Throwable failure, double value) {
    int settings = waiting;
    waiting = 0;
    status[FAILED] = failure == null ? 0 : all.size() - all.rank();
    status[SOUND] = failure == null ? 1 : 0;
    status[VALUE] = value;
    Arrays.fill(status, SETTINGS + 2 * settings, status.length, Double.NEGATIVE_INFINITY);
    all.max(status);
    if (status[FAILED] > 0) {
      throw known(share(all, all.size() - (int) status[FAILED], failure));
    }
    for (int k = 0; k < settings; k++) {
      double most = status[SETTINGS + 2 * k], least = -status[SETTINGS + 2 * k + 1];
      if (least != most) {
        throw known(
            new IllegalArgumentException(
                "All ranks must give the same %s, but they range from %s to %s."
                    .formatted(names[k], least, most)));
      }
    }
    return status[VALUE];
  }

  private RuntimeException known(RuntimeException everywhere) {
    agreed = everywhere;
    return everywhere;
  }

  /** The failure of one rank, on each. */
  private RuntimeException share(Communicator all, int failed, @Nullable Throwable own) {
    long[][] send = new long[all.size()][];
    Arrays.fill(send, own != null && failed == all.rank() ? encode(own) : new long[0]);
    long[] told = all.allToAll(send)[failed];
    int[] text = Arrays.stream(told).skip(1).mapToInt(c -> (int) c).toArray();
    Refusal refusal =
        Refusal.decode(new String(text, 0, text.length))
            .after(status[SOUND] == 0 ? "" : "On rank %s: ".formatted(failed))
            .causedBy(own);
    return told[0] == 1 ? refusal : refusal.asState();
  }

  private static long[] encode(Throwable failure) {
    boolean plain =
        failure instanceof IllegalArgumentException || failure instanceof IllegalStateException;
    String text = (plain ? Refusal.in(failure) : Refusal.of(failure.toString(), "")).encode();
    return IntStream.concat(
            IntStream.of(failure instanceof IllegalArgumentException ? 1 : 0), text.codePoints())
        .asLongStream()
        .toArray();
  }
}
