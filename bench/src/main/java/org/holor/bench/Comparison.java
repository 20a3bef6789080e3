package org.holor.bench;

import static org.holor.bench.Table.number;
import static org.holor.bench.Table.time;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.holor.bench.TransferBenchmark.Variant;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs Holor and its peers in one run, and prints each ratio beside its target. */
@Command(
    name = "comparison",
    mixinStandardHelpOptions = true,
    description = "Times Holor beside MFEM, libCEED and a copy. Run nothing else meanwhile.")
@SuppressWarnings("NullAway.Init") // Set at the start of call.
public final class Comparison implements Callable<Integer> {
  /**
   * How many times faster than MFEM a problem should be.
   *
   * @param grid for P with the grid preconditioner; 0 if there is no solve
   */
  private record Target(String problem, double restrict, double prolong, double grid) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("dg-affine", 25, 35, 0),
          new Target("dg-warped", 8, 2.5, 0),
          new Target("cg-affine", 20, 40, 800),
          new Target("cg-warped", 8, 15, 80),
          new Target("plane", 10, 12, 50),
          new Target("linear", 2, 1, 6),
          new Target("seventh", 60, 250, 1000));

  private static final String MAIN = "cg-warped";
  private static final int HIGHEST_DEGREE = 16;

  @Option(
      names = "--mfem",
      paramLabel = "PROGRAM",
      description = "The built peers/mfem_timing.cpp.")
  private @Nullable Path mfem;

  @Option(names = "--ceed", paramLabel = "PROGRAM", description = "The built peers/ceed_timing.c.")
  private @Nullable Path ceed;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Draw the throughput against the degree.")
  private @Nullable Path plot;

  @Option(
      names = "--brief",
      description = "Run each benchmark once, to see that it works. The figures mean nothing.")
  private boolean brief;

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
    holor = new Timings(brief);
    peers = new Programs(mfem, ceed);
    table = new Table(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
    // JMH passes on what its forks say at their start, which must stay out of the tables.
    System.setOut(System.err);
    table.start("what", "Holor", "beside", "ratio", "target", "met");
    againstPeers();
    againstItself();
    memory();
    Map<String, double[]> sweep = sweep();
    throughput();
    if (plot != null) {
      draw(sweep, plot);
    }
    return 0;
  }

  private void againstPeers() {
    for (Target target : TARGETS) {
      String name = target.problem;
      table.atLeast(
          name + " R, MFEM",
          holor.of("restrict", name),
          peers.mfem(name, "restrict"),
          target.restrict);
      table.atLeast(
          name + " P, MFEM",
          holor.of("prolong", name),
          peers.mfem(name, "prolong"),
          target.prolong);
      if (target.grid > 0) {
        table.atLeast(
            name + " P with GRID, MFEM",
            holor.of("prolong", name, Variant.GRID),
            peers.mfem(name, "prolong"),
            target.grid);
      }
      table.atLeast(name + " set-up, MFEM", holor.setUp(name), peers.mfem(name, "setup"), 50);
    }
    table.atLeast(
        "cg-affine A, libCEED", holor.of("normal", "cg-affine"), peers.ceed("cg-affine"), 4);
    table.atLeast(
        "seventh-affine A, libCEED",
        holor.of("normal", "seventh-affine"),
        peers.ceed("seventh-affine"),
        3);
    table.atLeast(
        "tetrahedra R, MFEM",
        holor.of("restrict", "tetrahedra"),
        peers.mfem("tetrahedra", "restrict"),
        5);
    table.atLeast(
        "tetrahedra P, MFEM",
        holor.of("prolong", "tetrahedra"),
        peers.mfem("tetrahedra", "prolong"),
        5);
    double cold =
        IntStream.range(0, brief ? 1 : 3)
            .mapToDouble(run -> Objects.requireNonNull(Programs.oneShot(MAIN).get("work")))
            .min()
            .orElseThrow();
    table.atLeast(
        MAIN + " cold set-up, R and P, MFEM",
        cold,
        peers.mfem(MAIN, "setup", "restrict", "prolong"),
        15);
  }

  private void againstItself() {
    table.atMost(
        "dg-affine R, a copy", holor.of("restrict", "dg-affine"), holor.of("copy", "dg-affine"), 3);
    table.atMost(
        "dg-affine P, a copy", holor.of("prolong", "dg-affine"), holor.of("copy", "dg-affine"), 3);
    table.atLeast(
        MAIN + " P with ELEMENT, DIAGONAL",
        holor.of("prolong", MAIN, Variant.ELEMENT),
        holor.of("prolong", MAIN),
        1.7);
    table.atLeast(
        MAIN + " P on 2 threads, on 1",
        holor.of("prolong", MAIN, Variant.PLAIN, 2),
        holor.of("prolong", MAIN),
        1.7);
    for (Variant variant : List.of(Variant.PLAIN, Variant.GRID)) {
      table.atMost(
          "small P" + (variant == Variant.GRID ? " with GRID" : "") + " on 2 threads, on 1",
          holor.of("prolong", "small", variant, 2),
          holor.of("prolong", "small", variant),
          1.1);
    }
    for (String method : List.of("restrict", "normal")) {
      double large =
          holor.of(method, "cg-affine", Variant.TENFOLD)
              / holor.of("copy", "cg-affine", Variant.TENFOLD);
      double small = holor.of(method, "cg-affine") / holor.of("copy", "cg-affine");
      table.verdict(
          "cg-affine " + letter(method) + " at ten times the size, at one",
          number(large) + " copies",
          number(small) + " copies",
          large / small,
          "≤ 1.5",
          large / small <= 1.5);
    }
    for (String method : List.of("restrict", "prolong")) {
      String what = MAIN + " " + letter(method);
      table.atMost(
          what + " shuffled, in order",
          holor.of(method, MAIN, Variant.SHUFFLED),
          holor.of(method, MAIN, Variant.LISTED),
          1.5);
      table.atMost(
          what + " weighted, plain",
          holor.of(method, MAIN, Variant.WEIGHTED),
          holor.of(method, MAIN),
          2);
      table.atMost(
          what + " bounded, plain",
          holor.of(method, MAIN, Variant.BOUNDED),
          holor.of(method, MAIN),
          2);
    }
    Problem affine = Problem.named("cg-affine");
    double refined =
        1e9
            * holor.of("normal", "cg-affine", Variant.REFINED)
            / TransferBenchmark.lowSpace(Variant.REFINED, affine, affine.mesh()).size();
    double plain = 1e9 * holor.of("normal", "cg-affine") / (double) affine.lowValues();
    table.verdict(
        "A per fine value after refinement, on cg-affine",
        number(refined) + " ns",
        number(plain) + " ns",
        refined / plain,
        "≤ 3",
        refined / plain <= 3);
  }

  private void memory() {
    List<String> names =
        Stream.concat(TARGETS.stream().map(Target::problem), Stream.of("seventh-affine")).toList();
    long fitting =
        names.stream().filter(name -> !Programs.oneShot(name, "-Xmx300m").isEmpty()).count();
    table.verdict(
        "problems that run in a 300 MB heap",
        Long.toString(fitting),
        "",
        Double.NaN,
        Integer.toString(names.size()),
        fitting == names.size());
    for (String name : List.of("tetrahedra", "curved")) {
      double ours =
          Programs.oneShot(name, "-XX:+UseSerialGC", "-Xmn8m").getOrDefault("peak_mb", Double.NaN);
      double theirs = peers.mfem(name, "peak_mb");
      if (!Double.isNaN(theirs)) {
        table.verdict(
            name + " resident memory, MFEM",
            number(ours) + " MB",
            number(theirs) + " MB",
            theirs / ours,
            "≥ 10",
            theirs / ours >= 10);
      }
    }
    for (int threads = 1; threads <= 2; threads++) {
      double bytes = Math.max(holor.bytes("restrict", threads), holor.bytes("prolong", threads));
      table.verdict(
          "bytes per R or P, " + threads + (threads == 1 ? " thread" : " threads"),
          number(bytes),
          "",
          Double.NaN,
          "0",
          bytes < 1);
    }
  }

  /** Low values per second at each degree. */
  private Map<String, double[]> sweep() {
    Map<String, double[]> rates = new LinkedHashMap<>();
    for (String[] series : new String[][] {{"restrict", MAIN}, {"normal", "cg-affine"}}) {
      List<String> names =
          IntStream.rangeClosed(1, brief ? 2 : HIGHEST_DEGREE)
              .mapToObj(degree -> series[1] + "/" + degree)
              .toList();
      double[] seconds = holor.series(series[0], names);
      double[] rate = new double[seconds.length];
      Arrays.setAll(rate, i -> (double) Problem.named(names.get(i)).lowValues() / seconds[i]);
      double cliff =
          IntStream.range(1, rate.length)
              .mapToDouble(i -> rate[i - 1] / rate[i])
              .max()
              .orElseThrow();
      String what = series[1] + " " + letter(series[0]);
      table.verdict(
          what + " per value, worst step from p = 1 to 16", "", "", cliff, "< 2", cliff < 2);
      rates.put(what, rate);
    }
    return rates;
  }

  private void throughput() {
    table.start("what", "time", "low values per second", "copies of the low field");
    for (Target target : TARGETS) {
      rate(target.problem, "restrict", Variant.PLAIN, 1);
      rate(target.problem, "prolong", Variant.PLAIN, 1);
    }
    rate("curved", "restrict", Variant.PLAIN, 1);
    rate("curved", "prolong", Variant.PLAIN, 1);
    for (Variant variant :
        List.of(
            Variant.SCALAR,
            Variant.LINEAR_LOW,
            Variant.THREE_COMPONENTS,
            Variant.AFTER_OTHER_DEGREES)) {
      rate(MAIN, "restrict", variant, variant == Variant.THREE_COMPONENTS ? 3 : 1);
    }
    if (mfem != null) {
      table.row(
          "curved R and P in MFEM",
          time(peers.mfem("curved", "restrict")) + ", " + time(peers.mfem("curved", "prolong")),
          "",
          "");
    }
    table.start("kernel", "GFLOP/s", "scalar");
    for (int degree : new int[] {3, 7}) {
      table.row(
          "contraction, p = " + degree,
          number(holor.contractionGflops(degree, "simd")),
          number(holor.contractionGflops(degree, "scalar")));
    }
    table.row("peak of fused multiply-adds", number(holor.peakGflops()), "");
  }

  /** Every problem's copy is taken to run at the rate of dg-affine's, which is about its size. */
  private void rate(String name, String method, Variant variant, int components) {
    double seconds = holor.of(method, name, variant);
    double values = (double) Problem.named(name).lowValues() * components;
    double copy =
        holor.of("copy", "dg-affine") * values / (double) Problem.named("dg-affine").lowValues();
    String note =
        variant == Variant.PLAIN
            ? ""
            : ", " + variant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    table.row(
        name + " " + letter(method) + note,
        time(seconds),
        number(values / seconds / 1e6) + " million",
        number(seconds / copy));
  }

  private static String letter(String method) {
    return method.equals("restrict") ? "R" : method.equals("prolong") ? "P" : "A";
  }

  private static void draw(Map<String, double[]> rates, Path file) throws IOException {
    XYChart chart =
        new XYChartBuilder()
            .width(800)
            .height(440)
            .theme(org.knowm.xchart.style.Styler.ChartTheme.Matlab)
            .xAxisTitle("degree p")
            .yAxisTitle("million low values per second, one thread")
            .build();
    chart.getStyler().setYAxisMin(0.0).setXAxisDecimalPattern("#");
    rates.forEach(
        (name, rate) ->
            chart.addSeries(
                name,
                IntStream.rangeClosed(1, rate.length).asDoubleStream().toArray(),
                Arrays.stream(rate).map(x -> x / 1e6).toArray()));
    BitmapEncoder.saveBitmap(chart, file.toString(), BitmapEncoder.BitmapFormat.PNG);
  }
}
