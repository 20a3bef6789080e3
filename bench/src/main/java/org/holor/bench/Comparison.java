package org.holor.bench;

import static org.holor.bench.Problem.MAIN;
import static org.holor.bench.Table.letter;
import static org.holor.bench.Table.number;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.bench.TransferBenchmark.Variant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs Holor and its peers in one run, and prints the ratios. */
@Command(
    name = "comparison",
    mixinStandardHelpOptions = true,
    description =
        "Times Holor beside MFEM, libCEED, MEDCoupling, CDO, ESMF, an earlier Holor and a copy. Run"
            + " nothing else meanwhile.")
@SuppressWarnings("NullAway.Init") // Set at the start of call.
public final class Comparison implements Callable<Integer> {
  private static final List<String> PROBLEMS =
      List.of(
          "dg-affine",
          "dg-warped",
          "curved",
          "tetrahedra",
          "cg-affine",
          "cg-warped",
          "plane",
          "linear",
          "seventh");

  /** The values of {@code --only}. */
  enum Part {
    PEERS,
    RELEASE,
    OPTIONS,
    THROUGHPUT,
    TIME_LOOP,
    REMAP,
    SPHERE,
    BINDINGS
  }

  @Option(
      names = "--mfem",
      paramLabel = "PROGRAM",
      description = "The built peers/mfem_timing.cpp.")
  private @Nullable Path mfem;

  @Option(names = "--ceed", paramLabel = "PROGRAM", description = "The built peers/ceed_timing.c.")
  private @Nullable Path ceed;

  @Option(
      names = "--medcoupling",
      paramLabel = "COMMAND",
      description = "A Python with MEDCoupling and SciPy, and then peers/medcoupling_timing.py.")
  private @Nullable String medCoupling;

  @Option(
      names = "--climate",
      paramLabel = "COMMAND",
      description =
          "A Python with CDO, ESMPy, netCDF4 and SciPy, and then peers/climate_timing.py.")
  private @Nullable String climate;

  @Option(
      names = "--release",
      paramLabel = "JAR",
      description = "The engine's jar of an earlier release.")
  private @Nullable Path release;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Draw the throughput against the degree.")
  private @Nullable Path plot;

  @Option(
      names = "--brief",
      description = "Run each benchmark once, to see that it works. The figures mean nothing.")
  private boolean brief;

