package org.holor.ranks;

import java.util.function.DoubleBinaryOperator;

/**
 * Moves the values of a {@link Halo}'s elements between their owners and their ghosts. Each move is
 * one exchange with the neighbours, and allocates nothing.
 */
public final class Channel {
  private final Ranks ranks;
  private final int[] neighbours;

  // For each neighbour, the places of the values that it has of this rank's, and the other way.
  private final Spans[] lent;
  private final Spans[] borrowed;

  // A communicator swaps arrays of one length, so the shorter is padded.
  private final double[][] send;
  private final double[][] receive;

  Channel(Ranks ranks, int[] neighbours, Spans[] lent, Spans[] borrowed) {
    this.ranks = ranks;
    this.neighbours = neighbours;
    this.lent = lent;
    this.borrowed = borrowed;
    send = new double[neighbours.length][];
    receive = new double[neighbours.length][];
    for (int k = 0; k < neighbours.length; k++) {
      send[k] = new double[Math.max(lent[k].count(), borrowed[k].count())];
      receive[k] = new double[send[k].length];
    }
  }

  /** Gives the ghosts their owners' values. */
  public void fetch(double[] values) {
    swap(values, lent);
    for (int k = 0; k < neighbours.length; k++) {
      borrowed[k].unpack(receive[k], values);
    }
  }

  /** Takes the ghosts' values into their owners' by an operation, in the order of the ranks. */
  public void gather(double[] values, DoubleBinaryOperator operation) {
    swap(values, borrowed);
    for (int k = 0; k < neighbours.length; k++) {
      lent[k].merge(receive[k], values, operation);
    }
  }

  /** The same, and then gives the ghosts the result. */
  public void combine(double[] values, DoubleBinaryOperator operation) {
    gather(values, operation);
    fetch(values);
  }

  private void swap(double[] values, Spans[] places) {
    for (int k = 0; k < neighbours.length; k++) {
      places[k].pack(values, send[k]);
    }
    if (!ranks.isAlone()) {
      ranks.exchange(neighbours, send, receive);
    }
  }
}
