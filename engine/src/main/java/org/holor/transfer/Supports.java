package org.holor.transfer;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.remap.search.ElementPairs;

/**
 * Which of a space's basis functions live on which coarse elements.
 *
 * @param values for each coarse element, its free values, with those that its hanging nodes follow
 * @param elements for each value, its coarse elements
 */
record Supports(Dofs dofs, ElementPairs values, ElementPairs elements) {
  /** The function gives the nodes that count for each of so many elements. */
  static Supports of(Dofs dofs, int count, IntFunction<IntStream> nodesOf) {
    IntFunction<IntStream> free =
        dof -> dof < dofs.size() ? IntStream.of(dof) : dofs.hanging().sources(dof - dofs.size());
    int[] starts = Heap.ints(count + 1L, "the matrix");
    IntStream.Builder all = IntStream.builder();
    for (int e = 0; e < count; e++) {
      IntStream nodes = nodesOf.apply(e);
      int[] own =
          (dofs.continuous() ? nodes.map(dofs::dof).flatMap(free) : nodes)
              .sorted()
              .distinct()
              .toArray();
      Arrays.stream(own).forEach(all);
      starts[e + 1] = Heap.length((long) starts[e] + own.length, "the matrix");
    }
    ElementPairs values = new ElementPairs(starts, all.build().toArray());
    return new Supports(dofs, values, values.transposed(dofs.size()));
  }

  int[] elementsOf(int dof) {
    return Arrays.copyOfRange(
        elements.partners(), elements.starts()[dof], elements.starts()[dof + 1]);
  }

  /** The elements that share a value with one, itself among them. */
  int[] around(int element) {
    return elements.partners().length > dofs.size() || dofs.continuous()
        ? values.of(element).flatMap(elements::of).distinct().toArray()
        : new int[] {element};
  }
}
