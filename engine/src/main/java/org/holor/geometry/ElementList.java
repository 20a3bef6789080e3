package org.holor.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;

/** Collects elements whose vertices come in the customary order, and checks them. */
public final class ElementList {
  private final List<ReferenceCell> cells = new ArrayList<>();
  private int[] corners = new int[64];
  private int used;

  /** Adds the element whose vertices start at {@code from}. */
  public void add(ReferenceCell cell, int[] vertices, int from) {
    if (!cells.isEmpty() && cell.dimension() != cells.get(0).dimension()) {
      throw new BrokenElement(
          cells.size(),
          "Element %s is a %s, but element 0 is a %s. All must have one dimension."
              .formatted(cells.size(), cell.label(), cells.get(0).label()));
    }
    int count = cell.corners();
    if (used + count > corners.length) {
      corners =
          Arrays.copyOf(corners, Heap.length(used + used / 2L + count, "the elements' vertices"));
    }
    for (int k = 0; k < count; k++) {
      corners[used++] = vertices[from + cell.corner(k)];
    }
    cells.add(cell);
  }

  public int size() {
    return cells.size();
  }

  /** The elements so far, in a mesh of this many vertices. */
  public Connectivity connect(int vertices) {
    if (cells.isEmpty()) {
      throw new IllegalArgumentException("A mesh needs at least one element.");
    }
    Connectivity connectivity =
        new Connectivity(
            cells.toArray(new ReferenceCell[0]), Arrays.copyOf(corners, used), vertices);
    for (int e = 0; e < cells.size(); e++) {
      int start = connectivity.offsets().start(e);
      for (int i = start, end = start + connectivity.offsets().size(e); i < end; i++) {
        if (corners[i] < 0 || corners[i] >= vertices) {
          throw new BrokenElement(
              e,
              "Element %s names vertex %s, but the mesh has %s vertices."
                  .formatted(e, corners[i], vertices));
        }
      }
      if (connectivity.repeatedCorner(e) >= 0) {
        throw new BrokenElement(
            e,
            "Element %s is collapsed: it names vertex %s twice."
                .formatted(e, connectivity.repeatedCorner(e)));
      }
    }
    return connectivity;
  }
}
