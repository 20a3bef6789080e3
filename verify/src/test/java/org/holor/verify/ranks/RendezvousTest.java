package org.holor.verify.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.ThreadRanks;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a fixed part of the meshes for each rank, what the busiest one gets stays level. */
class RendezvousTest {
  /** Counts the numbers that a rank receives. */
  private static final class Counting implements Communicator {
    private final Communicator ranks;
    private long received;

    Counting(Communicator ranks) {
      this.ranks = ranks;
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
    public void sum(double[] values) {
      received += values.length;
      ranks.sum(values);
    }

    @Override
    public void max(double[] values) {
      received += values.length;
      ranks.max(values);
    }

    @Override
    public void exchange(int[] neighbours, double[][] send, double[][] receive) {
      received += Arrays.stream(receive, 0, neighbours.length).mapToLong(part -> part.length).sum();
      ranks.exchange(neighbours, send, receive);
    }

    @Override
    public long[][] allToAll(long[][] send) {
      long[][] letters = ranks.allToAll(send);
      received += Arrays.stream(letters).mapToLong(letter -> letter.length).sum();
      return letters;
    }
  }

  /** A unit square for each rank, in a column that starts at some x. */
  private static Mesh column(int side, int size, double left) {
    return Mesh.rectilinear(
        IntStream.rangeClosed(0, side).mapToDouble(i -> left + (double) i / side).toArray(),
        IntStream.rangeClosed(0, side * size).mapToDouble(j -> (double) j / side).toArray());
  }

  /** The most that any rank receives while a remap is built, and in a call. */
  private static long[] traffic(int size, Partition partition, Invariant keep) {
    Mesh target = column(11, size, 0.4);
    SerialTwin twin =
        new SerialTwin(column(12, size, 0), discontinuous(0), target, discontinuous(0));
    AtomicLongArray most = new AtomicLongArray(2);
    ThreadRanks.run(
        size,
        ranks -> {
          Counting counting = new Counting(ranks);
          Sides sides = twin.on(counting, partition);
          counting.received = 0;
          try (Transfer transfer = sides.across().keep(keep).build()) {
            most.accumulateAndGet(0, counting.received, Math::max);
            counting.received = 0;
            var unused = Job.R.run().apply(transfer, sides);
            most.accumulateAndGet(1, counting.received, Math::max);
          }
        });
    return new long[] {most.get(0), most.get(1)};
  }

  @ParameterizedTest
  @CsvSource({"RUNS, MASS", "TWO_CODES, CONSTANTS"})
  void eightTimesTheRanksReceiveAsMuchEach(Partition partition, Invariant keep) {
    long[] few = traffic(8, partition, keep), many = traffic(64, partition, keep);
    // One rank collects a sample of each other's elements, for each set of territories.
    assertThat(many[0]).isLessThan(few[0] + (64 - 8) * 150);
    assertThat(many[1]).isPositive().isEqualTo(few[1]);
  }
}
