package org.holor.mpi;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;

/**
 * A communicator on Open MPI or MPICH. It works on a duplicate, so Holor's messages never meet the
 * host's. Once its buffers have grown, a reduction or an exchange allocates nothing.
 *
 * <p>It finds the library by the launcher's environment. HOLOR_MPI_LIBRARY names another file.
 * Start Java with {@code --enable-native-access=ALL-UNNAMED}.
 *
 * <p>Only the thread that calls a transfer calls MPI. Below {@code MPI_THREAD_SERIALIZED} that must
 * be the thread that started MPI, and any other gets an exception.
 */
public final class Mpi implements Communicator, AutoCloseable {

  private final Library library;
  private final Environment environment;
  private final MemorySegment scratch = Arena.ofAuto().allocate(JAVA_INT);
  private final MemorySegment handle = Arena.ofAuto().allocate(JAVA_LONG);
  private final long communicator;
  private final int rank;
  private final int size;
  private final MethodHandle allReduce;
  private final MethodHandle allToAllCounts;
  private final MethodHandle allToAll;
  private final MethodHandle startReceive;
  private final MethodHandle startSend;
  private final MethodHandle waitAll;
  private final long doubles;
  private final long ints;
  private final long longs;
  private final long sum;
  private final long max;
  private final long handleSize;
  private MemorySegment buffer = MemorySegment.NULL;
  private boolean closed;

  private Mpi(Environment environment, ToLongFunction<Library> parent) {
    this.environment = environment;
    library = environment.library();
    environment.requireCallable(scratch);
    library.call("MPI_Comm_dup", "hp", parent.applyAsLong(library), handle.address());
    communicator = library.readHandle(handle);
    library.call(
        "MPI_Comm_set_errhandler",
        "hh",
        communicator,
        library.handle(Flavour.Handle.ERRORS_RETURN));
    rank = library.ask("MPI_Comm_rank", communicator);
    size = library.ask("MPI_Comm_size", communicator);
    allReduce = library.function("MPI_Allreduce", "ppihhh");
    allToAllCounts = library.function("MPI_Alltoall", "pihpihh");
    allToAll = library.function("MPI_Alltoallv", "ppphppphh");
    startReceive = library.function("MPI_Irecv", "pihiihp");
    startSend = library.function("MPI_Isend", "pihiihp");
    waitAll = library.function("MPI_Waitall", "ipp");
    doubles = library.handle(Flavour.Handle.DOUBLE);
    ints = library.handle(Flavour.Handle.INT);
    longs = library.handle(Flavour.Handle.LONG);
    sum = library.handle(Flavour.Handle.SUM);
    max = library.handle(Flavour.Handle.MAX);
    handleSize = library.handleSize();
    environment.retain();
  }

  /**
   * Returns all ranks. If MPI is not running yet this starts it, and the last communicator to be
   * closed ends it.
   *
   * @throws IllegalStateException if no known library can be loaded, or it is not the launcher's
   */
  public static Mpi start() {
    return new Mpi(Environment.start(), library -> library.handle(Flavour.Handle.WORLD));
  }

