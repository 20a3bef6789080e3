package org.holor.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.holor.numbering.Grid;
import org.holor.sphere.Chart;
import org.holor.sphere.Gnomonic;
import org.holor.sphere.Graticule;
import org.jspecify.annotations.Nullable;

/**
 * Triangles and quadrilaterals on a sphere: straight ones in a {@link Chart}, with the sphere's
 * measure. Means need only the areas, so the table of measures waits until it is asked for.
 */
public final class SphericalGeometry extends MeshGeometry {
  /** The elements in the chart. Their own measure counts for nothing. */
  private final MeshGeometry straight;

  private final Chart chart;
  private final @Nullable Graticule graticule;
  private @Nullable Measure measure;
  private boolean searched;
  private @Nullable HangingVertex hanging;

  SphericalGeometry(MeshGeometry straight, Chart chart, @Nullable Graticule graticule) {
    super(straight.topology(), 3, 1);
    this.straight = straight;
    this.chart = chart;
    this.graticule = graticule;
  }

  /** The mesh whose nodes these elements have. It may lie on a sphere of another radius. */
  public MeshGeometry straight() {
    return straight;
  }

  @Override
  public Optional<Chart> chart() {
    return Optional.of(chart);
  }

  @Override
  public Optional<Graticule> graticule() {
    return Optional.ofNullable(graticule);
  }

  @Override
  public Reader reader() {
    return new MeasureOnSphere(this, straight.reader());
  }

  @Override
  public IntToDoubleFunction volumeReader() {
    double square = chart.radius() * chart.radius();
    Graticule grid = graticule;
    if (grid != null) {
      return element -> square * grid.area(element);
    }
    Corners corners = new Corners(straight);
    return element -> square * chart.solidAngle(corners.of(element));
  }

  @Override
  public synchronized Measure measure() {
    if (measure == null) {
      measure = graticule == null ? Measure.of(this, reader()) : measureByRows(graticule);
    }
    return measure;
  }

  /** In a row of a grid, the cells of one width share their measure. */
  private Measure measureByRows(Graticule grid) {
    Map<Double, Integer> widths = new HashMap<>();
    int columns = grid.columns();
    int[] kinds = new int[columns], examples = new int[columns];
    Arrays.setAll(kinds, c -> widths.computeIfAbsent(grid.column(c).width(), w -> widths.size()));
    for (int c = 0; c < columns; c++) {
      examples[kinds[c]] = c;
    }
    int count = widths.size();
    Reader reader = reader();
    return Measure.of(
            new Grid(new int[] {count, grid.rows()}, new boolean[2]),
            Integer.MAX_VALUE,
            measureBuffer().length,
            (kind, out) -> reader.measure(kind / count * columns + examples[kind % count], out))
        .shared(topology().count(), e -> e / columns * count + kinds[e % columns]);
  }

  @Override
  public Labels labels() {
    return straight.labels();
  }

  @Override
  public synchronized Optional<HangingVertex> hangingVertex() {
    if (!searched) {
      // A vertex on a great circle lies above the straight edge.
      hanging =
          straight
              .hangingVertex()
              .or(() -> chart instanceof Gnomonic ? HangingSearch.in(this) : Optional.empty())
              .orElse(null);
      searched = true;
    }
    return Optional.ofNullable(hanging);
  }
}
