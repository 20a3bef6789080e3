package org.holor.io.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Orientation;
import org.holor.geometry.Positions;
import org.holor.io.nodes.SharedPoints;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.arrays.ValueType;
import org.holor.io.vtk.arrays.XmlWriter;
import org.holor.io.vtk.dataset.DataSetWriter;
import org.holor.io.vtk.dataset.Kind;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Writes VTK's {@code .vtu} files. The cells have equally spaced nodes, of the higher of the mesh's
 * degree and the fields', so they hold both exactly.
 */
public final class VtuWriter {
  private final MeshGeometry cells;
  private final Topology topology;
  private final int degree;
  private final Offsets offsets;
  private final XmlWriter out;

  // Node i of all cells together is point table[i]. Without a table it is point i.
  private int @Nullable [] table;
  private double @Nullable [] shared;

  private VtuWriter(MeshGeometry cells, int fieldDegree, boolean joined, XmlWriter out) {
    this.cells = cells;
    this.topology = cells.topology();
    this.degree = Math.max(cells.degree(), fieldDegree);
    this.offsets = Offsets.ofNodes(topology, degree);
    this.out = out;
    if (joined) {
      join();
    }
  }

  public static void write(MeshGeometry cells, OutputStream stream) throws IOException {
    write(cells, List.of(), stream);
  }

  /** Writes a mesh with some fields on it. */
  public static void write(MeshGeometry cells, List<NamedField> fields, OutputStream stream)
      throws IOException {
    if (cells.polytopal().isPresent()) {
      Polytopes.write(cells.polytopal().get(), fields, stream);
      return;
    }
    new VtuWriter(
            cells,
            fields.stream().mapToInt(field -> field.dofs().degree()).max().orElse(0),
            fields.stream().allMatch(field -> !field.isOfPoints() || field.dofs().continuous()),
            new XmlWriter(stream, Kind.UNSTRUCTURED.tag))
        .write(fields);
  }

  /** Lets neighbours share points, so that a viewer draws no inner faces, if the mesh allows. */
  private void join() {
    NodeTable nodes;
    try {
      nodes = topology.number(degree);
    } catch (IllegalArgumentException cellsDoNotMeet) {
      return;
    }
    shared = SharedPoints.of(cells, new Positions(cells, this::nodes), nodes);
    table = shared == null ? null : nodes.nodes();
  }

  private void write(List<NamedField> fields) throws IOException {
    List<StoredArray> pointData =
        NamedField.arrays(
            fields, true, field -> field.atPoints(points(), e -> degree, this::pointsOf));
    List<StoredArray> cellData = NamedField.arrays(fields, false, NamedField::atSites);
    NamedField.addVolumes(cellData, cells::volumes);
    out.begin(Kind.UNSTRUCTURED.tag);
    out.begin("Piece", "NumberOfPoints", points(), "NumberOfCells", topology.count());
    writePoints();
    writeCells();
    DataSetWriter.writeData(out, true, pointData, points());
    DataSetWriter.writeData(out, false, cellData, topology.count());
    out.finish();
  }

  private void writePoints() throws IOException {
    out.begin("Points");
    try (XmlWriter.Array array = out.array("points", ValueType.FLOAT64, points(), 3, false)) {
      int dimension = cells.spaceDimension();
      double[] point = new double[3];
      if (shared != null) {
        for (int at = 0; at < shared.length; at += dimension) {
          System.arraycopy(shared, at, point, 0, dimension);
          put(point, array);
        }
      } else {
        Positions positions = new Positions(cells, this::nodes);
        for (int e = 0; e < topology.count(); e++) {
          for (int n = 0, count = positions.enter(e); n < count; n++) {
            positions.get(n, point, 0);
            put(point, array);
          }
        }
      }
    }
    out.end();
  }

  private void writeCells() throws IOException {
    out.begin("Cells");
    try (XmlWriter.Array array =
        out.array("connectivity", ValueType.INT32, offsets.total(), 1, false)) {
      Map<ReferenceCell, int[]> orders = new EnumMap<>(ReferenceCell.class);
      Map<ReferenceCell, int[]> mirrored = new EnumMap<>(ReferenceCell.class);
      Orientation orientation = new Orientation(cells);
      for (int e = 0; e < topology.count(); e++) {
        // VTK gives a left-handed cell a negative volume.
        int[] order =
            orientation.isLeftHanded(e)
                ? mirrored.computeIfAbsent(
                    topology.cell(e), c -> CellType.mirroredNumbers(c, degree))
                : orders.computeIfAbsent(topology.cell(e), c -> CellType.numbers(c, degree));
        for (int n : order) {
          array.put(point(offsets.start(e) + n));
        }
      }
    }
    out.integers(
        "offsets", ValueType.INT32, topology.count(), e -> offsets.start(e) + offsets.size(e));
    out.integers(
        "types", ValueType.UINT8, topology.count(), e -> CellType.code(topology.cell(e), degree));
    out.end();
  }

  private List<double[][]> nodes(ReferenceCell cell) {
    return ElementBasis.of(cell, degree, Family.UNIFORM).nodes();
  }

  private int points() {
    return shared == null ? offsets.total() : shared.length / cells.spaceDimension();
  }

  private int point(int node) {
    return table == null ? node : table[node];
  }

  private int[] pointsOf(int element) {
    int[] points = new int[offsets.size(element)];
    Arrays.setAll(points, n -> point(offsets.start(element) + n));
    return points;
  }

  private static void put(double[] values, XmlWriter.Array array) throws IOException {
    for (double value : values) {
      array.put(value);
    }
  }
}
