package org.holor.geometry;

import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.ReferenceCell;
import org.holor.polytope.Vec3;
import org.holor.sphere.Chart;

/** Interpolates the sphere's measure on each element, and scales it to the exact area. */
final class MeasureOnSphere implements MeshGeometry.Reader {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Samples(double[][] points, double[] weights) {}

  private final MeshGeometry cells;
  private final Chart chart;
  private final MeshGeometry.Reader source;
  private final Corners corners;
  private final Map<ReferenceCell, Samples> shapes = new EnumMap<>(ReferenceCell.class);

  // The last element is kept, since all its children ask for it.
  private final double[] values;
  private int last = -1;
  private int size;

  /** The source gives the nodes. */
  MeasureOnSphere(MeshGeometry cells, MeshGeometry.Reader source) {
    this.cells = cells;
    this.source = source;
    chart = cells.chart().orElseThrow();
    corners = new Corners(cells, source);
    values = cells.measureBuffer();
  }

  @Override
  public void nodes(int element, double[] out) {
    source.nodes(element, out);
  }

  @Override
  public int measure(int element, double[] out) {
    if (element != last) {
      sample(element);
    }
    System.arraycopy(values, 0, out, 0, size);
    return size;
  }

  private void sample(int element) {
    Samples samples = shapes.computeIfAbsent(cells.topology().cell(element), this::samplesOn);
    Vec3[] own = corners.of(element);
    last = element;
    size = samples.weights.length;
    chart.sampleMeasure(own, samples.points, values);
    double integral = 0;
    for (int i = 0; i < size; i++) {
      integral += samples.weights[i] * values[i];
    }
    double scale = chart.radius() * chart.radius() * chart.solidAngle(own) / integral;
    for (int i = 0; i < size; i++) {
      values[i] *= scale;
    }
  }

  private Samples samplesOn(ReferenceCell cell) {
    ElementBasis basis = cells.measureBasis(cell);
    return new Samples(cell.product(basis.nodes()), basis.integrals());
  }
}
