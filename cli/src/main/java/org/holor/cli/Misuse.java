package org.holor.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Answers a wrong command line: what is wrong, what may have been meant, and where help is. */
final class Misuse {
  private Misuse() {}

  static int explain(ParameterException e) {
    CommandLine line = e.getCommandLine();
    // A mistyped word comes first: it is often why something else seems to be missing.
    List<String> unmatched = line.getUnmatchedArguments();
    String message = String.valueOf(e.getMessage());
    if (!unmatched.isEmpty()) {
      message = unknown(line.getCommandSpec(), unmatched);
    } else if (!line.getSubcommands().isEmpty()
        && line.getParseResult().originalArgs().stream().allMatch("--"::equals)) {
      message = "Give a command: " + String.join(", ", line.getSubcommands().keySet()) + ".";
    }
    PrintWriter err = line.getErr();
    err.println("holor: " + Words.escape(message));
    err.println("Try '" + line.getCommandSpec().qualifiedName() + " --help'.");
    return CommandLine.ExitCode.USAGE;
  }

  private static String unknown(CommandSpec command, List<String> unmatched) {
    String word = unmatched.get(0);
    boolean option = word.startsWith("-");
    if (!option && command.subcommands().isEmpty()) {
      return "'%s' is one argument too many.".formatted(word);
    }
    String name = option ? word.split("=", 2)[0] : word;
    Stream<String> known =
        Stream.concat(
            command.subcommands().keySet().stream(),
            command.optionsMap().keySet().stream().filter(key -> key.startsWith("--")));
    return "There is no %s '%s'.%s"
        .formatted(
            option ? "option" : "command",
            name,
            nearest(name, known).map(meant -> " Did you mean '" + meant + "'?").orElse(""));
  }

  /** The nearest of the words that begin as this one does, or differ in a third of its letters. */
  private static Optional<String> nearest(String word, Stream<String> known) {
    String typed = bare(word);
    return known
        .filter(
            other ->
                distance(typed, bare(other)) <= (typed.length() + 2) / 3
                    || (typed.length() > 2 && bare(other).startsWith(typed)))
        .min(Comparator.comparingInt(other -> distance(typed, bare(other))));
  }

  private static String bare(String word) {
    return Words.spell(word).replaceFirst("^-+", "");
  }

  /** Levenshtein's: the fewest letters to insert, delete or replace. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        d[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(d[i - 1][j], d[i][j - 1]) + 1,
                    d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
      }
    }
    return d[a.length()][b.length()];
  }
}
