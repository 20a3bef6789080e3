package org.holor.numbering;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;

/**
 * How the elements of a mesh are cells of a box, whatever their order and their own axes. They may
 * leave some cells empty.
 */
public final class GridEmbedding {
  private final Grid grid;

  /** The whole-number coordinates of each element's cell. */
  private final int[] cells;

  /** For each element and each of its axes, the box's axis; complemented if it runs backwards. */
  private final int[] axes;

  GridEmbedding(Grid grid, int[] cells, int[] axes) {
    this.grid = grid;
    this.cells = cells;
    this.axes = axes;
  }

  /** Finds the box, if the elements fill most of one and have little more boundary than it has. */
  public static Optional<GridEmbedding> find(Topology topology) {
    int dimension = topology.dimension();
    if (topology instanceof Grid box) {
      int[] strides = {1, box.along(0), box.along(0) * box.along(1)};
      int[] cells = Heap.ints((long) dimension * box.count(), "the cells of the grid");
      int[] axes = Heap.ints(cells.length, "the cells of the grid");
      Arrays.setAll(axes, i -> i % dimension);
      Arrays.setAll(cells, i -> i / dimension / strides[axes[i]] % box.along(axes[i]));
      return Optional.of(new GridEmbedding(box, cells, axes));
    }
    if (!topology.ranks().isAlone()
        || !topology.cells().equals(Set.of(ReferenceCell.cube(dimension)))) {
      return Optional.empty();
    }
    return GridSearch.in(topology);
  }

  public Grid grid() {
    return grid;
  }

  /** Whether no cell is empty. */
  public boolean isFull() {
    return cells.length == grid.count() * grid.dimension();
  }

  /** The box's number for an element's cell, x fastest. */
  public int cell(int element) {
    int number = 0;
    for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
      number = number * grid.along(axis) + cells[element * grid.dimension() + axis];
    }
    return number;
  }

  /** The element's face on side 0 or 1 of the box's axis: twice its own axis, plus its own side. */
  public int face(int element, int axis, int side) {
    int first = element * grid.dimension();
    int own = 0;
    while (axes[first + own] != axis && axes[first + own] != ~axis) {
      own++;
    }
    return 2 * own + (axes[first + own] < 0 ? 1 - side : side);
  }

  /** The box's number for an element's node. Both run x fastest. */
  public int node(int element, int node, int degree) {
    int dimension = grid.dimension();
    int number = 0;
    for (int k = 0, rest = node; k < dimension; k++, rest /= degree + 1) {
      int signed = axes[element * dimension + k];
      int axis = Math.max(signed, ~signed);
      int along =
          cells[element * dimension + axis] * degree
              + (signed < 0 ? degree - rest % (degree + 1) : rest % (degree + 1));
      int stride =
          (axis > 0 ? grid.nodesAlong(0, degree) : 1) * (axis > 1 ? grid.nodesAlong(1, degree) : 1);
      number += stride * (along == grid.nodesAlong(axis, degree) ? 0 : along);
    }
    return number;
  }
}
