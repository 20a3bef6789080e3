package org.holor.dofs.given;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.ranks.Ranks;

/**
 * Finds the space that has a caller's indices and points, in the cheapest form that holds it.
 *
 * <ol>
 *   <li>A family's nodes need only a numbering.
 *   <li>A product of nodes that all elements of a shape have is one more basis.
 *   <li>Any other nodes need a dense block, which the elements that have the same ones share.
 * </ol>
 */
public final class LagrangeSpace {
  private static final String SHARING =
      "A continuous space shares every value on a vertex, edge or face that the mesh shares, and a"
          + " discontinuous one shares none. For any other, give each element its own values.";

  private LagrangeSpace() {}

  /**
   * It is collective.
   *
   * @param continuous makes the mesh's continuous space of a degree, on Gauss-Lobatto nodes
   */
  public static Dofs of(
      MeshGeometry cells, int[] indices, double[] coordinates, IntFunction<Dofs> continuous) {
    CallersPoints points = CallersPoints.of(coordinates, cells.spaceDimension(), indices);
    if (cells instanceof PolytopalGeometry polytopes) {
      return PolytopalSpace.of(polytopes, indices, points);
    }
    Ranks ranks = cells.topology().ranks();
    CallersNodes given = CallersNodes.of(cells, indices, points);
    int degree = given.degree();
    boolean shared = degree > 0 && onAny(ranks, given.areShared());
    ReferenceNodes nodes = ReferenceNodes.of(given, shared);
    Dofs dofs = shared ? continuous.apply(degree) : Dofs.discontinuous(cells, degree, Family.GAUSS);
    List<Family> families =
        shared
            ? List.of(Family.GAUSS_LOBATTO, Family.UNIFORM)
            : List.of(Family.GAUSS, Family.GAUSS_LOBATTO, Family.UNIFORM);
    for (Family family : families) {
      Optional<Arrangement> known = Arrangement.in(family, given, nodes);
      if (!onAny(ranks, known.isEmpty())) {
        return dofs.in(family).numbered(known.orElseThrow().indices(), points.size(), SHARING);
      }
    }
    if (degree == 0) {
      Dofs means = dofs.numbered(indices, points.size(), SHARING);
      return means.at(LagrangeBases.ofMeans(means, points));
    }
    return atOwnNodes(dofs, given, nodes);
  }

  private static Dofs atOwnNodes(Dofs dofs, CallersNodes given, ReferenceNodes nodes) {
    requireNoneHangs(dofs, given);
    Arrangement arrangement = Arrangement.of(given, nodes);
    OptionalInt atOdds = OptionalInt.empty();
    if (dofs.continuous()) {
      Conformity conformity = new Conformity(dofs, nodes, arrangement);
      if (onAny(dofs.ranks(), conformity.firstAtOdds().isPresent())) {
        conformity.sortByHeight();
        atOdds = conformity.firstAtOdds();
      }
    }
    Dofs numbered = dofs.numbered(arrangement.indices(), given.points().size(), SHARING);
    if (atOdds.isPresent()) {
      throw new IllegalArgumentException(
          "The nodes on a side of element %s, near %s, are not those of its neighbour there. %s"
              .formatted(atOdds.getAsInt(), dofs.cells().position(atOdds.getAsInt()), SHARING));
    }
    return numbered.at(LagrangeBases.of(numbered, given.points(), arrangement));
  }

  private static void requireNoneHangs(Dofs dofs, CallersNodes given) {
    if (dofs.hanging().count() > 0) {
      throw new IllegalArgumentException(
          "Hanging nodes, as in element %s, are constrained only on Gauss-Lobatto and uniform nodes. Use those, or give each element its own values."
              .formatted(dofs.elementOf(dofs.size())));
    }
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      for (int node = given.first(e); node < given.end(e); node++) {
        given.points().require(e, given.indices()[node]);
      }
    }
  }

  private static boolean onAny(Ranks ranks, boolean here) {
    return ranks.max(here ? 1 : 0) > 0;
  }
}
