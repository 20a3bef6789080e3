package org.holor.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.holor.io.Outputs;
import org.holor.verify.study.Findings;
import org.holor.verify.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Reruns one of the paper's experiments. */
@Command(
    name = "study",
    description =
        "Reruns one of the paper's experiments, and prints our figures beside the paper's.",
    footer = {"", "Example:", "  holor study finite-volume --plot errors.png"},
    sortOptions = false)
final class StudyCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NAME",
      converter = Names.class,
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable Study study;

  @Option(names = "--json", description = "Print the tables as one JSON object.")
  private boolean json;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the figure, as FILE.png or FILE.svg.")
  private @Nullable Path plot;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    CommandLine command = Objects.requireNonNull(spec).commandLine();
    if (plot != null) {
      requireDrawable(command, plot);
    }
    Study chosen = Objects.requireNonNull(study);
    Findings findings = run(chosen, command.getErr());
    if (plot != null) {
      try (Outputs outputs = new Outputs()) {
        outputs.add(endsIn(plot, ".png") ? findings::writePng : findings::writeSvg, plot);
        outputs.commit();
      }
    }
    if (json) {
      Report report = new Report().put("study", Words.spell(chosen));
      findings.data().forEach(report::put);
      report.print(command.getOut(), true);
    } else {
      findings.text().lines().forEach(command.getOut()::println);
      command.getOut().flush();
    }
    return CommandLine.ExitCode.OK;
  }

  /** Refuses now what would otherwise fail after the whole study. */
  private static void requireDrawable(CommandLine command, Path plot) throws IOException {
    if (!endsIn(plot, ".png") && !endsIn(plot, ".svg")) {
      throw new ParameterException(
          command,
          "Cannot tell a format for a plot from the name %s. End it in .png or .svg."
              .formatted(plot));
    }
    Path directory = plot.toAbsolutePath().getParent();
    if (directory != null && !Files.isDirectory(directory)) {
      throw new IOException("Cannot write %s: its directory does not exist.".formatted(plot));
    }
  }

  private static boolean endsIn(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** On a terminal, one line tells of the case at hand, and is wiped at the end. */
  private static Findings run(Study study, PrintWriter err) {
    if (!errorsReachTerminal()) {
      return study.run(step -> {});
    }
    Consumer<String> show = line -> err.printf("\r%-72s\r", line).flush();
    try {
      return study.run(step -> show.accept(Words.spell(study) + ": " + step));
    } finally {
      show.accept("");
    }
  }

  private static boolean errorsReachTerminal() {
    try {
      // Java's console speaks for standard input and output only, so Linux is asked first.
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException elsewhere) {
      return isTerminal(System.console());
    }
  }

  private static boolean isTerminal(@Nullable Console console) {
    try {
      // From Java 22 there may be a console with no terminal, and this method tells.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** The studies as the command line spells them. */
  static final class Names implements CommandLine.ITypeConverter<Study>, Iterable<String> {
    @Override
    public Study convert(String word) throws Exception {
      return Words.of(Study.class).convert(word);
    }

    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Study.values()).map(Words::spell).iterator();
    }
  }
}
