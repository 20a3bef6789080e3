package org.holor.dofs.given;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;
import org.holor.threads.Interruption;

/** A caller's nodes in the space's own order: the pattern of each element, and the indices. */
final class Arrangement {
  /** The patterns of a shape that are tried. A hexahedron can be turned in 48 ways. */
  private static final int MOST_TRIED = 64;

  private final CallersNodes given;
  private final ReferenceNodes nodes;
  private final NodePattern[] patterns;
  private final int[] indices;

  private Arrangement(CallersNodes given, ReferenceNodes nodes) {
    this.given = given;
    this.nodes = nodes;
    patterns = new NodePattern[given.cells().topology().count()];
    indices = Heap.ints(given.indices().length, "the numbers of the nodes");
  }

  /** The arrangement, if every element has a family's nodes. */
  static Optional<Arrangement> in(Family family, CallersNodes given, ReferenceNodes nodes) {
    Arrangement arrangement = new Arrangement(given, nodes);
    Topology topology = given.cells().topology();
    Map<ReferenceCell, NodePattern> patterns = new EnumMap<>(ReferenceCell.class);
    for (int e = 0; e < topology.count(); e++) {
      NodePattern pattern =
          patterns.computeIfAbsent(
              topology.cell(e),
              cell -> NodePattern.of(ElementBasis.of(cell, given.degree(), family)));
      if (!arrangement.take(e, nodes.ofElement(e), pattern)) {
        return Optional.empty();
      }
    }
    return Optional.of(arrangement);
  }

  /** That of any nodes, of which none hangs. Elements share a pattern where they can. */
  static Arrangement of(CallersNodes given, ReferenceNodes nodes) {
    Arrangement arrangement = new Arrangement(given, nodes);
    Topology topology = given.cells().topology();
    Map<ReferenceCell, List<NodePattern>> known = new EnumMap<>(ReferenceCell.class);
    // A pattern has the nodes of its first element, so the surest of each shape goes first.
    Map<ReferenceCell, Integer> surest = new EnumMap<>(ReferenceCell.class);
    for (int e = 0; e < topology.count(); e++) {
      surest.merge(topology.cell(e), e, (a, b) -> nodes.noise(b) < nodes.noise(a) ? b : a);
    }
    surest.values().forEach(e -> arrangement.arrange(e, known));
    for (int e = 0; e < topology.count(); e++) {
      arrangement.arrange(e, known);
    }
    return arrangement;
  }

  NodePattern pattern(int element) {
    return patterns[element];
  }

  /** For each node of each element, its index in the caller's array. */
  int[] indices() {
    return indices;
  }

  /**
   * Gives an element's node i the index that {@code order[i]} had, and the pattern so reordered.
   */
  void reorder(int element, int[] order, NodePattern reordered) {
    int first = given.first(element);
    int[] before = Arrays.copyOfRange(indices, first, given.end(element));
    for (int i = 0; i < order.length; i++) {
      indices[first + i] = before[order[i]];
    }
    patterns[element] = reordered;
  }

  private void arrange(int element, Map<ReferenceCell, List<NodePattern>> known) {
    ReferenceCell cell = given.cells().topology().cell(element);
    double[][] points = nodes.ofElement(element);
    List<NodePattern> tried = known.computeIfAbsent(cell, unused -> new ArrayList<>());
    for (NodePattern pattern : tried) {
      if (take(element, points, pattern)) {
        return;
      }
    }
    NodePattern own = NodePattern.of(cell, given.degree(), points, nodes.tolerance(element));
    if (!take(element, points, own)) {
      throw new AssertionError("Nodes fit their own pattern.");
    }
    if (tried.size() < MOST_TRIED) {
      tried.add(own);
    }
  }

  /** Gives an element a pattern, if its nodes fit. */
  private boolean take(int element, double[][] points, NodePattern pattern) {
    Interruption.check();
    int[] which = new int[points.length];
    if (!pattern.match(points, nodes.tolerance(element), which)) {
      return false;
    }
    int first = given.first(element);
    for (int i = 0; i < which.length; i++) {
      indices[first + i] = which[i] < 0 ? CallersNodes.HANGS : given.indices()[first + which[i]];
    }
    patterns[element] = pattern;
    return true;
  }
}
