package org.holor.distributed;

/**
 * The ranks that share a mesh. Every method but the first two is collective: all ranks call it, in
 * the same order, from one thread at a time. Holor's hot calls allocate nothing if these do not.
 */
public interface Communicator {
  /** Returns this rank's number, from 0. */
  int rank();

  /** Returns the number of ranks. */
  int size();

  /** Replaces each value by its sum over all ranks, with the same bits on each. */
  void sum(double[] values);

  /** Replaces each value by its greatest over all ranks. No value is NaN. */
  void max(double[] values);

  /**
   * Swaps arrays with some other ranks, each of which names this one in turn.
   *
   * @param neighbours those ranks, in ascending order
   * @param send what each is sent
   * @param receive filled with what each sends, which is exactly as long
   */
  void exchange(int[] neighbours, double[][] send, double[][] receive);

  /**
   * Sends an array of any length to every rank. It is used only at set-up and after a failure.
   *
   * @param send one for each rank, this one too
   * @return the one from each rank
   */
  long[][] allToAll(long[][] send);
}