  /**
   * Returns the ranks of a host's communicator. The host has started MPI, and ends it.
   *
   * @param fortranHandle what {@code MPI_Comm_c2f} gives, which is an int in every library
   * @throws IllegalArgumentException if that is null, freed, or an intercommunicator
   */
  public static Mpi adopt(int fortranHandle) {
    Environment running =
        Environment.running()
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "MPI is not running, so there is no communicator to adopt. Use Mpi.start(),"
                            + " or name the host's library in HOLOR_MPI_LIBRARY."));
    return new Mpi(running, library -> HostCommunicator.resolve(library, fortranHandle));
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void sum(double[] values) {
    reduce(values, sum);
  }

  @Override
  public void max(double[] values) {
    reduce(values, max);
  }

  @Override
  public void exchange(int[] neighbours, double[][] send, double[][] receive) {
    // The buffer holds the requests, then for each neighbour what comes in and what goes out.
    long requests = 2L * neighbours.length * Long.BYTES;
    long bytes = requests;
    for (double[] message : send) {
      bytes += 2L * message.length * Double.BYTES;
    }
    long base = reserve(bytes);
    long status = 0;
    try {
      for (long k = 0, at = requests; k < neighbours.length && status == 0; k++) {
        long count = send[(int) k].length;
        long other = neighbours[(int) k];
        MemorySegment.copy(
            send[(int) k], 0, buffer, JAVA_DOUBLE, at + count * Double.BYTES, (int) count);
        status =
            (long)
                startReceive.invokeExact(
                    base + at, count, doubles, other, 0L, communicator, base + 2 * k * handleSize);
        status =
            status != 0
                ? status
                : (long)
                    startSend.invokeExact(
                        base + at + count * Double.BYTES,
                        count,
                        doubles,
                        other,
                        0L,
                        communicator,
                        base + (2 * k + 1) * handleSize);
        at += 2 * count * Double.BYTES;
      }
      status =
          status != 0
              ? status
              : (long)
                  waitAll.invokeExact(2L * neighbours.length, base, library.flavour().noStatuses);
    } catch (Throwable e) {
      throw Native.failure(e);
    }
    library.check("The exchange", status);
    long at = requests;
    for (double[] message : receive) {
      MemorySegment.copy(buffer, JAVA_DOUBLE, at, message, 0, message.length);
      at += 2L * message.length * Double.BYTES;
    }
  }

  @Override
  public long[][] allToAll(long[][] send) {
    requireOpen();
    try (Arena arena = Arena.ofConfined()) {
      int[] sendCounts = Arrays.stream(send).mapToInt(message -> message.length).toArray();
      MemorySegment outCounts = arena.allocateFrom(JAVA_INT, sendCounts);
      MemorySegment inCounts = arena.allocate(JAVA_INT, size);
      library.check(
          "MPI_Alltoall",
          Native.invoke(
              allToAllCounts,
              outCounts.address(),
              1,
              ints,
              inCounts.address(),
              1,
              ints,
              communicator));
      int[] starts = starts(inCounts.toArray(JAVA_INT));
      int[] places = starts(sendCounts);
      MemorySegment out = arena.allocate(JAVA_LONG, places[size] + 1L);
      for (int to = 0; to < size; to++) {
        MemorySegment.copy(
            send[to], 0, out, JAVA_LONG, (long) Long.BYTES * places[to], sendCounts[to]);
      }
      MemorySegment in = arena.allocate(JAVA_LONG, starts[size] + 1L);
      long status =
          Native.invoke(
              allToAll,
              out.address(),
              outCounts.address(),
              arena.allocateFrom(JAVA_INT, places).address(),
              longs,
              in.address(),
              inCounts.address(),
              arena.allocateFrom(JAVA_INT, starts).address(),
              longs,
              communicator);
      library.check("MPI_Alltoallv", status);
      return IntStream.range(0, size)
          .mapToObj(
              from ->
                  in.asSlice(
                          (long) Long.BYTES * starts[from],
                          (long) Long.BYTES * (starts[from + 1] - starts[from]))
                      .toArray(JAVA_LONG))
          .toArray(long[][]::new);
    }
  }

  /**
   * Frees the duplicate. If Holor started MPI and this is its last open communicator, it ends MPI.
   * It is collective, and does nothing once MPI has ended.
   */
  @Override
  public void close() {
    if (!closed && !environment.hasEnded(scratch)) {
      environment.requireCallable(scratch);
      closed = true;
      library.call("MPI_Comm_free", "p", handle.address());
      environment.release();
    }
  }

  private void reduce(double[] values, long operation) {
    long base = reserve((long) values.length * Double.BYTES);
    MemorySegment.copy(values, 0, buffer, JAVA_DOUBLE, 0, values.length);
    long status;
    try {
      status =
          (long)
              allReduce.invokeExact(
                  library.flavour().inPlace,
                  base,
                  (long) values.length,
                  doubles,
                  operation,
                  communicator);
    } catch (Throwable e) {
      throw Native.failure(e);
    }
    library.check("MPI_Allreduce", status);
    MemorySegment.copy(buffer, JAVA_DOUBLE, 0, values, 0, values.length);
  }

  /** Makes the buffer this large, and returns its address. */
  private long reserve(long bytes) {
    requireOpen();
    if (buffer.byteSize() < Math.max(bytes, 1)) {
      buffer = Arena.ofAuto().allocate(Math.max(bytes, 1024), Long.BYTES);
    }
    return buffer.address();
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("This communicator is closed.");
    }
    environment.requireCallable(scratch);
  }

  private static int[] starts(int[] counts) {
    int[] starts = new int[counts.length + 1];
    for (int i = 0; i < counts.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], counts[i]);
    }
    return starts;
  }
}
