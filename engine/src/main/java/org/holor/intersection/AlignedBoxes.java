package org.holor.intersection;

import java.util.Arrays;
import org.holor.basis.Family;
import org.holor.basis.Polynomials;
import org.holor.geometry.MeshGeometry;
import org.holor.remap.integrate.Block;
import org.holor.remap.integrate.BoxBlocks;

/**
 * The pieces of affine quadrilaterals and hexahedra whose sides are parallel. They need no
 * clipping, and their blocks are Kronecker products.
 */
final class AlignedBoxes {
  private final Integrand integrand;
  private final ElementMaps test;
  private final ElementMaps trial;
  private final BoxBlocks blocks;
  private final MeshGeometry.Reader reader;
  private final double[] measure;
  private final double[] shift = new double[3];

  private final double[] edges = Jacobian.identity();
  private final double[] inverse = new double[9];
  private int element;

  // Along each of the test element's axes: the trial element's, and where that starts and ends.
  private final int[] axes = new int[3];
  private final double[] starts = new double[3];
  private final double[] lengths = {1, 1, 1};

  // The piece, in the test element's coordinates.
  private final double[] from = new double[3];
  private final double[] to = new double[3];
  private final BoxBlocks.Span[] spans;

  AlignedBoxes(Integrand integrand) {
    this.integrand = integrand;
    test = integrand.test().maps();
    trial = integrand.trial().maps();
    blocks =
        new BoxBlocks(
            Polynomials.of(1, integrand.testDegree(), Family.MODAL),
            Polynomials.of(1, integrand.trialDegree(), Family.MODAL));
    reader = integrand.test().cells.reader();
    measure = integrand.test().cells.measureBuffer();
    spans = new BoxBlocks.Span[test.dimension];
  }

  /** Turns to a test element, which is an affine box. */
  void start(int e) {
    element = e;
    Jacobian.invert(test.edges(e, edges), inverse);
  }

  /**
   * Adds its pair with another affine element, unless that is a sliver.
   *
   * @return the share of the test element in it, or -1 if the two are not aligned
   */
  double add(int other, PairRows rows) {
    if (!trial.topology.cell(other).isCube()) {
      return -1;
    }
    test.shift(element, trial, other, shift);
    int first = other * trial.stride;
    double share = overlap(0, first);
    share *= test.dimension > 1 ? overlap(1, first) : 1;
    share *= test.dimension > 2 ? overlap(2, first) : 1;
    if (Double.isNaN(share)) {
      return -1;
    }
    double smaller = Math.abs(lengths[0] * lengths[1] * lengths[2]);
    if (share <= Clipper.SLIVER * (smaller < 1 ? smaller : 1)) {
      return 0;
    }
    if (integrand.outside() != Integrand.Outside.ONLY) {
      rows.meshesMeet = true;
      boolean varies = test.ancestors != null && reader.measure(element, measure) > 1;
      Block block = integrand.isConstant() && !varies ? null : block(varies);
      rows.add(
          other,
          block instanceof Block.AtPoints points
              ? Arrays.stream(points.density()).sum()
              : share * test.volumes[element],
          integrand.isConstant() ? null : block);
    }
    return share;
  }

  /**
   * The share of one of the test element's axes that the trial element with these corners covers,
   * or NaN if it has no axis along it.
   */
  private double overlap(int k, int first) {
    double a = Jacobian.dot(inverse, 3 * k, trial.corners, first + 3);
    double b = test.dimension > 1 ? Jacobian.dot(inverse, 3 * k, trial.corners, first + 6) : 0;
    double c = test.dimension > 2 ? Jacobian.dot(inverse, 3 * k, trial.corners, first + 12) : 0;
    int axis = Math.abs(a) > Math.abs(b) + Math.abs(c) ? 0 : Math.abs(b) > Math.abs(c) ? 1 : 2;
    double length = axis == 0 ? a : axis == 1 ? b : c;
    double askew = Math.abs(a) + Math.abs(b) + Math.abs(c) - Math.abs(length);
    if (askew > ElementMaps.STRAIGHT || askew > ElementMaps.STRAIGHT * Math.abs(length)) {
      return Double.NaN;
    }
    double start = -Jacobian.dot(inverse, 3 * k, shift, 0);
    double least = length > 0 ? start : start + length;
    double most = length > 0 ? start + length : start;
    axes[k] = axis;
    starts[k] = start;
    lengths[k] = length;
    from[k] = least > 0 ? least : 0;
    to[k] = most < 1 ? most : 1;
    return to[k] > from[k] ? to[k] - from[k] : 0;
  }

  private Block block(boolean varies) {
    for (int k = 0; k < spans.length; k++) {
      spans[k] =
          new BoxBlocks.Span(
              from[k], to[k], (from[k] - starts[k]) / lengths[k], (to[k] - starts[k]) / lengths[k]);
    }
    return varies
        ? blocks.atPoints(
            spans,
            integrand.test().cells.measureBasis(test.topology.cell(element)).polynomials(0),
            measure)
        : blocks.separable(spans, axes, test.volumes[element]);
  }
}
