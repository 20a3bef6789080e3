package org.holor.io.vtk.dataset;

import java.util.List;
import java.util.stream.Collectors;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.XmlTag;

/** A file that only names other data sets, as a {@code .pvd} or a {@code .vtm} does. */
final class CollectionFile {
  private static final int MOST_NAMED = 6;

  private CollectionFile() {}

  /** Whether a file of this type is one. */
  static boolean hasType(String type) {
    return type.equals("Collection") || type.matches("vtk(MultiBlock|Partitioned)DataSet\\w*");
  }

  /** Names the files of these {@code DataSet} tags: all, or the first few and the last. */
  static Malformed refusal(List<XmlTag> dataSets) {
    if (dataSets.isEmpty()) {
      return new Malformed(
          0, "this is a collection of VTK files that names none. Give a .vtu or .pvtu file.");
    }
    int count = dataSets.size();
    String names =
        count <= MOST_NAMED
            ? names(dataSets)
            : names(dataSets.subList(0, MOST_NAMED - 1))
                + ", ..., "
                + names(dataSets.subList(count - 1, count));
    boolean inParts =
        dataSets.stream().map(tag -> tag.get("timestep", "")).distinct().count() < count;
    return new Malformed(
        0,
        "this is a collection that only names %s, from its own directory: %s. Give %s in its place.%s"
            .formatted(
                count == 1 ? "another file" : count + " other files",
                names,
                count == 1 ? "that file" : "one of them",
                inParts
                    ? " To read several parts as one mesh, list them as the pieces of a .pvtu file,"
                        + " or save them with ParaView's Merge Blocks."
                    : ""));
  }

  private static String names(List<XmlTag> dataSets) {
    return dataSets.stream()
        .map(
            tag -> {
              String time = tag.get("timestep", "");
              return "'" + tag.require("file") + "'" + (time.isEmpty() ? "" : " at time " + time);
            })
        .map(Malformed::escape)
        .collect(Collectors.joining(", "));
  }
}
