package org.holor.ranks;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a rank has to tell any others while a mesh or a transfer is set up. */
public final class Letters {
  private @Nullable Letter[] drafts = new Letter[0];

  /** Whole and real numbers, which are read in the order in which they were added. */
  public static final class Letter {
    private long[] words;
    private int end;
    private int next;

    Letter(long[] words) {
      this.words = words;
      end = words.length;
    }

    public Letter add(long word) {
      makeRoom(1);
      words[end++] = word;
      return this;
    }

    public Letter addReal(double number) {
      return add(Double.doubleToRawLongBits(number));
    }

    public Letter addReals(double[] numbers, int from, int count) {
      makeRoom(count);
      for (int i = 0; i < count; i++) {
        words[end + i] = Double.doubleToRawLongBits(numbers[from + i]);
      }
      end += count;
      return this;
    }

    public boolean hasMore() {
      return next < end;
    }

    public long next() {
      return words[next++];
    }

    public int nextInt() {
      return (int) next();
    }

    public double nextReal() {
      return Double.longBitsToDouble(next());
    }

    /** Writes so many at an index, and returns the array. */
    public double[] nextReals(double[] into, int at, int count) {
      for (int i = 0; i < count; i++) {
        into[at + i] = Double.longBitsToDouble(words[next + i]);
      }
      next += count;
      return into;
    }

    /** All of it. */
    public long[] words() {
      return end == words.length ? words : Arrays.copyOf(words, end);
    }

    private void makeRoom(int more) {
      if (end + more > words.length) {
        words = Arrays.copyOf(words, 2 * end + more);
      }
    }
  }

  public Letter to(int rank) {
    drafts = rank < drafts.length ? drafts : Arrays.copyOf(drafts, 2 * rank + 1);
    Letter draft = drafts[rank];
    if (draft == null) {
      draft = new Letter(new long[0]);
      drafts[rank] = draft;
    }
    return draft;
  }

  /** Sends them all, and returns the one from each rank. It is collective. */
  public Letter[] post(Ranks ranks) {
    return Arrays.stream(ranks.allToAll(rank -> to(rank).words()))
        .map(Letter::new)
        .toArray(Letter[]::new);
  }
}
