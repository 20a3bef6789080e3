package org.holor.remap.integrate;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.holor.basis.Factorizations;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;
import org.jspecify.annotations.Nullable;

/**
 * The modes psi_L of the target element at hand, at its points. It serves one thread.
 *
 * <p>Between affine elements the sums over those are exact. Elsewhere the integrand is no
 * polynomial, so they become those of a least-squares fit at the points: a load b is replaced by
 * M_L G_L^-1 b, with G_L = sum of w psi_L psi_L^T. That reproduces whatever the target element can
 * hold.
 */
final class TargetModes {
  /** What the elements of one shape share. The tables are made when a fit first needs them. */
  private static final class Shape {
    final ReferenceCell cell;
    final Modes modes;
    @Nullable Gram sums;
    double[] gram = {};
    double[] mass = {};

    Shape(ReferenceCell cell, int degree) {
      this.cell = cell;
      modes = new Modes(cell, degree);
    }
  }

  private final Integrand integrand;
  private final ElementMass mass;
  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);
  private Shape shape = new Shape(ReferenceCell.SEGMENT, 0);
  private int element;
  private boolean inexact;
  private boolean fits;
  private double[] solution = {};
  private Samples samples = new Samples();
  private double @Nullable [] values;
  private final Supplier<double[]> lazyValues = this::values;

  TargetModes(Integrand integrand) {
    this.integrand = integrand;
    mass = new ElementMass(integrand.target().cells, integrand.targetDegree());
  }

  /** Turns to an element, whose sums may have to be fitted. */
  void start(int e, boolean mayFit) {
    element = e;
    inexact = mayFit;
    ReferenceCell cell = integrand.target().topology.cell(e);
    shape = shapes.computeIfAbsent(cell, own -> new Shape(own, integrand.targetDegree()));
  }

  Modes modes() {
    return shape.modes;
  }

  /** Turns to a batch of points, which count in G_L. */
  void add(Samples batch) {
    samples = batch;
    values = null;
    if (inexact) {
      sums().add(batch, lazyValues);
    }
  }

  /** Their values at that batch. */
  double[] values() {
    values = values == null ? shape.modes.at(samples.inTarget, samples.count) : values;
    return values;
  }

  /** Ends the points, which may stand for the whole element. Only then are the sums fitted. */
  void finish(boolean whole) {
    fits = inexact && whole;
    if (inexact) {
      Gram sums = sums();
      sums.moveTo(shape.gram);
    }
    if (fits) {
      Factorizations.factorSymmetric(shape.gram, shape.modes.size());
      mass.read(element);
      mass.writeMatrix(shape.mass);
    }
  }

  boolean fits() {
    return fits;
  }

  /** Replaces a load by that of the fit. */
  void fit(double[] load) {
    int size = shape.modes.size();
    solution = solution.length < size ? new double[size] : solution;
    System.arraycopy(load, 0, solution, 0, size);
    Factorizations.solveSymmetric(shape.gram, size, solution, 0);
    for (int r = keepsFirst() ? 1 : 0; r < size; r++) {
      double sum = 0;
      for (int c = 0; c < size; c++) {
        sum += shape.mass[r * size + c] * solution[c];
      }
      load[r] = sum;
    }
  }

  /** The matrix that does so, which lasts until the next element. */
  double[] fitMatrix() {
    int size = shape.modes.size(), width = PointKernels.padded(size);
    if (solution.length < size * width) {
      solution = Heap.doubles((long) size * width, "the integrals of one element");
    }
    for (int r = 0; r < size; r++) {
      System.arraycopy(shape.mass, r * size, solution, r * width, size);
      Arrays.fill(solution, r * width + size, (r + 1) * width, 0);
    }
    // Both matrices are symmetric, so G^-1 M is its transpose.
    PointKernels.POINTS.solve(shape.gram, size, solution);
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        shape.mass[r * size + c] = solution[c * width + r];
      }
    }
    if (keepsFirst()) {
      Arrays.fill(shape.mass, 0, size, 0);
      shape.mass[0] = 1;
    }
    return shape.mass;
  }

  /** A load's first entry is the mass that the points carry. */
  private boolean keepsFirst() {
    return integrand.region() == Integrand.Region.COVERED;
  }

  private Gram sums() {
    Gram sums = shape.sums;
    if (sums == null) {
      sums = Gram.of(shape.cell, integrand.targetDegree());
      shape.sums = sums;
      shape.gram =
          Heap.doubles(
              (long) shape.modes.size() * shape.modes.size(), "the integrals of one element");
      shape.mass = Heap.doubles(shape.gram.length, "the integrals of one element");
    }
    return sums;
  }
}
