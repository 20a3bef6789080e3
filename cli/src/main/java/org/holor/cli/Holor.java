package org.holor.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.holor.kernel.Heap;
import org.holor.mesh.NodeSet;
import org.holor.refusal.Refusal;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Preconditioner;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command's entry point. Its exit status is 0 when done, 1 on bad input, 2 on wrong usage. */
@Command(
    name = "holor",
    description =
        "Moves a field between a high-order finite element space and a low-order space on a finer"
            + " mesh, or to any other mesh, keeping its mass and its order of accuracy.",
    footer = {
      "",
      "Examples:",
      "  holor roundtrip examples/plate.mesh",
      "  holor restrict examples/plate.mesh examples/plate.gf -o means.gf",
      "  holor prolong examples/plate.mesh means.gf -p 3 -o back.gf",
      "  holor remap old.vtu old.vtu new.msh -o new.vtu",
      "  holor points examples/plate.mesh -p 3 -o points.npy",
      "  holor matrix examples/plate.mesh -p 3 -o restrict.mtx",
      "  holor study finite-volume",
      "",
      "'holor COMMAND --help' lists a command's options."
    },
    versionProvider = Holor.Version.class,
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      OneWayCommand.Restrict.class,
      OneWayCommand.Prolong.class,
      RemapCommand.class,
      RoundtripCommand.class,
      PointsCommand.class,
      MatrixCommand.class,
      StudyCommand.class
    })
public final class Holor {
  private Holor() {}

  /**
   * Runs the command.
   *
   * @param arguments those of the command line
   */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("java.util.logging.SimpleFormatter.format", "holor: warning: %5$s%n");
    // Each spares picocli a search for classes that this command never uses.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Progress.detectTerminal();
    Charset charset = Charset.defaultCharset();
    System.exit(
        run(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            arguments));
  }

  static CommandLine commandLine(PrintWriter out, PrintWriter err) {
    return new CommandLine(new Holor())
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .registerConverter(NodeSet.class, Words.of(NodeSet.class))
        .registerConverter(Space.Basis.class, Words.of(Space.Basis.class))
        .registerConverter(Preconditioner.class, Words.of(Preconditioner.class))
        .registerConverter(Invariant.class, Words.of(Invariant.class))
        .registerConverter(Continuity.class, Words.of(Continuity.class))
        .registerConverter(MatrixCommand.Operator.class, Words.of(MatrixCommand.Operator.class))
        .registerConverter(Bounds.class, Bounds::parse)
        .setParameterExceptionHandler((e, typed) -> Misuse.explain(e))
        .setExecutionExceptionHandler((e, line, parsed) -> fail(err, describe(e)));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      int status = commandLine(out, err).execute(arguments);
      return status == 0 && out.checkError()
          ? fail(err, "Cannot write to standard output.")
          : status;
    } catch (OutOfMemoryError e) {
      return fail(err, describe(Heap.refusal("The job does not", 0)));
    }
  }

  static String describe(Exception e) {
    if (e instanceof FileSystemException about) {
      return about.getFile()
          + (e instanceof NoSuchFileException
              ? ": there is no such file."
              : e instanceof AccessDeniedException
                  ? ": permission is denied."
                  : ": " + about.getReason() + ".");
    }
    boolean foreseen =
        e instanceof IOException
            || e instanceof IllegalArgumentException
            || e instanceof IllegalStateException;
    return foreseen
        ? Refusal.in(e).message(Terms::of)
        : "This is a fault in Holor, not in the input: " + e;
  }

  static int fail(PrintWriter err, String message) {
    err.println("holor: " + Words.escape(message));
    return CommandLine.ExitCode.SOFTWARE;
  }

  /** The version that the build wrote down. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream in =
          Objects.requireNonNull(Holor.class.getResourceAsStream("version.txt"))) {
        return new String[] {
          "holor " + new String(in.readAllBytes(), StandardCharsets.UTF_8).strip()
        };
      }
    }
  }
}
