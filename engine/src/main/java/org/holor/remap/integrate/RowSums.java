package org.holor.remap.integrate;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.holor.basis.Factorizations;
import org.holor.basis.Modes;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of the target element at hand, and the sums over their points. It serves one thread.
 *
 * <p>Between affine elements the sums are exact. Elsewhere the integrand is no polynomial, so the
 * blocks become those of a least-squares fit at the points, M_L G_L^-1 B_LK with G_L = sum of w
 * psi_L psi_L^T. That reproduces whatever the target element can hold.
 */
final class RowSums {
  private final Integrand integrand;
  private final ElementMaps source;
  private final ElementMass mass;
  private final Map<ReferenceCell, Map<ReferenceCell, Gram>> grams =
      new EnumMap<>(ReferenceCell.class);
  private final IntPredicate matters = this::matters;

  /** For each source element, the number of its pair in the row at hand, if that pair is its. */
  private int[] pairOf = {};

  private PairRows rows = new PairRows(0, 0);
  private int element;
  private int firstPair;
  private ReferenceCell cell = ReferenceCell.SEGMENT;
  private boolean hasSlivers;

  /** G_L, if the blocks may have to be fitted. */
  private double @Nullable [] sampledMass;

  RowSums(Integrand integrand, ElementMass mass) {
    this.integrand = integrand;
    this.mass = mass;
    source = integrand.source();
  }

  /** Turns to the last row. */
  void start(int e, PairRows into, boolean inexact) {
    element = e;
    cell = integrand.target().topology.cell(e);
    rows = into;
    firstPair = rows.pairs;
    hasSlivers = false;
    int modes = inexact && !integrand.isConstant() ? cell.nodes(integrand.targetDegree()) : 0;
    sampledMass =
        modes == 0 ? null : Heap.doubles((long) modes * modes, "the integrals of one element");
  }

  /** Adds a pair that is complete. */
  void addPair(int other, double volume, @Nullable Block block) {
    rows.add(other, volume, block);
  }

  /** Adds to the volume of the pair with a source element, and returns the pair's number. */
  int addVolume(int other, double volume) {
    pairOf = pairOf.length > 0 ? pairOf : Heap.ints(source.count(), "the pairs of elements");
    int pair = pairOf[other];
    if (pair < firstPair
        || pair >= rows.pairs
        || rows.partners[pair] != other
        || !(integrand.isConstant() || rows.block(pair) instanceof Block.Dense)) {
      pair = rows.add(other, 0, integrand.isConstant() ? null : emptyBlock(other));
      pairOf[other] = pair;
      rows.clippedPairs++;
    }
    rows.volumes[pair] += volume;
    return pair;
  }

  void addSwept(int other, double volume) {
    if (volume > 0) {
      int pair = addVolume(other, 0);
      rows.setSwept(pair, rows.swept(pair) + volume);
      hasSlivers = true;
    }
  }

  /** Adds points that all lie in one source element. */
  void add(int other, Samples samples) {
    double volume = 0;
    for (int i = 0; i < samples.count; i++) {
      volume += samples.weights[i];
    }
    int pair = addVolume(other, volume);
    if (!integrand.isConstant()) {
      Gram gram = gram(other);
      gram.evaluate(samples);
      gram.addMixed(samples, entries(pair));
      if (sampledMass != null) {
        gram.addOwn(samples, sampledMass);
      }
    }
  }

  /** Adds a polyhedron, given the nodes of its mass matrix with the weight 1. */
  void add(int other, double volume, Samples nodes, PieceMoments piece) {
    Gram gram = gram(other);
    piece.weigh(gram.evaluate(nodes), cell.nodes(integrand.targetDegree()));
    gram.addMixed(nodes, entries(addVolume(other, volume)));
  }

  /** The volume of the row so far. */
  double volume() {
    double sum = 0;
    for (int k = firstPair; k < rows.pairs; k++) {
      sum += rows.volumes[k];
    }
    return sum;
  }

  /**
   * Ends the row. One of no positive volume is emptied, and pairs whose slivers cancel are dropped.
   *
   * @param whole whether the points stand for the whole element
   */
  void finish(boolean whole) {
    if (hasSlivers) {
      rows.retain(firstPair, volume() > 0 ? matters : pair -> false);
    }
    if (sampledMass != null && whole) {
      fit(sampledMass);
    }
  }

  private boolean matters(int pair) {
    double smaller =
        Math.min(integrand.target().volumes[element], source.volumes[rows.partners[pair]]);
    double largest = Math.abs(rows.volumes[pair]);
    if (rows.block(pair) instanceof Block.Dense block) {
      for (double entry : block.entries()) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    // Slivers that cancel leave the round-off of their many points.
    return largest > Tolerances.NEGLIGIBLE * (smaller + 100 * rows.swept(pair));
  }

  private void fit(double[] sampled) {
    int modes = cell.nodes(integrand.targetDegree());
    mass.read(element);
    double[] change = mass.matrix().entries();
    Factorizations.divideOnTheRight(change, sampled, modes);
    if (integrand.region() == Integrand.Region.COVERED) {
      // The first rows hold the mass that the points carry, and stay as they are.
      Arrays.fill(change, 0, modes, 0);
      change[0] = 1;
    }
    for (int k = firstPair; k < rows.pairs; k++) {
      gram(rows.partners[k]).multiply(change, entries(k));
      rows.volumes[k] = entries(k)[0];
    }
  }

  private Block emptyBlock(int other) {
    int columns = source.topology.cell(other).nodes(integrand.sourceDegree());
    return new Block.Dense(
        columns,
        Heap.doubles(
            (long) cell.nodes(integrand.targetDegree()) * columns,
            "the integrals of two elements"));
  }

  private double[] entries(int pair) {
    return ((Block.Dense) Objects.requireNonNull(rows.block(pair))).entries();
  }

  private Gram gram(int other) {
    Map<ReferenceCell, Gram> ofCell =
        grams.computeIfAbsent(cell, unused -> new EnumMap<>(ReferenceCell.class));
    ReferenceCell its = source.topology.cell(other);
    Gram gram = ofCell.get(its);
    if (gram == null) {
      gram =
          new Gram(
              new Modes(cell, integrand.targetDegree()), new Modes(its, integrand.sourceDegree()));
      ofCell.put(its, gram);
    }
    return gram;
  }
}
