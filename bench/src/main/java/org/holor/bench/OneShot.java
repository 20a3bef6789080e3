package org.holor.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.holor.mesh.Mesh;
import org.holor.transfer.Transfer;

/** A whole small program, for what JMH cannot see: a cold start, and the memory of a process. */
public final class OneShot {
  private OneShot() {}

  /**
   * Sets up one problem, and restricts and prolongs once. It prints key=value pairs as the peers
   * do; {@code work} is the seconds for those three, without the mesh and the field.
   */
  public static void main(String[] arguments) throws IOException {
    Problem problem = Problem.named(arguments[0]);
    Mesh mesh = problem.mesh();
    long start = System.nanoTime();
    try (Transfer transfer = Transfer.between(problem.high(mesh), problem.low(mesh)).build()) {
      long work = System.nanoTime() - start;
      double[] u = transfer.high().interpolate(Problem::field);
      double[] v = new double[transfer.low().size()];
      work -= System.nanoTime();
      transfer.restrict(u, v);
      work += System.nanoTime();
      Problem.disturb(v);
      work -= System.nanoTime();
      int iterations = transfer.prolong(v, u);
      work += System.nanoTime();
      System.out.printf(
          Locale.ROOT,
          "work=%.4f iterations=%d peak_mb=%s%n",
          work * 1e-9,
          iterations,
          peakMegabytes());
    }
  }

  /** The largest resident size so far, where Linux tells it. */
  private static double peakMegabytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    Matcher peak =
        Pattern.compile("VmHWM:\\s*(\\d+)")
            .matcher(Files.exists(status) ? Files.readString(status) : "");
    return peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : Double.NaN;
  }
}
