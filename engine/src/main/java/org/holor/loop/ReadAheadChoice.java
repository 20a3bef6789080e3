package org.holor.loop;

/**
 * Finds out whether the {@link Prefetcher} pays for one operator. Some processors follow a few slow
 * streams by themselves, and lose a fifth to it. Others gain as much. So now and then a chunk runs
 * the other way, and votes for the quicker. No result depends on this, and threads may race on it.
 */
final class ReadAheadChoice {
  /** The chunks from one trial to the next. As a prime, it meets every part of a mesh. */
  private static final int PERIOD = 23;

  private static final int MOST_VOTES = 4;

  private int untilTrial = PERIOD;

  /** From 1 up it reads ahead, and from 0 down it does not. */
  private int votes = 1;

  /** The nanoseconds for a batch, in the last chunk that was no trial. */
  private long usual;

  /** Whether the next chunk reads ahead. */
  boolean next() {
    boolean trial = --untilTrial <= 0;
    untilTrial = trial ? PERIOD : untilTrial;
    return votes > 0 != trial;
  }

  /** Takes the nanoseconds for each batch of a chunk. */
  void report(boolean readAhead, long time) {
    if (readAhead == votes > 0) {
      usual = time;
    } else if (readAhead == time < usual) {
      votes = Math.min(votes + 1, MOST_VOTES);
    } else {
      votes = Math.max(votes - 1, 1 - MOST_VOTES);
    }
  }
}
