package org.holor.operator.conserve;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.bounds.ElementRanges;
import org.holor.bounds.LocalRanges;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.kernel.Heap;
import org.holor.operator.overlap.Overlap;
import org.holor.ranks.Channel;
import org.holor.ranks.Halo;
import org.holor.remap.search.ElementPairs;
import org.jspecify.annotations.Nullable;

/**
 * The values of a space, grouped by the high elements that hold them, or across meshes by those
 * that hold the most of them. A value that elements share counts in each with an equal share, so
 * that sums over elements add up to the sum over the mesh.
 *
 * <p>Across meshes one more group comes last, of the <i>strays</i> that no high element holds. A
 * group may span ranks, and each of those then has its whole sums.
 */
final class CoarseElements {
  private static final DoubleBinaryOperator SUM = Double::sum;
  private static final DoubleBinaryOperator LEAST = Math::min;
  private static final DoubleBinaryOperator MOST = Math::max;

  private final Dofs dofs;
  private final Halo high;
  private final Channel ghosts;
  private final boolean hasStrays;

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
      Dofs dofs, Halo high, int count, IntUnaryOperator firstElement, int @Nullable [] elements) {
    this.dofs = dofs;
    this.high = high;
    ghosts = high.channel();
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
    hasStrays = count > high.count() && dofs.ranks().any(starts[count] > starts[count - 1]);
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

  /** The same groups of the values of the high space. */
  CoarseElements ofHigh(Dofs space) {
    return new CoarseElements(space, high, starts.length - 1, e -> Math.min(e, high.owned()), null);
  }

  static CoarseElements ofLow(Overlap overlap) {
    ElementPairs owned = overlap.ownedHolders();
    // Holders that come out of order are single low elements.
    int[] order = owned.partners();
    boolean inOrder = IntStream.range(0, order.length).allMatch(k -> order[k] == k);
    return new CoarseElements(
        overlap.low().dofs(),
        overlap.highElements(),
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

  /** Whether this rank counts an element in a sum over the mesh. */
  boolean counts(int element) {
    return element < high.owned() || (element == high.count() && dofs.ranks().rank() == 0);
  }

  /** Whether something holds on any of the ranks that groups span. */
  boolean any(boolean here) {
    return (hasStrays ? dofs.ranks() : high.ranks()).any(here);
  }

  /** Makes each rank's part of a sum over each element the whole. */
  void sum(double[] parts) {
    ghosts.combine(parts, SUM);
    if (hasStrays) {
      parts[high.count()] = dofs.ranks().sum(parts[high.count()]);
    }
  }

  /** The same for a greatest value. */
  void max(double[] parts) {
    ghosts.combine(parts, MOST);
    if (hasStrays) {
      parts[high.count()] = dofs.ranks().max(parts[high.count()]);
    }
  }

  /** The same for a range. */
  void span(LocalRanges parts) {
    max(parts.most());
    ghosts.combine(parts.least(), LEAST);
    if (hasStrays) {
      parts.least()[high.count()] = -dofs.ranks().max(-parts.least()[high.count()]);
    }
  }

  /** Writes the range of a high field on each element. The strays get that on all. */
  void take(ElementRanges measured, LocalRanges ranges) {
    double[] least = ranges.least(), most = ranges.most();
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (int e = 0, strays = high.count(); e < high.owned(); e++) {
      least[e] = measured.least(e);
      most[e] = measured.most(e);
      if (hasStrays) {
        least[strays] = Math.min(least[strays], least[e]);
        most[strays] = Math.max(most[strays], most[e]);
      }
    }
    span(ranges);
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
    sum(sums);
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
