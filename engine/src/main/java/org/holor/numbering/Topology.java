package org.holor.numbering;

import org.holor.basis.ReferenceCell;
import java.util.Set;

/** The elements of a mesh, and how they meet. */
public interface Topology {
  int dimension();

  int count();

  ReferenceCell cell(int element);

  /** The kinds of cell that occur. */
  Set<ReferenceCell> cells();

  /** Elements come in runs of this many, each of one kind. */
  default int run() {
    return 1;
  }

  /** The element at this place in an order that keeps neighbours close. */
  default int visit(int place) {
    return place;
  }

  /** Numbers the nodes of a continuous space of this degree, in any order. */
  NodeTable number(int degree);
}
