package org.holor.io.vtk.dataset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.Cursor;
import org.holor.io.vtk.arrays.LegacyArrays;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/** Reads a data set in VTK's legacy format, up to version 5.1, as text or binary. */
final class LegacyReader {
  final Kind kind;

  private final Cursor in;
  private final LegacyArrays arrays;
  private final List<StoredArray> pointData = new ArrayList<>();
  private final List<StoredArray> cellData = new ArrayList<>();

  // Each kind of data set has some of these.
  private double[] points = {};
  private CellArray cells = CellArray.EMPTY;
  private int[] types = {};
  private final PolyData polygonal = new PolyData();
  private @Nullable Extent extent;
  private double[] origin = {0, 0, 0};
  private double[] spacing = {1, 1, 1};
  private final double[][] cuts = {{0}, {0}, {0}};

  // Where the arrays go that come next, and how many points or cells each is for.
  private List<StoredArray> section = new ArrayList<>();
  private int tuples;

  /** Reads the header. */
  LegacyReader(Cursor in) {
    this.in = in;
    in.hasWord();
    in.restOfLine();
    in.restOfLine(); // The title, which may be empty.
    boolean binary = in.acceptKeyword("BINARY");
    if (!binary && !in.acceptKeyword("ASCII")) {
      throw unexpected("ASCII or BINARY on the third line");
    }
    expect("DATASET");
    kind = Kind.named(in.word("the kind of data set"), in);
    arrays = new LegacyArrays(in, binary);
    if (binary) {
      in.forgetLines();
    }
  }

  /** Reads the rest. */
  Piece piece() {
    while (in.hasWord()) {
      readSection();
    }
    return new Piece(
        switch (kind) {
          case UNSTRUCTURED -> unstructured();
          case POLYGONAL -> polygonal.on(points);
          case IMAGE -> new Lattice.Image(extent(), origin, spacing, Lattice.Image.upright());
          case RECTILINEAR -> rectilinear();
          case STRUCTURED -> curvilinear();
        },
        pointData,
        cellData);
  }

  private void readSection() {
    String word = in.word("a keyword");
    String keyword = word.toUpperCase(Locale.ROOT);
    switch (keyword) {
      case "POINTS" -> points = numbers("points", 3);
      case "CELLS" -> cells = cellArray();
      case "CELL_TYPES" -> types = indices("cell types", in.count("the number of cells"), "int");
      case "VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS" ->
          polygonal.put(PolyData.Group.valueOf(keyword), cellArray());
      case "DIMENSIONS" -> extent = Extent.of(0, last(), 0, last(), 0, last());
      case "EXTENT" -> extent = Extent.of(reals(6, keyword));
      case "ORIGIN" -> origin = reals(3, keyword);
      case "SPACING", "ASPECT_RATIO" -> spacing = reals(3, keyword);
      case "X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES" ->
          cuts[keyword.charAt(0) - 'X'] = numbers("coordinates", 1);
      case "BLANKING" -> readBlanking();
      case "POINT_DATA" -> enter(pointData);
      case "CELL_DATA" -> enter(cellData);
      case "SCALARS" -> readScalars();
      case "VECTORS", "NORMALS" -> add(arrays.name(), 3, tuples);
      case "TENSORS" -> add(arrays.name(), 9, tuples);
      case "TENSORS6" -> add(arrays.name(), 6, tuples);
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> add(arrays.name(), 1, tuples);
      case "TEXTURE_COORDINATES" -> add(arrays.name(), in.count("their dimension"), tuples);
      case "COLOR_SCALARS" ->
          section.add(arrays.colours(arrays.name(), in.count("their components"), tuples));
      case "LOOKUP_TABLE" -> arrays.colours(arrays.name(), 4, in.count("its size"));
      case "FIELD" -> readField();
      default ->
          throw in.fault(
              "expected a keyword of VTK, but found %s. If a count before it is wrong, mend that.",
              Malformed.quote(word));
    }
  }

  /** A polyhedron lists its faces in place of its points. */
  private Listing unstructured() {
    if (types.length != cells.count()) {
      throw in.fault(
          "there are %s cells, but %s cell types. The file is cut off, or a count in it is wrong.",
          cells.count(), types.length);
    }
    Faces faces = new Faces();
    int[] nodes = cells.nodes().clone();
    int[] ends = Heap.ints(types.length, "the cells");
    int at = 0;
    for (int cell = 0; cell < types.length; ends[cell++] = at) {
      int[] own = cells.get(cell);
      if (types[cell] == Listing.POLYHEDRON) {
        faces.add(cell, own, 0, own.length);
        own = Arrays.stream(faces.of(cell)).flatMapToInt(Arrays::stream).distinct().toArray();
      }
      System.arraycopy(own, 0, nodes, at, own.length);
      at += own.length;
    }
    return new Listing(points, types, ends, Arrays.copyOf(nodes, at), faces);
  }

