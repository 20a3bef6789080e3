package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest extends Workspace {
  private static final Path FULL = Path.of("/dev/full");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                             | Give a command: restrict, prolong
          restrcit square.mesh                           | Did you mean 'restrict'?
          restrict square.mesh u.gf --ouput v.gf         | Did you mean '--output'?
          roundtrip square.mesh --tol=1e-3               | Did you mean '--tolerance'?
          roundtrip square.mesh u.gf v.gf                | one argument too many
          restrict square.mesh u.gf                      | --output
          prolong square.mesh u.gf -o v.gf               | Give the high degree with -p.
          roundtrip square.mesh --nodes even             | gauss-lobatto, chebyshev-lobatto
          roundtrip square.mesh -p 33                    | from 0 to 32, not 33
          roundtrip square.mesh -n 0                     | from 1 to 64, not 0
          roundtrip square.mesh -p 0 --high continuous   | --high discontinuous
          roundtrip square.mesh -q 0 --low continuous    | Raise -q
          roundtrip square.mesh --lumped --low discontinuous | --low continuous
          roundtrip square.mesh --bounds 1:0             | MIN <= MAX
          roundtrip square.mesh --threads 0              | from 1 to 1024
          roundtrip square.mesh --tolerance 1            | between 0 and 1
          roundtrip square.mesh --density-output rho.gf  | needs --density
          """)
  void wrongUsageHasStatusTwoAndPointsToTheHelp(String line, String message) {
    Run run = holor(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(2).contains(message, "--help'.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          restrict absent.mesh u.gf -o old.gf                     | absent.mesh: there is no such file
          restrict u.gf square.mesh -o old.gf                     | The mesh comes first
          restrict cube.mesh u.gf -o old.gf                       | 2D
          restrict square.mesh u.gf -o old.gf -p 3                | says 2, but --degree says 3
          restrict square.mesh u.gf -o old.gf --bounds 5:6        | bounds
          restrict square.mesh u.gf -o u.gf                       | is the input
          restrict square.mesh u.gf -o old.gf --low-mesh square.mesh | is the input
          points square.mesh -o square.mesh                       | is the input
          prolong square.mesh five.csv -p 1 -o old.gf             | n = 1 gives 4 and n = 2 gives 16
          prolong line.mesh five.csv -p 1 -n 4 -o old.gf          | n = 5, but --subcells says 4
          prolong line.mesh five.csv -p 5 -o old.gf               | at least 6 subcells
          prolong line.mesh five.csv -p 1 -o old.gf --density five.csv | positive
          roundtrip cube.mesh -o old.gf --plot p.png              | .vtu
          roundtrip absent.mesh -o v.doc                          | End it in
          roundtrip absent.mesh --low-mesh fine.gf                | End it in
          roundtrip absent.mesh --plot p.jpg                      | End it in .png
          roundtrip absent.mesh -o absent/v.gf                    | its directory does not exist
          roundtrip absent.mesh -o v.gf --density u.gf --density-output v.gf | Two outputs
          """)
  void badInputHasStatusOneAndOneLineAndChangesNoFile(String line, String message)
      throws IOException {
    Files.writeString(file("old.gf"), "an earlier result");
    Files.writeString(file("five.csv"), "1\n2\n-3\n4\n5\n");
    Map<Path, String> before = contents();
    Run run = holor(line);
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).startsWith("holor: ").contains(message);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aFileThatNamesNoSpaceNeedsTheDegree() throws IOException {
    Files.writeString(file("u.csv"), "0\n1\n");
    Run run = holor("restrict line.mesh u.csv -o v.gf");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("does not name its space", "-p");
  }

  @Test
  void anInputIsSafeUnderAnotherName() throws IOException {
    Files.createSymbolicLink(file("alias.gf"), file("u.gf"));
    assertThat(holor("restrict square.mesh u.gf -o alias.gf").err()).contains("is the input");
  }

  @Test
  void aFullDiskLeavesTheOtherOutputsAsTheyWere() throws IOException {
    assumeTrue(Files.exists(FULL));
    Files.writeString(file("old.gf"), "an earlier result");
    Files.createSymbolicLink(file("full.mesh"), FULL);
    Map<Path, String> before = contents();
    Run run = holor("restrict square.mesh u.gf -o old.gf --low-mesh full.mesh");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("Cannot write", "full.mesh");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aReportThatCannotBeWrittenIsAFailure() throws IOException {
    assumeTrue(Files.exists(FULL));
    StringWriter err = new StringWriter();
    try (PrintWriter out =
        new PrintWriter(new FileOutputStream(FULL.toFile()), false, StandardCharsets.UTF_8)) {
      assertThat(Holor.run(out, new PrintWriter(err), "roundtrip", file("line.mesh").toString()))
          .isEqualTo(1);
    }
    assertThat(err.toString()).contains("standard output");
  }

  @Test
  void aJobPastTheHeapNamesItsNeedAndTheFlag() {
    // The low field alone has (64 x 16)^3 values, which are 8 GB.
    assumeTrue(Runtime.getRuntime().maxMemory() < 16L << 30);
    Run run = holor("roundtrip cube.mesh -n 64 -q 15");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("needs at least 16384 MB", "HOLOR_OPTS=-Xmx33g");
  }

  @ParameterizedTest
  @ValueSource(strings = {"roundtrip a\033[2J\nb.mesh", "roundtrip line.mesh --\033[2J\nb"})
  void aNameCannotSteerTheTerminal(String line) {
    assertThat(holor(line).err()).contains("\\u001b[2J\\u000ab").doesNotContain("\033");
  }

  @Test
  void everyHelpHasExamplesThatParse() {
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    List<String> commands =
        new ArrayList<>(Holor.commandLine(nowhere, nowhere).getSubcommands().keySet());
    commands.add("");
    for (String command : commands) {
      List<String> examples =
          holor((command + " --help").strip())
              .done()
              .out()
              .lines()
              .filter(line -> line.startsWith("  holor "))
              .map(line -> line.replaceAll("^  holor | *>.*", ""))
              .toList();
      assertThat(examples).as(command).isNotEmpty();
      for (String example : examples) {
        assertThat(
                Holor.commandLine(nowhere, nowhere).parseArgs(example.split(" +")).hasSubcommand())
            .isTrue();
      }
    }
  }

  @Test
  void theVersionHasThreeNumbers() {
    assertThat(holor("--version").done().out()).matches("holor \\d+\\.\\d+\\.\\d+\\R");
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file));
      }
    }
    return contents;
  }
}
