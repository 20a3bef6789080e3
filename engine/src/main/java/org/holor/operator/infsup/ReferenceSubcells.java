package org.holor.operator.infsup;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.holor.basis.Cuts;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Lattice;
import org.holor.basis.Matrix;
import org.holor.basis.Piecewise;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.element.ReferenceTransfer;
import org.holor.numbering.Entity;
import org.holor.numbering.Topology;

/**
 * R on the subcells of a reference element, one factor at a time.
 *
 * @param degree p, which may be less than the high space's
 */
public record ReferenceSubcells(Dofs high, int degree, int lowDegree, boolean lowContinuous) {
  /** A singular value below this is a zero. They have twice the digits of the eigenvalues of A. */
  private static final double RANK_GAP = 1e-9;

  /** The least number of such subcells, from theirs on, with which P exists. */
  public OptionalInt fewest(Cuts cuts) {
    return IntStream.rangeClosed(cuts.count(), Cuts.MAX_COUNT)
        .filter(n -> lowerBound(cuts.withCount(n)).isPresent())
        .findFirst();
  }

  /** The least |R u| / |u| on any kind of element, if P exists: the product of its factors'. */
  Optional<Double> lowerBound(Cuts cuts) {
    Topology topology = high.cells().topology();
    Map<Integer, Double> ofDimension = new HashMap<>();
    double least = 1;
    for (ReferenceCell cell : topology.count() == 0 ? Set.<ReferenceCell>of() : topology.cells()) {
      double product = 1;
      for (int f = 0; f < cell.factors(); f++) {
        // On a segment it is enough to count. On a simplex, that only spares most factorizations.
        if (equations(cuts.count(), cell.dimension(f)) < Lattice.size(cell.dimension(f), degree)) {
          return Optional.empty();
        }
        double factor = ofDimension.computeIfAbsent(cell.dimension(f), d -> lowerBound(cuts, d));
        if (cell.dimension(f) > 1 && !(factor > RANK_GAP)) {
          return Optional.empty();
        }
        product *= factor;
      }
      least = Math.min(least, product);
    }
    return Optional.of(least);
  }

  /** The refusal of subcells on which P does not exist. */
  String tooFew(Cuts cuts) {
    OptionalInt needed = fewest(cuts);
    return "Cannot prolong degree %s from %s %s of %sdegree %s: %s."
        .formatted(
            degree,
            cuts.count(),
            cuts.count() == 1 ? "subcell" : "subcells",
            lowContinuous ? "continuous " : "",
            lowDegree,
            needed.isPresent()
                ? "use at least " + needed.getAsInt() + " subcells"
                : "use a higher low degree");
  }

  private long equations(int n, int dimension) {
    return lowContinuous
        ? Lattice.size(
            dimension, Math.max(-1, n * lowDegree - (high.continuous() ? 0 : dimension + 1)))
        : (long) Math.pow(n, dimension) * Lattice.size(dimension, lowDegree);
  }

  private double lowerBound(Cuts cuts, int dimension) {
    Polynomials polynomials = Polynomials.of(dimension, degree, Family.GAUSS);
    Piecewise low =
        new Piecewise(
            Polynomials.of(
                dimension, lowDegree, lowContinuous ? Family.GAUSS_LOBATTO : Family.GAUSS),
            cuts.partition(dimension));
    return lowContinuous
        ? continuousLowerBound(cuts, polynomials, low)
        : new ReferenceTransfer(polynomials, low).lowerBound();
  }

  /**
   * The same for the continuous functions on one element's subcells. Against a discontinuous high
   * space only those that vanish on the element's boundary count, since neighbours share the rest.
   */
  private double continuousLowerBound(Cuts cuts, Polynomials polynomials, Piecewise low) {
    ReferenceCell simplex = ReferenceCell.simplex(low.dimension());
    int fineDegree = cuts.count() * lowDegree;
    int[] kept =
        high.continuous()
            ? IntStream.range(0, simplex.nodes(fineDegree)).toArray()
            : Entity.interior(simplex, fineDegree).nodes();
    if (kept.length < polynomials.size()) {
      return 0;
    }
    int[] nodes = cuts.parentNodes(simplex, lowDegree);
    Matrix join = Matrix.of(nodes.length, kept.length, (i, j) -> nodes[i] == kept[j] ? 1 : 0);
    Matrix root = low.polynomials().massRoot();
    Matrix rootOfMass = root.timesEachBlock(join).scaleRows(i -> Math.sqrt(low.share(i)));
    Matrix moments =
        join.transpose().times(low.moments(polynomials)).times(polynomials.inverseMassRoot());
    return Factorizations.smallestSingularValue(
        Factorizations.inverse(rootOfMass).transpose().times(moments));
  }
}
