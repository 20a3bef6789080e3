package org.holor.operator.expand;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holor.basis.Cuts;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Piece;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.geometry.Children;
import org.holor.geometry.MeshGeometry;
import org.holor.kernel.Heap;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementLoop;
import org.holor.loop.OperatorContext;
import org.holor.loop.TensorProduct;
import org.holor.numbering.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The way from a mesh down to a descendant, in stages. The way to itself has none.
 *
 * <p>A batch takes elements that lie in the same place in their ancestors, since they share their
 * matrices. Over many levels there would be as many places as elements. So a stage spans only as
 * many levels as leave it few places.
 */
public final class Descent {
  /** Three levels of quadrilaterals or two of hexahedra, or many levels that refine little. */
  private static final int MOST_PLACES = 100;

  /**
   * Some levels of the descent.
   *
   * @param fine the mesh that it leads to
   * @param ancestors for each of its elements, the one that holds it where the stage starts
   * @param placeOf for each of its elements, the number of its place in that one
   * @param places for each place, its piece of each factor of the ancestor
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Stage(
      MeshGeometry fine, int[] ancestors, int[] placeOf, List<List<Piece>> places) {}

  private final OperatorContext context;
  private final List<Stage> stages = new ArrayList<>();
  private final IdentityHashMap<Stage, ElementLoop> loops = new IdentityHashMap<>();
  private final int[] firstDescendants;

  public Descent(OperatorContext context, MeshGeometry coarse, MeshGeometry fine) {
    this.context = context;
    Stage stage = null;
    for (MeshGeometry mesh = fine; !mesh.equals(coarse); mesh = ((Children) mesh).parent()) {
      Stage level = level((Children) mesh);
      Stage joined = stage == null ? null : join(level, stage);
      if (stage != null && joined == null) {
        stages.add(0, stage);
      }
      stage = joined == null ? level : joined;
    }
    if (stage != null) {
      stages.add(0, stage);
    }

    firstDescendants =
        Heap.ints(
            stages.isEmpty() ? 0 : coarse.topology().count() + 1L, "the ancestors of the elements");
    for (int e = 0; !stages.isEmpty() && e < fine.topology().count(); e++) {
      int ancestor = e;
      for (int k = stages.size() - 1; k >= 0; k--) {
        ancestor = stages.get(k).ancestors[ancestor];
      }
      firstDescendants[ancestor + 1] = e + 1;
    }
  }

  /** From the coarse mesh down. */
  public List<Stage> stages() {
    return stages;
  }

  /** The first fine element in a coarse one. One past the last may be asked. */
  public int firstDescendant(int element) {
    return firstDescendants.length == 0 ? element : firstDescendants[element];
  }

  /**
   * Writes a field of the coarse mesh in a space of the fine one that contains it, through the
   * stages.
   */
  public Expansion injection(Dofs from, Dofs to) {
    Expansion whole = null;
    Dofs above = from;
    for (int k = 0; k < stages.size(); k++) {
      Dofs below =
          k == stages.size() - 1
              ? to
              : Dofs.discontinuous(stages.get(k).fine, from.degree(), Family.GAUSS);
      Expansion next = injection(stages.get(k), above, below);
      whole = whole == null ? next : whole.then(next, Heap.doubles(above.size(), "a field"));
      above = below;
    }
    return Objects.requireNonNull(whole);
  }

  private Expansion injection(Stage stage, Dofs above, Dofs below) {
    ElementLoop loop = loop(stage, below.degree());
    BatchedSpace from = new BatchedSpace(loop, above, Cuts.NONE, e -> stage.ancestors[e], true);
    BatchedSpace to = BatchedSpace.of(loop, below, Patches.whole(stage.fine));
    // An ancestor's polynomial at the nodes of one of its descendants.
    return Expansion.of(
        from,
        to,
        type ->
            TensorProduct.dense(
                loop.layout(),
                type.cell(),
                f ->
                    from.basis(type)
                        .polynomials(f)
                        .values(
                            stage
                                .places
                                .get(type.place())
                                .get(f)
                                .place(to.basis(type).polynomials(f).nodes()))));
  }

  /** The loop over a stage's fine elements, batched by place. */
  private ElementLoop loop(Stage stage, int degree) {
    Topology topology = stage.fine.topology();
    return loops.computeIfAbsent(
        stage,
        unused ->
            context.adopt(
                new ElementLoop(
                    context.team(),
                    topology.count(),
                    topology::visit,
                    e -> new BatchType(topology.cell(e), true, stage.placeOf[e]),
                    topology.cell(0).nodes(degree))));
  }

  private static Stage level(Children mesh) {
    int[] parents = Heap.ints(mesh.topology().count(), "the ancestors of the elements");
    int[] placeOf = Heap.ints(parents.length, "the ancestors of the elements");
    Map<List<Piece>, Integer> numbers = new LinkedHashMap<>();
    for (int e = 0; e < parents.length; e++) {
      int child = e;
      parents[e] = mesh.parentOf(e);
      placeOf[e] =
          number(numbers, ElementBasis.each(mesh.topology().cell(e), f -> mesh.place(child, f)));
    }
    return new Stage(mesh, parents, placeOf, List.copyOf(numbers.keySet()));
  }

  /** The two stages as one, unless that has too many places. */
  private static @Nullable Stage join(Stage upper, Stage lower) {
    if (Math.max(upper.places.size(), lower.places.size()) > MOST_PLACES) {
      return null;
    }
    int[] ancestors = Heap.ints(lower.ancestors.length, "the ancestors of the elements");
    int[] placeOf = Heap.ints(ancestors.length, "the ancestors of the elements");
    Map<List<Piece>, Integer> numbers = new LinkedHashMap<>();
    Integer[][] known = new Integer[upper.places.size()][lower.places.size()];
    for (int e = 0; e < ancestors.length && numbers.size() <= MOST_PLACES; e++) {
      int outer = upper.placeOf[lower.ancestors[e]];
      int inner = lower.placeOf[e];
      if (known[outer][inner] == null) {
        known[outer][inner] =
            number(
                numbers,
                ElementBasis.each(
                    lower.fine.topology().cell(e),
                    f -> upper.places.get(outer).get(f).part(lower.places.get(inner).get(f))));
      }
      ancestors[e] = upper.ancestors[lower.ancestors[e]];
      placeOf[e] = known[outer][inner];
    }
    return numbers.size() > MOST_PLACES
        ? null
        : new Stage(lower.fine, ancestors, placeOf, List.copyOf(numbers.keySet()));
  }

  private static int number(Map<List<Piece>, Integer> numbers, List<Piece> place) {
    return numbers.computeIfAbsent(place, unused -> numbers.size());
  }
}
