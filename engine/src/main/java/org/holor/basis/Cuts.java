package org.holor.basis;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.holor.kernel.Heap;

/** The rule that cuts every element into n^d subcells: where the cuts cross each edge. */
public final class Cuts {
  /** The rule that leaves an element whole. */
  public static final Cuts NONE = new Cuts(n -> Points.gaussLobatto(n + 1), 1);

  public static final int MAX_COUNT = 64;

  private final IntFunction<double[]> family;
  private final double[] points;
  private final Map<Integer, Partition> partitions = new ConcurrentHashMap<>();

  /** The family gives the n + 1 points for any n. */
  public Cuts(IntFunction<double[]> family, int n) {
    requireCount(n);
    this.family = family;
    this.points = family.apply(n);
  }

  public static void requireCount(int n) {
    if (n < 1 || n > MAX_COUNT) {
      throw new IllegalArgumentException(
          "The subcells per direction must be from 1 to %s, but are %s.".formatted(MAX_COUNT, n));
    }
  }

  /** The cuts of the same family for another n. */
  public Cuts withCount(int n) {
    return new Cuts(family, n);
  }

  /** n: the subcells along an edge. */
  public int count() {
    return points.length - 1;
  }

  public Partition partition(int dimension) {
    return count() == 1
        ? Partition.whole(dimension)
        : partitions.computeIfAbsent(dimension, d -> new Partition(d, points));
  }

  /** Which piece of one factor a subcell lies in. */
  public int piece(ReferenceCell cell, int subcell, int factor) {
    int first = cell.dimension(0) == 1 ? count() : partition(cell.dimension(0)).size();
    return factor == 0 ? subcell % first : subcell / first / (factor == 1 ? 1 : count()) % count();
  }

  /**
   * The nodes of all subcells, at this degree, are those of their parent at n times the degree.
   * Returns that parent's node for each, subcell by subcell.
   */
  public int[] parentNodes(ReferenceCell cell, int degree) {
    int[][] lattice = cell.lattice(degree);
    int subcells = (int) Math.pow(count(), cell.dimension());
    int[] nodes =
        Heap.ints((long) subcells * lattice.length, "the nodes of one element's subcells");
    int[] point = new int[cell.dimension()];
    for (int i = 0; i < nodes.length; i++) {
      int[] local = lattice[i % lattice.length];
      for (int f = 0, first = 0; f < cell.factors(); first += cell.dimension(f), f++) {
        int[][] corners = partition(cell.dimension(f)).corners(piece(cell, i / lattice.length, f));
        for (int axis = 0; axis < cell.dimension(f); axis++) {
          point[first + axis] = degree * corners[0][axis];
          for (int k = 1; k < corners.length; k++) {
            point[first + axis] += local[first + k - 1] * (corners[k][axis] - corners[0][axis]);
          }
        }
      }
      nodes[i] = cell.node(count() * degree, point);
    }
    return nodes;
  }
}
