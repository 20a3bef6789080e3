package org.holor.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Preconditioner;
import org.holor.transfer.Transfer;
import org.holor.verify.Laws;

/**
 * A host code, which CI runs under mpirun. Each rank makes only its own slab of a cube, and the
 * second has none. It exits with a failure unless the results are the serial ones.
 */
public final class Host {
  private static final int SIDE = 3;

  private Host() {}

  public static void main(String[] arguments) {
    try (Mpi world = Mpi.start()) {
      assertThat(world.size()).isEqualTo(Integer.parseInt(arguments[0]));
      // MPI_COMM_WORLD's Fortran handle.
      int handle =
          Library.loaded().orElseThrow().flavour() == Flavour.MPICH
              ? Flavour.Handle.WORLD.value
              : 0;
      try (Mpi adopted = Mpi.adopt(handle)) {
        check(adopted);
      }
      if (world.rank() == 0) {
        System.out.println("host: the laws hold on " + world.size() + " ranks");
      }
    }
  }

  private static void check(Communicator ranks) {
    int slabs = Math.max(1, ranks.size() - 1);
    Mesh own = slab(ranks, Math.max(0, ranks.rank() - 1), slabs).mapped(Host::warp);
    Mesh whole = Mesh.box(SIDE, SIDE, slabs).mapped(Host::warp);
    for (Preconditioner preconditioner : List.of(Preconditioner.DIAGONAL, Preconditioner.ELEMENT)) {
      try (Transfer transfer = between(own).preconditioner(preconditioner).threads(2).build();
          Transfer serial = between(whole).build()) {
        Laws.of(transfer)
            .residuals()
            .forEach(
                (law, residual) ->
                    assertThat(residual)
                        .as(law.name())
                        .isLessThan(law.name().endsWith("CONSERVES") ? 1e-13 : 1e-8));
        assertThat(error(transfer)).isCloseTo(error(serial), within(1e-11));
        double[] v = transfer.low().interpolate(x -> ranks.rank() == 0 ? Double.NaN : 1);
        assertThatIllegalStateException()
            .isThrownBy(() -> transfer.prolong(v, new double[transfer.high().size()]))
            .withMessageContaining("NaN");
      }
    }
    checkRemap(ranks, slab(ranks, Math.max(0, ranks.rank() - 1), slabs), slabs);
    assertCommunicationAllocatesNothing(ranks);
  }

  /** From the slabs to a mesh that is dealt out in another way. */
  private static void checkRemap(Communicator ranks, Mesh slab, int slabs) {
    ToDoubleFunction<double[]> rough = x -> Math.sin(50 * x[0] + 31 * x[1] + 77 * x[2]);
    Mesh other = Mesh.box(2, 4, 2);
    Mesh.Part part = other.distribute(ranks);
    double[] whole = means(Mesh.box(SIDE, SIDE, slabs), other, rough);
    assertThat(means(slab, part.mesh(), rough))
        .containsExactly(
            Arrays.stream(part.elements()).mapToDouble(e -> whole[e]).toArray(), within(1e-12));
  }

  private static double[] means(Mesh from, Mesh to, ToDoubleFunction<double[]> field) {
    Space source = Space.discontinuous(from, 2), target = Space.discontinuous(to, 0);
    double[] means = new double[target.size()];
    try (Transfer remap = Transfer.across(source, target).build()) {
      remap.restrict(source.interpolate(field), means);
    }
    return means;
  }

  private static void assertCommunicationAllocatesNothing(Communicator ranks) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int[] neighbours =
        IntStream.range(0, ranks.size()).filter(other -> other != ranks.rank()).toArray();
    double[][] send = new double[neighbours.length][5];
    double[][] receive = new double[neighbours.length][5];
    double[] bytes = {1};
    // Ranks that share a core take turns slowly, so only small runs go on until the code is
    // compiled.
    for (int round = 0; ranks.size() <= 2 && round < 100_000 && bytes[0] > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      ranks.exchange(neighbours, send, receive);
      ranks.sum(bytes);
      bytes[0] = (double) (threads.getCurrentThreadAllocatedBytes() - before);
      ranks.max(bytes);
    }
    assertThat(ranks.size() > 2 || bytes[0] == 0).isTrue();
  }

  private static double error(Transfer transfer) {
    ToDoubleFunction<double[]> f = x -> Math.sin(5 * x[0] + 3 * x[1] * x[2]);
    double[] u = new double[transfer.high().size()];
    transfer.prolong(transfer.low().interpolate(f), u);
    return transfer.high().l2Error(u, f);
  }

  private static Transfer.Builder between(Mesh mesh) {
    return Transfer.between(Space.continuous(mesh, 3), Space.discontinuous(mesh.subdivide(4), 0));
  }

  private static double[] warp(double[] x) {
    return new double[] {x[0] + 0.2 * x[0] * x[1] * x[2], x[1], x[2] + 0.1 * x[0] * x[2]};
  }

  private static Mesh slab(Communicator ranks, int layer, int layers) {
    int row = SIDE + 1;
    int plane = row * row;
    double[] vertices =
        IntStream.range(0, 2 * plane)
            .boxed()
            .flatMapToDouble(
                v ->
                    DoubleStream.of(
                        (double) (v % row) / SIDE,
                        (double) (v / row % row) / SIDE,
                        (layer + (v < plane ? 0.0 : 1.0)) / layers))
            .toArray();
    long[] globals =
        IntStream.range(0, 2 * plane).mapToLong(v -> (long) layer * plane + v).toArray();
    Mesh.Builder builder = Mesh.builder(3, vertices).distributed(ranks, globals);
    for (int cell = 0; cell < SIDE * SIDE && ranks.rank() != 1; cell++) {
      int v = cell % SIDE + row * (cell / SIDE);
      // Every other layer is turned, so that shared faces meet in different orientations.
      int[] square =
          layer % 2 == 0
              ? new int[] {v, v + 1, v + 1 + row, v + row}
              : new int[] {v + 1, v, v + row, v + 1 + row};
      builder.add(
          Shape.HEXAHEDRON,
          IntStream.concat(
                  Arrays.stream(square), Arrays.stream(square).map(corner -> corner + plane))
              .toArray());
    }
    return builder.build();
  }
}
