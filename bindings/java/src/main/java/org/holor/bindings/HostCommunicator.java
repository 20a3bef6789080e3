package org.holor.bindings;

import org.holor.distributed.Communicator;
import org.jspecify.annotations.Nullable;

/** A mesh's use of a duplicate of the host's communicator. Two that use the same one are equal. */
final class HostCommunicator implements Communicator {
  /** The host's. */
  final int fortranHandle;

  /** A positive number that all duplicates of one communicator have, on all its ranks. */
  final double family;

  volatile Communicator duplicate;

  /** {@link Communicators} guards it. */
  int users = 1;

  HostCommunicator(Communicator duplicate, int fortranHandle, double family) {
    this.duplicate = duplicate;
    this.fortranHandle = fortranHandle;
    this.family = family;
  }

  @Override
  public int rank() {
    return duplicate.rank();
  }

  @Override
  public int size() {
    return duplicate.size();
  }

  @Override
  public void sum(double[] values) {
    duplicate.sum(values);
  }

  @Override
  public void max(double[] values) {
    duplicate.max(values);
  }

  @Override
  public void exchange(int[] neighbours, double[][] send, double[][] receive) {
    duplicate.exchange(neighbours, send, receive);
  }

  @Override
  public long[][] allToAll(long[][] send) {
    return duplicate.allToAll(send);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HostCommunicator that && duplicate.equals(that.duplicate);
  }

  @Override
  public int hashCode() {
    return Double.hashCode(family);
  }
}
