package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.WEIGHTS;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.holor.basis.ReferenceCell;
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
  private final Integrand integrand;
  private final Map<ReferenceCell, Series> sources = new EnumMap<>(ReferenceCell.class);
  private final Map<ReferenceCell, Load[]> targets = new EnumMap<>(ReferenceCell.class);
  private final Offsets ofSources;
  private final Offsets ofTargets;
  private final PairRows stored;
  private final UnstoredBlocks.Operands[] fields;

  /** For each source element, its pair among the stored ones, if that is in the row at hand. */
  private final int[] pairs;

  private final double[] field = new double[BATCH];

  // For each field, the sums of its load on the element at hand. Then one whole load.
  private Load[] sums = {};
  private double[] load = {};
  private int element;

  FieldSums(
      Integrand integrand, TargetModes target, PairRows stored, UnstoredBlocks.Operands[] fields) {
    this.target = target;
    this.stored = stored;
    this.fields = fields;
    this.integrand = integrand;
    for (ReferenceCell cell : integrand.source().topology.cells()) {
      sources.put(cell, Series.of(cell, integrand.sourceDegree(), fields.length));
    }
    for (ReferenceCell cell : integrand.target().topology.cells()) {
      targets.put(
          cell,
          Stream.generate(() -> Load.of(cell, integrand.targetDegree(), target))
              .limit(fields.length)
              .toArray(Load[]::new));
    }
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
    sums = Objects.requireNonNull(targets.get(integrand.target().topology.cell(e)));
    load = load.length < target.modes().rows() ? new double[target.modes().rows()] : load;
  }

  @Override
  public boolean mayPair(int source) {
    return pair(source) != NONE;
  }

  @Override
  public void add(int source, Samples samples) {
    target.add(samples);
    int pair = pair(source);
    if (pair != NONE) {
      Series series = Objects.requireNonNull(sources.get(integrand.source().topology.cell(source)));
      series.turnTo(samples.inSource, samples.count);
      for (int c = 0, at = ofSources.start(source); c < fields.length; c++) {
        series.evaluate(c, fields[c].modes(), at, field);
        double constant = fields[c].modes()[at] - fields[c].levels()[element];
        fields[c].carried()[pair] += weigh(samples, constant);
        sums[c].add(samples, field);
      }
    }
  }

  /**
   * Replaces f by w (f + constant), and returns the sum of w f. A NaN in another source element is
   * in the constant, and must stay out of that sum.
   */
  private double weigh(Samples samples, double constant) {
    double sum = 0;
    for (int i = 0; i < samples.count; i++) {
      double weight = samples.points[WEIGHTS + i];
      sum += weight * field[i];
      field[i] = weight * (field[i] + constant);
    }
    Arrays.fill(field, samples.count, PointKernels.padded(samples.count), 0);
    return sum;
  }

  @Override
  public void finish(PairRows rows, int firstPair) {
    for (int c = 0; c < fields.length; c++) {
      sums[c].moveTo(load);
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
