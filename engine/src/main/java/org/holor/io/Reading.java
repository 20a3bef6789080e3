package org.holor.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.VtkFile;
import org.holor.kernel.Heap;

/** Opens a file for a format's reader, and turns every refusal into a {@link FormatException}. */
final class Reading {
  /** As much of a file as is needed to tell its format. */
  private static final int START = 4096;

  /**
   * What a spreadsheet writes for a failed formula. At a file's start it is no comment. Only exact
   * codes count here, since a mesh may open with a comment such as #NOTE!.
   */
  private static final Pattern FAILED_CELL =
      Pattern.compile("#(N/A|NV|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL)!)($|[,;|\\t\\r\\n])");

  /** Where warnings go unless the caller takes them. */
  static final Consumer<String> LOG =
      warning -> System.getLogger("org.holor").log(System.Logger.Level.WARNING, warning);

  /** Reads a file of some kind, or refuses the kind. */
  interface Parser<T> {
    T parse(Input in, Format format) throws IOException;
  }

  private Reading() {}

  /** Whether a file is VTK's, and can be opened again. One that cannot be read is not. */
  static boolean isVtk(Path file) {
    try {
      return Files.isRegularFile(file)
          && read(file, warning -> {}, (in, format) -> format == Format.VTK);
    } catch (IOException unread) {
      return false;
    }
  }

  /** Takes something from a file that {@link #isVtk}. */
  static <T> T readVtk(Path file, Consumer<String> warnings, Function<VtkFile, T> take)
      throws IOException {
    return read(file, warnings, (in, format) -> take.apply(new VtkFile(in, file)));
  }

  static <T> T read(Path file, Consumer<String> warnings, Parser<T> parser) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FormatException(file, 0, "this is a directory. Name a file in it.", null);
    }
    try (InputStream stream = Files.newInputStream(file)) {
      Input in =
          new Input(
              stream, (line, text) -> warnings.accept(FormatException.placed(file, line, text)));
      ForeignFormats.refuseByFirstBytes(in.peek(START));
      // The first line of a legacy VTK file looks like a comment.
      if (!VtkFile.recognizes(in.peek(START)) && !in.hasLine(FAILED_CELL)) {
        throw new Malformed(0, "the file is empty.");
      }
      String start = in.peek(START).stripLeading();
      Format format = Format.of(start);
      if (format == Format.OTHER) {
        ForeignFormats.refuseByFirstWords(start);
      }
      return parser.parse(in, format);
    } catch (Malformed e) {
      throw new FormatException(file, e.line(), e);
    } catch (IllegalArgumentException e) {
      throw new FormatException(file, 0, e);
    } catch (OutOfMemoryError full) {
      throw new FormatException(file, 0, Heap.refusal("its content does not", 0).causedBy(full));
    } catch (ZipException | EOFException e) {
      throw new FormatException(
          file, 0, "its gzip data is damaged or cut off. Compress or copy it again.", e);
    }
  }
}
