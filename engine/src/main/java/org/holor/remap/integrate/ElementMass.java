package org.holor.remap.integrate;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Modes;
import org.holor.basis.Piecewise;
import org.holor.basis.Polynomials;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;
import org.holor.numbering.Offsets;
import org.holor.remap.maps.ElementMaps;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/** The modes of one element after another, under its mesh's measure. It serves one thread. */
public final class ElementMass {
  /**
   * What the elements of one shape share.
   *
   * @param moments from the measure to the integrals of the modes
   * @param toModes from it to its own {@code modes}
   */
  private record Shape(Kronecker moments, Kronecker toModes, Modes modes, int measureDegree) {}

  /** A rule that is exact for the mass matrix, and the map from the measure to its points. */
  private record Rule(
      Rules.Rule points, Kronecker toPoints, Modes plain, Modes weighted, ProductTable products) {}

  private static final double[] IDENTITY = {0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0};

  private final MeshGeometry cells;
  private final int degree;
  private final MeshGeometry.Reader reader;
  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);
  private final Map<ReferenceCell, Rule> rules = new EnumMap<>(ReferenceCell.class);
  private final Map<ReferenceCell, TensorProducts> products = new EnumMap<>(ReferenceCell.class);
  private final double[] measure;
  private final double[] batch = new double[4 * PointKernels.BATCH];
  private double[] atPoints = {};

  private ReferenceCell cell = ReferenceCell.SEGMENT;
  private boolean varies;
  private double @Nullable [] series;
  private double[] values = {};

  ElementMass(MeshGeometry cells, int degree) {
    this.cells = cells;
    this.degree = degree;
    reader = cells.reader();
    measure = cells.measureBuffer();
  }

  /** The integral of each mode of each element. */
  public static double[] integrals(ElementMaps maps, int degree, Offsets offsets) {
    ElementMass mass = new ElementMass(maps.cells, degree);
    double[] volumes = maps.volumes;
    double[] integrals = Heap.doubles(offsets.total(), "a field");
    for (int e = 0; e < volumes.length; e++) {
      if (degree > 0 && mass.read(e)) {
        mass.shape(mass.cell).moments.apply(mass.measure, 0, integrals, offsets.start(e));
      }
      integrals[offsets.start(e)] = volumes[e];
    }
    return integrals;
  }

  /** Turns to an element, and returns whether its measure varies. */
  boolean read(int element) {
    Interruption.check();
    cell = cells.topology().cell(element);
    series = null;
    varies = reader.measure(element, measure) > 1;
    return varies;
  }

  /** The highest degree of the measure along a factor. */
  int measureDegree(ReferenceCell of) {
    return shape(of).measureDegree;
  }

  /** A measure that varies, at a point. */
  double measure(double[] point) {
    double[] coefficients = series();
    values = values.length == coefficients.length ? values : new double[coefficients.length];
    shape(cell).modes.evaluate(point, values);
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += coefficients[i] * values[i];
    }
    return sum;
  }

  /** A measure that varies, in its own modes. */
  private double[] series() {
    if (series == null) {
      series = new double[shape(cell).modes.size()];
      shape(cell).toModes.apply(measure, 0, series, 0);
    }
    return series;
  }

  /** The block of a box in it, under a measure that varies. */
  Block.AtPoints onBox(BoxBlocks blocks, BoxBlocks.Span[] spans) {
    return blocks.atPoints(spans, cells.measureBasis(cell).polynomials(0), measure);
  }

  /** Writes the mass matrix, row by row. */
  void writeMatrix(double[] matrix) {
    int size = cell.nodes(degree);
    if (!varies) {
      Arrays.fill(matrix, 0);
      for (int i = 0; i < size; i++) {
        matrix[i * size + i] = cell.volume() * measure[0];
      }
      return;
    }
    if (TensorMoments.suits(cell, degree)) {
      // The modes are orthonormal, so the measure's coefficients are its moments.
      products
          .computeIfAbsent(cell, own -> new TensorProducts(own, degree, measureDegree(own)))
          .write(series(), matrix);
      return;
    }
    Rule rule = rules.computeIfAbsent(cell, this::ruleOf);
    int points = rule.points.size();
    atPoints = atPoints.length < points ? new double[points] : atPoints;
    rule.toPoints.apply(measure, 0, atPoints, 0);
    for (int first = 0; first < points; first += PointKernels.BATCH) {
      Interruption.check();
      int count = Math.min(PointKernels.BATCH, points - first);
      rule.points.place(IDENTITY, first, count, batch, 0);
      for (int i = 0; i < count; i++) {
        batch[PointKernels.WEIGHTS + i] *= atPoints[first + i];
      }
      rule.products.add(rule.weighted.at(batch, batch, count), rule.plain.at(batch, count), count);
    }
    rule.products.moveTo(matrix);
  }

  private Shape shape(ReferenceCell of) {
    Shape shape = shapes.get(of);
    if (shape == null) {
      ElementBasis basis = cells.measureBasis(of);
      ElementBasis modal = ElementBasis.of(of, degree, Family.MODAL);
      int highest = basis.factors().stream().mapToInt(Piecewise::degree).max().orElseThrow();
      shape =
          new Shape(
              Kronecker.of(of, f -> modal.factor(f).moments(basis.polynomials(f))),
              Kronecker.of(
                  of,
                  f ->
                      Polynomials.of(of.dimension(f), highest, Family.MODAL)
                          .expand(basis.polynomials(f)::values)),
              new Modes(of, highest),
              highest);
      shapes.put(of, shape);
    }
    return shape;
  }

  private Rule ruleOf(ReferenceCell of) {
    ElementBasis basis = cells.measureBasis(of);
    List<Quadrature> factors =
        ElementBasis.each(
            of,
            f -> Quadrature.conical(degree + basis.factor(f).degree() / 2 + 1, of.dimension(f)));
    List<double[][]> points = factors.stream().map(Quadrature::points).toList();
    Modes plain = new Modes(of, degree), weighted = new Modes(of, degree);
    return new Rule(
        Rules.Rule.of(
            of.product(points),
            Kronecker.outer(factors.stream().map(Quadrature::weights).toList())),
        basis.at(points),
        plain,
        weighted,
        new ProductTable(plain));
  }
}
