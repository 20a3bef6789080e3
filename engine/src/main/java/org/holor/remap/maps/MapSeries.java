package org.holor.remap.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Modes;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Product;
import org.holor.kernel.WarmUp;

/**
 * Evaluates the elements' maps and their Jacobians, as series in their cells' {@link Modes}. It
 * serves one thread.
 *
 * <p>A map in d dimensions has d (d + 1) rows: its coordinates from the element's first corner, and
 * then its Jacobian row by row.
 */
public final class MapSeries {
  /**
   * What the elements of one shape share.
   *
   * @param fromNodes to the series of a coordinate, and of its slope along each axis
   * @param values room for the modes at a batch of points
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Shape(Modes modes, List<Kronecker> fromNodes, double[] values, Product product) {}

  /** The most rows that a map has. */
  public static final int ROWS = 12;

  private final ElementMaps maps;
  private final int dimension;
  private final int rows;
  private final MeshGeometry.Reader reader;
  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);

  public MapSeries(ElementMaps maps) {
    this.maps = maps;
    dimension = maps.dimension;
    rows = dimension * (dimension + 1);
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
    Shape shape = shapeOf(element);
    double[] series = seriesOf(element, shape);
    int size = shape.modes.size();
    shape.modes.evaluate(point, shape.values);
    for (int i = 0; i < dimension; i++) {
      image[i] = sum(series, i * size, shape.values, size);
      for (int k = 0; k < dimension; k++) {
        jacobian[3 * i + k] = sum(series, (dimension * (i + 1) + k) * size, shape.values, size);
      }
    }
  }

  /** Writes each row at a batch of points, in an element that is not affine. */
  public void evaluateBatch(int element, double[] points, double[] out) {
    Shape shape = shapeOf(element);
    shape.modes.evaluateBatch(points, shape.values);
    shape.product.apply(seriesOf(element, shape), 0, shape.values, 0, out, 0, rows, 1);
  }

  private static double sum(double[] series, int first, double[] modes, int size) {
    double sum = 0;
    for (int n = 0; n < size; n++) {
      sum += series[first + n] * modes[n];
    }
    return sum;
  }

  private double[] seriesOf(int element, Shape shape) {
    double[] series = maps.series.get(element);
    if (series == null) {
      int size = shape.modes.size();
      series = new double[rows * size];
      double[] nodes = maps.cells.nodeBuffer();
      reader.nodes(element, nodes);
      Arrays.setAll(
          nodes,
          n -> n < dimension * size ? nodes[n] - maps.hulls.origins()[3 * element + n / size] : 0);
      for (int i = 0; i < dimension; i++) {
        shape.fromNodes.get(0).apply(nodes, i * size, series, i * size);
        for (int k = 0; k < dimension; k++) {
          shape
              .fromNodes
              .get(k + 1)
              .apply(nodes, i * size, series, (dimension * (i + 1) + k) * size);
        }
      }
      maps.series.set(element, series);
    }
    return series;
  }

  private Shape shapeOf(int element) {
    ReferenceCell cell = maps.topology.cell(element);
    Shape shape = shapes.get(cell);
    if (shape == null) {
      ElementBasis nodal = maps.cells.shapeBasis(cell);
      ElementBasis modal = ElementBasis.of(cell, maps.degree, Family.MODAL);
      List<Matrix> values =
          ElementBasis.each(cell, f -> modal.polynomials(f).expand(nodal.polynomials(f)::values));
      List<Kronecker> fromNodes = new ArrayList<>(List.of(Kronecker.of(cell, values::get)));
      for (int f = 0; f < cell.factors(); f++) {
        Polynomials along = nodal.polynomials(f);
        for (int axis = 0; axis < cell.dimension(f); axis++) {
          Kronecker slopes = Kronecker.of(cell, values::get);
          slopes.set(f, values.get(f).times(along.slopes(along.nodes(), axis)));
          fromNodes.add(slopes);
        }
      }
      Modes modes = new Modes(cell, maps.degree);
      shape =
          new Shape(
              modes,
              fromNodes,
              new double[modes.size() * Modes.BATCH],
              WarmUp.product(1, modes.size(), Modes.BATCH));
      shapes.put(cell, shape);
    }
    return shape;
  }
}
