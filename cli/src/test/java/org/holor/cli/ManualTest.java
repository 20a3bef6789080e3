package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the snippets of README.md and docs/*.md. Each page has a temporary directory
 * that holds a copy of examples/, and its snippets run there in order.
 *
 * <p>A block marked {@code java} is the body of a method of its own, which may throw. It is given
 * the imports and the variables in {@link #PROGRAM}, and may declare the same names afresh. Its own
 * import lines are moved to the top, and {@code Path.of("...")} starts from the page's directory. A
 * block marked {@code java compile} is only compiled.
 *
 * <p>In a block marked {@code sh}, each line that starts with {@code ./holor} runs in this process
 * and must succeed. It may be continued by a backslash, and may end in a comment, a pipe, which is
 * dropped, or {@code > FILE}. There is no quoting. A line with {@code study}, and one with mpirun
 * or anything else before {@code ./holor}, is only parsed. A synopsis, which has a [, and all other
 * lines are passed over.
 */
class ManualTest {
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.util.*;
      import java.util.function.*;
      import java.util.stream.*;
      import org.holor.io.*;
      import org.holor.mesh.*;
      import org.holor.solver.*;
      import org.holor.space.*;
      import org.holor.transfer.*;
      import org.holor.verify.*;
      %s
      public class Page {
        Mesh coarse = Mesh.box(4, 4);
        Space high = Space.continuous(coarse, 2);
        Space low = Space.discontinuous(coarse.subdivide(3), 0);
        double[] u = high.interpolate(x -> 1 + x[0] * x[1]);
        double[] v = low.project(x -> 1 + x[0] * x[1]);
        Transfer transfer = Transfer.between(high, low).build();
      %s
        public static void main(String[] arguments) throws Exception {
      %s
        }
      }
      """;

  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^([^#\\n]* )?\\./holor ([^#|>\\n]*)(?:> *(\\S+))?");

  @TempDir Path directory;

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Run.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Run.ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
          .map(page -> Run.ROOT.relativize(page).toString())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everySnippetWorks(String page) throws Exception {
    Path copies = Files.createDirectory(directory.resolve("examples"));
    try (Stream<Path> examples = Files.list(Run.ROOT.resolve("examples"))) {
      for (Path example : examples.toList()) {
        Files.copy(example, copies.resolve(example.getFileName()));
      }
    }
    String text = Files.readString(Run.ROOT.resolve(page));
    for (MatchResult block : blocks(text, "sh")) {
      for (MatchResult line :
          COMMAND.matcher(block.group(2).replace("\\\n", " ")).results().toList()) {
        runCommand(page, line);
      }
    }
    List<MatchResult> java = blocks(text, "java");
    if (!java.isEmpty()) {
      Program program = Program.compile(source(java), directory);
      assertThatCode(program::run).as(page).doesNotThrowAnyException();
    }
  }

  private static List<MatchResult> blocks(String text, String language) {
    return Pattern.compile("(?ms)^ *```" + language + "( compile)? *\\n(.*?)^ *```")
        .matcher(text)
        .results()
        .toList();
  }

  private void runCommand(String page, MatchResult line) throws IOException {
    if (line.group(2).contains("[")) {
      return;
    }
    List<String> words = List.of(line.group(2).strip().split(" +"));
    boolean launched = line.group(1) != null && !line.group(1).isBlank();
    if (launched || words.contains("study")) {
      PrintWriter nowhere = new PrintWriter(new StringWriter());
      assertThatCode(
              () -> Holor.commandLine(nowhere, nowhere).parseArgs(words.toArray(String[]::new)))
          .as("%s: %s", page, line.group())
          .doesNotThrowAnyException();
      return;
    }
    Run run = Run.in(directory, words);
    assertThat(run.status()).as("%s: %s%n%s", page, line.group(), run.err()).isZero();
    if (line.group(3) != null) {
      Files.writeString(directory.resolve(line.group(3)), run.out());
    }
  }

  private Path source(List<MatchResult> blocks) throws IOException {
    StringBuilder imports = new StringBuilder();
    StringBuilder methods = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    String here = "Path.of(\"" + directory.toString().replace('\\', '/') + "\", \"";
    for (int i = 0; i < blocks.size(); i++) {
      String code = blocks.get(i).group(2).replace("Path.of(\"", here);
      IMPORT.matcher(code).results().forEach(line -> imports.append(line.group()));
      methods.append(
          "void block%s() throws Exception {%n%s}%n"
              .formatted(i, IMPORT.matcher(code).replaceAll("")));
      if (blocks.get(i).group(1) == null) {
        calls.append("new Page().block%s();%n".formatted(i));
      }
    }
    return Files.writeString(
        directory.resolve("Page.java"), PROGRAM.formatted(imports, methods, calls));
  }
}
