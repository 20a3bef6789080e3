package org.holor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of the command, in this process. */
record Run(int status, String out, String err) {
  /** The repository: Maven runs the tests in the module's directory. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern FILE = Pattern.compile("(?s)(--[a-z-]+=)?([^-].*\\.[a-z]{2,4})");

  /**
   * Runs a line as if in a directory: each word that ends like a file's name is looked up there.
   */
  static Run in(Path directory, String line) {
    return in(directory, line.isEmpty() ? List.of() : List.of(line.split(" +")));
  }

  static Run in(Path directory, List<String> words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Holor.run(
            new PrintWriter(out),
            new PrintWriter(err),
            words.stream().map(word -> placed(directory, word)).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  private static String placed(Path directory, String word) {
    Matcher file = FILE.matcher(word);
    return file.matches()
        ? Objects.toString(file.group(1), "") + directory.resolve(file.group(2))
        : word;
  }

  Run done() {
    assertThat(status).as(err).isZero();
    return this;
  }

  JsonObject json() {
    return JsonParser.parseString(done().out).getAsJsonObject();
  }

  double number(String key) {
    return json().get(key).getAsDouble();
  }
}
