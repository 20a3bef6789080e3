package org.holor.dofs.given;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.Piecewise;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.GivenNodes;
import org.holor.dofs.NodeBlocks;
import org.holor.dofs.NodeBlocks.Block;
import org.holor.kernel.Heap;
import org.holor.numbering.Topology;

/** Makes the functions that belong to a caller's nodes, and refuses nodes that have none. */
final class LagrangeBases {
  /** Nodes may always magnify an error this much, however few digits their points have. */
  private static final double HARMLESS = 1e4;

  private final Dofs dofs;
  private final CallersPoints points;
  private final Arrangement arrangement;
  private final Topology topology;

  /** The nodal basis that the engine works in. */
  private final Family nodal;

  /** The first element of each pattern. */
  private final Map<NodePattern, Integer> patterns = new LinkedHashMap<>();

  private LagrangeBases(Dofs dofs, CallersPoints points, Arrangement arrangement) {
    this.dofs = dofs;
    this.points = points;
    this.arrangement = arrangement;
    topology = dofs.cells().topology();
    nodal = dofs.continuous() ? Family.GAUSS_LOBATTO : Family.GAUSS;
    for (int e = 0; e < topology.count(); e++) {
      patterns.putIfAbsent(arrangement.pattern(e), e);
    }
  }

  /** For a space that has the arrangement's numbering. */
  static GivenNodes of(Dofs dofs, CallersPoints points, Arrangement arrangement) {
    LagrangeBases bases = new LagrangeBases(dofs, points, arrangement);
    if (bases.patterns.isEmpty()) {
      return new GivenNodes(bases(dofs), null, null);
    }
    boolean common =
        bases.patterns.size() == bases.topology.cells().size()
            && bases.patterns.keySet().stream().noneMatch(pattern -> pattern.factors().isEmpty());
    return common ? bases.products() : bases.blocks();
  }

  /** For a space of degree 0, whose functions are the same wherever its points are. */
  static GivenNodes ofMeans(Dofs dofs, CallersPoints points) {
    return new GivenNodes(bases(dofs), null, points.of(dofs));
  }

  private GivenNodes products() {
    DoubleUnaryOperator merged = mergedWeights();
    Map<List<Double>, Polynomials> made = new HashMap<>();
    Map<ReferenceCell, ElementBasis> bases = new EnumMap<>(ReferenceCell.class);
    for (NodePattern pattern : patterns.keySet()) {
      List<Piecewise> factors =
          ElementBasis.each(
              pattern.cell(),
              f -> {
                double[][] nodes =
                    Arrays.stream(pattern.factors().get(f))
                        .map(double[]::clone)
                        .toArray(double[][]::new);
                ReferenceCell simplex = ReferenceCell.simplex(nodes[0].length);
                Arrays.stream(nodes).forEach(node -> Barycentric.adjust(simplex, node, merged));
                block(simplex, nodes, pattern);
                return Piecewise.whole(
                    made.computeIfAbsent(
                        Arrays.stream(nodes).flatMapToDouble(Arrays::stream).boxed().toList(),
                        unused -> Polynomials.through(nodes, dofs.degree())));
              });
      bases.put(pattern.cell(), new ElementBasis(pattern.cell(), factors));
    }
    return new GivenNodes(bases, null, null);
  }

  /**
   * Takes the barycentric weights that differ only by the points' round-off to their mean. Nodes
   * that are meant to be symmetric then are so, and neighbours have the very same ones on a side.
   */
  private DoubleUnaryOperator mergedWeights() {
    DoubleStream.Builder all = DoubleStream.builder().add(0).add(1);
    double tolerance = 0;
    for (NodePattern pattern : patterns.keySet()) {
      tolerance = Math.max(tolerance, pattern.tolerance());
      for (double[][] nodes : pattern.factors()) {
        ReferenceCell simplex = ReferenceCell.simplex(nodes[0].length);
        Arrays.stream(nodes)
            .flatMapToDouble(x -> Arrays.stream(Barycentric.of(simplex, x)))
            .forEach(all);
      }
    }
    double[] weights = all.build().sorted().toArray();
    NavigableMap<Double, Double> means = new TreeMap<>();
    for (int first = 0, end = 1; first < weights.length; first = end++) {
      while (end < weights.length && weights[end] - weights[end - 1] <= tolerance) {
        end++;
      }
      double[] group = Arrays.copyOfRange(weights, first, end);
      means.put(
          weights[first],
          Arrays.stream(group)
              .filter(weight -> weight == 0 || weight == 1)
              .findFirst()
              .orElse(Arrays.stream(group).sum() / group.length));
    }
    return weight -> Objects.requireNonNull(means.floorEntry(weight)).getValue();
  }

  private GivenNodes blocks() {
    Heap.require(
        patterns.keySet().stream()
            .mapToLong(
                pattern -> 2L * Double.BYTES * pattern.nodes().length * pattern.nodes().length)
            .sum(),
        "the bases of elements with nodes of their own");
    Map<NodePattern, Block> made = new HashMap<>();
    Block[] blocks = new Block[topology.count()];
    Arrays.setAll(
        blocks,
        e ->
            made.computeIfAbsent(
                arrangement.pattern(e), own -> block(own.cell(), own.nodes(), own)));
    return new GivenNodes(bases(dofs.in(nodal)), new NodeBlocks(blocks), points.of(dofs));
  }

  /** That of a pattern's nodes, or of one factor's. It refuses those that determine nothing. */
  private Block block(ReferenceCell cell, double[][] nodes, NodePattern pattern) {
    ElementBasis basis = ElementBasis.of(cell, dofs.degree(), nodal);
    double[][] rows = Arrays.stream(nodes).map(basis::valuesAt).toArray(double[][]::new);
    Matrix vandermonde = Matrix.of(rows.length, rows.length, (i, j) -> rows[i][j]);
    Matrix inverse = Factorizations.inverse(vandermonde);
    // Past this, moving the nodes within their tolerance could make the matrix singular.
    if (!(inverse.maxNorm() <= Math.max(HARMLESS, 0.1 / pattern.tolerance()))) {
      int element = Objects.requireNonNull(patterns.get(pattern));
      throw new IllegalArgumentException(
          "The %s nodes of element %s, near %s, do not determine a polynomial of degree %s: two are the same, or one that is not zero vanishes at all of them. Give the nodes of a Lagrange space, with one value at each."
              .formatted(
                  pattern.nodes().length, element, dofs.cells().position(element), dofs.degree()));
    }
    return new Block(inverse, vandermonde);
  }

  private static Map<ReferenceCell, ElementBasis> bases(Dofs dofs) {
    Map<ReferenceCell, ElementBasis> bases = new EnumMap<>(ReferenceCell.class);
    dofs.cells().topology().cells().forEach(cell -> bases.put(cell, dofs.basis(cell)));
    return bases;
  }
}
