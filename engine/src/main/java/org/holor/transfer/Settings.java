package org.holor.transfer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.bounds.Range;
import org.holor.krylov.Stopping;
import org.holor.operator.Weight;
import org.holor.operator.Weighting;
import org.holor.ranks.Ranks;
import org.holor.space.Space;
import org.holor.space.inside.Spaces;

/** What a builder has been told. */
final class Settings {
  final Space high;
  final Space low;
  int threads = 1;
  Stopping stopping = Stopping.DEFAULT;
  Preconditioner preconditioner = Preconditioner.DIAGONAL;
  Invariant invariant = Invariant.MASS;
  boolean lumped;

  /** Makes the weights afresh, so that no two transfers share them. */
  Supplier<Weighting> weighting = Weighting.None::new;

  Range bounds = Range.ALL;
  final Map<Integer, Range> componentBounds = new HashMap<>();

  Settings(Space high, Space low) {
    this.high = high;
    this.low = low;
  }

  void weigh(Space highSpace, double[] highValues, Space lowSpace, double[] lowValues) {
    weighting = separate(highSpace, highValues.clone(), lowSpace, lowValues.clone());
  }

  void weigh(ToDoubleFunction<double[]> function) {
    Space space =
        Space.discontinuous(
            high.mesh(), Math.max(Math.max(high.degree(), 2), high.mesh().degree()));
    double[] values = space.interpolate(function);
    Weight weight = new Weight(Spaces.open(space));
    weight.set(values);
    weighting =
        () -> {
          weight.check(values, "weight", true);
          return new Weighting.Common(weight);
        };
  }

  /** Densities with these values, which are not copied. */
  Supplier<Weighting> separate(
      Space highSpace, double[] highValues, Space lowSpace, double[] lowValues) {
    if (!highSpace.mesh().equals(high.mesh()) || !lowSpace.mesh().equals(low.mesh())) {
      throw new IllegalArgumentException(
          "The densities must be on the transfer's own two meshes, the high one first, but are on %s and %s."
              .formatted(highSpace.mesh(), lowSpace.mesh()));
    }
    return () -> {
      Weighting.Separate weights =
          new Weighting.Separate(
              new Weight(Spaces.open(highSpace)), new Weight(Spaces.open(lowSpace)));
      weights.check(highValues, lowValues);
      weights.set(highValues, lowValues);
      return weights;
    };
  }

  /** Refuses settings that would take the ranks out of step. */
  void requireSameOnAllRanks(Weighting weights) {
    Ranks ranks = Spaces.open(high).ranks();
    ranks.requireSame(high.degree(), "high degree");
    ranks.requireSame(low.degree(), "low degree");
    ranks.requireSame(stopping.tolerance(), "tolerance");
    ranks.requireSame(stopping.maxIterations(), "limit on iterations");
    ranks.requireSame(
        List.of(preconditioner.name(), invariant.name(), lumped, weights.getClass().getName())
            .hashCode(),
        "kind of transfer");
  }

  /** The bounds of each component that has its own, and last those of all the others. */
  Range[] ranges() {
    int own = componentBounds.keySet().stream().mapToInt(c -> c + 1).max().orElse(0);
    return IntStream.rangeClosed(0, own)
        .mapToObj(c -> componentBounds.getOrDefault(c, bounds))
        .toArray(Range[]::new);
  }
}
