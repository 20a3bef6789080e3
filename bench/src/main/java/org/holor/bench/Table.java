package org.holor.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;

/** Prints rows of Markdown as they are measured. */
final class Table {
  private final PrintWriter out;

  Table(PrintWriter out) {
    this.out = out;
  }

  void start(String... headings) {
    out.println();
    row(headings);
    out.println("|---".repeat(headings.length) + "|");
  }

  void row(String... cells) {
    out.println("| " + String.join(" | ", cells) + " |");
    out.flush();
  }

  /** A ratio of two times that should be at least its target. Without a peer it is left out. */
  void atLeast(String what, double ours, double theirs, double target) {
    if (!Double.isNaN(theirs)) {
      verdict(
          what,
          time(ours),
          time(theirs),
          theirs / ours,
          "≥ " + number(target),
          theirs / ours >= target);
    }
  }

  /** A ratio of two times that should be at most its target. */
  void atMost(String what, double ours, double other, double target) {
    verdict(
        what, time(ours), time(other), ours / other, "≤ " + number(target), ours / other <= target);
  }

  void verdict(String what, String ours, String other, double ratio, String target, boolean met) {
    row(
        what,
        ours,
        other,
        Double.isNaN(ratio) ? "" : number(ratio),
        target,
        met ? "yes" : "**no**");
  }

  static String time(double seconds) {
    return seconds >= 1 ? number(seconds) + " s" : number(seconds * 1e3) + " ms";
  }

  /** Three digits, with no exponent. */
  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value)
            .round(new java.math.MathContext(3))
            .stripTrailingZeros()
            .toPlainString()
        : "none";
  }
}
