package org.holor.bench;

import org.holor.distributed.Communicator;

/** Counts what one rank sends to the others through a communicator. */
final class Traffic implements Communicator {
  private final Communicator ranks;
  private long reductions;
  private long exchanges;
  private long allToAlls;
  private long messages;
  private long bytes;

  /** The messages and bytes are those of the exchanges and the all-to-all calls, if not empty. */
  record Counts(long reductions, long exchanges, long allToAlls, long messages, long bytes) {}

  Traffic(Communicator ranks) {
    this.ranks = ranks;
  }

  /** The counts since the last time. */
  Counts take() {
    Counts counts = new Counts(reductions, exchanges, allToAlls, messages, bytes);
    reductions = exchanges = allToAlls = messages = bytes = 0;
    return counts;
  }

  @Override
  public int rank() {
    return ranks.rank();
  }

  @Override
  public int size() {
    return ranks.size();
  }

  @Override
  public void sum(double[] terms) {
    reductions++;
    ranks.sum(terms);
  }

  @Override
  public void max(double[] terms) {
    reductions++;
    ranks.max(terms);
  }

  @Override
  public void exchange(int[] neighbours, double[][] send, double[][] receive) {
    exchanges++;
    for (double[] message : send) {
      count(message.length);
    }
    ranks.exchange(neighbours, send, receive);
  }

  @Override
  public long[][] allToAll(long[][] send) {
    allToAlls++;
    for (int to = 0; to < send.length; to++) {
      count(to == rank() ? 0 : send[to].length);
    }
    return ranks.allToAll(send);
  }

  private void count(int words) {
    messages += words > 0 ? 1 : 0;
    bytes += (long) words * Long.BYTES;
  }
}
