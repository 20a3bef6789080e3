package org.holor.io.vtk.dataset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.arrays.XmlArrays;
import org.holor.io.vtk.arrays.XmlTag;

/** The tags of one piece in XML, and the points, cells and arrays that they describe. */
final class XmlPiece {
  private final XmlTag piece;

  /** The arrays, under the name of their parent. */
  private final Map<String, List<XmlTag>> tags = new HashMap<>();

  /** The name of the array that holds the cells' degrees, if an attribute gives it. */
  private String degrees = "";

  XmlPiece(XmlTag piece) {
    this.piece = piece;
  }

  /** Takes a tag from within the piece. */
  void add(String parent, XmlTag tag) {
    if (tag.name().equals("DataArray") && !tag.get("type", "").equals("String")) {
      tags.computeIfAbsent(parent, name -> new ArrayList<>()).add(tag);
    } else if (tag.name().equals("CellData")) {
      degrees = tag.get(Piece.DEGREES, "");
    }
  }

  /** The file that holds it, in an index. */
  String source() {
    return piece.require("Source");
  }

  /** The piece, if it has cells. The grid's tag places an image. */
  Optional<Piece> read(Kind kind, XmlTag grid, XmlArrays arrays) {
    boolean empty =
        switch (kind) {
          case UNSTRUCTURED -> piece.count("NumberOfCells") == 0;
          case POLYGONAL -> Arrays.stream(PolyData.Group.values()).allMatch(g -> count(g) == 0);
          case IMAGE, RECTILINEAR, STRUCTURED -> extent().pointCount() == 0;
        };
    if (empty) {
      return Optional.empty();
    }
    Cells cells =
        switch (kind) {
          case UNSTRUCTURED -> unstructured(arrays);
          case POLYGONAL -> polygonal(arrays);
          case IMAGE ->
              new Lattice.Image(
                  extent(),
                  grid.numbers("Origin", 0, 0, 0),
                  grid.numbers("Spacing", 1, 1, 1),
                  grid.numbers("Direction", Lattice.Image.upright()));
          case RECTILINEAR -> rectilinear(arrays);
          case STRUCTURED ->
              new Lattice.Curvilinear(extent(), points(arrays, extent().pointCount()));
        };
    return Optional.of(
        new Piece(cells, in("PointData").stream().map(arrays::of).toList(), cellData(arrays)));
  }

  private Extent extent() {
    piece.require("Extent");
    return Extent.of(piece.numbers("Extent", 0, -1, 0, -1, 0, -1));
  }

  private Lattice rectilinear(XmlArrays arrays) {
    List<XmlTag> axes = in("Coordinates");
    if (axes.size() < 3) {
      throw piece
          .after()
          .fault("this piece has %s arrays of Coordinates, and needs x, y and z.", axes.size());
    }
    Extent extent = extent();
    return new Lattice.Rectilinear(
        extent,
        IntStream.range(0, 3)
            .mapToObj(axis -> arrays.of(axes.get(axis)).decoder().apply(extent.pointsAlong(axis)))
            .toArray(double[][]::new));
  }

  private Listing polygonal(XmlArrays arrays) {
    PolyData cells = new PolyData();
    for (PolyData.Group group : PolyData.Group.values()) {
      cells.put(group, lists(arrays, group.tag, "offsets", "connectivity", count(group)));
    }
    return cells.on(points(arrays, piece.count("NumberOfPoints")));
  }

  private int count(PolyData.Group group) {
    String attribute = "NumberOf" + group.tag;
    return piece.get(attribute, "").isEmpty() ? 0 : piece.count(attribute);
  }

