package org.holor.intersection;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.holor.basis.Factorizations;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.remap.integrate.Block;
import org.jspecify.annotations.Nullable;

/** The pairs of the test element at hand, and the sums over their points. It serves one thread. */
final class RowSums {
  /** So many pairs at a time can have points waiting for their batch to fill. */
  private static final int WAITING = 32;

  /** Stands for the trial element of a point at which the trial functions are zero. */
  static final int NONE = -1;

  private final Integrand integrand;
  private final Topology trial;
  private final ElementMass mass;
  private final Map<ReferenceCell, Map<ReferenceCell, Gram>> grams =
      new EnumMap<>(ReferenceCell.class);

  /** For each trial element, the number of its pair in the row at hand, if that pair is its. */
  private final int[] pairOf;

  // Batches that are not full yet, and the pair of each. The last holds points that have none.
  private final Samples[] waiting = new Samples[WAITING + 1];
  private final int[] waitingFor = new int[WAITING + 1];

  private PairRows rows = new PairRows(0, 0);
  private int firstPair;
  private ReferenceCell cell = ReferenceCell.SEGMENT;

  /** The Gram matrix of the test functions at all the points, if the blocks are to be fitted. */
  private double @Nullable [] sampledMass;

  RowSums(Integrand integrand, ElementMass mass) {
    this.integrand = integrand;
    this.mass = mass;
    trial = integrand.trial().maps().topology;
    pairOf = Heap.ints(trial.count(), "the pairs of elements");
    Arrays.setAll(waiting, slot -> new Samples());
  }

  /** Turns to the last row, which is that of an element of this shape. */
  void start(ReferenceCell shape, PairRows into, boolean fitted) {
    cell = shape;
    rows = into;
    firstPair = rows.pairs;
    int modes = cell.nodes(integrand.testDegree());
    sampledMass = fitted ? new double[modes * modes] : null;
  }

  /** Adds to the volume of the pair with a trial element, and returns the pair's number. */
  int addVolume(int other, double volume) {
    int pair = pairOf[other];
    if (pair < firstPair || pair >= rows.pairs || rows.partners[pair] != other) {
      pair = rows.add(other, 0, integrand.isConstant() ? null : emptyBlock(other));
      pairOf[other] = pair;
      rows.clippedPairs++;
    }
    rows.volumes[pair] += volume;
    return pair;
  }

  /** Adds one of some points, which lies in a trial element or in {@link #NONE}. */
  void add(int other, Samples from, int i) {
    int pair = other == NONE ? NONE : addVolume(other, from.weights[i]);
    if (integrand.isConstant()) {
      return;
    }
    int slot = pair == NONE ? WAITING : pair % WAITING;
    if (waitingFor[slot] != pair || waiting[slot].isFull()) {
      flush(slot);
      waitingFor[slot] = pair;
    }
    waiting[slot].add(from, i);
  }

  /** Adds points that all lie in one trial element. */
  void addAll(int other, Samples samples) {
    double volume = 0;
    for (int i = 0; i < samples.count; i++) {
      volume += samples.weights[i];
    }
    sum(addVolume(other, volume), samples);
  }

  /** Adds a polyhedron, given the nodes of its mass matrix with the weight 1. */
  void add(int other, double volume, Samples nodes, PieceMoments piece) {
    Gram gram = gram(other);
    piece.weigh(gram.evaluate(nodes), cell.nodes(integrand.testDegree()));
    gram.addMixed(nodes, entries(addVolume(other, volume)));
  }

  /** Ends the sums. */
  void finish() {
    for (int slot = 0; slot < waiting.length && !integrand.isConstant(); slot++) {
      flush(slot);
    }
  }

  /** Scales the pairs' volumes so that, with another, they add up to a total. */
  void scaleVolumes(double another, double total) {
    double scale = total / (another + Arrays.stream(rows.volumes, firstPair, rows.pairs).sum());
    for (int k = firstPair; k < rows.pairs; k++) {
      rows.volumes[k] *= scale;
    }
  }

  /**
   * Multiplies the blocks by the element's true mass matrix over the sampled one, which makes them
   * those of a least-squares fit.
   *
   * @param keepsMass whether their first rows stay as they are
   */
  void fit(int element, boolean keepsMass) {
    double[] sampled = Objects.requireNonNull(sampledMass);
    int modes = cell.nodes(integrand.testDegree());
    mass.read(element);
    double[] change = mass.matrix().entries();
    Factorizations.divideOnTheRight(change, sampled, modes);
    if (keepsMass) {
      Arrays.fill(change, 0, modes, 0);
      change[0] = 1;
    }
    for (int k = firstPair; k < rows.pairs; k++) {
      gram(rows.partners[k]).multiply(change, entries(k));
    }
  }

  private void flush(int slot) {
    if (waiting[slot].count > 0) {
      sum(waitingFor[slot], waiting[slot]);
      waiting[slot].count = 0;
    }
  }

  private void sum(int pair, Samples samples) {
    if (integrand.isConstant()) {
      return;
    }
    Gram gram = pair == NONE ? mass.gram(cell) : gram(rows.partners[pair]);
    gram.evaluate(samples);
    if (pair != NONE) {
      gram.addMixed(samples, entries(pair));
    }
    if (sampledMass != null) {
      gram.addOwn(samples, sampledMass);
    }
  }

  private Block emptyBlock(int other) {
    int columns = trial.cell(other).nodes(integrand.trialDegree());
    return new Block.Dense(columns, new double[cell.nodes(integrand.testDegree()) * columns]);
  }

  private double[] entries(int pair) {
    return ((Block.Dense) Objects.requireNonNull(rows.block(pair))).entries();
  }

  private Gram gram(int other) {
    Map<ReferenceCell, Gram> ofCell =
        grams.computeIfAbsent(cell, unused -> new EnumMap<>(ReferenceCell.class));
    Gram gram = ofCell.get(trial.cell(other));
    if (gram == null) {
      gram =
          new Gram(
              new Modes(cell, integrand.testDegree()),
              new Modes(trial.cell(other), integrand.trialDegree()));
      ofCell.put(trial.cell(other), gram);
    }
    return gram;
  }
}
