package org.holor.numbering;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.holor.kernel.Hash;
import org.holor.ranks.Sharing;

/**
 * Finds the nodes of a {@link Refinement}, hanging or not, that lie where other ranks have one. The
 * name of a place is a hash of the vertices of its root, each with the place's weight on it.
 */
final class NodesOnRoots {
  private final Refinement leaves;
  private final int degree;
  private final NodeTable vertices;
  private final long[] vertexNames;
  private final BitSet sharedVertices = new BitSet();

  private NodesOnRoots(Refinement leaves, int degree) {
    this.leaves = leaves;
    this.degree = degree;
    vertices = leaves.root().number(1);
    Sharing sharing = leaves.root().share(1);
    vertexNames = sharing.names(vertices.size() + vertices.hanging().count());
    IntStream.of(sharing.nodes()).forEach(sharedVertices::set);
  }

  /** It is collective. */
  static Sharing share(Refinement leaves, int degree) {
    NodesOnRoots roots = new NodesOnRoots(leaves, degree);
    NodeTable table = leaves.number(degree);
    int[][] lattice = leaves.cell(0).lattice(degree);
    long[] names = new long[table.size() + table.hanging().count()];
    for (int leaf = 0; leaf < leaves.count(); leaf++) {
      for (int n = 0; n < lattice.length; n++) {
        int node = table.nodes()[table.offsets().start(leaf) + n];
        names[node] = names[node] != 0 ? names[node] : roots.name(leaf, lattice[n]);
      }
    }
    int[] named = IntStream.range(0, names.length).filter(node -> names[node] != 0).toArray();
    return SharedVertices.of(leaves.ranks(), names, new int[0], named)
        .among(IntStream.range(0, names.length).toArray());
  }

  /** That of a point of a leaf's lattice, or 0 if no other rank can have it. */
  private long name(int leaf, int[] point) {
    long name = 0, whole = (long) degree << Refinement.MAX_LEVEL;
    int first = vertices.offsets().start(leaves.rootOf(leaf));
    for (int corner = 0; corner < 1 << point.length; corner++) {
      // The weight is a product, whose factors come in another order in each root.
      long factors = 0;
      boolean weighs = true;
      for (int axis = 0; axis < point.length; axis++) {
        int span = leaves.span(leaf, axis);
        long steps = (long) degree * (span - Integer.highestOneBit(span)) + point[axis];
        long along = steps << (Refinement.MAX_LEVEL - Refinement.level(span));
        long factor = (corner >> axis & 1) == 1 ? along : whole - along;
        factors += Hash.of(factor);
        weighs &= factor != 0;
      }
      int vertex = vertices.nodes()[first + corner];
      if (weighs && !sharedVertices.get(vertex)) {
        return 0;
      }
      name += weighs ? Hash.of(Hash.of(vertexNames[vertex]) + factors) : 0;
    }
    return name;
  }
}
