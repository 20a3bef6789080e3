package org.holor.operator.overlap;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.holor.kernel.Heap;
import org.holor.operator.expand.Expansion;
import org.holor.ranks.Channel;
import org.holor.remap.Supermesh;

/**
 * The step from the modes of a rank's own source elements to those of all that it has pairs with.
 */
final class GhostValues {
  private static final DoubleBinaryOperator SUM = Double::sum;

  private GhostValues() {}

  /** What takes all those further, made to start from the rank's own. */
  static Expansion before(Expansion next, Supermesh supermesh) {
    if (supermesh.sources().ranks().isAlone()) {
      return next;
    }
    IntUnaryOperator starts = supermesh.sourceOffsets().startsOf(supermesh.sources().count());
    Channel channel = supermesh.sources().channel(starts);
    int own = starts.applyAsInt(supermesh.sources().owned());
    return new Expansion(
            (x, y) -> {
              System.arraycopy(x.data(), 0, y.data(), 0, own);
              channel.fetch(y.data());
              return 0;
            },
            (y, x) -> {
              channel.gather(y.data(), SUM);
              System.arraycopy(y.data(), 0, x.data(), 0, own);
              return 0;
            })
        .then(next, Heap.doubles(supermesh.sourceOffsets().total(), "a field"));
  }
}
