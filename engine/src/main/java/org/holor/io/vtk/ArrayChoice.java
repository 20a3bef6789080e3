package org.holor.io.vtk;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holor.io.array.ArrayName;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.dataset.Piece;
import org.jspecify.annotations.Nullable;

/**
 * The array of a grid that is the field.
 *
 * @param ofPoints whether it is point data, or else cell data
 * @param name what the file calls it
 */
record ArrayChoice(boolean ofPoints, String name) {
  /** What VTK keeps for itself. */
  private static final Pattern BOOKKEEPING = Pattern.compile("vtk[A-Z]\\w*|" + Piece.DEGREES);

  /**
   * The array that is asked for, by its name or as {@code point:NAME} or {@code cell:NAME}; or else
   * the only one, where auxiliary arrays count only if there is no other.
   */
  static ArrayChoice of(Piece data, @Nullable String asked) {
    List<ArrayChoice> all = all(data);
    List<ArrayChoice> found =
        asked == null
            ? candidates(data, null)
            : all.stream().filter(array -> array.key().answersTo(asked)).toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    if (fields(data).isEmpty()) {
      throw ArrayName.none("point data or cell data");
    }
    throw ArrayName.unresolved(fields(data).stream().map(ArrayChoice::key).toList(), asked);
  }

  /** The arrays of floating-point numbers, or else the only one. Warns of those that it leaves. */
  static List<ArrayChoice> every(Piece data, @Nullable String labels, Consumer<String> warnings) {
    List<ArrayChoice> candidates = candidates(data, labels);
    List<ArrayChoice> real =
        candidates.stream().filter(array -> array.holds(StoredArray.Content.REAL, data)).toList();
    if (real.isEmpty()) {
      return candidates.size() == 1 ? candidates : List.of(of(data, null));
    }
    if (real.size() < candidates.size()) {
      warnings.accept(
          "arrays of whole numbers are often labels, and are taken only by name: %s."
              .formatted(
                  candidates.stream()
                      .filter(array -> !real.contains(array))
                      .map(array -> Malformed.quote(array.name))
                      .collect(Collectors.joining(", "))));
    }
    return real;
  }

  /** Those that may be meant if none is named. An array of labels is, only if it is alone. */
  static List<ArrayChoice> candidates(Piece data, @Nullable String labels) {
    List<ArrayChoice> main =
        fields(data).stream()
            .filter(array -> !array.holds(StoredArray.Content.AUXILIARY, data))
            .filter(array -> labels == null || !array.key().answersTo(labels))
            .toList();
    boolean holors =
        main.stream()
            .map(ArrayChoice::name)
            .toList()
            .equals(List.of(NamedField.FIELD, NamedField.VOLUME));
    return holors ? main.subList(0, 1) : main.isEmpty() ? fields(data) : main;
  }

  StoredArray in(Piece data) {
    return data.find(ofPoints, name).orElseThrow();
  }

  private static List<ArrayChoice> all(Piece data) {
    return Stream.of(true, false)
        .flatMap(
            ofPoints ->
                data.arrays(ofPoints).stream()
                    .map(array -> new ArrayChoice(ofPoints, array.name())))
        .distinct()
        .toList();
  }

  private static List<ArrayChoice> fields(Piece data) {
    return all(data).stream().filter(array -> !BOOKKEEPING.matcher(array.name).matches()).toList();
  }

  private boolean holds(StoredArray.Content content, Piece data) {
    return in(data).content() == content;
  }

  private ArrayName key() {
    return new ArrayName(ofPoints ? "point" : "cell", name);
  }
}
