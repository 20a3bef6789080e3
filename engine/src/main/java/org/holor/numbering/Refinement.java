package org.holor.numbering;

import java.util.Set;
import org.holor.basis.Family;
import org.holor.basis.Piece;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/**
 * Segments, quadrilaterals or hexahedra, halved again and again. Each leaf is a box in an element
 * of the root mesh. Along each axis it is a span: 1 is the whole, and s has the halves 2s and 2s +
 * 1.
 */
public final class Refinement implements Topology {
  /** The most times that one axis can be halved. */
  static final int MAX_LEVEL = 30;

  private final Topology root;
  private final int[] roots;
  private final int[] spans;
  private final int[] order;

  // For each leaf: the element of the base that holds it, and the splits between the two.
  private final int[] bases;
  private final byte[] levels;

  /** The leaves of a forest that grows on the elements of a base. */
  public Refinement(Topology base, Forest forest) {
    Refinement earlier = base instanceof Refinement refinement ? refinement : null;
    int dimension = base.dimension();
    root = earlier == null ? base : earlier.root;
    bases = Heap.ints(forest.leaves(), "the refined elements");
    roots = earlier == null ? bases : Heap.ints(bases.length, "the refined elements");
    spans = Heap.ints((long) bases.length * dimension, "the refined elements");
    levels = new byte[bases.length];
    int[] firstLeaf = new int[root.count() + 1];
    // The element of the base, and the next leaf.
    int[] at = new int[2];
    Forest.Leaves enter =
        (level, own) -> {
          int leaf = at[1]++;
          bases[leaf] = at[0];
          roots[leaf] = earlier == null ? at[0] : earlier.roots[at[0]];
          levels[leaf] = (byte) level;
          for (int axis = 0; axis < dimension; axis++) {
            spans[leaf * dimension + axis] = own[axis];
          }
          firstLeaf[roots[leaf] + 1] = leaf + 1;
        };
    int[] start = {1, 1, 1};
    for (int node = 0; at[0] < base.count(); at[0]++) {
      for (int axis = 0; earlier != null && axis < dimension; axis++) {
        start[axis] = earlier.span(at[0], axis);
      }
      node = forest.descend(node, 0, start, enter);
    }
    order = Heap.ints(bases.length, "the refined elements");
    for (int place = 0, next = 0; place < root.count(); place++) {
      for (int e = root.visit(place), leaf = firstLeaf[e]; leaf < firstLeaf[e + 1]; leaf++) {
        order[next++] = leaf;
      }
    }
    if (dimension == 3 && !isIsotropic()) {
      new Skeleton(this).requireNestedFaces();
    }
  }

  private boolean isIsotropic() {
    boolean isotropic = true;
    for (int i = 0; i < spans.length; i += 3) {
      isotropic &= level(spans[i]) == level(spans[i + 1]) && level(spans[i]) == level(spans[i + 2]);
    }
    return isotropic;
  }

  /** Refuses to halve a leaf along the axes whose bits are set, if it cannot be again. */
  public void requireRoom(int leaf, int axes) {
    for (int axis = 0; axis < dimension(); axis++) {
      if ((axes >> axis & 1) == 1 && level(span(leaf, axis)) == MAX_LEVEL) {
        throw new IllegalArgumentException(
            "Element %s has been halved %s times in one direction, which is the limit."
                .formatted(leaf, MAX_LEVEL));
      }
    }
  }

  /** For each leaf, the element of the base that holds it. */
  public int[] bases() {
    return bases;
  }

  /** How many splits lie between a leaf and that element. */
  public int splits(int leaf) {
    return levels[leaf];
  }

  /** How many times a span has been halved. */
  public static int level(int span) {
    return 31 - Integer.numberOfLeadingZeros(span);
  }

  /** Where a span lies. */
  public static Piece piece(int span) {
    int index = span - Integer.highestOneBit(span);
    return new Piece(
        new double[] {Math.scalb((double) index, -level(span))},
        new double[] {Math.scalb(index + 1.0, -level(span))});
  }

  /**
   * The span of a leaf within an element that holds it, of the root or of an earlier refinement.
   */
  public int spanWithin(Topology ancestor, int element, int leaf, int axis) {
    int span = span(leaf, axis);
    int levels =
        level(span)
            - (ancestor instanceof Refinement earlier ? level(earlier.span(element, axis)) : 0);
    return 1 << levels | (span & ((1 << levels) - 1));
  }

  public Topology root() {
    return root;
  }

  public int rootOf(int leaf) {
    return roots[leaf];
  }

  public int span(int leaf, int axis) {
    return spans[leaf * dimension() + axis];
  }

  @Override
  public int dimension() {
    return root.dimension();
  }

  @Override
  public int count() {
    return roots.length;
  }

  @Override
  public ReferenceCell cell(int element) {
    return root.cell(0);
  }

  @Override
  public Set<ReferenceCell> cells() {
    return root.cells();
  }

  @Override
  public int visit(int place) {
    return order[place];
  }

  @Override
  public Ranks ranks() {
    return root.ranks();
  }

  @Override
  public boolean joinsRanks() {
    return ranks().isAlone();
  }

  @Override
  public Sharing share(int degree) {
    return ranks().isAlone() ? Sharing.none(ranks()) : NodesOnRoots.share(this, degree);
  }

  @Override
  public NodeTable number(int degree) {
    return number(degree, Family.GAUSS_LOBATTO);
  }

  @Override
  public NodeTable number(int degree, Family family) {
    return new HangingNodes(this, degree, family).table();
  }
}
