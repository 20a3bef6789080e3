package org.holor.dofs;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.BatchFunction;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Positions;
import org.holor.kernel.Heap;
import org.holor.kernel.Sum;

/** Integrals of a space's fields and of functions, with compensated sums. */
public final class Integrals {
  private static final int LEAST_POINTS = 6;

  private Integrals() {}

  /** The exact integral of an extended internal vector. */
  public static double of(Dofs dofs, double[] field) {
    Patches patches = Patches.of(dofs.cells());
    MeshGeometry coarse = patches.coarse();
    Map<ReferenceCell, Masses> known = new EnumMap<>(ReferenceCell.class);
    MeshGeometry.Reader reader = coarse.reader();
    double[] measure = coarse.measureBuffer();
    int subcells = patches.subcells();
    Sum integral = new Sum();
    for (int patch = 0; patch < coarse.topology().count(); patch++) {
      Masses masses =
          known.computeIfAbsent(
              coarse.topology().cell(patch),
              cell -> new Masses(dofs.basis(cell).on(patches.cuts()), coarse.measureBasis(cell)));
      boolean constant = reader.measure(patch, measure) == 1;
      double[] weights = constant ? masses.reference : masses.under(measure);
      double scale = constant ? measure[0] : 1;
      int start = dofs.offsets().start(patch * subcells);
      for (int slot = 0; slot < weights.length; slot++) {
        integral.add(scale * weights[slot] * field[dofs.dof(start + masses.order[slot])]);
      }
    }
    return dofs.ranks().sum(integral.value());
  }

  /** The L2 norm of an extended internal vector less a function. */
  public static double distance(Dofs dofs, double[] field, ToDoubleFunction<double[]> f) {
    Sampler sampler = new Sampler(dofs, f);
    // The squares are summed relative to the largest difference so far, so that none overflows.
    double scale = 0;
    double squares = 0;
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      Rule rule = sampler.enter(e);
      for (int i = 0; i < rule.nodal.length; i++) {
        rule.nodal[i] = field[dofs.dof(dofs.offsets().start(e) + i)];
      }
      rule.toPoints.apply(rule.nodal, 0, rule.field, 0);
      for (int g = 0; g < rule.field.length; g++) {
        double difference = Math.abs(rule.field[g] - rule.function[g]);
        if (difference > scale) {
          squares *= (scale / difference) * (scale / difference);
          scale = difference;
        }
        squares +=
            difference == 0 ? 0 : rule.measure[g] * (difference / scale) * (difference / scale);
      }
    }
    double common = dofs.ranks().max(scale);
    return common
        * Math.sqrt(
            dofs.ranks().sum(scale == 0 ? squares : squares * (scale / common) * (scale / common)));
  }

  /** The integral of a function times each basis function, as an internal vector. */
  public static double[] load(Dofs dofs, ToDoubleFunction<double[]> f) {
    double[] load = Heap.doubles(dofs.extendedSize(), "a field");
    Sampler sampler = new Sampler(dofs, f);
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      Rule rule = sampler.enter(e);
      for (int g = 0; g < rule.field.length; g++) {
        rule.field[g] = rule.function[g] * rule.measure[g];
      }
      rule.fromPoints.apply(rule.field, 0, rule.nodal, 0);
      for (int i = 0; i < rule.nodal.length; i++) {
        load[dofs.dof(dofs.offsets().start(e) + i)] += rule.nodal[i];
      }
    }
    dofs.hanging().fold(load);
    dofs.assemble(View.internal().on(load));
    return load.length == dofs.size() ? load : Arrays.copyOf(load, dofs.size());
  }

  /** The integral of each basis function of a patch. */
  private static final class Masses {
    final int[] order;
    final double[] reference;
    private final Kronecker moments;
    private final double[] masses;

    Masses(ElementBasis basis, ElementBasis measure) {
      order = basis.storageOrder();
      reference = basis.integrals();
      moments = Kronecker.of(basis.cell(), f -> basis.factor(f).moments(measure.polynomials(f)));
      masses = new double[order.length];
    }

    double[] under(double[] measure) {
      moments.apply(measure, 0, masses, 0);
      return masses;
    }
  }

  /** A Gauss rule on one kind of cell, and what is known at its points on the element entered. */
  private static final class Rule {
    final List<double[][]> points;
    final double[] weights;
    final Kronecker toPoints;
    final Kronecker fromPoints;
    final Kronecker measureToPoints;
    final double[] nodal;
    final double[] field;
    final double[] function;

    /** The measure times the weight. */
    final double[] measure;

    Rule(Dofs dofs, ReferenceCell cell) {
      ElementBasis basis = dofs.basis(cell);
      ElementBasis density = dofs.cells().measureBasis(cell);
      int least = 2 * Math.max(dofs.degree() + 3, LEAST_POINTS) - 1;
      List<Quadrature> rules =
          ElementBasis.each(
              cell,
              f ->
                  Quadrature.exactTo(
                      Math.max(least, 2 * dofs.degree() + density.factor(f).degree()),
                      cell.dimension(f)));
      points = ElementBasis.each(cell, f -> rules.get(f).points());
      weights = Kronecker.outer(ElementBasis.each(cell, f -> rules.get(f).weights()));
      toPoints = basis.at(points);
      fromPoints = Kronecker.of(cell, f -> basis.polynomials(f).values(points.get(f)).transpose());
      measureToPoints = density.at(points);
      nodal = new double[basis.size()];
      field = new double[weights.length];
      function = new double[weights.length];
      measure = new double[weights.length];
    }
  }

  /** Evaluates a function and the measure at the Gauss points of one element after another. */
  private static final class Sampler {
    /** The elements whose points a batch function gets together. */
    private static final int RUN = 1024;

    private final MeshGeometry cells;
    private final ToDoubleFunction<double[]> f;
    private final Map<ReferenceCell, Rule> rules = new EnumMap<>(ReferenceCell.class);
    private final Positions positions;
    private final MeshGeometry.Reader reader;
    private final double[] measure;
    private final double[] x;
    private ToDoubleFunction<double[]> onRun;

    Sampler(Dofs dofs, ToDoubleFunction<double[]> f) {
      this.cells = dofs.cells();
      this.f = f;
      onRun = f;
      positions =
          new Positions(cells, cell -> rules.computeIfAbsent(cell, c -> new Rule(dofs, c)).points);
      reader = cells.reader();
      measure = cells.measureBuffer();
      x = new double[cells.spaceDimension()];
    }

    Rule enter(int element) {
      if (element % RUN == 0) {
        onRun = BatchFunction.along(f, rehearsed -> walkRun(element, rehearsed));
      }
      Rule rule = Objects.requireNonNull(rules.get(cells.topology().cell(element)));
      if (reader.measure(element, measure) == 1) {
        Arrays.fill(rule.measure, measure[0]);
      } else {
        rule.measureToPoints.apply(measure, 0, rule.measure, 0);
      }
      for (int g = 0, count = positions.enter(element); g < count; g++) {
        positions.get(g, x, 0);
        rule.function[g] = onRun.applyAsDouble(x);
        rule.measure[g] *= rule.weights[g];
      }
      return rule;
    }

    private void walkRun(int first, ToDoubleFunction<double[]> function) {
      for (int e = first; e < cells.topology().count() && e - first < RUN; e++) {
        for (int g = 0, count = positions.enter(e); g < count; g++) {
          positions.get(g, x, 0);
          double unused = function.applyAsDouble(x);
        }
      }
    }
  }
}
