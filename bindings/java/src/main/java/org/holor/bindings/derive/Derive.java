package org.holor.bindings.derive;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the derived sources. */
public final class Derive {
  private Derive() {}

  /** Takes the directory bindings/c, and the one to write in. */
  public static void main(String[] arguments) throws IOException {
    Path sources = Path.of(arguments[0]);
    Path out = Files.createDirectories(Path.of(arguments[1]));
    String exported = Files.readString(sources.resolve("include/holor.h"));
    String forFortran = exported + Files.readString(sources.resolve("src/fortran.h"));
    Header all =
        Header.of(forFortran + Files.readString(sources.resolve("include/holor/mfem/order.h")));
    FortranParts fortran =
        new FortranParts(Header.of(forFortran), read(sources.resolve("fortran"), "*.f90"));
    String stubs = Stubs.of(all, read(sources.resolve("src"), "*.c"));
    Files.writeString(out.resolve("direct.inc"), fortran.direct());
    Files.writeString(out.resolve("wrapped.inc"), fortran.wrapped());
    Files.writeString(out.resolve("wrappers.inc"), fortran.wrappers());
    Files.writeString(out.resolve("names.inc"), fortran.names());
    Files.writeString(out.resolve("stubs.c"), stubs);
  }

  private static String read(Path directory, String glob) throws IOException {
    StringBuilder text = new StringBuilder();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, glob)) {
      for (Path file : files) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }
}
