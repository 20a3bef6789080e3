package org.holor.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.holor.basis.ElementBasis;
import org.holor.basis.Kronecker;
import org.holor.basis.Lattice;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;
import org.jspecify.annotations.Nullable;

/** Computes the measure of one kind of element from its nodes, and refuses a broken one. */
final class Jacobians {
  /** What may be wrong with an element, in words that follow its name. */
  enum Fault {
    NOT_FINITE("has a coordinate that is not finite"),
    COLLAPSED("is collapsed: it has no volume"),
    TANGLED("is tangled: its Jacobian changes sign");

    final String words;

    Fault(String words) {
      this.words = words;
    }
  }

  static final String ADVICE = "Check its coordinates and the order of its vertices";

  private static final double EPSILON = Math.ulp(1.0);

  /** A measure this small, against the product of the element's widths, counts as none. */
  private static final double VANISHING = 1e-12;

  /** Coordinates written to eight digits move a zero of the measure by this much, in their size. */
  private static final double ROUNDING = 2e-7;

  private static final double MOST_ROUNDING = 1e-3;

  /** On a tetrahedron, a finer lattice than this would take gigabytes to check a sign on. */
  private static final int MOST_STEPS_IN_3D = 36;

  private final MeshGeometry cells;
  private final ReferenceCell cell;
  private final int nodeCount;

  private final JacobianSamples samples;

  /** How far a polynomial can stray from the middle of its samples, against their own spread. */
  private final double overshoot;

  private final JacobianSamples lattice;

  /** From the samples to the measure, where its basis cannot hold det J. */
  private final @Nullable UnaryOperator<double[]> projection;

  // On a cube: from the samples to Legendre's modes, which are each at most 1; and those.
  private final @Nullable Kronecker toModes;
  private final double[] modes;

  /** Whether the measure that was checked last is so. */
  private boolean constant;

  Jacobians(MeshGeometry cells, ReferenceCell cell) {
    this.cells = cells;
    this.cell = cell;
    ElementBasis basis = cells.exactMeasureBasis(cell);
    // The sign is checked on a lattice that includes the boundary, where it changes first.
    List<double[][]> checks =
        ElementBasis.each(
            cell, f -> uniform(cell.dimension(f), Math.max(1, 3 * basis.factor(f).degree())));
    nodeCount = cell.nodes(cells.degree());

    lattice = JacobianSamples.at(cells, cell, checks);

    toModes =
        cell.isCube()
            ? Kronecker.of(
                cell, f -> basis.polynomials(f).massRoot().scaleRows(k -> Math.sqrt(2 * k + 1)))
            : null;
    modes = new double[basis.size()];
    int exact = cell.dimension() * cells.degree() - cell.dimension(0);
    if (basis.factor(0).degree() < exact) {
      Quadrature rule = Quadrature.exactTo(exact + basis.factor(0).degree(), cell.dimension());
      samples = JacobianSamples.at(cells, cell, List.<double[][]>of(rule.points()));
      projection = basis.polynomials(0).projection(rule);
      overshoot = Double.MAX_VALUE;
    } else {
      samples = JacobianSamples.at(cells, cell, basis.nodes());
      projection = null;
      overshoot = lebesgueConstant(basis, checks);
    }
  }

  private static double lebesgueConstant(ElementBasis basis, List<double[][]> checks) {
    double lebesgue = 1;
    for (int f = 0; f < checks.size(); f++) {
      lebesgue *= basis.polynomials(f).values(checks.get(f)).maxNorm();
    }
    return lebesgue;
  }

  /** Samples the measure of the element with some nodes, and returns any fault of it. */
  @Nullable Fault check(double[] nodes) {
    double reach = 0;
    for (int n = 0; n < cells.spaceDimension() * nodeCount; n++) {
      reach += Math.abs(nodes[n]) / nodeCount;
    }
    if (!Double.isFinite(reach)) {
      return Fault.NOT_FINITE;
    }
    samples.evaluate(nodes);
    double least = samples.least;
    double most = samples.most;
    double largest = Math.max(-least, most);
    double box = 1;
    double narrowest = Double.MAX_VALUE;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      double width = samples.width(axis);
      box *= width;
      narrowest = Math.min(narrowest, width);
    }
    if (!(largest > VANISHING * box) || !Double.isFinite(1 / largest)) {
      return Fault.COLLAPSED;
    }
    // Rounded coordinates make even a parallelogram's measure waver by this much.
    double noise =
        Math.min(1e-11, 8 * EPSILON * cells.degree() * cells.degree() * (1 + reach / narrowest));
    constant = !cells.moves() && most - least <= noise * largest;
    boolean doubtful =
        (overshoot * (most - least) >= Math.abs(most + least) && !meanOutweighsModes())
            || cells.spaceDimension() > cell.dimension();
    return doubtful && isTangled(nodes, Math.min(MOST_ROUNDING, ROUNDING * (1 + reach / narrowest)))
        ? Fault.TANGLED
        : null;
  }

  /** As {@link MeshGeometry.Reader#measure}. */
  int measure(int element, double[] nodes, double[] out) {
    Fault fault = check(nodes);
    if (fault != null) {
      throw new BrokenElement(
          element,
          "Element %s, the %s near %s, %s. %s."
              .formatted(element, cell.label(), cells.position(element), fault.words, ADVICE));
    }
    double least = samples.least;
    double most = samples.most;
    if (constant) {
      out[0] = Math.abs(least + most) / 2;
      return 1;
    }
    double[] measure = projection == null ? samples.measure : projection.apply(samples.measure);
    for (int i = 0; i < measure.length; i++) {
      out[i] = projection == null ? Math.abs(measure[i]) : Math.signum(least + most) * measure[i];
    }
    return measure.length;
  }

  /** If so, det J keeps its sign. That is far cheaper to see than its values on the lattice. */
  private boolean meanOutweighsModes() {
    if (toModes == null) {
      return false;
    }
    toModes.apply(samples.measure, 0, modes, 0);
    double others = 0;
    for (int i = 1; i < modes.length; i++) {
      others += Math.abs(modes[i]);
    }
    return others < Math.abs(modes[0]);
  }

  /** Whether det J was negative on the element last measured. */
  boolean wasLeftHanded() {
    return samples.least + samples.most < 0;
  }

  /** The slack is how far, in its largest value, the measure may pass zero. */
  private boolean isTangled(double[] nodes, double slack) {
    lattice.evaluate(nodes);
    // A zero on the boundary is allowed, as at a straight angle or on the axis of a polar grid.
    return Math.min(-lattice.least, lattice.most) > slack * Math.max(-lattice.least, lattice.most)
        || lattice.folds();
  }

  private static double[][] uniform(int dimension, int wanted) {
    int steps = dimension == 3 ? Math.min(wanted, MOST_STEPS_IN_3D) : wanted;
    return Arrays.stream(Lattice.points(dimension, steps))
        .map(point -> Arrays.stream(point).mapToDouble(i -> (double) i / steps).toArray())
        .toArray(double[][]::new);
  }
}
