package org.holor.io.mfem;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.io.bytes.Decimals;
import org.holor.io.bytes.Input;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;
import org.holor.polytope.CellShape;
import org.holor.polytope.Ints;

/** MFEM's inline form: a box, given by a few lines of {@code key = value}. */
final class InlineMesh {
  private static final Pattern SETTING =
      Pattern.compile("\\s*+(\\w++)\\s*+=\\s*+([^\\s;]++)\\s*+;?");

  /** The bytes that one cell of the box takes, at the least, on its way to a mesh. */
  private static final int BYTES_PER_CELL = 100;

  /**
   * A type of element, and how a box's cell is cut into them, by its vertices in customary order.
   * Vertex 8 is its centre.
   */
  private enum Type {
    SEGMENT(Geometry.SEGMENT, "01"),
    QUAD(Geometry.QUADRILATERAL, "0123"),
    TRI(Geometry.TRIANGLE, "023" + "012"),
    HEX(Geometry.HEXAHEDRON, "01234567"),
    WEDGE(Geometry.WEDGE, "012456" + "023467"),
    TET(Geometry.TETRAHEDRON, "0126" + "0516" + "0456" + "0236" + "0376" + "0746"),
    PYRAMID(Geometry.PYRAMID, "01238" + "04518" + "15628" + "26738" + "37408" + "76548");

    final Geometry geometry;
    final String parts;

    Type(Geometry geometry, String parts) {
      this.geometry = geometry;
      this.parts = parts;
    }
  }

  // For each dimension, the attributes of the low and the high side along each axis.
  private static final int[][] SIDES = {{1, 2}, {4, 2, 1, 3}, {5, 3, 2, 4, 1, 6}};

  private final Type type;
  private final int[] cells;
  private final int[] strides;
  private final ElementList elements = new ElementList();
  private final List<Labels.Facet> boundary = new ArrayList<>();
  private final List<int[]> facets;

  // For each centre, the first vertex of its cell. The centres are numbered after the corners.
  private final Ints centres = new Ints();

  private InlineMesh(Type type, int[] cells) {
    this.type = type;
    this.cells = cells;
    strides = new int[cells.length + 1];
    strides[0] = 1;
    for (int axis = 0; axis < cells.length; axis++) {
      strides[axis + 1] =
          Heap.length(strides[axis] * (cells[axis] + 1L), "the vertices of the box");
    }
    Heap.require(
        (long) strides[cells.length]
            * BYTES_PER_CELL
            * (type.parts.length() / type.geometry.shape.corners()),
        "the box");
    facets =
        cells.length == 1
            ? List.of(new int[] {0}, new int[] {1})
            : type.geometry.entities(cells.length - 1);
  }

  static MeshGeometry read(Input in) throws IOException {
    Map<String, String> settings = new HashMap<>();
    while (in.hasWord()) {
      String line = Objects.requireNonNull(in.restOfLine()).replaceFirst("#.*", "").strip();
      Matcher setting = SETTING.matcher(line);
      for (int at = 0; at < line.length(); at = setting.end()) {
        if (!setting.region(at, line.length()).lookingAt()
            || !setting.group(1).matches("type|[ns][xyz]")) {
          throw in.fault(
              "expected one of type, nx, ny, nz, sx, sy and sz with '=' and its value, but found"
                  + " %s.",
              Malformed.quote(line.substring(at)));
        }
        settings.put(setting.group(1), setting.group(2));
      }
    }
    String name = settings.getOrDefault("type", "");
    Type type =
        Arrays.stream(Type.values())
            .filter(known -> known.name().toLowerCase(Locale.ROOT).equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    in.fault(
                        "the type must be segment, quad, tri, hex, wedge, tet or pyramid, not %s.",
                        Malformed.quote(name)));
    int[] cells = new int[type.geometry.shape.dimension()];
    double[] sizes = new double[cells.length];
    for (int axis = 0; axis < cells.length; axis++) {
      double count = positive(in, settings, "n" + "xyz".charAt(axis));
      cells[axis] = (int) count;
      sizes[axis] = positive(in, settings, "s" + "xyz".charAt(axis));
      if (cells[axis] != count) {
        throw in.fault(
            "n%s must be a whole number under 2^31, but is %s.", "xyz".charAt(axis), count);
      }
    }
    return new InlineMesh(type, cells).build(sizes);
  }

  private static double positive(Input in, Map<String, String> settings, String key) {
    String text = settings.getOrDefault(key, "");
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    double value = Decimals.parse(bytes, 0, bytes.length, '.');
    if (!(value > 0 && Double.isFinite(value))) {
      throw in.fault(
          "%s must be given as a positive number, but is %s.", key, Malformed.quote(text));
    }
    return value;
  }

  private MeshGeometry build(double[] sizes) {
    int dimension = cells.length;
    if (type == Type.QUAD || type == Type.HEX) {
      HilbertCurve.walk(cells, strides, this::addCell);
    } else {
      for (int vertex = 0; vertex < strides[dimension]; vertex++) {
        int origin = vertex;
        if (IntStream.range(0, dimension).allMatch(axis -> along(origin, axis) < cells[axis])) {
          addCell(origin);
        }
      }
    }
    double[] vertices =
        Heap.doubles(
            ((long) strides[dimension] + centres.size()) * dimension, "the vertices of the box");
    Arrays.setAll(
        vertices,
        i -> place(i / dimension, i % dimension) / cells[i % dimension] * sizes[i % dimension]);
    return elements.straight(
        dimension,
        vertices,
        new Labels(Labels.Source.MFEM, new int[0], boundary, Map.of(), Map.of()));
  }

  private void addCell(int origin) {
    int[] points = new int[9];
    for (int k = 0; k < 8; k++) {
      points[k] = origin;
      for (int axis = 0; axis < cells.length; axis++) {
        points[k] += (ReferenceCell.HEXAHEDRON.corner(k) >> axis & 1) * strides[axis];
      }
    }
    if (type == Type.PYRAMID) {
      points[8] = strides[cells.length] + centres.size();
      centres.add(origin);
    }
    CellShape shape = type.geometry.shape;
    int[] vertices = new int[shape.corners()];
    for (int first = 0; first < type.parts.length(); first += vertices.length) {
      for (int k = 0; k < vertices.length; k++) {
        vertices[k] = points[type.parts.charAt(first + k) - '0'];
      }
      elements.add(shape, vertices, 0);
      for (int side = 0; side < 2 * cells.length; side++) {
        if (along(origin, side / 2) == side % 2 * (cells[side / 2] - 1)) {
          addFacetsOn(side, vertices);
        }
      }
    }
  }

  private void addFacetsOn(int side, int[] element) {
    for (int[] facet : facets) {
      int[] vertices = Arrays.stream(facet).map(k -> element[k]).toArray();
      if (Arrays.stream(vertices)
          .allMatch(vertex -> place(vertex, side / 2) == side % 2 * cells[side / 2])) {
        boundary.add(new Labels.Facet(SIDES[cells.length - 1][side], vertices));
      }
    }
  }

  /** A coordinate, in cells. */
  private double place(int vertex, int axis) {
    int centre = vertex - strides[cells.length];
    return centre < 0 ? along(vertex, axis) : along(centres.get(centre), axis) + 0.5;
  }

  private int along(int vertex, int axis) {
    return vertex % strides[axis + 1] / strides[axis];
  }
}
