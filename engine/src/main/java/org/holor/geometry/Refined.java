package org.holor.geometry;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.holor.basis.Piece;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Forest;
import org.holor.numbering.Refinement;
import org.holor.numbering.Topology;

/**
 * A mesh whose elements are the leaves of a {@link Forest} on a base mesh. Its parent is that base,
 * or any mesh between the two. Children run parent by parent.
 */
public final class Refined extends Children {
  /** The pieces of the spans 1, 2 and 3: the whole and its halves. */
  private static final List<Piece> PIECES =
      IntStream.rangeClosed(1, 3).mapToObj(Refinement::piece).toList();

  private final Forest forest;
  private final Refinement refinement;
  private final int[] parents;

  private Refined(MeshGeometry parent, Forest forest, Refinement refinement, int[] parents) {
    super(parent, refinement, parent.degree());
    this.forest = forest;
    this.refinement = refinement;
    this.parents = parents;
  }

  /**
   * Halves each element along the axes whose bits one function sets, and merges the families of
   * which the other lets all be merged. The result's parent is the base, so it keeps no earlier
   * mesh alive.
   */
  public static Refined adapted(
      MeshGeometry mesh, IntUnaryOperator axesOf, IntPredicate mergeable) {
    Topology topology = mesh.topology();
    for (ReferenceCell cell : topology.cells()) {
      if (!cell.isCube()) {
        throw new IllegalArgumentException(
            "Cannot refine a mesh that has a %s: only segments, quadrilaterals and hexahedra can be split. Use subdivide."
                .formatted(cell.label()));
      }
    }
    int[] axes = Heap.ints(topology.count(), "the refined elements");
    BitSet merged = new BitSet(axes.length);
    for (int e = 0; e < axes.length; e++) {
      axes[e] = axesOf.applyAsInt(e);
      if (axes[e] != 0 && topology instanceof Refinement earlier) {
        earlier.requireRoom(e, axes[e]);
      }
      if (mergeable.test(e)) {
        merged.set(e);
      }
    }
    return on(base(mesh), forest(mesh).adapted(axes, merged));
  }

  /** The leaves of a forest on a {@link #base}. */
  public static Refined on(MeshGeometry base, Forest forest) {
    Refinement refinement = new Refinement(base.topology(), forest);
    return new Refined(base, forest, refinement, refinement.bases());
  }

  /** Only halves. The result's parent is the mesh itself. */
  public static Refined of(MeshGeometry mesh, IntUnaryOperator axesOf) {
    return adapted(mesh, axesOf, e -> false).within(mesh).orElseThrow();
  }

  /** The mesh on which this one's forest grows: itself, if it is not refined. */
  public static MeshGeometry base(MeshGeometry mesh) {
    while (mesh instanceof Refined refined) {
      mesh = refined.parent();
    }
    return mesh;
  }

  public static Forest forest(MeshGeometry mesh) {
    return mesh instanceof Refined refined ? refined.forest : Forest.of(mesh.topology().count());
  }

  /**
   * The same elements as the children of another mesh, if they come from its elements by halving.
   */
  public Optional<Refined> within(MeshGeometry coarse) {
    int[] holders = Heap.ints(parents.length, "the refined elements");
    boolean[] coarser = {false};
    boolean comparable =
        base(coarse).equals(base(this))
            && forest(coarse)
                .compare(
                    forest,
                    new Forest.Differences() {
                      @Override
                      public void same(int leaf, int other) {
                        holders[other] = leaf;
                      }

                      @Override
                      public void split(int leaf, int other, int[] spans) {
                        holders[other] = leaf;
                      }

                      @Override
                      public void merged(int leaf, int other, int[] spans) {
                        coarser[0] = true;
                      }
                    });
    return comparable && !coarser[0]
        ? Optional.of(new Refined(coarse, forest, refinement, holders))
        : Optional.empty();
  }

  /** How many splits lie between an element and the base. */
  public int level(int element) {
    return refinement.splits(element);
  }

  @Override
  public Children under(MeshGeometry other) {
    return new Refined(other, forest, refinement, parents);
  }

  @Override
  public int parentOf(int child) {
    return parents[child];
  }

  @Override
  public Piece place(int child, int factor) {
    int span = refinement.spanWithin(parent().topology(), parents[child], child, factor);
    return span <= PIECES.size() ? PIECES.get(span - 1) : Refinement.piece(span);
  }
}
