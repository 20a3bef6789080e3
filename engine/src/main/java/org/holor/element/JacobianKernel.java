package org.holor.element;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.View;
import org.holor.geometry.JacobianSamples;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.MovingGeometry;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.Batches;
import org.holor.loop.ElementKernel;
import org.holor.loop.Scratch;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;

/**
 * Computes |det J| on a batch of moved elements, and stores it as their measure.
 *
 * <p>A polynomial whose Bernstein coefficients are all positive is positive. That clears nearly
 * every sound element. The others are marked for a closer look.
 */
public final class JacobianKernel implements ElementKernel {
  /** Above this degree of the measure, its Bernstein coefficients are too inexact to clear it. */
  private static final int HIGHEST_DEGREE = 15;

  /** A determinant this small, against the entries of J, may be round-off. */
  private static final double VANISHING = 1e-9;

  private final BatchedSpace positions;
  private final View[] coordinates;
  private final MovingGeometry mesh;
  private final Coefficient measure;
  private final boolean[] doubtful;
  private final int dimension;
  private final int nodes;
  private final int points;
  private final TensorProduct[] derivatives;
  private final TensorProduct toBernstein;

  private final int jacobian;
  private final int minor;
  private final int term;
  private final int ones;
  private final int factor;
  private final int range;

  /** It sets the elements that it cannot clear in {@code doubtful}, and unsets the others. */
  public JacobianKernel(
      BatchedSpace positions,
      View[] coordinates,
      MovingGeometry mesh,
      Coefficient measure,
      BatchType type,
      boolean[] doubtful) {
    this.positions = positions;
    this.coordinates = coordinates;
    this.mesh = mesh;
    this.measure = measure;
    this.doubtful = doubtful;
    ScratchLayout layout = positions.loop().layout();
    ReferenceCell cell = type.cell();
    ElementBasis shape = positions.basis(type);
    ElementBasis samples = mesh.measureBasis(cell);
    dimension = cell.dimension();
    nodes = shape.size();
    points = samples.size();
    derivatives = new TensorProduct[dimension];
    for (int k = 0; k < dimension; k++) {
      derivatives[k] =
          TensorProduct.dense(layout, cell, JacobianSamples.derivative(shape, samples.nodes(), k));
    }
    toBernstein =
        TensorProduct.dense(
            layout,
            cell,
            f ->
                Polynomials.of(cell.dimension(f), samples.factor(f).degree(), Family.BERNSTEIN)
                    .expand(samples.polynomials(f)::values));
    layout.share(points);
    jacobian = layout.take(dimension * dimension * points);
    minor = layout.take(points);
    term = layout.take(points);
    ones = layout.take(nodes);
    factor = layout.take(1);
    range = layout.take(2);
  }

  /** Whether it serves a mesh: one whose measure is det J itself, of a modest degree. */
  public static boolean suits(MeshGeometry mesh) {
    int dimension = mesh.topology().dimension();
    return mesh.spaceDimension() == dimension && dimension * mesh.degree() - 1 <= HIGHEST_DEGREE;
  }

  @Override
  public void apply(Scratch s, int in, int out) {
    double[] a = s.data;
    s.fill(ones, nodes, 1);
    for (int i = 0; i < dimension; i++) {
      positions.dofMap().gather(s, coordinates[i], in);
      // Far from the origin, only the differences from one node keep their digits.
      for (int lane = 0; lane < LANES; lane++) {
        a[factor + lane] = -a[in + lane];
      }
      KERNELS.addScaled(a, factor, ones, in, in, nodes);
      for (int k = 0; k < dimension; k++) {
        derivatives[k].apply(s, in, entry(i, k));
      }
    }
    determinant(s, out);
    Batches batches = positions.loop().batches();
    for (int lane = 0; lane < LANES; lane++) {
      a[factor + lane] = mesh.isLeftHanded(batches.element(s, lane)) ? -1 : 1;
    }
    KERNELS.scale(a, factor, out, out, points);
    measure.dofMap().scatter(s, out, measure.values());

    toBernstein.apply(s, out, term);
    KERNELS.rangeLanes(a, term, range, points);
    KERNELS.sizeLanes(a, jacobian, factor, dimension * dimension * points);
    for (int lane = 0; lane < s.filled(); lane++) {
      double floor = VANISHING;
      for (int k = 0; k < dimension; k++) {
        floor *= a[factor + lane];
      }
      doubtful[batches.element(s, lane)] =
          !(a[range + lane] > Math.max(floor, Double.MIN_NORMAL)
              && Double.isFinite(a[range + LANES + lane]));
    }
  }

  private void determinant(Scratch s, int out) {
    if (dimension == 1) {
      s.copy(jacobian, out, points);
    } else if (dimension == 2) {
      minor(s, 0, 1, out);
    } else {
      s.fill(out, points, 0);
      for (int i = 0; i < 3; i++) {
        minor(s, (i + 1) % 3, (i + 2) % 3, minor);
        KERNELS.multiply(s.data, minor, s.data, entry(i, 2), term, points);
        KERNELS.addScaled(s.data, ones, term, out, out, points);
      }
    }
  }

  /** That of two rows and the first two columns. */
  private void minor(Scratch s, int i, int j, int out) {
    s.fill(factor, 1, -1);
    KERNELS.multiply(s.data, entry(i, 0), s.data, entry(j, 1), out, points);
    KERNELS.multiply(s.data, entry(j, 0), s.data, entry(i, 1), term, points);
    KERNELS.addScaled(s.data, factor, term, out, out, points);
  }

  /** Where the derivative of coordinate i along axis k lies. */
  private int entry(int i, int k) {
    return jacobian + (i * dimension + k) * points * LANES;
  }
}
