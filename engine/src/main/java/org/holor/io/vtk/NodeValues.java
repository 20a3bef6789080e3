package org.holor.io.vtk;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.holor.io.bytes.Missing;
import org.holor.kernel.Heap;

/**
 * An array of the points, at each element's equally spaced nodes of the highest degree, x fastest.
 * An element with no reference cell has them at its corners. It serves one thread.
 */
final class NodeValues {
  /** The components that each point has. */
  private final int width;

  private final Elements elements;
  private final double[] values;
  private final Map<CellKind, BiConsumer<double[], double[]>> completions = new HashMap<>();

  NodeValues(Elements elements, double[] values, int width) {
    this.elements = elements;
    this.values = values;
    this.width = width;
  }

  private double at(int point, int component) {
    return values[point * width + component];
  }

  /** One component in one element. */
  double[] in(int element, int component) {
    CellKind kind = elements.kind(element);
    int[] points = elements.points(element);
    double[] given = new double[points.length];
    if (elements.degree() == 1) {
      for (int k = 0; k < given.length; k++) {
        given[k] = at(points[kind.corner(k)], component);
      }
      return given;
    }
    for (int k = 0; k < given.length; k++) {
      given[k] = at(points[k], component);
    }
    double[] all = new double[kind.nodes(elements.degree())];
    Missing.through(
        completions.computeIfAbsent(kind, each -> each.completion(elements.degree())), given, all);
    return all;
  }

  /** The nodes of all elements, with a shared one counted in each. */
  private int count() {
    return Heap.length(
        IntStream.range(0, elements.count())
            .mapToLong(e -> elements.kind(e).nodes(elements.degree()))
            .sum(),
        "the cells' nodes");
  }

  /** The first components in all elements, node by node. */
  double[] all(int kept) {
    double[] all = Heap.doubles((long) count() * kept, "the values at the cells' nodes");
    for (int e = 0, first = 0; e < elements.count(); e++) {
      for (int c = 0; c < kept; c++) {
        double[] own = in(e, c);
        for (int n = 0; n < own.length; n++) {
          all[(first + n) * kept + c] = own[n];
        }
      }
      first += elements.kind(e).nodes(elements.degree());
    }
    return all;
  }
}
