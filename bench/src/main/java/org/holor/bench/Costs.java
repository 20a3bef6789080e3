package org.holor.bench;

import static org.holor.bench.Problem.MAIN;
import static org.holor.bench.Table.letter;
import static org.holor.bench.Table.number;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.holor.bench.TimeLoopBenchmark.Work;
import org.holor.bench.TransferBenchmark.Variant;

/** What Holor's options cost, each against Holor without it. */
final class Costs {
  private final Timings holor;
  private final Table table;

  Costs(Timings holor, Table table) {
    this.holor = holor;
    this.table = table;
  }

  void timeLoop() {
    table.start("in a time loop, on dg-warped", "time", "a whole R, or P", "ratio");
    for (Work work : EnumSet.complementOf(EnumSet.of(Work.RESTRICT, Work.PROLONG))) {
      table.cost(
          words(work),
          holor.of(work),
          holor.of(work == Work.PROLONG_A_TWENTIETH ? Work.PROLONG : Work.RESTRICT));
    }
    table.row("bytes allocated by a step", number(holor.bytes(Work.STEP)), "", "");
  }

  void options() {
    table.start("what, over what", "time", "unit", "ratio");
    for (String method : List.of("restrict", "prolong")) {
      for (Variant variant : List.of(Variant.WEIGHTED, Variant.BOUNDED)) {
        overPlain(MAIN, method, variant);
      }
      table.cost(
          MAIN + " " + letter(method) + " shuffled, over in order",
          holor.of(method, MAIN, Variant.SHUFFLED),
          holor.of(method, MAIN, Variant.LISTED));
    }
    for (String name : List.of("dg-affine", MAIN)) {
      overPlain(name, "restrict", Variant.LINEAR_LOW);
      table.cost(
          name + " R of five interleaved components, over five fields",
          holor.of("restrict", name, Variant.FIVE_COMPONENTS),
          holor.of("restrict", name, Variant.FIVE_FIELDS));
      refined(name);
    }
    overPlain(MAIN, "restrict", Variant.AFTER_OTHER_DEGREES);
    overPlain(MAIN, "restrict", Variant.SCALAR);
    solvers();
    for (String method : List.of("restrict", "normal")) {
      double large =
          holor.of(method, "cg-affine", Variant.TENFOLD)
              / holor.of("copy", "cg-affine", Variant.TENFOLD);
      double small = holor.of(method, "cg-affine") / holor.of("copy", "cg-affine");
      table.row(
          "cg-affine " + letter(method) + " on ten times the elements, over the plain one",
          number(large) + " copies",
          number(small) + " copies",
          number(large / small));
    }
  }

  private void solvers() {
    overPlain(MAIN, "prolong", Variant.ELEMENT);
    table.cost(
        MAIN + " P with AUTO shuffled, over the box",
        holor.of("prolong", MAIN, Variant.SHUFFLED_AUTO),
        holor.of("prolong", MAIN, Variant.AUTO));
    for (String name : List.of(MAIN, "small")) {
      table.cost(
          name + " P on 2 threads, over 1",
          holor.of("prolong", name, Variant.PLAIN, 2),
          holor.of("prolong", name));
    }
  }

  private void overPlain(String name, String method, Variant variant) {
    table.cost(
        name + " " + letter(method) + ", " + words(variant) + ", over plain",
        holor.of(method, name, variant),
        holor.of(method, name));
  }

  private void refined(String name) {
    Problem problem = Problem.named(name);
    double refined =
        1e9
            * holor.of("restrict", name, Variant.REFINED)
            / TransferBenchmark.lowSpace(Variant.REFINED, problem, problem.mesh()).size();
    double plain = 1e9 * holor.of("restrict", name) / (double) problem.lowValues();
    table.row(
        name + " R for each low value onto a refined mesh, over onto subcells",
        number(refined) + " ns",
        number(plain) + " ns",
        number(refined / plain));
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
