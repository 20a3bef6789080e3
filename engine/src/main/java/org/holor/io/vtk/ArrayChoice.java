package org.holor.io.vtk;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.holor.io.bytes.Malformed;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/**
 * The array of a grid that is the field.
 *
 * @param ofPoints whether it is point data, or else cell data
 * @param name what the file calls it
 */
record ArrayChoice(boolean ofPoints, String name) {
  /** What VTK keeps for itself. */
  private static final Pattern BOOKKEEPING = Pattern.compile("vtk[A-Z]\\w*|" + GridPiece.DEGREES);

  /**
   * The array that is asked for, by its name or as {@code point:NAME} or {@code cell:NAME}; or else
   * the only one, where auxiliary arrays count only if there is no other.
   */
  static ArrayChoice of(List<GridPiece> pieces, @Nullable String asked) {
    GridPiece first = pieces.get(0);
    List<ArrayChoice> all =
        Stream.concat(
                first.pointData().stream().map(array -> new ArrayChoice(true, array.name())),
                first.cellData().stream().map(array -> new ArrayChoice(false, array.name())))
            .distinct()
            .toList();
    List<ArrayChoice> fields =
        all.stream().filter(array -> !BOOKKEEPING.matcher(array.name).matches()).toList();
    List<ArrayChoice> main = fields.stream().filter(array -> !array.in(first).auxiliary()).toList();
    boolean holors =
        main.stream().map(ArrayChoice::name).toList().equals(List.of("field", "volume"));
    List<ArrayChoice> found =
        asked != null
            ? all.stream()
                .filter(array -> array.name.equals(asked) || array.qualified().equals(asked))
                .toList()
            : holors ? main.subList(0, 1) : main.isEmpty() ? fields : main;
    if (found.size() == 1) {
      return found.get(0);
    }
    if (fields.isEmpty()) {
      throw new Malformed(
          0,
          "this is a mesh with no point data or cell data, where a field should be. The mesh comes"
              + " first.");
    }
    String names =
        fields.stream()
            .map(
                array ->
                    all.contains(new ArrayChoice(!array.ofPoints, array.name))
                        ? array.qualified()
                        : array.name)
            .map(Malformed::quote)
            .limit(50)
            .collect(Collectors.joining(", "));
    throw Option.ARRAY.refusal(
        "%s: %s."
            .formatted(
                found.isEmpty()
                    ? "there is no array " + Malformed.quote(String.valueOf(asked)) + ", only"
                    : "there are several arrays",
                names),
        "Name one with %s.");
  }

  /** Its part in one piece. */
  StoredArray in(GridPiece piece) {
    return (ofPoints ? piece.pointData() : piece.cellData())
        .stream()
            .filter(array -> array.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new Malformed(
                        0,
                        "a piece lacks the array %s. Give all pieces the same arrays."
                            .formatted(Malformed.quote(name))));
  }

  private String qualified() {
    return (ofPoints ? "point:" : "cell:") + name;
  }
}