  private Lattice rectilinear() {
    for (int axis = 0; axis < 3; axis++) {
      requireCount(
          cuts[axis].length, extent().pointsAlong(axis), "XYZ".charAt(axis) + "_COORDINATES");
    }
    return new Lattice.Rectilinear(extent(), cuts);
  }

  private Lattice curvilinear() {
    requireCount(points.length / 3, extent().pointCount(), "POINTS");
    return new Lattice.Curvilinear(extent(), points);
  }

  private void requireCount(int given, int needed, String keyword) {
    if (given != needed) {
      throw in.fault(
          "there are %s %s, but the DIMENSIONS need %s. The file is cut off, or a count in it is"
              + " wrong.",
          given, keyword, needed);
    }
  }

  private Extent extent() {
    if (extent == null) {
      throw in.fault("the grid lacks its DIMENSIONS. The file may be cut off.");
    }
    return extent;
  }

  /** The last index along an axis. */
  private int last() {
    return in.count("each of the DIMENSIONS") - 1;
  }

  private double[] reals(int count, String keyword) {
    return IntStream.range(0, count)
        .mapToDouble(i -> in.real("a number of the " + keyword))
        .toArray();
  }

  /** An array that has its count and its type before it. */
  private double[] numbers(String name, int components) {
    int count = in.count("the number of " + name);
    return arrays.numbers(name, components, count, in.word("their type")).read(count);
  }

  /** In old files, a structured grid has a 0 for each point that is hidden. */
  private void readBlanking() {
    double[] flags =
        DoubleStream.of(numbers("points", 1))
            .map(shown -> shown == 0 ? Piece.HIDDEN_POINT : 0)
            .toArray();
    requireCount(flags.length, extent().pointCount(), "BLANKING");
    pointData.add(new StoredArray(Piece.GHOSTS, 1, StoredArray.Content.AUXILIARY, count -> flags));
  }

  private void enter(List<StoredArray> data) {
    section = data;
    tuples = in.count("the number of values");
  }

  private CellArray cellArray() {
    int count = in.count("the number of cells");
    int size = in.count("the size of their list");
    if (in.acceptKeyword("OFFSETS")) {
      int[] offsets = indices("offsets", count, in.word("their type"));
      expect("CONNECTIVITY");
      return new CellArray(
          Arrays.copyOfRange(offsets, Math.min(1, count), count),
          indices("connectivity", size, in.word("its type")));
    }
    // Before version 5, each cell has the number of its points in front of them.
    int[] list = indices("cells", size, "int");
    int[] ends = Heap.ints(Math.min(count, size), "the cells");
    int at = 0;
    for (int cell = 0; cell < count; cell++) {
      if (at >= size || list[at] >= size - at) {
        throw in.fault("the list of %s numbers ends within cell %s. Mend its size.", size, cell);
      }
      int length = list[at++];
      System.arraycopy(list, at, list, at - cell - 1, length);
      at += length;
      ends[cell] = at - cell - 1;
    }
    return new CellArray(ends, Arrays.copyOf(list, at - count));
  }

  private void readScalars() {
    String name = arrays.name();
    String type = in.word("their type");
    int components = 1;
    if (!in.acceptKeyword("LOOKUP_TABLE")) {
      components = in.count("the number of components, or LOOKUP_TABLE,");
      expect("LOOKUP_TABLE");
    }
    in.word("the name of the table");
    arrays.any(name, components, tuples, type).ifPresent(section::add);
  }

  private void readField() {
    arrays.name();
    for (int left = in.count("the number of arrays"); left > 0; left--) {
      if (!in.acceptKeyword("NULL_ARRAY")) {
        add(arrays.name(), in.count("the number of components"), in.count("the number of values"));
      }
    }
  }

  private void add(String name, int components, int count) {
    String type = in.word("the type of " + Malformed.quote(name));
    arrays.any(name, components, count, type).ifPresent(section::add);
  }

  private int[] indices(String name, int count, String type) {
    return arrays.numbers(name, 1, count, type).indices(count);
  }

  private void expect(String keyword) {
    if (!in.acceptKeyword(keyword)) {
      throw unexpected(keyword);
    }
  }

  private Malformed unexpected(String what) {
    return in.fault("expected %s, but found %s.", what, Malformed.quote(in.word(what)));
  }
}
