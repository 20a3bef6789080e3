package org.holor.verify;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.simple.SimpleMatrix;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.holor.io.Field;
import org.holor.mesh.Shape;
import org.holor.space.Space;

/** A space under a density, with the reference's own basis and mass matrix. */
public final class ReferenceSpace {
  final Space space;
  final List<Cell> cells;

  /** Where each element's nodes start, and last their number. */
  public final int[] starts;

  private final Map<Shape, Element> elements = new EnumMap<>(Shape.class);
  private final Map<Shape, double[][]> rules = new EnumMap<>(Shape.class);

  /** From a field to each element's nodal values. */
  private final DMatrixSparseCSC toNodes;

  // Both are null where the density is 1.
  private final ReferenceSpace densitySpace;
  private final double[] densityAtNodes;

  private DMatrixSparseCSC mass;
  private LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> cholesky;

  /** The integral of each node's function over its element. */
  private double[] integrals;

  public ReferenceSpace(Space space) {
    this(space, null);
  }

  ReferenceSpace(Space space, Field density) {
    this.space = space;
    cells = Cell.of(space.mesh());
    starts = new int[cells.size() + 1];
    for (int e = 0; e < cells.size(); e++) {
      starts[e + 1] = starts[e] + element(e).size();
    }
    toNodes =
        space.isContinuous()
            ? DConvertMatrixStruct.convert(
                DenseTransfer.nodalValues(space).getDDRM(), (DMatrixSparseCSC) null, 1e-14)
            : CommonOps_DSCC.identity(space.size());
    densitySpace = density == null ? null : new ReferenceSpace(density.space());
    densityAtNodes = density == null ? null : times(densitySpace.toNodes, density.values());
  }

  /** The degree that the density adds to an integrand. */
  int densityDegree() {
    return densitySpace == null ? 0 : densitySpace.space.degree();
  }

  /** One row for each point, with an element's functions. */
  SimpleMatrix values(int e, double[][] points) {
    return element(e).values(points);
  }

  /** The same, each row times its weight and the density. */
  SimpleMatrix weighted(int e, double[][] points, double[] weights) {
    SimpleMatrix values = values(e, points);
    double[] density = densitySpace == null ? null : densitySpace.at(e, points, densityAtNodes);
    double[] entries = values.getDDRM().data;
    for (int g = 0, n = values.getNumCols(); g < points.length; g++) {
      for (int j = 0; j < n; j++) {
        entries[g * n + j] *= weights[g] * (density == null ? 1 : density[g]);
      }
    }
    return values;
  }

  /** Adds the products of two sets of functions on one rule to a matrix between nodes. */
  static void add(
      DMatrixSparseTriplet matrix, int row, int column, SimpleMatrix test, SimpleMatrix trial) {
    SimpleMatrix block = test.transpose().mult(trial);
    for (int i = 0; i < block.getNumRows(); i++) {
      for (int j = 0; j < block.getNumCols(); j++) {
        matrix.addItem(row + i, column + j, block.get(i, j));
      }
    }
  }

  /** From a matrix between nodes to the one from another space's fields to this one's loads. */
  DMatrixSparseCSC assemble(DMatrixSparseTriplet blocks, ReferenceSpace trial) {
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(blocks, (DMatrixSparseCSC) null);
    return CommonOps_DSCC.mult(
        CommonOps_DSCC.transpose(toNodes, null, null),
        CommonOps_DSCC.mult(matrix, trial.toNodes, null),
        null);
  }

  public DMatrixSparseCSC mass() {
    if (mass == null) {
      int nodes = starts[cells.size()];
      DMatrixSparseTriplet blocks = new DMatrixSparseTriplet(nodes, nodes, nodes);
      for (int e = 0; e < cells.size(); e++) {
        add(blocks, starts[e], starts[e], values(e, rule(e)), weighted(e, rule(e), volumes(e)));
      }
      mass = assemble(blocks, this);
    }
    return mass;
  }

  /** The field that has a load. */
  double[] solve(double[] load) {
    if (cholesky == null) {
      cholesky = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
      if (!cholesky.setA(mass().copy())) {
        throw new IllegalStateException("The mass matrix of " + space + " is not positive.");
      }
    }
    DMatrixRMaj field = new DMatrixRMaj(load.length, 1);
    cholesky.solve(new DMatrixRMaj(load), field);
    return field.data;
  }

  double norm(double[] field) {
    double[] load = times(mass(), field);
    return Math.sqrt(IntStream.range(0, load.length).mapToDouble(i -> load[i] * field[i]).sum());
  }

  /** The L2 norm of a difference. */
  double distance(double[] one, double[] other) {
    return norm(IntStream.range(0, one.length).mapToDouble(i -> one[i] - other[i]).toArray());
  }

  /** The integral of a field over each element. */
  public double[] masses(double[] field) {
    if (integrals == null) {
      integrals = new double[starts[cells.size()]];
      for (int e = 0; e < cells.size(); e++) {
        SimpleMatrix terms = weighted(e, rule(e), volumes(e));
        for (int i = 0; i < terms.getNumElements(); i++) {
          integrals[starts[e] + i % terms.getNumCols()] += terms.get(i);
        }
      }
    }
    double[] nodal = times(toNodes, field);
    double[] masses = new double[cells.size()];
    Arrays.setAll(
        masses,
        e ->
            IntStream.range(starts[e], starts[e + 1])
                .mapToDouble(i -> integrals[i] * nodal[i])
                .sum());
    return masses;
  }

  /** The mean of a field on each element. The basis must sum to 1. */
  public double[] means(double[] field) {
    double[] ones = new double[field.length];
    Arrays.fill(ones, 1);
    double[] volumes = masses(ones);
    double[] masses = masses(field);
    return IntStream.range(0, masses.length).mapToDouble(e -> masses[e] / volumes[e]).toArray();
  }

  /** The discontinuous field that is constant on each element. The basis must sum to 1. */
  public double[] byElement(IntToDoubleFunction value) {
    double[] field = new double[space.size()];
    for (int e = 0; e < cells.size(); e++) {
      Arrays.fill(field, starts[e], starts[e + 1], value.applyAsDouble(e));
    }
    return field;
  }

  /** The elements on which one value's function is not zero. */
  int[] support(int index) {
    return Arrays.stream(toNodes.nz_rows, toNodes.col_idx[index], toNodes.col_idx[index + 1])
        .map(node -> Arrays.binarySearch(starts, node))
        .map(found -> found < 0 ? -found - 2 : found)
        .distinct()
        .toArray();
  }

  public static double[] times(DMatrixSparseCSC matrix, double[] x) {
    return CommonOps_DSCC.mult(matrix, new DMatrixRMaj(x), null).data;
  }

  private double[] at(int e, double[][] points, double[] nodal) {
    SimpleMatrix own = new SimpleMatrix(Arrays.copyOfRange(nodal, starts[e], starts[e + 1]));
    return values(e, points).mult(own).getDDRM().data;
  }

  private Element element(int e) {
    return elements.computeIfAbsent(
        cells.get(e).shape, shape -> new Element(shape, space.degree(), space.basis()));
  }

  /** Exact for the mass matrix. */
  private double[][] rule(int e) {
    int degree =
        2 * space.degree() + densityDegree() + space.mesh().dimension() * space.mesh().degree();
    return rules.computeIfAbsent(
        cells.get(e).shape, shape -> Element.quadrature(shape, degree / 2 + 1));
  }

  private double[] volumes(int e) {
    Cell cell = cells.get(e);
    return Arrays.stream(rule(e)).mapToDouble(p -> p[cell.dimension] * cell.measure(p)).toArray();
  }
}
