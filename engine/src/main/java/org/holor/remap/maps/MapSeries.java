package org.holor.remap.maps;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Modes;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.PointKernels;
import org.holor.kernel.PowerSeries;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the elements' maps, from their first corners, and their Jacobians, as power series
 * about their centres. It serves one thread.
 */
public final class MapSeries {
  /** The way through the modes keeps the digits, since the high ones are small. */
  private record Shape(Kronecker toModes, Kronecker toPowers) {}

  private final ElementMaps maps;
  private final int dimension;
  private final MeshGeometry.Reader reader;
  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);
  private final double[] one = new double[PointKernels.MAP_ROWS];
  private double[] batch = {};
  private PointKernels.@Nullable Horner horner;

  public MapSeries(ElementMaps maps) {
    this.maps = maps;
    dimension = maps.dimension;
    reader = maps.cells.reader();
  }

  /** Writes the image of a point, and the {@link Jacobian} there. */
  public void evaluate(int element, double[] point, double[] image, double[] jacobian) {
    if (maps.isAffine(element)) {
      maps.edges(element, jacobian);
      for (int i = 0; i < dimension; i++) {
        image[i] = Jacobian.dot(jacobian, 3 * i, point, 0);
      }
      return;
    }
    PowerSeries.evaluate(
        of(element),
        dimension,
        maps.degree,
        point.length == 3 ? point : Arrays.copyOf(point, 3),
        one,
        0,
        1);
    for (int i = 0; i < dimension; i++) {
      image[i] = one[i];
      for (int k = 3 * i; k < 3 * i + dimension; k++) {
        jacobian[k] = one[3 + k];
      }
    }
  }

  /** The {@link PointKernels#MAP_ROWS} at so many points, which last until the next call. */
  public double[] at(int element, double[] reference, int count) {
    if (horner == null) {
      horner = POINTS.horner(dimension, maps.degree);
      batch = new double[PointKernels.MAP_ROWS * BATCH];
      for (int axis = dimension; axis < 3; axis++) {
        Arrays.fill(batch, (3 + 4 * axis) * BATCH, (4 + 4 * axis) * BATCH, 1);
      }
    }
    horner.evaluate(of(element), reference, batch, count);
    return batch;
  }

  /** An element's series, as {@link PointKernels.Horner} takes it. */
  public double[] of(int element) {
    double[] series = maps.series.get(element);
    if (series == null) {
      series = expand(element);
      maps.series.set(element, series);
    }
    return series;
  }

  private double[] expand(int element) {
    ReferenceCell cell = maps.topology.cell(element);
    Shape shape = shapes.computeIfAbsent(cell, this::shape);
    int count = shape.toModes.columns(), size = shape.toPowers.rows();
    double[] series = new double[3 + dimension * size],
        nodes = maps.cells.nodeBuffer(),
        modes = new double[count];
    reader.nodes(element, nodes);
    for (int axis = 0; axis < dimension; axis++) {
      series[axis] = cell.centre(axis);
      for (int n = axis * count; n < (axis + 1) * count; n++) {
        nodes[n] -= maps.hulls.origins()[3 * element + axis];
      }
      shape.toModes.apply(nodes, axis * count, modes, 0);
      shape.toPowers.apply(modes, 0, series, 3 + axis * size);
    }
    return series;
  }

  private Shape shape(ReferenceCell cell) {
    return new Shape(
        Kronecker.of(
            cell,
            f ->
                Polynomials.of(cell.dimension(f), maps.degree, Family.MODAL)
                    .expand(maps.cells.shapeBasis(cell).polynomials(f)::values)),
        Kronecker.of(cell, f -> Modes.inPowers(cell.dimension(f), maps.degree)));
  }
}
