package org.holor.numbering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;

/**
 * A vertex, edge, face or interior of a reference cell, with the nodes that lie strictly inside it.
 *
 * <p>Its frame lists its corners: the origin, the end of each of its axes and, for a quadrilateral,
 * the corner opposite the origin. Its nodes run along the first axis fastest.
 */
public final class Entity {
  private final int[] frame;
  private final boolean interior;
  private final int[] nodes;

  // For each node, its whole-number weight on each corner of the frame.
  private final int[][] weights;

  private Entity(int[] frame, boolean interior, int[] nodes, int[][] weights) {
    this.frame = frame;
    this.interior = interior;
    this.nodes = nodes;
    this.weights = weights;
  }

  /** The vertex, edge or face with this frame. */
  public static Entity of(ReferenceCell cell, int degree, int... frame) {
    int[][] corners = cell.lattice(1);
    int across = frame.length > 2 ? degree - 1 : 0;
    List<int[]> weights = new ArrayList<>();
    for (int j = frame.length > 2 ? 1 : 0; j <= across; j++) {
      for (int i = 1; i < (frame.length == 3 ? degree - j : degree); i++) {
        weights.add(
            frame.length == 4
                ? new int[] {(degree - i) * (degree - j), i * (degree - j), (degree - i) * j, i * j}
                : new int[] {degree - i - j, i, j});
      }
    }
    if (frame.length == 1) {
      weights = List.<int[]>of(new int[] {degree});
    }
    int[] nodes = new int[weights.size()];
    for (int n = 0; n < nodes.length; n++) {
      int[] point = new int[cell.dimension()];
      for (int axis = 0; axis < point.length; axis++) {
        for (int k = 0; k < frame.length; k++) {
          point[axis] += weights.get(n)[k] * corners[frame[k]][axis];
        }
        point[axis] /= frame.length == 4 ? degree : 1;
      }
      nodes[n] = cell.node(degree, point);
    }
    return new Entity(frame, false, nodes, weights.toArray(new int[0][]));
  }

  /** The inside of a cell, which no other cell shares. Its nodes run x fastest. */
  public static Entity interior(ReferenceCell cell, int degree) {
    int[][] lattice = cell.lattice(degree);
    int[] nodes =
        IntStream.range(0, lattice.length)
            .filter(
                n -> {
                  int first = Arrays.stream(lattice[n], 0, cell.dimension(0)).sum();
                  return first < degree
                      && Arrays.stream(lattice[n]).allMatch(i -> i > 0 && i < degree);
                })
            .toArray();
    return new Entity(new int[0], true, nodes, new int[0][]);
  }

  /** Every entity of a cell that holds a node. */
  static List<Entity> all(ReferenceCell cell, int degree) {
    // An entity of a product is a product of entities, and one of a simplex is any of its corners.
    List<int[]> frames = List.<int[]>of(new int[] {0});
    int stride = 1;
    for (int f = 0; f < cell.factors(); f++) {
      List<int[]> longer = new ArrayList<>();
      for (int subset = 1; subset < 2 << cell.dimension(f); subset++) {
        int step = stride;
        for (int[] frame : frames) {
          longer.add(
              BitSet.valueOf(new long[] {subset}).stream()
                  .flatMap(k -> Arrays.stream(frame).map(c -> c + k * step))
                  .toArray());
        }
      }
      frames = longer;
      stride *= cell.dimension(f) + 1;
    }
    return frames.stream()
        .map(
            frame ->
                frame.length == cell.corners() ? interior(cell, degree) : of(cell, degree, frame))
        .filter(entity -> entity.nodes.length > 0)
        .toList();
  }

  public int[] frame() {
    return frame;
  }

  public int[] nodes() {
    return nodes;
  }

  boolean isInterior() {
    return interior;
  }

  int[] weights(int node) {
    return weights[node];
  }
}