  @Option(
      names = "--compiled",
      paramLabel = "DIRECTORY",
      description = "Where the C and Fortran programs of bench/bindings are built.")
  private @Nullable Path compiled;

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "A Python that can import holor.")
  private @Nullable String python;

  @Option(
      names = "--only",
      paramLabel = "PART",
      split = ",",
      description = "Some of ${COMPLETION-CANDIDATES}. Default: all.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  private Timings holor;
  private Programs peers;
  private Table table;

  private Comparison() {}

  /** Runs the comparison. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(new CommandLine(new Comparison()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (release != null && !Files.isRegularFile(release)) {
      throw new NoSuchFileException(release.toString());
    }
    holor = new Timings(brief, null);
    peers = new Programs(mfem, ceed);
    table = new Table(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
    // JMH passes on what its forks say at their start, which must stay out of the tables.
    System.setOut(System.err);

    for (Part part : parts) {
      switch (part) {
        case PEERS -> {
          againstPeers();
          memory();
        }
        case RELEASE -> againstRelease();
        case OPTIONS -> new Costs(holor, table).options();
        case THROUGHPUT -> new Throughput(holor, table, brief).print(plot);
        case TIME_LOOP -> new Costs(holor, table).timeLoop();
        case REMAP -> new Remapping(holor, table).print(words(medCoupling));
        case SPHERE -> Climate.print(holor, table, words(climate));
        case BINDINGS -> bindings();
      }
    }
    return 0;
  }

  private static List<String> words(@Nullable String command) {
    return command == null ? List.of() : List.of(command.split(" +"));
  }

  private void bindings() {
    if (compiled == null && python == null && mfem == null) {
      return;
    }
    Bindings bindings = new Bindings(holor, table, brief);
    if (compiled != null) {
      bindings.compiled(compiled);
    }
    if (python != null) {
      bindings.python(python);
    }
    if (mfem != null && peers.hasHolorInMfem()) {
      bindings.mfem(peers);
    }
  }

  private void againstPeers() {
    table.start("what, and the peer", "Holor", "peer", "times faster");
    for (String name : PROBLEMS) {
      table.speedUp(name + " R, MFEM", holor.of("restrict", name), peers.mfem(name, "restrict"));
      table.speedUp(name + " R, a copy", holor.of("restrict", name), holor.of("copy", name));
      table.speedUp(name + " P, MFEM", holor.of("prolong", name), peers.mfem(name, "prolong"));
      if (Problem.named(name).continuous()) {
        table.speedUp(
            name + " P with AUTO, MFEM",
            holor.of("prolong", name, Variant.AUTO),
            peers.mfem(name, "prolong"));
      }
      table.speedUp(name + " set-up, MFEM", holor.setUp(name), peers.mfem(name, "setup"));
    }
    for (String name : List.of("cg-affine", "seventh-affine")) {
      table.speedUp(name + " A, libCEED", holor.of("normal", name), peers.ceed(name));
    }
    double cold =
        IntStream.range(0, brief ? 1 : 3)
            .mapToDouble(run -> Objects.requireNonNull(Programs.oneShot(MAIN).get("work")))
            .min()
            .orElseThrow();
    table.speedUp(
        MAIN + " set-up, R and P in a new process, MFEM",
        cold,
        peers.mfem(MAIN, "setup", "restrict", "prolong"));
  }

  private void againstRelease() {
    if (release == null) {
      return;
    }
    Timings earlier = new Timings(brief, release);
    table.start("what", "Holor", "release", "times faster");
    for (String name : Stream.concat(PROBLEMS.stream(), Stream.of("dg-fifth", "rough")).toList()) {
      for (String method : List.of("restrict", "prolong")) {
        row(
            name + " " + letter(method),
            holor.call(method, name, Variant.PLAIN, 1),
            earlier.call(method, name, Variant.PLAIN, 1));
      }
      if (Problem.named(name).continuous()) {
        row(
            name + " P with AUTO",
            holor.call("prolong", name, Variant.AUTO, 1),
            earlier.call("prolong", name, Variant.AUTO, 1));
      }
    }
    coldStart();
    new Remapping(holor, table).printBeside(earlier);
  }

  private void coldStart() {
    Map<String, Double> ours = new HashMap<>();
    Map<String, Double> theirs = new HashMap<>();
    for (int run = 0; run < (brief ? 1 : 10); run++) {
      Programs.coldStart(null).forEach((key, time) -> ours.merge(key, time, Math::min));
      Programs.coldStart(release).forEach((key, time) -> theirs.merge(key, time, Math::min));
    }
    for (String call : List.of("first", "hundredth")) {
      table.speedUp(
          "from a new JVM's first line to the " + call + " R and P",
          ours.getOrDefault(call, Double.NaN),
          theirs.getOrDefault(call, Double.NaN));
    }
  }

  private void row(String what, DoubleSupplier ours, DoubleSupplier theirs) {
    double[] times = holor.inTurns(ours, theirs);
    table.speedUp(what, times[0], times[1]);
  }

  private void memory() {
    table.start("memory", "Holor", "MFEM");
    List<String> names = Stream.concat(PROBLEMS.stream(), Stream.of("seventh-affine")).toList();
    List<String> tooLarge =
        names.stream().filter(name -> Programs.oneShot(name, "-Xmx300m").isEmpty()).toList();
    table.row("problems that need more than a 300 MB heap", String.join(", ", tooLarge), "");
    for (String name : List.of("tetrahedra", "curved")) {
      double ours =
          Programs.oneShot(name, "-XX:+UseSerialGC", "-Xmn8m").getOrDefault("peak_mb", Double.NaN);
      table.row(name + ", resident MB", number(ours), number(peers.mfem(name, "peak_mb")));
    }
    for (int threads = 1; threads <= 2; threads++) {
      double bytes = Math.max(holor.bytes("restrict", threads), holor.bytes("prolong", threads));
      table.row(
          "bytes allocated by R or P, " + threads + (threads == 1 ? " thread" : " threads"),
          number(bytes),
          "");
    }
  }
}
