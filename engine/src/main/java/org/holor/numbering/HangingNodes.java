package org.holor.numbering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Piece;
import org.holor.basis.Polynomials;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a continuous space on a refinement. A node inside a larger edge or face hangs: its value
 * is that of the leaf which owns the larger one, whose own nodes may hang in turn.
 */
final class HangingNodes {
  /** A weight this small is a zero: the node lies on a line of its container's nodes. */
  private static final double ZERO = 1e-14;

  private final int degree;
  private final int dimension;
  private final Skeleton skeleton;
  private final Polynomials line;
  private final Offsets offsets;
  private final int[] nodes;
  private final int free;
  private final Map<List<Double>, Matrix> restrictions = new HashMap<>();

  /** For each part, the number of its first node. */
  private final int[] firstNodes;

  /** For each part of a leaf in each frame, where its nodes lie in the leaf's row. */
  private final int[] @Nullable [] places;

  /** A part that lies inside a larger one. */
  private record Hanging(Skeleton.Part part, Skeleton.Part container) {}

  // For each hanging node: its part, and what it comes to in free nodes.
  private final List<Hanging> hanging = new ArrayList<>();
  private final Map<Integer, Map<Integer, Double>> resolved = new HashMap<>();

  HangingNodes(Refinement leaves, int degree, Family family) {
    this.degree = degree;
    dimension = leaves.dimension();
    offsets = Offsets.ofNodes(leaves, degree);
    nodes = NodeTable.allocate(offsets);
    skeleton = new Skeleton(leaves);
    line = Polynomials.of(1, degree, family);

    firstNodes = new int[skeleton.count()];
    places = new int[skeleton.partsPerLeaf() * RootFrames.CODES][];
    int next = leaves.count() * inside(dimension);
    List<Hanging> contained = new ArrayList<>();
    for (int part = 0; part < firstNodes.length; part++) {
      int count = inside(skeleton.dimensionOf(part));
      Skeleton.Part container = count == 0 ? null : skeleton.container(part);
      if (container == null) {
        firstNodes[part] = next;
        next += count;
      } else {
        contained.add(new Hanging(skeleton.part(part), container));
      }
    }
    free = next;
    for (Hanging each : contained) {
      firstNodes[each.part.number()] = free + hanging.size();
      hanging.addAll(Collections.nCopies(inside(skeleton.dimensionOf(each.part.number())), each));
    }
    for (int leaf = 0; leaf < leaves.count(); leaf++) {
      for (int digits = 0; digits < skeleton.partsPerLeaf(); digits++) {
        enter(leaf, digits);
      }
    }
  }

  NodeTable table() {
    int[] starts = new int[hanging.size() + 1];
    IntStream.Builder sources = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int h = 0; h < hanging.size(); h++) {
      Map<Integer, Double> terms = resolve(free + h);
      terms.keySet().forEach(sources::add);
      terms.values().forEach(weights::add);
      starts[h + 1] = starts[h] + terms.size();
    }
    return new NodeTable(
        offsets,
        nodes,
        free,
        new Constraints(starts, sources.build().toArray(), weights.build().toArray()));
  }

  /** The nodes strictly inside an entity of this dimension. */
  private int inside(int partDimension) {
    int count = 1;
    for (int k = 0; k < partDimension; k++) {
      count *= degree - 1;
    }
    return count;
  }

  /** Enters the numbers of one part's nodes, which run in its agreed frame, in a leaf's row. */
  private void enter(int leaf, int digits) {
    RootFrames.Frame frame = skeleton.frame(leaf, digits);
    int key = digits * RootFrames.CODES + frame.code();
    int[] own = places[key] == null ? placesOf(digits, frame) : places[key];
    places[key] = own;
    int first =
        digits == skeleton.partsPerLeaf() - 1
            ? leaf * own.length
            : firstNodes[skeleton.number(leaf, digits)];
    for (int n = 0, row = offsets.start(leaf); n < own.length; n++) {
      nodes[row + own[n]] = first + n;
    }
  }

  private int[] placesOf(int digits, RootFrames.Frame frame) {
    int corner = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int digit = Skeleton.digit(digits, axis);
      corner += digit == Skeleton.ALONG ? 0 : digit * degree * stride(axis);
    }
    int[] own = new int[inside(Skeleton.extent(digits))];
    for (int n = 0; n < own.length; n++) {
      int node = corner;
      int rest = n;
      for (int axis : frame.axes()) {
        if (Skeleton.digit(digits, axis) == Skeleton.ALONG) {
          int step = 1 + rest % (degree - 1);
          node += ((frame.flips() >> axis & 1) == 1 ? degree - step : step) * stride(axis);
          rest /= degree - 1;
        }
      }
      own[n] = node;
    }
    return own;
  }

  private Map<Integer, Double> resolve(int node) {
    if (node < free) {
      return Map.of(node, 1.0);
    }
    Map<Integer, Double> terms = resolved.get(node);
    if (terms == null) {
      Map<Integer, Double> sum = new TreeMap<>();
      Skeleton.Part part = hanging.get(node - free).part;
      Skeleton.Part container = hanging.get(node - free).container;
      double[] weights = weights(part, node - firstNodes[part.number()], container);
      for (int i = 0; i < weights.length; i++) {
        double weight = weights[i];
        if (Math.abs(weight) > ZERO) {
          resolve(nodes[offsets.start(container.leaf()) + i])
              .forEach((source, share) -> sum.merge(source, weight * share, Double::sum));
        }
      }
      terms = sum;
      resolved.put(node, terms);
    }
    return terms;
  }

  /** The part's coefficient n, as a combination of those of the container's leaf. */
  private double[] weights(Skeleton.Part part, int n, Skeleton.Part container) {
    double[][] factors = new double[dimension][];
    Arrays.setAll(factors, axis -> coefficient(Skeleton.digit(container.digits(), axis), 0, 0));
    int rest = n;
    for (int k = 0; k < part.box().length; k++) {
      int index = 0;
      if (Skeleton.length(part.box()[k]) > 0) {
        index = 1 + rest % (degree - 1);
        rest /= degree - 1;
      }
      double whole = Skeleton.length(container.box()[k]);
      if (whole > 0) {
        int axis = container.frame().axes()[k];
        double start = (Skeleton.start(part.box()[k]) - Skeleton.start(container.box()[k])) / whole;
        double length = Skeleton.length(part.box()[k]) / whole;
        factors[axis] =
            (container.frame().flips() >> axis & 1) == 1
                ? coefficient(1 - start, -length, index)
                : coefficient(start, length, index);
      }
    }
    return Kronecker.outer(List.of(factors));
  }

  /** One coefficient of each polynomial of the line, on a span of it; at a point, their values. */
  private double[] coefficient(double start, double length, int index) {
    Matrix onSpan =
        restrictions.computeIfAbsent(
            List.of(start, length),
            unused ->
                length == 0
                    ? line.values(new double[][] {{start}})
                    : line.expand(
                        points ->
                            line.values(
                                new Piece(new double[] {start}, new double[] {start + length})
                                    .place(points))));
    return Arrays.copyOfRange(onSpan.entries(), index * line.size(), (index + 1) * line.size());
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? degree + 1 : (degree + 1) * (degree + 1);
  }
}
