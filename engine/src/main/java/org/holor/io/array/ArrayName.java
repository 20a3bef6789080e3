package org.holor.io.array;

import java.util.List;
import java.util.stream.Collectors;
import org.holor.io.bytes.Malformed;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/**
 * What tells one array of a file from the others.
 *
 * @param place where its values lie, such as {@code point} or {@code cell}
 * @param name what the file calls it
 */
public record ArrayName(String place, String name) {
  private static final int MOST_SHOWN = 50;

  /** Whether it is asked for, by its name alone or as {@code PLACE:NAME}. */
  public boolean answersTo(String asked) {
    return name.equals(asked) || qualified().equals(asked);
  }

  /** The refusal of a name, or of none, that does not pick exactly one of these arrays. */
  public static Refusal unresolved(List<ArrayName> arrays, @Nullable String asked) {
    List<ArrayName> shown = arrays.subList(0, Math.min(MOST_SHOWN, arrays.size()));
    return Option.ARRAY.refusal(
        "%s: %s."
            .formatted(
                asked == null || arrays.stream().anyMatch(array -> array.answersTo(asked))
                    ? "there are several arrays"
                    : "there is no array " + Malformed.quote(asked) + ", only",
                shown.stream()
                    .map(array -> Malformed.quote(array.shortestAmong(arrays)))
                    .collect(Collectors.joining(", "))),
        "Name one with %s.");
  }

  /** The refusal of a file that has no arrays at all, as those of its kind are called. */
  public static Refusal none(String kinds) {
    return Option.ARRAY.refusal(
        "this is a mesh with no %s, where a field should be.".formatted(kinds),
        "The mesh comes first.");
  }

  private String shortestAmong(List<ArrayName> arrays) {
    return arrays.stream().filter(array -> array.answersTo(name)).count() > 1 ? qualified() : name;
  }

  private String qualified() {
    return place + ":" + name;
  }
}
