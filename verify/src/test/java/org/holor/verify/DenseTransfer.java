package org.holor.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.holor.io.Field;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;

/**
 * M_H, M_L, M_LH, R and P as dense matrices, by plain quadrature, straight from the definitions.
 */
final class DenseTransfer {
  final SimpleMatrix highMass;
  final SimpleMatrix lowMass;
  final SimpleMatrix mixedMass;
  final SimpleMatrix restriction;

  private final Map<List<Object>, Element> elements = new HashMap<>();

  DenseTransfer(Problem problem) {
    Space high = problem.high;
    Space low = problem.low;
    SimpleMatrix highNodes = nodalValues(high);
    SimpleMatrix lowNodes = nodalValues(low);
    SimpleMatrix mh = new SimpleMatrix(highNodes.getNumRows(), highNodes.getNumRows());
    SimpleMatrix ml = new SimpleMatrix(lowNodes.getNumRows(), lowNodes.getNumRows());
    SimpleMatrix mlh = new SimpleMatrix(lowNodes.getNumRows(), highNodes.getNumRows());
    int[] highStart = starts(high);
    int[] lowStart = starts(low);
    int[] highDensityStart =
        problem.highDensity == null ? null : starts(problem.highDensity.space());
    int[] lowDensityStart = problem.lowDensity == null ? null : starts(problem.lowDensity.space());
    int degrees =
        2 * Math.max(high.degree(), low.degree())
            + high.mesh().dimension() * problem.sketch.degree()
            + (problem.highDensity == null ? 0 : 1);
    List<SimpleMatrix> shapes =
        IntStream.range(0, high.mesh().elementCount()).mapToObj(problem.sketch::nodes).toList();

    for (int c = 0; c < problem.children.size(); c++) {
      Child child = problem.children.get(c);
      int e = child.parent();
      Shape shape = high.mesh().shape(e);
      Element linear = element(shape, 1, Space.Basis.GAUSS_LOBATTO);
      Element geometry = element(shape, problem.sketch.degree(), Space.Basis.GAUSS_LOBATTO);
      double[][] rule =
          Element.quadrature(shape, (degrees + Element.simplexAxes(shape) - 1) / 2 + 1);
      double[][] inParent = linear.values(rule).mult(child.corners()).toArray2();

      double[] curved =
          times(measure(geometry, shapes.get(e), inParent), measure(linear, child.corners(), rule));
      double[] straight =
          problem.straight == null
              ? curved
              : measure(
                  linear, geometry.values(child.corners().toArray2()).mult(shapes.get(e)), rule);
      double[] highWeight =
          Arrays.stream(rule).mapToDouble(point -> point[linear.dimension]).toArray();
      double[] lowWeight = highWeight;
      if (problem.highDensity != null) {
        lowWeight = times(lowWeight, evaluate(problem.lowDensity, lowDensityStart[c], shape, rule));
        highWeight =
            times(highWeight, evaluate(problem.highDensity, highDensityStart[e], shape, inParent));
      }
      SimpleMatrix phi = element(shape, high.degree(), high.basis()).values(inParent);
      SimpleMatrix psi = element(shape, low.degree(), low.basis()).values(rule);
      add(mh, highStart[e], highStart[e], phi, times(highWeight, curved), phi);
      add(ml, lowStart[c], lowStart[c], psi, times(lowWeight, straight), psi);
      add(
          mlh,
          lowStart[c],
          highStart[e],
          psi,
          times(highWeight, problem.straight == Invariant.CONSTANTS ? straight : curved),
          phi);
    }
    highMass = highNodes.transpose().mult(mh).mult(highNodes);
    SimpleMatrix consistent =
        low.isContinuous() ? lowNodes.transpose().mult(ml).mult(lowNodes) : ml;
    lowMass =
        problem.lumped ? consistent.mult(SimpleMatrix.ones(low.size(), 1)).diag() : consistent;
    mixedMass = lowNodes.transpose().mult(mlh.mult(highNodes));
    restriction = lowMass.solve(mixedMass);
  }

  SimpleMatrix normal() {
    return restriction.transpose().mult(mixedMass);
  }

  /** The paper's P, with no correction. */
  SimpleMatrix prolongation() {
    return normal().solve(mixedMass.transpose());
  }

  /** The matrix from a field to each element's nodal values. */
  static SimpleMatrix nodalValues(Space space) {
    int[] dofs = space.dofs();
    SimpleMatrix matrix = new SimpleMatrix(dofs.length, space.size());
    if (Arrays.stream(dofs).allMatch(dof -> dof >= 0)) {
      IntStream.range(0, dofs.length).forEach(i -> matrix.set(i, dofs[i], 1));
      return matrix;
    }
    // The engine says what hanging nodes hold. That this is continuous is a property of its own.
    try (Transfer copy =
        Transfer.between(space, Space.discontinuous(space.mesh(), space.degree(), space.basis()))
            .build()) {
      for (int j = 0; j < space.size(); j++) {
        double[] unit = new double[space.size()];
        double[] column = new double[dofs.length];
        unit[j] = 1;
        copy.restrict(unit, column);
        matrix.setColumn(j, 0, column);
      }
    }
    return matrix;
  }

  private Element element(Shape shape, int degree, Space.Basis basis) {
    return elements.computeIfAbsent(
        List.of(shape, degree, basis), key -> new Element(shape, degree, basis));
  }

  private int[] starts(Space space) {
    int[] starts = new int[space.mesh().elementCount() + 1];
    for (int e = 1; e < starts.length; e++) {
      starts[e] =
          starts[e - 1] + element(space.mesh().shape(e - 1), space.degree(), space.basis()).size();
    }
    return starts;
  }

  private double[] evaluate(Field field, int start, Shape shape, double[][] points) {
    Element element = element(shape, field.space().degree(), field.space().basis());
    return element
        .values(points)
        .mult(new SimpleMatrix(Arrays.copyOfRange(field.values(), start, start + element.size())))
        .getDDRM()
        .data;
  }

  /** The square root of det J^T J at each point. */
  private static double[] measure(Element element, SimpleMatrix nodes, double[][] points) {
    List<SimpleMatrix> columns =
        IntStream.range(0, element.dimension)
            .mapToObj(axis -> element.slopes(points, axis).mult(nodes))
            .toList();
    return IntStream.range(0, points.length)
        .mapToDouble(
            g -> {
              SimpleMatrix transposed = new SimpleMatrix(element.dimension, nodes.getNumCols());
              for (int i = 0; i < transposed.getNumElements(); i++) {
                transposed.set(
                    i, columns.get(i / nodes.getNumCols()).get(g, i % nodes.getNumCols()));
              }
              return Math.sqrt(transposed.mult(transposed.transpose()).determinant());
            })
        .toArray();
  }

  private static double[] times(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).toArray();
  }

  private static void add(
      SimpleMatrix matrix,
      int row,
      int column,
      SimpleMatrix test,
      double[] weights,
      SimpleMatrix trial) {
    SimpleMatrix block =
        test.transpose().mult(trial.elementOp((int g, int j, double value) -> weights[g] * value));
    matrix.insertIntoThis(
        row,
        column,
        block.plus(
            matrix.extractMatrix(
                row, row + block.getNumRows(), column, column + block.getNumCols())));
  }
}
