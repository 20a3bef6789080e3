package org.holor.numbering;

import java.util.Optional;
import java.util.Set;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/** The elements of a mesh, and how they meet. */
public interface Topology {
  int dimension();

  int count();

  ReferenceCell cell(int element);

  /** The kinds of cell that occur. */
  Set<ReferenceCell> cells();

  /** No mass passes between elements of different regions. */
  default int region(int element) {
    return 0;
  }

  /** Elements come in runs of this many, each of one kind. */
  default int run() {
    return 1;
  }

  /** The element at this place in an order that keeps neighbours close. */
  default int visit(int place) {
    return place;
  }

  /** The same elements before their periodic sides were joined, if they were given so. */
  default Optional<Topology> unjoined() {
    return Optional.empty();
  }

  /** The ranks that share the whole mesh, of which these elements are one's. */
  default Ranks ranks() {
    return Ranks.ALONE;
  }

  /** The highest degree that every shape of the whole mesh allows. It is collective. */
  default int maxDegree() {
    int own = cells().stream().mapToInt(ReferenceCell::maxDegree).min().orElseThrow();
    return (int) -ranks().max(-own);
  }

  /** Whether a continuous space can span the ranks, which it cannot where nodes may hang. */
  default boolean joinsRanks() {
    return true;
  }

  /**
   * Finds which of the nodes that {@link #number} gives are on other ranks too. It is collective.
   */
  default Sharing share(int degree) {
    return Sharing.none(ranks());
  }

  /** Numbers the nodes of a continuous space of this degree, in any order. */
  NodeTable number(int degree);

  /** The same numbers, with hanging nodes that follow from coefficients in this basis. */
  default NodeTable number(int degree, Family family) {
    return number(degree);
  }
}
