package org.holor.io.vtk.dataset;

import java.util.Arrays;
import java.util.Optional;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.Cursor;

/** The kinds of data set that are read. */
public enum Kind {
  IMAGE("ImageData", "STRUCTURED_POINTS", "vti"),
  RECTILINEAR("RectilinearGrid", "RECTILINEAR_GRID", "vtr"),
  STRUCTURED("StructuredGrid", "STRUCTURED_GRID", "vts"),
  POLYGONAL("PolyData", "POLYDATA", "vtp"),
  UNSTRUCTURED("UnstructuredGrid", "UNSTRUCTURED_GRID", "vtu");

  /** Its name in XML. */
  public final String tag;

  /** That of its XML files. */
  public final String ending;

  private final String keyword;

  Kind(String tag, String keyword, String ending) {
    this.tag = tag;
    this.keyword = keyword;
    this.ending = ending;
  }

  /** The kind whose XML files end so. */
  public static Optional<Kind> ending(String ending) {
    return Arrays.stream(values()).filter(kind -> kind.ending.equals(ending)).findFirst();
  }

  /** The kind that a file names at this place: in XML, as an index of pieces, or by its keyword. */
  static Kind named(String name, Cursor place) {
    return Arrays.stream(values())
        .filter(kind -> name.matches("P?" + kind.tag) || name.equalsIgnoreCase(kind.keyword))
        .findFirst()
        .orElseThrow(
            () ->
                place.fault(
                    "this is VTK data of the kind %s. Only images, polygonal data, and rectilinear,"
                        + " structured and unstructured grids are read. Convert it, as ParaView's"
                        + " Append Datasets does.",
                    Malformed.quote(name)));
  }
}
