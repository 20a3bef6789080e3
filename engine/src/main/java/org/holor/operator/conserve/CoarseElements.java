package org.holor.operator.conserve;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.operator.overlap.Overlap;
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/**
 * The values of a space, grouped by the high elements that hold them, or across meshes by those
 * that hold the most of them. A value that elements share counts in each with an equal share, so
 * that sums over elements add up to the sum over the mesh.
 */
final class CoarseElements {
  private final Dofs dofs;

  /** Where each high element's nodes start among those of all the space's elements. */
  private final int[] starts;

  // Across meshes: the space's elements and their nodes, in the order in which they are counted
  // here.
  private final int @Nullable [] elements;
  private final int @Nullable [] nodes;

  // For a continuous space: the share of each value in each of its nodes, and a vector to add in.
  private final double[] shares;
  private final View changes;

  private CoarseElements(
      Dofs dofs, int count, IntUnaryOperator firstElement, int @Nullable [] elements) {
    this.dofs = dofs;
    this.elements = elements;
    nodes =
        elements == null
            ? null
            : Arrays.stream(elements)
                .flatMap(e -> IntStream.range(dofs.firstNode(e), dofs.firstNode(e + 1)))
                .toArray();
    starts = Heap.ints(count + 1L, "the nodes of the elements");
    for (int e = 0, place = 0; e < count; e++) {
      starts[e + 1] = starts[e];
      for (int end = firstElement.applyAsInt(e + 1); place < end; place++) {
        starts[e + 1] += nodesOfElement(place);
      }
    }
    shares = Heap.doubles(dofs.continuous() ? dofs.extendedSize() : 0, "a field");
    changes = View.of(Heap.doubles(shares.length, "a field"));
    if (dofs.continuous()) {
      for (int node = 0; node < dofs.offsets().total(); node++) {
        shares[dofs.dof(node)]++;
      }
      dofs.assemble(View.of(shares));
      Arrays.setAll(shares, dof -> 1 / shares[dof]);
    }
  }

  static CoarseElements ofHigh(Overlap overlap) {
    Dofs high = overlap.high().dofs();
    return new CoarseElements(high, high.cells().topology().count(), e -> e, null);
  }

  static CoarseElements ofLow(Overlap overlap) {
    ElementPairs owned = overlap.ownedHolders();
    // Holders that come out of order are single low elements.
    int[] order = owned.partners();
    boolean inOrder = IntStream.range(0, order.length).allMatch(k -> order[k] == k);
    return new CoarseElements(
        overlap.low().dofs(),
        owned.count(),
        e -> overlap.firstLowElement(owned.starts()[e]),
        inOrder ? null : order);
  }

  Dofs dofs() {
    return dofs;
  }

  /** An array with a number for each high element. */
  double[] create() {
    return Heap.doubles(starts.length - 1, "a number for each element");
  }

  /** The first of an element's nodes. They end where the next element's start. */
  int start(int element) {
    return starts[element];
  }

  /** How many nodes the space's element at a place in this order has. */
  int nodesOfElement(int place) {
    return dofs.offsets().size(elements == null ? place : elements[place]);
  }

  /** A node's value in an internal vector; 0 if it hangs. */
  double at(double[] vector, int node) {
    int dof = dof(node);
    return dof < vector.length ? vector[dof] : 0;
  }

  /** A node's share of its value's entry in a vector of masses or loads. */
  double shareOf(double[] masses, int node) {
    return shares.length == 0 ? masses[dof(node)] : shares[dof(node)] * at(masses, node);
  }

  /** Sums masses times a field over each element. Without a field, it sums the masses. */
  void integrate(double[] masses, double @Nullable [] field, double[] sums) {
    for (int e = 0; e < sums.length; e++) {
      double sum = 0;
      for (int node = starts[e]; node < starts[e + 1]; node++) {
        sum += shareOf(masses, node) * (field == null ? 1 : at(field, node));
      }
      sums[e] = sum;
    }
  }

  /** The transpose: adds each element's constant to a field, times any factor for each value. */
  void add(double[] constants, double @Nullable [] factors, double[] field) {
    for (int e = 0; e < constants.length; e++) {
      for (int node = starts[e]; node < starts[e + 1]; node++) {
        change(field, node, constants[e] * (factors == null ? 1 : at(factors, node)));
      }
    }
    commit(field);
  }

  /** Changes a node's value. Where elements share it, {@link #commit} applies their mean. */
  void change(double[] field, int node, double change) {
    if (shares.length == 0) {
      field[dof(node)] += change;
    } else {
      changes.data()[dof(node)] += shares[dof(node)] * change;
    }
  }

  /** Ends a round of changes. It is collective. */
  void commit(double[] field) {
    if (dofs.continuous()) {
      try {
        dofs.assemble(changes);
        for (int dof = 0; dof < field.length; dof++) {
          field[dof] += changes.data()[dof];
        }
      } finally {
        Arrays.fill(changes.data(), 0);
      }
    }
  }

  private int dof(int node) {
    return dofs.dof(nodes == null ? node : nodes[node]);
  }
}
