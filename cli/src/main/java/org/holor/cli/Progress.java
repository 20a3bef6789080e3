package org.holor.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One line on a terminal that says what the command is doing and for how long it has run, and is
 * wiped at the end. Anywhere else it writes nothing.
 */
final class Progress implements AutoCloseable {
  /** The system property that is true if standard error is a terminal. */
  static final String PROPERTY = "holor.progress";

  private static final long SECOND = 1000;

  private final PrintWriter err;
  private final @Nullable Timer clock;

  /** It is held only on a terminal, since the JDK's logging is slow to start. */
  private @Nullable Logger library;

  /** Shows how far the library's long steps have come. */
  private final Handler steps =
      new Handler() {
        @Override
        public void publish(LogRecord step) {
          if (step.getLevel().equals(Level.FINE)) {
            begin(step.getMessage().toLowerCase(Locale.ROOT));
          }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  private String stage = "";
  private int seconds;
  private int shown;

  Progress(PrintWriter err) {
    this.err = err;
    clock = Boolean.getBoolean(PROPERTY) ? new Timer("holor-progress", true) : null;
    if (clock != null) {
      library = Logger.getLogger("org.holor");
      library.setLevel(Level.FINE);
      library.addHandler(steps);
      clock.scheduleAtFixedRate(
          new TimerTask() {
            @Override
            public void run() {
              tick();
            }
          },
          SECOND,
          SECOND);
    }
  }

  /** Sets the property, unless the launcher has. Java's own console ignores standard error. */
  static void detectTerminal() {
    try {
      String device = Path.of("/dev/fd/2").toRealPath().toString();
      boolean terminal = device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
      System.getProperties().putIfAbsent(PROPERTY, String.valueOf(terminal));
    } catch (IOException noDevice) {
      // A pipe, or a system that does not say.
    }
  }

  /** Names the work that starts now. */
  synchronized void begin(String work) {
    stage = work;
    show();
  }

  /** Writes a line that stays, terminal or not. */
  synchronized void warn(String message) {
    wipe();
    err.println("holor: warning: " + Words.escape(message));
    show();
  }

  @Override
  public synchronized void close() {
    if (clock != null) {
      clock.cancel();
    }
    if (library != null) {
      library.removeHandler(steps);
    }
    begin("");
  }

  private synchronized void tick() {
    seconds++;
    show();
  }

  private void show() {
    wipe();
    if (clock != null && !stage.isEmpty()) {
      String line = "holor: " + stage + (seconds == 0 ? "" : " (" + seconds + " s)");
      err.print(line);
      shown = line.length();
    }
    err.flush();
  }

  private void wipe() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      shown = 0;
    }
  }
}
