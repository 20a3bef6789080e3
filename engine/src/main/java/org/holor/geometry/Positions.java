package org.holor.geometry;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Offsets;
import org.holor.polytope.Vec3;
import org.holor.sphere.Chart;
import org.jspecify.annotations.Nullable;

/** Takes the same reference points into each element of a mesh. It serves one thread. */
public final class Positions {
  private final MeshGeometry cells;
  private final MeshGeometry.Reader reader;
  private final @Nullable Chart chart;
  private final double[] nodes;
  private final Map<ReferenceCell, Kronecker> toPoints = new EnumMap<>(ReferenceCell.class);
  private final double[][] coordinates;

  /** The points of a cell are the products of those given for its factors. */
  public Positions(MeshGeometry cells, Function<ReferenceCell, List<double[][]>> points) {
    this.cells = cells;
    this.reader = cells.reader();
    this.chart = cells.chart().orElse(null);
    this.nodes = cells.nodeBuffer();
    for (ReferenceCell cell : cells.topology().cells()) {
      toPoints.put(cell, cells.shapeBasis(cell).at(points.apply(cell)));
    }
    coordinates =
        new double[cells.spaceDimension()]
            [toPoints.values().stream().mapToInt(Kronecker::rows).max().orElseThrow()];
  }

  /** Moves to an element, and returns the number of its points. */
  public int enter(int element) {
    Kronecker map = Objects.requireNonNull(toPoints.get(cells.topology().cell(element)));
    reader.nodes(element, nodes);
    for (int axis = 0; axis < coordinates.length; axis++) {
      map.apply(nodes, axis * map.columns(), coordinates[axis], 0);
    }
    for (int i = 0; chart != null && i < map.rows(); i++) {
      Vec3 point =
          chart.toSphere(new Vec3(coordinates[0][i], coordinates[1][i], coordinates[2][i]));
      coordinates[0][i] = point.x();
      coordinates[1][i] = point.y();
      coordinates[2][i] = point.z();
    }
    return map.rows();
  }

  /** Writes the coordinates of one point of the element entered. */
  public void get(int point, double[] out, int at) {
    for (int axis = 0; axis < coordinates.length; axis++) {
      out[at + axis] = coordinates[axis][point];
    }
  }

  /** The coordinates of every element's points, point by point. */
  public double[] all() {
    Offsets offsets =
        new Offsets(
            cells.topology(),
            cell -> Objects.requireNonNull(toPoints.get(cell)).rows(),
            "the points of the mesh");
    double[] all =
        Heap.doubles((long) offsets.total() * coordinates.length, "the coordinates of the mesh");
    for (int e = 0, at = 0; e < cells.topology().count(); e++) {
      for (int point = 0, count = enter(e); point < count; point++, at += coordinates.length) {
        get(point, all, at);
      }
    }
    return all;
  }
}
