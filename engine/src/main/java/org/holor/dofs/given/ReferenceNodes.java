package org.holor.dofs.given;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.InverseMap;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.threads.Interruption;

/** Where a caller's nodes lie in the reference cells of their elements, and how surely. */
final class ReferenceNodes {
  /** Nodes this near count as the same, however exact the points are. */
  private static final double SAME = 1e-9;

  private final CallersNodes given;
  private final Topology topology;
  private final boolean continuous;

  /** Three coordinates for each node. One that has not been found has NaN. */
  private final double[] coordinates;

  /** For each element, the error that rounding its points may have left in those. */
  private final double[] noise;

  private ReferenceNodes(CallersNodes given, boolean continuous) {
    this.given = given;
    this.continuous = continuous;
    topology = given.cells().topology();
    coordinates = Heap.doubles(3L * given.indices().length, "the nodes of the space");
    noise = Heap.doubles(topology.count(), "the nodes of the space");
  }

  /** Refuses a point that is not in its element. */
  static ReferenceNodes of(CallersNodes given, boolean continuous) {
    ReferenceNodes nodes = new ReferenceNodes(given, continuous);
    InverseMap map = new InverseMap(given.cells());
    for (int e = 0; e < nodes.noise.length; e++) {
      Interruption.check();
      nodes.locate(map, e);
    }
    nodes.crossJoinedSides();
    return nodes;
  }

  /** The coordinates of a node. They are NaN if it hangs and has no point. */
  double[] of(int node) {
    return Arrays.copyOfRange(coordinates, 3 * node, 3 * node + 3);
  }

  double[][] ofElement(int element) {
    double[][] nodes = new double[given.offsets().size(element)][];
    Arrays.setAll(nodes, i -> of(given.first(element) + i));
    return nodes;
  }

  double noise(int element) {
    return noise[element];
  }

  /** How far one of an element's nodes may lie from the place that was meant. */
  double tolerance(int element) {
    // Gauss's first node lies about 1.4 / (p + 1)^2 from the end.
    double apart = 0.1 / ((given.degree() + 1) * (given.degree() + 1));
    return noise[element] < apart ? Math.max(noise[element], SAME) : apart;
  }

  /** How far one may lie from a side that it is meant to be on. */
  double slack(int element) {
    return topology.dimension() * Math.max(tolerance(element), CallersPoints.OUTSIDE);
  }

  private void locate(InverseMap map, int element) {
    CallersPoints points = given.points();
    ReferenceCell cell = topology.cell(element);
    double[][] nodes = new double[given.offsets().size(element)][3];
    map.enter(element);
    for (int i = 0; i < nodes.length; i++) {
      int index = given.indices()[given.first(element) + i];
      if (index == CallersNodes.HANGS
          || !(map.invert(points.coordinates(), index * points.stride(), nodes[i])
              <= CallersPoints.OUTSIDE + points.precision() * map.remoteness())) {
        Arrays.fill(nodes[i], Double.NaN);
      } else if (cell.excess(nodes[i]) < 0.5) {
        noise[element] = Math.max(noise[element], points.precision() * map.condition());
      }
    }
    double slack = slack(element);
    for (int i = 0; i < nodes.length; i++) {
      if (!(cell.excess(nodes[i]) <= slack)) {
        Arrays.fill(nodes[i], Double.NaN);
      } else if (continuous) {
        Barycentric.adjust(cell, nodes[i], weight -> weight <= slack ? 0 : weight);
      }
      System.arraycopy(nodes[i], 0, coordinates, 3 * (given.first(element) + i), 3);
    }
  }

  /**
   * A value on a periodic side has one point, and a node on each side. So a node that was not
   * found, or that an element names again, is an image of the value's first node that was.
   */
  private void crossJoinedSides() {
    int[] homes = Heap.ints(given.points().size(), "the nodes of the space");
    int[] elements = Heap.ints(given.points().size(), "the nodes of the space");
    int[] lastElement = Heap.ints(given.points().size(), "the nodes of the space");
    Arrays.fill(homes, -1);
    Arrays.fill(lastElement, -1);
    for (int e = topology.count() - 1; e >= 0; e--) {
      for (int node = given.end(e) - 1; node >= given.first(e); node--) {
        if (isFound(node)) {
          homes[given.indices()[node]] = node;
          elements[given.indices()[node]] = e;
        }
      }
    }
    JoinedSides sides = null;
    for (int e = 0; e < topology.count(); e++) {
      for (int node = given.first(e); node < given.end(e); node++) {
        int index = given.indices()[node];
        if (index == CallersNodes.HANGS) {
          continue;
        }
        if (!isFound(node) || lastElement[index] == e) {
          if (homes[index] < 0 || !continuous) {
            throw misplaced(e, node);
          }
          sides = sides == null ? new JoinedSides(given.cells()) : sides;
          takeImage(e, node, sides.images(elements[index], of(homes[index]), e));
          noise[e] = Math.max(noise[e], noise[elements[index]]);
        }
        lastElement[index] = e;
      }
    }
  }

  /** Takes the first at which the element does not have the same value already. */
  private void takeImage(int element, int node, List<double[]> images) {
    List<double[]> left = new ArrayList<>(images);
    for (int earlier = given.first(element); earlier < node; earlier++) {
      if (given.indices()[earlier] == given.indices()[node]) {
        double[] taken = of(earlier);
        left.removeIf(image -> Barycentric.distance(image, taken) <= slack(element));
      }
    }
    if (left.isEmpty()) {
      throw misplaced(element, node);
    }
    System.arraycopy(left.get(0), 0, coordinates, 3 * node, 3);
  }

  private boolean isFound(int node) {
    return !Double.isNaN(coordinates[3 * node]);
  }

  private IllegalArgumentException misplaced(int element, int node) {
    String value = given.points().describe(given.indices()[node]);
    return new IllegalArgumentException(
        isFound(node)
            ? "In element %s, %s, occurs twice. Give each node its own value."
                .formatted(element, value)
            : "The point of %s, is not in element %s, near %s. List the values element by element, in the mesh's order, and curve the mesh as the other code does."
                .formatted(value, element, given.cells().position(element)));
  }
}
