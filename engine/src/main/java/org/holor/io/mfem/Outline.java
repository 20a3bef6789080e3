package org.holor.io.mfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.Labels;
import org.holor.numbering.Connectivity;
import org.holor.numbering.Grid;
import org.holor.numbering.Periodic;
import org.holor.numbering.Subdivision;
import org.holor.numbering.Topology;

/**
 * A mesh without its coordinates, as MFEM would hold it.
 *
 * @param elements their vertices. Those of subcells are numbered like the nodes of degree n.
 * @param labels the attributes, and the boundary in those vertices
 */
record Outline(Connectivity elements, Labels labels) {
  /** The labels are those of the coarsest mesh, and are handed down. */
  static Outline of(Topology topology, Labels labels) {
    return find(topology, labels)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "A file's numbering cannot describe this mesh: it has hanging nodes, or is"
                        + " periodic and under three elements wide. Write a discontinuous field, or"
                        + " write VTU."));
  }

  static Optional<Outline> find(Topology topology, Labels labels) {
    if (topology instanceof Connectivity given) {
      return Optional.of(new Outline(given, labels));
    }
    if (topology instanceof Periodic periodic) {
      return periodic.joined().map(joined -> new Outline(joined, labels));
    }
    if (topology instanceof Subdivision fine) {
      Optional<Outline> coarse = find(fine.parent(), labels);
      if (coarse.isPresent() && coarse.get().elements.isNarrow() && fine.perParent() > 1) {
        return Optional.empty();
      }
      if (coarse.isPresent()) {
        return Optional.of(coarse.get().subdivide(fine));
      }
    }
    if (topology.unjoined().isPresent()) {
      return Connectivity.describing(
              topology, MfemNumbering.ofJoined(topology, 1, Family.GAUSS_LOBATTO))
          .map(elements -> new Outline(elements, Labels.NONE));
    }
    // An open box needs no check that its vertices tell its edges and faces apart.
    return (isOpenBox(topology)
            ? Optional.of(Connectivity.ofVertices(topology, topology.number(1)))
            : Connectivity.describing(topology))
        .map(elements -> new Outline(elements, Labels.NONE));
  }

  private static boolean isOpenBox(Topology topology) {
    return topology instanceof Grid box
        && IntStream.range(0, box.dimension()).noneMatch(box::periodic);
  }

  private Outline subdivide(Subdivision fine) {
    MfemNumbering numbering = new MfemNumbering(elements, fine.cuts().count());
    Connectivity subcells =
        new Connectivity(fine, fine.distribute(numbering.table(), 1), numbering.table().size());
    int[] attributes = new int[labels.attributes().length * fine.perParent()];
    Arrays.setAll(attributes, subcell -> labels.attributes()[subcell / fine.perParent()]);
    List<Labels.Facet> boundary = new ArrayList<>();
    Map<ReferenceCell, int[]> parentNodes = new EnumMap<>(ReferenceCell.class);
    for (Labels.Facet facet : labels.boundary()) {
      int[] nodes = numbering.nodesOf(facet.vertices());
      if (nodes.length == 1) {
        boundary.add(new Labels.Facet(facet.attribute(), nodes));
      } else if (nodes.length > 1) {
        ReferenceCell cell = Geometry.ofFacet(facet.vertices().length).cell();
        int[] pieces = parentNodes.computeIfAbsent(cell, c -> fine.cuts().parentNodes(c, 1));
        for (int first = 0; first < pieces.length; first += cell.corners()) {
          int[] vertices = new int[cell.corners()];
          for (int k = 0; k < vertices.length; k++) {
            vertices[k] = nodes[pieces[first + cell.corner(k)]];
          }
          boundary.add(new Labels.Facet(facet.attribute(), vertices));
        }
      }
    }
    return new Outline(
        subcells,
        new Labels(
            labels.source(), attributes, boundary, labels.elementSets(), labels.boundarySets()));
  }
}
