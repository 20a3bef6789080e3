package org.holor.refusal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A job that Holor does not take: the reason in words, and the ways out as data. An exception that
 * must be of another class has a refusal as its cause, and that refusal's message as its own.
 */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final String advice;
  private final WayOut[] waysOut;

  private Refusal(String reason, String advice, WayOut... waysOut) {
    this.reason = reason;
    this.advice = advice;
    this.waysOut = waysOut;
  }

  /**
   * The advice is a sentence, in which %s stands for all the ways out, joined by "or". Or it has
   * one for each, in their order.
   */
  public static Refusal of(String reason, String advice, WayOut... waysOut) {
    return new Refusal(reason, advice, waysOut);
  }

  /** The refusal that an exception is or carries, or else its message with no way out. */
  public static Refusal in(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    return (thrown instanceof Refusal ? thrown : thrown.getCause()) instanceof Refusal refusal
            && refusal.getMessage().equals(message)
        ? refusal
        : of(message, "");
  }

  /** The same, after the file or the rank in which it arose. */
  public Refusal after(String place) {
    return of(place + reason, advice, waysOut);
  }

  public Refusal causedBy(@Nullable Throwable cause) {
    initCause(cause);
    return this;
  }

  public IllegalStateException asState() {
    return new IllegalStateException(getMessage(), this);
  }

  @Override
  public String getMessage() {
    return message(WayOut::inJava);
  }

  /** The message in a language's terms. A way out that it lacks has the empty term. */
  public String message(Function<WayOut, String> terms) {
    List<String> ways = Stream.of(waysOut).map(terms).filter(term -> !term.isEmpty()).toList();
    if (advice.indexOf("%s") != advice.lastIndexOf("%s")) {
      return ways.size() < waysOut.length
          ? reason
          : reason + " " + advice.formatted(ways.toArray());
    }
    return ways.isEmpty() ? reason : reason + " " + advice.replace("%s", String.join(" or ", ways));
  }

  /** All but the stack trace, as text for another rank. */
  public String encode() {
    List<String> ways = Stream.of(waysOut).map(way -> way.option() + "=" + way.value()).toList();
    return String.join("\n", advice, String.join("\t", ways), reason);
  }

  public static Refusal decode(String text) {
    String[] parts = text.split("\n", 3);
    return of(
        parts[2],
        parts[0],
        Stream.of(parts[1].split("\t"))
            .filter(way -> !way.isEmpty())
            .map(way -> way.split("=", 2))
            .map(way -> WayOut.Option.valueOf(way[0]).to(way[1]))
            .toArray(WayOut[]::new));
  }
}
