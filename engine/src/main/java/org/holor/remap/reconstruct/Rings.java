package org.holor.remap.reconstruct;

import org.holor.polytope.Vec3;
import org.holor.remap.search.ElementPairs;

/**
 * Walks outwards from a cell, a ring of those that share a vertex at a time. It stays in the cell's
 * region, and does not pass through a missing one. Across a periodic side it goes on as if space
 * did. It serves one thread.
 */
final class Rings {
  /** On a surface, it takes so many of the cells at one vertex. A pole may have thousands. */
  private static final int MOST_AT_VERTEX = 16;

  /** Nor does it go where the cosine with the first cell falls below this, as beyond a crease. */
  private static final double STEEPEST = 0.5;

  private final Contacts contacts;

  /** The cells that have been reached. The first is where the walk began. */
  final int[] cells;

  /** Three coordinates for each: its centroid, from the first one's. */
  final double[] offsets;

  private final boolean[] reached;
  private int ringStart;
  private int count;

  Rings(Contacts contacts) {
    this.contacts = contacts;
    cells = new int[contacts.corners().count()];
    offsets = new double[3 * cells.length];
    reached = new boolean[cells.length];
  }

  int count() {
    return count;
  }

  void startAt(int cell) {
    for (int i = 0; i < count; i++) {
      reached[cells[i]] = false;
    }
    cells[0] = cell;
    reached[cell] = true;
    ringStart = 0;
    count = 1;
  }

  /** Adds the next ring, and tells whether it has any cell. */
  boolean widen(boolean[] missing) {
    ElementPairs corners = contacts.corners(), around = contacts.around();
    int ringEnd = count;
    for (int place = ringStart; place < ringEnd; place++) {
      for (int i = corners.starts()[cells[place]]; i < corners.starts()[cells[place] + 1]; i++) {
        int vertex = corners.partners()[i];
        int first = around.starts()[vertex], end = around.starts()[vertex + 1];
        int step = contacts.directions().length == 0 ? 1 : 1 + (end - first - 1) / MOST_AT_VERTEX;
        for (int j = first + step / 2; j < end; j += step) {
          int other = around.partners()[j];
          if (!reached[other] && !missing[other] && isInRegion(other) && isInView(other)) {
            add(other, place, i, contacts.numbers()[j]);
          }
        }
      }
    }
    ringStart = ringEnd;
    return count > ringEnd;
  }

  private boolean isInRegion(int cell) {
    return contacts.regions().length == 0
        || contacts.regions()[cell] == contacts.regions()[cells[0]];
  }

  private boolean isInView(int cell) {
    Vec3[] directions = contacts.directions();
    return directions.length == 0
        || Math.abs(directions[cell].dot(directions[cells[0]])) >= STEEPEST;
  }

  /** The way to a cell leads through a corner of one that has been reached, and one of its own. */
  private void add(int cell, int from, int corner, int own) {
    for (int axis = 0; axis < 3; axis++) {
      offsets[3 * count + axis] =
          offsets[3 * from + axis]
              + contacts.places()[3 * corner + axis]
              - contacts.places()[3 * own + axis];
    }
    reached[cell] = true;
    cells[count++] = cell;
  }
}
