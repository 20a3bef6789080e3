package org.holor.remap.integrate;

import java.util.Arrays;
import org.holor.basis.Quadrature;
import org.jspecify.annotations.Nullable;

/** The Gauss rules on one simplex, each made when it is first needed. It serves one thread. */
final class Rules {
  private final int dimension;
  private @Nullable Quadrature[] known = {};

  Rules(int dimension) {
    this.dimension = dimension;
  }

  /** The rule with so many points along each axis. */
  Quadrature with(int count) {
    known = count < known.length ? known : Arrays.copyOf(known, count + 1);
    Quadrature rule = known[count];
    if (rule == null) {
      rule = Quadrature.conical(count, dimension);
      known[count] = rule;
    }
    return rule;
  }
}
