package org.holor.io.vtk.dataset;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.arrays.ValueType;
import org.holor.io.vtk.arrays.XmlWriter;

/** Writes a data set of one piece as XML. */
public final class DataSetWriter {
  private final XmlWriter out;

  private DataSetWriter(XmlWriter out) {
    this.out = out;
  }

  /** The piece has the cells of that kind. Polygonal data has them in the order of its groups. */
  public static void write(Kind kind, Piece piece, OutputStream stream) throws IOException {
    DataSetWriter writer = new DataSetWriter(new XmlWriter(stream, kind.tag));
    if (piece.cells() instanceof Lattice lattice) {
      writer.writeLattice(kind, lattice);
    } else if (kind == Kind.POLYGONAL) {
      writer.writePolygonal(piece.cells().listed());
    } else {
      writer.writeUnstructured(piece.cells().listed());
    }
    writeData(writer.out, true, piece.pointData(), piece.count(true));
    writeData(writer.out, false, piece.cellData(), piece.count(false));
    writer.out.finish();
  }

  /** Writes the arrays of so many points or cells. A viewer shows the first at once. */
  public static void writeData(XmlWriter out, boolean ofPoints, List<StoredArray> arrays, int count)
      throws IOException {
    if (arrays.isEmpty()) {
      return;
    }
    StoredArray first = arrays.get(0);
    boolean shown =
        first.content() == StoredArray.Content.REAL
            && (first.components() == 1 || first.components() == 3);
    out.begin(
        ofPoints ? "PointData" : "CellData",
        shown
            ? new Object[] {first.components() == 1 ? "Scalars" : "Vectors", first.name()}
            : new Object[0]);
    for (StoredArray array : arrays) {
      double[] values = array.read(count);
      if (array.name().equals(Piece.GHOSTS)) {
        out.integers(array.name(), ValueType.UINT8, count, i -> (int) values[i]);
      } else {
        out.reals(
            array.name(),
            values,
            array.components(),
            array.content() == StoredArray.Content.AUXILIARY);
      }
    }
    out.end();
  }

  private void writeLattice(Kind kind, Lattice lattice) throws IOException {
    List<Object> attributes = new ArrayList<>(List.of("WholeExtent", lattice.extent()));
    if (lattice instanceof Lattice.Image image) {
      attributes.addAll(
          List.of("Origin", words(image.origin()), "Spacing", words(image.spacing())));
      attributes.addAll(List.of("Direction", words(image.direction())));
    }
    out.begin(kind.tag, attributes.toArray());
    out.begin("Piece", "Extent", lattice.extent());
    if (lattice instanceof Lattice.Rectilinear) {
      out.begin("Coordinates");
      for (int axis = 0; axis < 3; axis++) {
        out.reals("xyz".substring(axis, axis + 1), lattice.along(axis), 1, false);
      }
      out.end();
    } else if (lattice instanceof Lattice.Curvilinear curvilinear) {
      writePoints(curvilinear.points());
    }
  }

  private void writePolygonal(Listing cells) throws IOException {
    PolyData.Group[] groups = PolyData.Group.values();
    int[] starts = new int[groups.length + 1];
    List<Object> attributes = new ArrayList<>(List.of("NumberOfPoints", cells.pointCount()));
    for (int g = 0; g < groups.length; g++) {
      PolyData.Group group = groups[g];
      long count = Arrays.stream(cells.types()).filter(t -> PolyData.Group.of(t) == group).count();
      starts[g + 1] = starts[g] + (int) count;
      attributes.addAll(List.of("NumberOf" + group.tag, count));
    }
    out.begin(Kind.POLYGONAL.tag);
    out.begin("Piece", attributes.toArray());
    writePoints(cells.points());
    for (int g = 0; g < groups.length; g++) {
      out.begin(groups[g].tag);
      writeNodes(cells, starts[g], starts[g + 1]);
      out.end();
    }
  }

  private void writeUnstructured(Listing cells) throws IOException {
    out.begin(Kind.UNSTRUCTURED.tag);
    out.begin("Piece", "NumberOfPoints", cells.pointCount(), "NumberOfCells", cells.cellCount());
    writePoints(cells.points());
    out.begin("Cells");
    writeNodes(cells, 0, cells.cellCount());
    out.integers("types", ValueType.UINT8, cells.cellCount(), cell -> cells.types()[cell]);
    if (Arrays.stream(cells.types()).anyMatch(type -> type == Listing.POLYHEDRON)) {
      writeFaces(cells);
    }
    out.end();
  }

  /** In the layout from before VTK 9.4, which all versions and meshio read. */
  private void writeFaces(Listing cells) throws IOException {
    IntStream.Builder numbers = IntStream.builder();
    int[] ends = new int[cells.cellCount()];
    Arrays.fill(ends, -1);
    for (int cell = 0, end = 0; cell < ends.length; cell++) {
      if (cells.types()[cell] == Listing.POLYHEDRON) {
        int[] run = cells.faces().run(cell);
        Arrays.stream(run).forEach(numbers);
        end += run.length;
        ends[cell] = end;
      }
    }
    int[] runs = numbers.build().toArray();
    out.integers("faces", ValueType.INT32, runs.length, i -> runs[i]);
    out.integers("faceoffsets", ValueType.INT32, ends.length, cell -> ends[cell]);
  }

  private void writeNodes(Listing cells, int from, int to) throws IOException {
    int first = cells.start(from);
    out.integers(
        "connectivity", ValueType.INT32, cells.start(to) - first, i -> cells.nodes()[first + i]);
    out.integers("offsets", ValueType.INT32, to - from, i -> cells.ends()[from + i] - first);
  }

  private void writePoints(double[] points) throws IOException {
    out.begin("Points");
    out.reals("points", points, 3, false);
    out.end();
  }

  private static String words(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }
}
