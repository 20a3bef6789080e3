package org.holor.io.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.geometry.MeshGeometry;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.io.vtk.dataset.DataSet;
import org.holor.io.vtk.dataset.DataSetWriter;
import org.holor.io.vtk.dataset.Kind;
import org.holor.io.vtk.dataset.Piece;
import org.holor.kernel.Heap;

/**
 * Writes fields on the mesh of a data set as arrays of its own points and cells, in its own order.
 */
public final class OwnCells {
  private final DataSet data;
  private final Elements elements;
  private final Leftovers leftovers;
  private final Map<CellKind, int[]> orders = new HashMap<>();

  OwnCells(DataSet data, Elements elements) {
    this.data = data;
    this.elements = elements;
    leftovers = new Leftovers(data, elements);
    // The mesh has not needed these, and a fault in them must show before anything is computed.
    data.whole.flagsOfAll(true);
  }

  public Kind kind() {
    return data.kind;
  }

  /** The highest degree of a continuous field that the values at its points determine. */
  public int heldDegree() {
    return IntStream.range(0, elements.count())
        .map(e -> elements.kind(e).heldDegree())
        .min()
        .orElseThrow();
  }

  /**
   * Of the data set's own arrays, only the flags are kept.
   *
   * @param kind its own, or that of an unstructured grid
   * @param fields of degree 0, or continuous
   */
  public void write(Kind kind, List<NamedField> fields, OutputStream stream) throws IOException {
    MeshGeometry mesh = fields.get(0).dofs().cells();
    double[] volumes = mesh.polytopal().map(Polytopes::volumes).orElseGet(mesh::volumes);
    List<StoredArray> pointData = NamedField.arrays(fields, true, this::ofPoints);
    List<StoredArray> cellData = NamedField.arrays(fields, false, field -> ofCells(field, volumes));
    if (fields.stream().anyMatch(field -> field.name().equals(NamedField.FIELD))) {
      NamedField.addVolumes(cellData, () -> cellVolumes(volumes));
    }
    addFlags(pointData, data.whole.flagsOfAll(true));
    double[] flags = data.whole.flagsOfAll(false);
    if (kind != data.kind) {
      // Only in a structured data set does a hidden point hide its cells.
      BitSet ghosts = data.ghosts();
      ghosts.stream().filter(cell -> flags[cell] == 0).forEach(c -> flags[c] = Piece.HIDDEN_CELL);
    }
    addFlags(cellData, flags);
    Piece piece = new Piece(data.whole.cells(), pointData, cellData);
    DataSetWriter.write(kind, Conversions.asWritten(piece, data.kind, kind), stream);
  }

  private double[] ofPoints(NamedField field) {
    double[] values =
        field.atPoints(data.whole.count(true), e -> elements.kind(e).degree(), this::pointsOfNodes);
    leftovers.fillPoints(values, field.width());
    return values;
  }

  /** For each node of an element, x fastest, its point, or -1 if the cell does not list it. */
  private int[] pointsOfNodes(int element) {
    CellKind kind = elements.kind(element);
    int[] points = elements.points(element);
    if (kind.shape().reference().isEmpty()) {
      return points;
    }
    int[] order = orders.computeIfAbsent(kind, k -> CellType.numbers(k.cell(), k.degree()));
    int[] ofNodes = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      ofNodes[order[k]] = k < points.length ? points[k] : -1;
    }
    return ofNodes;
  }

  /** A polyline or a strip gets the mean of its parts. */
  private double[] ofCells(NamedField field, double[] volumes) {
    int width = field.width();
    double[] means = field.atSites();
    double[] values = Heap.doubles((long) data.whole.count(false) * width, "a field");
    // The integral is the sum of field * volume, which a NaN would spoil.
    Arrays.fill(values, field.name().equals(NamedField.FIELD) ? 0 : Double.NaN);
    for (int c = 0; c < width; c++) {
      // The volume of the cell's earlier parts that have values.
      double before = 0;
      for (int e = 0; e < elements.count(); e++) {
        int at = elements.cell(e) * width + c;
        double own = means[e * width + c];
        double volume = Double.isNaN(own) ? 0 : volumes[e];
        before = e > 0 && elements.cell(e - 1) == elements.cell(e) ? before : 0;
        if (before == 0) {
          values[at] = own;
        } else if (volume > 0) {
          values[at] += (own - values[at]) * volume / (before + volume);
        }
        before += volume;
      }
    }
    leftovers.fillCells(values, width);
    return values;
  }

  /** A cell that is no part of the mesh has none. */
  private double[] cellVolumes(double[] volumes) {
    double[] ofCells = Heap.doubles(data.whole.count(false), "the volumes of the elements");
    for (int e = 0; e < elements.count(); e++) {
      ofCells[elements.cell(e)] += volumes[e];
    }
    return ofCells;
  }

  private static void addFlags(List<StoredArray> arrays, double[] flags) {
    if (Arrays.stream(flags).anyMatch(flag -> flag != 0)) {
      arrays.add(new StoredArray(Piece.GHOSTS, 1, StoredArray.Content.AUXILIARY, count -> flags));
    }
  }
}
