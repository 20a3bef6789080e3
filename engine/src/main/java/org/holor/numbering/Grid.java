package org.holor.numbering;

import java.util.Arrays;
import java.util.Set;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;

/**
 * A box of segments, quadrilaterals or hexahedra, x fastest, whose opposite sides may be joined.
 */
public final class Grid implements Topology {
  private final int[] cells;
  private final boolean[] periodic;
  private final int count;

  public Grid(int[] cells, boolean[] periodic) {
    if (cells.length < 1 || cells.length > 3 || Arrays.stream(cells).anyMatch(along -> along < 1)) {
      throw new IllegalArgumentException(
          "A box needs 1 to 3 positive numbers of cells, not " + Arrays.toString(cells) + ".");
    }
    if (periodic.length != cells.length) {
      throw new IllegalArgumentException(
          "A box of %s directions needs as many periodic flags, not %s."
              .formatted(cells.length, periodic.length));
    }
    this.cells = cells.clone();
    this.periodic = periodic.clone();
    int product = 1;
    for (int along : cells) {
      product =
          Heap.length((long) product * along, "the elements of the box " + Arrays.toString(cells));
    }
    this.count = product;
  }

  @Override
  public int dimension() {
    return cells.length;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public ReferenceCell cell(int element) {
    return ReferenceCell.cube(cells.length);
  }

  @Override
  public Set<ReferenceCell> cells() {
    return Set.of(cell(0));
  }

  /** The cells along an axis: 1 for an axis that the box lacks. */
  public int along(int axis) {
    return axis < cells.length ? cells[axis] : 1;
  }

  public boolean periodic(int axis) {
    return axis < cells.length && periodic[axis];
  }

  /** The distinct nodes of this degree along an axis. */
  public int nodesAlong(int axis, int degree) {
    return axis < cells.length ? cells[axis] * degree + (periodic[axis] ? 0 : 1) : 1;
  }

  /** The same box with no sides joined. */
  public Grid unwrapped() {
    return new Grid(cells, new boolean[cells.length]);
  }

  /** Numbers the nodes of the whole box x fastest. */
  @Override
  public NodeTable number(int degree) {
    Offsets offsets = Offsets.ofNodes(this, degree);
    int[] nodes = NodeTable.allocate(offsets);
    int nx = nodesAlong(0, degree);
    int ny = nodesAlong(1, degree);
    int nz = nodesAlong(2, degree);
    int at = 0;
    for (int e = 0; e < count; e++) {
      int x = e % along(0) * degree;
      int y = e / along(0) % along(1) * degree;
      int z = e / along(0) / along(1) * degree;
      for (int k = z; k <= (cells.length > 2 ? z + degree : 0); k++) {
        for (int j = y; j <= (cells.length > 1 ? y + degree : 0); j++) {
          int row = ((k == nz ? 0 : k) * ny + (j == ny ? 0 : j)) * nx;
          for (int i = x; i <= x + degree; i++) {
            nodes[at++] = row + (i == nx ? 0 : i);
          }
        }
      }
    }
    return new NodeTable(offsets, nodes, nx * ny * nz, Constraints.NONE);
  }
}
