package org.holor.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a field in one space and writes it in the other. */
@SuppressWarnings("NullAway.Init") // Set by picocli.
abstract class OneWayCommand extends TransferCommand {
  @Parameters(index = "1", paramLabel = "FIELD", description = "The field to move.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "Where to write the result.")
  private Path output;

  @Override
  final Path input() {
    return input;
  }

  @Override
  final Path output() {
    return output;
  }
}
