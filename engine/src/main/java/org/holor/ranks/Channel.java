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
  private final int[][] lent;
  private final int[][] borrowed;

  // A communicator swaps arrays of one length, so the shorter is padded.
  private final double[][] send;
  private final double[][] receive;

  Channel(Ranks ranks, int[] neighbours, int[][] lent, int[][] borrowed) {
    this.ranks = ranks;
    this.neighbours = neighbours;
    this.lent = lent;
    this.borrowed = borrowed;
    send = new double[neighbours.length][];
    receive = new double[neighbours.length][];
    for (int k = 0; k < neighbours.length; k++) {
      send[k] = new double[Math.max(lent[k].length, borrowed[k].length)];
      receive[k] = new double[send[k].length];
    }
  }

  /** Gives the ghosts their owners' values. */
  public void fetch(double[] values) {
    swap(values, lent);
    for (int k = 0; k < neighbours.length; k++) {
      for (int i = 0; i < borrowed[k].length; i++) {
        values[borrowed[k][i]] = receive[k][i];
      }
    }
  }

  /** Takes the ghosts' values into their owners' by an operation, in the order of the ranks. */
  public void gather(double[] values, DoubleBinaryOperator operation) {
    swap(values, borrowed);
    for (int k = 0; k < neighbours.length; k++) {
      for (int i = 0; i < lent[k].length; i++) {
        values[lent[k][i]] = operation.applyAsDouble(values[lent[k][i]], receive[k][i]);
      }
    }
  }

  /** The same, and then gives the ghosts the result. */
  public void combine(double[] values, DoubleBinaryOperator operation) {
    gather(values, operation);
    fetch(values);
  }

  private void swap(double[] values, int[][] places) {
    for (int k = 0; k < neighbours.length; k++) {
      for (int i = 0; i < places[k].length; i++) {
        send[k][i] = values[places[k][i]];
      }
    }
    if (!ranks.isAlone()) {
      ranks.exchange(neighbours, send, receive);
    }
  }
}