  private Listing unstructured(XmlArrays arrays) {
    int count = piece.count("NumberOfCells");
    double[] points = points(arrays, piece.count("NumberOfPoints"));
    int[] types = require(arrays, "Cells", "types").indices(count);
    CellArray cells = lists(arrays, "Cells", "offsets", "connectivity", count);
    int[] polyhedra =
        IntStream.range(0, count).filter(cell -> types[cell] == Listing.POLYHEDRON).toArray();
    Faces faces = new Faces();
    if (polyhedra.length > 0 && find("Cells", "polyhedron_offsets").isPresent()) {
      addSharedFaces(arrays, count, polyhedra, faces);
    } else if (polyhedra.length > 0) {
      addRuns(arrays, count, polyhedra, faces);
    }
    return new Listing(points, types, cells.ends(), cells.nodes(), faces);
  }

  /** Up to VTK 9.3, each polyhedron has a run of its own. Other cells have the offset -1. */
  private void addRuns(XmlArrays arrays, int count, int[] polyhedra, Faces faces) {
    double[] offsets = require(arrays, "Cells", "faceoffsets").decoder().apply(count);
    int[] ends = Arrays.stream(polyhedra).map(cell -> (int) offsets[cell]).toArray();
    int length = Math.max(0, ends[ends.length - 1]);
    CellArray runs = new CellArray(ends, require(arrays, "Cells", "faces").indices(length));
    for (int i = 0; i < polyhedra.length; i++) {
      faces.add(polyhedra[i], runs.nodes(), runs.start(i), ends[i]);
    }
  }

  /** From VTK 9.4, the faces are listed apart, and a polyhedron names its own by their numbers. */
  private void addSharedFaces(XmlArrays arrays, int count, int[] polyhedra, Faces faces) {
    CellArray ofCells = lists(arrays, "Cells", "polyhedron_offsets", "polyhedron_to_faces", count);
    int faceCount = arrays.length(tag("Cells", "face_offsets"));
    CellArray all = lists(arrays, "Cells", "face_offsets", "face_connectivity", faceCount);
    for (int cell : polyhedra) {
      int[] own = ofCells.get(cell);
      if (Arrays.stream(own).anyMatch(face -> face >= all.count())) {
        throw piece
            .after()
            .fault("cell %s names a face past the %s that there are.", cell, all.count());
      }
      faces.add(cell, Arrays.stream(own).mapToObj(all::get).toArray(int[][]::new), 0);
    }
  }

  private CellArray lists(
      XmlArrays arrays, String parent, String offsets, String entries, int count) {
    if (count == 0) {
      return CellArray.EMPTY;
    }
    int[] ends = require(arrays, parent, offsets).indices(count);
    return new CellArray(ends, require(arrays, parent, entries).indices(ends[count - 1]));
  }

  private double[] points(XmlArrays arrays, int count) {
    StoredArray points =
        in("Points").stream()
            .findFirst()
            .map(arrays::of)
            .orElseThrow(() -> piece.after().fault("this piece has no points."));
    if (points.components() != 3) {
      throw piece
          .after()
          .fault("the points have %s components, and must have 3.", points.components());
    }
    return points.read(count);
  }

  /** The array of the degrees has their usual name too. */
  private List<StoredArray> cellData(XmlArrays arrays) {
    List<StoredArray> data = new ArrayList<>();
    for (XmlTag tag : in("CellData")) {
      StoredArray array = arrays.of(tag);
      if (!degrees.isEmpty() && array.name().equals(degrees)) {
        array = array.auxiliary(array.decoder());
        data.add(
            new StoredArray(Piece.DEGREES, array.components(), array.content(), array.decoder()));
      }
      data.add(array);
    }
    return data;
  }

  private StoredArray require(XmlArrays arrays, String parent, String name) {
    return arrays.of(tag(parent, name));
  }

  private XmlTag tag(String parent, String name) {
    return find(parent, name)
        .orElseThrow(
            () -> piece.after().fault("the %s of this piece lack the array '%s'.", parent, name));
  }

  private Optional<XmlTag> find(String parent, String name) {
    return in(parent).stream().filter(tag -> tag.get("Name", "").equals(name)).findFirst();
  }

  private List<XmlTag> in(String parent) {
    return tags.getOrDefault(parent, List.of());
  }
}
