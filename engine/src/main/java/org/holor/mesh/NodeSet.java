package org.holor.mesh;

import org.holor.basis.Cuts;
import org.holor.basis.Points;

/**
 * Where the cuts between subcells cross an element's edges. The choice decides how much P may
 * magnify noise: little for the first four, and exponentially in the degree for the last.
 */
public enum NodeSet {
  /** The Gauss-Lobatto points. This is the default. */
  GAUSS_LOBATTO,

  /** The extrema of a Chebyshev polynomial. */
  CHEBYSHEV_LOBATTO,

  /** The Gauss points, with the ends added. */
  GAUSS,

  /** The roots of a Chebyshev polynomial, with the ends added. */
  CHEBYSHEV,

  /** Equal steps, as a finite volume grid has. */
  UNIFORM;

  /**
   * Gives the cuts along an edge.
   *
   * @param n the number of subcells, from 1 to 64
   * @return n + 1 ascending points, from 0 to 1
   */
  public double[] points(int n) {
    Cuts.requireCount(n);
    return switch (this) {
      case GAUSS_LOBATTO -> Points.gaussLobatto(n + 1);
      case CHEBYSHEV_LOBATTO -> Points.chebyshevLobatto(n + 1);
      case GAUSS -> Points.withEnds(Points.gauss(n - 1));
      case CHEBYSHEV -> Points.withEnds(Points.chebyshev(n - 1));
      case UNIFORM -> Points.uniform(n + 1);
    };
  }
}
