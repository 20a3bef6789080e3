package org.holor.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Facets;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Topology;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * Finds neighbours that lie on the same side of their common facet, and so overlap. Each element is
 * sound by itself, so no Jacobian shows this, and handedness alone does not: files mix both.
 */
public final class Folds {
  /** On a curve or surface, neighbours at an angle with a cosine above this lie on each other. */
  private static final double FLAT = 1 - 1e-9;

  /**
   * The first pair of neighbours that overlap.
   *
   * @param element the earlier one
   * @param other the later one
   * @param pairs how many such pairs the mesh has
   */
  public record Fold(int element, int other, long pairs) {}

  private final Connectivity elements;

  private final Orientation orientation;

  private @Nullable Fold first;

  private Folds(MeshGeometry cells, Connectivity elements) {
    this.elements = elements;

    orientation = new Orientation(cells);
  }

  /** Searches a mesh whose elements are given by their vertices. */
  public static Optional<Fold> find(MeshGeometry cells) {
    if (!(cells.topology() instanceof Connectivity elements)) {
      return Optional.empty();
    }
    Folds folds = new Folds(cells, elements);
    Facets facets = new Facets(folds.elements);
    if (cells.spaceDimension() > folds.elements.dimension()) {
      facets.forEachShared(folds::examineAngle);
    } else {
      facets.forEachOnOneSide(folds.leftHanded(), folds::count);
    }
    return Optional.ofNullable(folds.first);
  }

  /** Refuses a map that turns some elements over and leaves their neighbours as they were. */
  static void requireTurnedAlike(MeshGeometry before, MeshGeometry after) {
    Topology topology = after.topology();
    if (Math.max(before.spaceDimension(), after.spaceDimension()) > topology.dimension()) {
      return;
    }
    Orientation was = new Orientation(before);
    Orientation is = new Orientation(after);
    // A cell that had no volume is neither.
    BitSet turned = new BitSet(), kept = new BitSet();
    for (int e = 0, old = 0; e < topology.count(); e++) {
      while (old + 1 < before.topology().count() && before.cellOf(old) < after.cellOf(e)) {
        old++;
      }
      if (before.cellOf(old) == after.cellOf(e)) {
        (was.isLeftHanded(old) == is.isLeftHanded(e) ? kept : turned).set(e);
      }
    }
    Ranks ranks = topology.ranks();
    double surplus = ranks.sum(kept.cardinality() - turned.cardinality());
    BitSet few = surplus >= 0 ? turned : kept, many = surplus >= 0 ? kept : turned;
    if (ranks.sum(few.cardinality()) == 0) {
      return;
    }
    // Parts that do not touch may each go their own way.
    NodeTable vertices = topology.number(1);
    double[] others = new double[vertices.size() + vertices.hanging().count()];
    for (int e = many.nextSetBit(0); e >= 0; e = many.nextSetBit(e + 1)) {
      for (int k = 0; k < vertices.offsets().size(e); k++) {
        others[vertices.nodes()[vertices.offsets().start(e) + k]] = 1;
      }
    }
    if (!ranks.isAlone()) {
      topology.share(1).combine(others, Double::sum, 0);
    }
    for (int e = few.nextSetBit(0); e >= 0; e = few.nextSetBit(e + 1)) {
      for (int k = 0; k < vertices.offsets().size(e); k++) {
        if (others[vertices.nodes()[vertices.offsets().start(e) + k]] > 0) {
          throw new BrokenElement(
              after.cellOf(e),
              "The map folds the mesh: element %s, now near %s, and a neighbour overlap, since only one of them is turned over. Use a map that is one-to-one."
                  .formatted(after.cellOf(e), after.position(e)));
        }
      }
    }
  }

  private BitSet leftHanded() {
    BitSet leftHanded = new BitSet();
    for (int e = 0; e < elements.count(); e++) {
      if (orientation.isLeftHanded(e)) {
        leftHanded.set(e);
      }
    }
    return leftHanded;
  }

  private void examineAngle(int element, int facet, int other, int otherFacet) {
    if (Orientation.dot(
            orientation.inwardNormal(element, facet), orientation.inwardNormal(other, otherFacet))
        > FLAT) {
      count(element, facet, other, otherFacet);
    }
  }

  private void count(int element, int facet, int other, int otherFacet) {
    if (touch(element, facet, other)) {
      first =
          first != null && first.other <= other
              ? new Fold(first.element, first.other, first.pairs + 1)
              : new Fold(element, other, first == null ? 1 : first.pairs + 1);
    }
  }

  /** Whether the facet is in one place. That of a periodic mesh may be glued in any way. */
  private boolean touch(int element, int facet, int other) {
    double tolerance = orientation.tolerance(element);
    return Arrays.stream(Facets.of(elements.cell(element))[facet])
        .allMatch(
            k ->
                Orientation.distance(
                        orientation.corner(element, k),
                        orientation.corner(
                            other, elements.cornerAt(other, elements.vertex(element, k))))
                    <= tolerance);
  }
}
