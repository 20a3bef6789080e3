package org.holor.loop;

import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's workspace, laid out by an {@link ScratchLayout}, and the batch that it holds. */
public final class Scratch {
  public final double[] data;

  /** Where a loop gathers to, and where it scatters from. */
  final int input;

  final int output;

  /** Where a {@link TensorProduct} keeps what lies between its contractions. */
  final int ping;

  final int pong;

  /** The batch at hand; for a picked one, that of its first element. */
  int batch;

  // For a picked batch: the seats of its elements, from an index on.
  private int @Nullable [] seats;
  private int firstSeat;
  private int filled;

  /** Which of the team's threads it serves. */
  final int worker;

  int iterations;
  double energy;

  /** Whether the chunk at hand uses the {@link Prefetcher}. */
  boolean readsAhead;

  /** Takes what is read only to bring it into cache, so that the compiler keeps the reads. */
  long sink;

  // The stored values that were last read ahead. A solve on one batch asks for them at every step.
  double[] reachedIn = {};
  int reachedAt;

  Scratch(int worker, double[] data, int first, int length) {
    this.worker = worker;
    this.data = data;
    this.input = first;
    this.output = first + length;
    this.ping = first + 2 * length;
    this.pong = first + 3 * length;
  }

  void enter(int number, int lanes) {
    batch = number;
    seats = null;
    filled = lanes;
  }

  void enterPicked(int[] picked, int first, int lanes) {
    batch = picked[first] / LANES;
    seats = picked;
    firstSeat = first;
    filled = lanes;
    reachedAt = -1;
  }

  boolean isPicked() {
    return seats != null;
  }

  /** A lane's place in the tables of the whole loop. */
  int seat(int lane) {
    return seats == null ? batch * LANES + lane : seats[firstSeat + lane];
  }

  /** The lanes in use. */
  public int filled() {
    return filled;
  }

  /** Notes the iterations of a solve on this batch. A loop reports the most. */
  public void count(int solveIterations) {
    iterations = Math.max(iterations, solveIterations);
  }

  /** Of the two buffers that products take turns on, one that is not at this offset. */
  public int beside(int offset) {
    return offset == ping ? pong : ping;
  }

  public void copy(int from, int to, int slots) {
    System.arraycopy(data, from, data, to, slots * LANES);
  }

  public void fill(int at, int slots, double value) {
    Arrays.fill(data, at, at + slots * LANES, value);
  }
}
