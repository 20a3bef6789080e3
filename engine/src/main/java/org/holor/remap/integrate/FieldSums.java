package org.holor.remap.integrate;

import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.POINTS;

import java.util.Arrays;
import org.holor.basis.Modes;
import org.holor.kernel.Heap;
import org.holor.kernel.PointKernels;
import org.holor.numbering.Offsets;

/**
 * Sums the products of the blocks with some fields, and forms no block: each field is evaluated at
 * the points, and tested against the target's modes. It serves one thread.
 */
final class FieldSums implements PointSums {
  private static final int NONE = -1;

  private final TargetModes target;
  private final SourceModes sources;
  private final Offsets ofSources;
  private final Offsets ofTargets;
  private final PairRows stored;
  private final UnstoredBlocks.Operands[] fields;

  /** For each source element, its pair among the stored ones, if that is in the row at hand. */
  private final int[] pairs;

  private final double[] field = new double[BATCH];

  private final double[] first = new double[PointKernels.TILE * LANES];

  // For each field, the partial sums of its load. Then one whole load.
  private double[] sums = {};

  private double[] load = {};
  private int slots;
  private int element;

  FieldSums(
      Integrand integrand, TargetModes target, PairRows stored, UnstoredBlocks.Operands[] fields) {
    this.target = target;
    this.stored = stored;
    this.fields = fields;
    sources = new SourceModes(integrand);
    ofSources = Offsets.ofNodes(integrand.source().topology, integrand.sourceDegree());
    ofTargets = Offsets.ofNodes(integrand.target().topology, integrand.targetDegree());
    pairs = Heap.ints(integrand.source().count(), "the pairs of elements");
  }

  @Override
  public void start(int e) {
    element = e;
    for (int k = stored.starts[e]; k < stored.starts[e + 1]; k++) {
      pairs[stored.partners[k]] = k;
    }
    slots = target.modes().rows();
    if (load.length < slots) {
      load = new double[slots];
      sums = Heap.doubles((long) fields.length * slots * LANES, "the loads of one element");
    }
    Arrays.fill(sums, 0);
  }

  @Override
  public void add(int source, Samples samples) {
    double[] weighted = target.weightedAt(samples);
    if (pair(source) != NONE) {
      Modes modes = sources.of(source);
      double[] own = modes.at(samples.inSource, samples.count);
      for (int c = 0; c < fields.length; c++) {
        POINTS.combine(
            fields[c].modes(), ofSources.start(source), own, modes.size(), field, samples.count);
        double constant = fields[c].modes()[ofSources.start(source)] - fields[c].levels()[element];
        POINTS.addMoments(weighted, slots, field, constant, sums, c * slots * LANES, samples.count);
        // A NaN in another source element is in the level, and must stay out of this one's sum.
        Arrays.fill(first, 0, LANES, 0);
        POINTS.addMoments(weighted, PointKernels.TILE, field, 0, first, 0, samples.count);
        fields[c].carried()[pairs[source]] += PointKernels.total(first, 0);
      }
    }
  }

  @Override
  public void finish(PairRows rows, int firstPair) {
    for (int c = 0; c < fields.length; c++) {
      for (int i = 0; i < slots; i++) {
        load[i] = PointKernels.total(sums, (c * slots + i) * LANES);
      }
      if (target.fits()) {
        target.fit(load);
      }
      System.arraycopy(
          load, 1, fields[c].loads(), ofTargets.start(element) + 1, ofTargets.size(element) - 1);
    }
  }

  /** A pair whose slivers cancel has been dropped. */
  private int pair(int source) {
    int k = pairs[source];
    return k >= stored.starts[element]
            && k < stored.starts[element + 1]
            && stored.partners[k] == source
        ? k
        : NONE;
  }
}
