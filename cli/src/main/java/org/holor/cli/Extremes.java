package org.holor.cli;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.io.Field;
import org.holor.space.inside.Spaces;

/**
 * The least and the greatest value of one component of a field, in any basis. Where all are
 * missing, the least is above the greatest.
 */
record Extremes(double min, double max) {
  /** Up to this degree, an element is sampled between its nodes too. */
  private static final int FINEST_LATTICE = 8;

  /** Those at the nodes. */
  static Extremes atNodes(Field field, int component) {
    return sampled(field, component, ElementBasis::nodes);
  }

  /** Those of the polynomials, which go beyond their nodes' values at the sides and at a peak. */
  static Extremes everywhere(Field field, int component) {
    int p = field.space().degree();
    int lattice = p <= 1 ? p : Math.max(p, Math.min(2 * p, FINEST_LATTICE));
    Extremes nodes = atNodes(field, component);
    Extremes between =
        sampled(
            field,
            component,
            basis -> ElementBasis.of(basis.cell(), lattice, Family.UNIFORM).nodes());
    return new Extremes(Math.min(nodes.min, between.min), Math.max(nodes.max, between.max));
  }

  Extremes withZero() {
    return new Extremes(Math.min(min, 0), Math.max(max, 0));
  }

  double size() {
    return min > max ? 0 : Math.max(Math.abs(min), Math.abs(max));
  }

  private static Extremes sampled(
      Field field, int component, Function<ElementBasis, List<double[][]>> points) {
    Dofs dofs = Spaces.open(field.space());
    double[] values = dofs.extended(View.callers().on(field.component(component)));
    Map<ReferenceCell, Kronecker> samplers = new EnumMap<>(ReferenceCell.class);
    DoubleSummaryStatistics found = new DoubleSummaryStatistics();
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      Kronecker sampler =
          samplers.computeIfAbsent(
              dofs.cells().topology().cell(e),
              cell -> dofs.basis(cell).at(points.apply(dofs.basis(cell))));
      double[] own = new double[sampler.columns()];
      for (int i = 0; i < own.length; i++) {
        own[i] = values[dofs.dof(dofs.offsets().start(e) + i)];
      }
      double[] samples = new double[sampler.rows()];
      sampler.apply(own, 0, samples, 0);
      for (double sample : samples) {
        if (!Double.isNaN(sample)) {
          found.accept(sample);
        }
      }
    }
    return new Extremes(found.getMin(), found.getMax());
  }
}
