package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.junit.jupiter.api.Test;

/** What C2 makes of a kernel depends on what ran before it, so this needs a JVM of its own. */
class NewJvmTest {
  /**
   * The set-up of a large mesh multiplies many vectors before anything subtracts one. The flags fix
   * the order of compilation, and lower the limit so that a single lost bet boxes the vectors.
   */
  @Test
  void aLongKernelAllocatesNothingAfterALargeSetUp() throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:PerMethodTrapLimit=20",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(jvm.waitFor()).as(output).isZero();
    assertThat(output.lines()).contains("0 bytes");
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
