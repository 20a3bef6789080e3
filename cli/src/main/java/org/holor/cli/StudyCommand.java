package org.holor.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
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
    new Guards().output(plot, file -> requireFormat(command, file));
    Study chosen = Objects.requireNonNull(study);
    Findings findings;
    try (Progress progress = new Progress(command.getErr())) {
      findings = chosen.run(step -> progress.begin(Words.spell(chosen) + ": " + step));
    }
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

  private static void requireFormat(CommandLine command, Path plot) {
    if (!endsIn(plot, ".png") && !endsIn(plot, ".svg")) {
      throw new ParameterException(
          command,
          "Cannot tell a format for a plot from the name %s. End it in .png or .svg."
              .formatted(plot));
    }
  }

  private static boolean endsIn(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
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
