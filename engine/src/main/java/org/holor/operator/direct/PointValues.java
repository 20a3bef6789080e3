package org.holor.operator.direct;

import java.util.function.IntPredicate;
import org.holor.dofs.Dofs;
import org.holor.numbering.Constraints;
import org.holor.remap.search.PointLocator;

/** Evaluates the fields of a space at one point after another. It serves one thread. */
public final class PointValues {
  /** Takes one term of the value at a point. */
  public interface Term {
    /** The number is the caller's. It may come more than once. */
    void add(int index, double weight);
  }

  private final Dofs dofs;
  private final PointLocator.Finder finder;
  private int element;
  private double sum;

  /** The locator is that of the space's elements. */
  public PointValues(Dofs dofs, PointLocator locator) {
    this.dofs = dofs;
    finder = locator.finder();
  }

  /** Turns to a point of three coordinates, and returns its element, or else the nearest. */
  public int moveTo(double[] point) {
    element = finder.find(point, any -> true);
    return element;
  }

  /** The same among some elements, and whatever their order. */
  public int moveTo(double[] point, IntPredicate among) {
    element = finder.findLowest(point, among);
    return element;
  }

  /** Whether that element holds it. */
  public boolean isInside() {
    return finder.isInside();
  }

  /** Hands over the terms of the value there. */
  public void terms(Term term) {
    double[] weights = dofs.valuesAt(element, finder.reference);
    for (int i = 0, first = dofs.offsets().start(element); i < weights.length; i++) {
      int dof = dofs.dof(first + i);
      double weight = weights[i];
      if (dof < dofs.size()) {
        term.add(dofs.callerIndex(dof), weight);
      } else {
        Constraints hanging = dofs.hanging();
        for (int k = 0, h = dof - dofs.size(); k < hanging.sourceCount(h); k++) {
          term.add(dofs.callerIndex(hanging.source(h, k)), weight * hanging.weight(h, k));
        }
      }
    }
  }

  /** Writes the value of a caller's field at each point that the mesh holds. */
  public void evaluate(double[] field, double[] points, double[] values) {
    int dimension = dofs.cells().spaceDimension();
    double[] point = new double[3];
    Term add = (index, weight) -> sum += weight * field[index];
    for (int i = 0; i < values.length; i++) {
      System.arraycopy(points, i * dimension, point, 0, dimension);
      if (Double.isFinite(point[0] + point[1] + point[2])) {
        moveTo(point);
        sum = 0;
        terms(add);
        values[i] = finder.isInside() ? sum : values[i];
      }
    }
  }
}
