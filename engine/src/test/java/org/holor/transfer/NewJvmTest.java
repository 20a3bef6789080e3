package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.holor.kernel.WarmUp;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;

/** What needs a JVM of its own: a small heap, or a compiler that nothing has run on yet. */
class NewJvmTest {
  /**
   * The set-up of a large mesh multiplies many vectors before anything subtracts one. The flags fix
   * the order of compilation, and lower the limit so that a single lost bet boxes the vectors.
   */
  @Test
  void aLongKernelAllocatesNothingAfterALargeSetUp() throws IOException, InterruptedException {
    assertThat(run(Program.class, "-Xbatch", "-XX:PerMethodTrapLimit=20")).contains("0 bytes");
  }

  @Test
  void noBitChangesWhenTheVectorKernelsTakeOver() throws IOException, InterruptedException {
    assertThat(run(TakeOver.class)).contains("waited at first: true", "calls that differ: 0");
  }

  @Test
  void whatTheHeapCannotHoldIsRefused() throws IOException, InterruptedException {
    assertThat(run(TooLarge.class, "-Xmx256m"))
        .filteredOn(line -> line.startsWith("refused"))
        .hasSize(3)
        .allMatch(line -> line.contains("-Xmx"));
  }

  private static List<String> run(Class<?> program, String... options)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(options));
    command.add(program.getName());
    Process jvm = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(jvm.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  static final class TooLarge {
    private TooLarge() {}

    public static void main(String[] arguments) {
      attempt(() -> Mesh.box(140, 140, 140).refine(e -> Split.ALL));
      attempt(
          () ->
              Space.continuous(
                  Mesh.box(500, 500).refine(e -> e % 2 == 0 ? Split.ALL : Split.NONE), 3));
      attempt(
          () -> {
            Mesh one =
                Mesh.builder(3, new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1})
                    .add(Shape.TETRAHEDRON, 0, 1, 2, 3)
                    .build();
            return Transfer.between(
                    Space.discontinuous(one, 6), Space.discontinuous(one.subdivide(64), 0))
                .build();
          });
    }

    private static void attempt(Supplier<Object> build) {
      try {
        System.out.println("built " + build.get());
      } catch (IllegalArgumentException e) {
        System.out.println("refused: " + e.getMessage());
      }
    }
  }

  static final class TakeOver {
    private TakeOver() {}

    public static void main(String[] arguments) {
      Mesh mesh = Mesh.box(4, 4, 4).mapped(TakeOver::warp);
      Space high = Space.discontinuous(mesh, 3);
      Transfer transfer = Transfer.between(high, Space.discontinuous(mesh.subdivide(4), 0)).build();
      double[] in = new Random(1).doubles(high.size()).toArray();
      List<double[]> first = results(transfer, in);
      System.out.println("waited at first: " + WarmUp.waits());
      int differing = 0;
      for (int later = 0; later < 5; later += WarmUp.waits() ? 0 : 1) {
        differing += Arrays.deepEquals(results(transfer, in).toArray(), first.toArray()) ? 0 : 1;
      }
      System.out.println("calls that differ: " + differing);
    }

    private static double[] warp(double[] x) {
      double bump = 0.05 * Math.sin(3 * x[0] + 2 * x[1] + x[2]);
      return new double[] {x[0] + bump, x[1] - bump * x[0], x[2] + bump * x[1]};
    }

    private static List<double[]> results(Transfer transfer, double[] in) {
      List<double[]> out = Stream.generate(in::clone).limit(3).toList();
      transfer.restrict(in, out.get(0));
      transfer.prolong(in, out.get(1));
      transfer.restrictTranspose(in, out.get(2));
      return out;
    }
  }

  static final class Program {
    private Program() {}

    public static void main(String[] arguments) {
      var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
      Mesh mesh = Mesh.box(8, 8, 8);
      Space high = Space.continuous(mesh, 15);
      Space low = Space.discontinuous(mesh.subdivide(16), 0);
      Transfer transfer = Transfer.between(high, low).build();
      double[] u = new double[high.size()];
      double[] v = new double[low.size()];
      long bytes = 1;
      for (int call = 0; call < 200 && bytes > 0; call++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        transfer.restrict(u, v);
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      System.out.println(bytes + " bytes");
    }
  }
}
