package org.holor.dofs;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.BatchFunction;
import org.holor.geometry.Positions;

/** The field of a space that takes a function's values at some points of each element. */
public final class Interpolation {
  private Interpolation() {}

  /** Writes it in the caller's numbering. */
  public static void into(Dofs dofs, ToDoubleFunction<double[]> f, double[] field) {
    sample(dofs, BatchFunction.along(f, rehearsed -> sample(dofs, rehearsed, field)), field);
  }

  private static void sample(Dofs dofs, ToDoubleFunction<double[]> f, double[] field) {
    if (dofs.family().isLagrange() || dofs.degree() == 0) {
      NodePoints.forEach(dofs, (index, x) -> field[index] = f.applyAsDouble(x));
      return;
    }
    Family family = dofs.family() == Family.LEGENDRE ? Family.GAUSS : Family.GAUSS_LOBATTO;
    Function<ReferenceCell, ElementBasis> nodal =
        cell -> ElementBasis.of(cell, dofs.degree(), family);
    Positions positions = new Positions(dofs.cells(), nodal.andThen(ElementBasis::nodes));
    Map<ReferenceCell, Kronecker> expansions = new EnumMap<>(ReferenceCell.class);
    Map<ReferenceCell, double[]> ones = new EnumMap<>(ReferenceCell.class);
    double[] point = new double[dofs.cells().spaceDimension()];
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      ReferenceCell cell = dofs.cells().topology().cell(e);
      double[] values = new double[positions.enter(e)];
      for (int i = 0; i < values.length; i++) {
        positions.get(i, point, 0);
        values[i] = f.applyAsDouble(point);
      }
      // Only the variation is expanded, so that a constant has no round-off.
      double first = values[0];
      double[] coefficients = new double[values.length];
      expansions
          .computeIfAbsent(
              cell,
              c ->
                  Kronecker.of(
                      c,
                      k ->
                          dofs.basis(c)
                              .polynomials(k)
                              .expand(nodal.apply(c).polynomials(k)::values)))
          .apply(Arrays.stream(values).map(value -> value - first).toArray(), 0, coefficients, 0);
      double[] one = ones.computeIfAbsent(cell, c -> dofs.basis(c).one());
      for (int i = 0; i < values.length; i++) {
        int dof = dofs.dof(dofs.offsets().start(e) + i);
        if (dof < dofs.size()) {
          field[dofs.callerIndex(dof)] = coefficients[i] + first * one[i];
        }
      }
    }
  }
}
