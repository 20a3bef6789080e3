package org.holor.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Topology;
import org.holor.polytope.CellShape;
import org.holor.polytope.Cells;
import org.holor.polytope.Ints;
import org.holor.ranks.Ranks;

/** Collects elements whose vertices come in the customary order, checks them, and makes a mesh. */
public final class ElementList {
  private final List<CellShape> shapes = new ArrayList<>();
  private final Ints starts = new Ints();
  private final Ints entries = new Ints();

  public ElementList() {
    starts.add(0);
  }

  /** A list of some cells again. */
  static ElementList of(Cells cells) {
    ElementList list = new ElementList();
    list.shapes.addAll(Arrays.asList(cells.shapes()));
    Arrays.stream(cells.starts()).skip(1).forEach(list.starts::add);
    Arrays.stream(cells.entries()).forEach(list.entries::add);
    return list;
  }

  /** A list of a mesh's elements, between its nodes of degree 1. */
  public static ElementList of(Topology topology, NodeTable vertices) {
    ElementList list = new ElementList();
    for (int e = 0; e < topology.count(); e++) {
      ReferenceCell cell = topology.cell(e);
      for (int k = 0; k < cell.corners(); k++) {
        list.entries.add(vertices.nodes()[vertices.offsets().start(e) + cell.corner(k)]);
      }
      list.end(CellShape.of(cell));
    }
    return list;
  }

  /** Adds the element whose vertices start at {@code from}. */
  public void add(ReferenceCell cell, int[] vertices, int from) {
    add(CellShape.of(cell), vertices, from);
  }

  /** The same for any shape with a fixed number of corners. */
  public void add(CellShape shape, int[] vertices, int from) {
    requireDimension(shape);
    for (int k = 0; k < shape.corners(); k++) {
      entries.add(vertices[from + k]);
    }
    end(shape);
  }

  /** Adds a polygon, whose corners are in order round it. */
  public void addPolygon(int[] corners) {
    requireDimension(CellShape.POLYGON);
    if (corners.length < 3) {
      throw broken("is a polygon of %s corners, but needs at least 3".formatted(corners.length));
    }
    Arrays.stream(corners).forEach(entries::add);
    end(CellShape.POLYGON);
  }

  /** Adds a polyhedron. The corners of each face are in order round it, in either sense. */
  public void addPolyhedron(int[][] faces) {
    requireDimension(CellShape.POLYHEDRON);
    if (faces.length == 0) {
      throw broken("is a polyhedron that is not closed: it has no face");
    }
    for (int f = 0; f < faces.length; f++) {
      if (faces[f].length < 3) {
        throw broken(
            "is a polyhedron whose face %s has %s corners, but needs at least 3"
                .formatted(f, faces[f].length));
      }
      int least = Arrays.stream(faces[f]).min().orElseThrow();
      if (least < 0) {
        throw broken("names vertex %s, but they count from 0".formatted(least));
      }
    }
    for (int[] face : faces) {
      Arrays.stream(face).forEach(entries::add);
      entries.add(Cells.END_OF_FACE);
    }
    end(CellShape.POLYHEDRON);
  }

  public int size() {
    return shapes.size();
  }

  /** That of the elements, or 0 if there are none. */
  int dimension() {
    return shapes.isEmpty() ? 0 : shapes.get(0).dimension();
  }

  public CellShape shape(int element) {
    return shapes.get(element);
  }

  /** The vertices of an element that is no polyhedron, as they were added. */
  public int[] corners(int element) {
    int[] corners = new int[starts.get(element + 1) - starts.get(element)];
    Arrays.setAll(corners, k -> entries.get(starts.get(element) + k));
    return corners;
  }

  /**
   * The mesh between some vertices, whose coordinates come vertex by vertex. It is a {@link
   * PolytopalGeometry} if any of its cells has no reference element, and else a {@link
   * NodalGeometry}.
   */
  public MeshGeometry straight(int spaceDimension, double[] vertices, Labels labels) {
    int count = vertices.length / spaceDimension;
    requireVertices(count);
    return orPolytopal(
        () -> NodalGeometry.straight(connect(count), spaceDimension, vertices, labels),
        () ->
            Optional.of(
                PolytopalGeometry.of(cells(dimension(), spaceDimension, vertices), labels)));
  }

  /**
   * The mesh whose elements have their own nodes, as {@link NodalGeometry#curved} takes them. At
   * degree 1 it may be polytopal too, unless it is periodic. The nodes of a cell with no reference
   * element are then its {@link Cells#corners}.
   */
  public MeshGeometry through(
      int vertices, int spaceDimension, int degree, Family family, double[] nodes, Labels labels) {
    requireVertices(vertices);
    return orPolytopal(
        () ->
            NodalGeometry.curved(connect(vertices), spaceDimension, degree, family, nodes, labels),
        () ->
            degree == 1
                ? placed(dimension(), vertices, spaceDimension, nodes)
                    .map(c -> PolytopalGeometry.of(c, labels))
                : Optional.empty());
  }

  /** The elements so far, in a mesh of this many vertices. Each must have a reference element. */
  public Connectivity connect(int vertices) {
    requireVertices(vertices);
    ReferenceCell[] cells = new ReferenceCell[size()];
    int[] corners = Heap.ints(entries.size(), "the elements' vertices");
    for (int e = 0; e < cells.length; e++) {
      int element = e, start = starts.get(e);
      cells[e] =
          shapes
              .get(e)
              .reference()
              .orElseThrow(() -> mustBeStraight(element, "is a " + shapes.get(element).label()));
      for (int k = 0; k < cells[e].corners(); k++) {
        corners[start + k] = entries.get(start + cells[e].corner(k));
      }
    }
    Connectivity connectivity = new Connectivity(cells, corners, vertices);
    for (int e = 0; e < cells.length; e++) {
      if (connectivity.repeatedCorner(e) >= 0) {
        throw mustBeStraight(
            e, "is collapsed: it names vertex %s twice".formatted(connectivity.repeatedCorner(e)));
      }
    }
    return connectivity;
  }

  /** A cell that no reference element maps onto may still be a polytope. */
  public static MeshGeometry orPolytopal(
      Supplier<MeshGeometry> mapped, Supplier<Optional<PolytopalGeometry>> polytopal) {
    return orPolytopal(Ranks.ALONE, mapped, polytopal);
  }

  /** The same on all ranks, if any has such a cell. Either way is collective. */
  static MeshGeometry orPolytopal(
      Ranks ranks, Supplier<MeshGeometry> mapped, Supplier<Optional<PolytopalGeometry>> polytopal) {
    try {
      return ranks.together(mapped);
    } catch (IllegalArgumentException refused) {
      if (!ranks.any((ranks.isAlone() ? refused : refused.getCause()) instanceof BrokenElement)) {
        throw refused;
      }
      return polytopal.get().orElseThrow(() -> refused);
    }
  }

  /** The cells between the places that their nodes give the vertices, if each gets only one. */
  Optional<Cells> placed(int dimension, int vertices, int spaceDimension, double[] nodes) {
    double[] places = Heap.doubles((long) vertices * spaceDimension, "the vertices");
    Cells cells = cells(dimension, spaceDimension, places);
    boolean[] known = new boolean[vertices];
    double near = 1e-13 * Arrays.stream(nodes).map(Math::abs).max().orElse(0);
    int at = 0;
    for (int e = 0; e < size(); e++) {
      int[] corners = cells.nodes(e);
      for (int k = 0; k < corners.length; k++, at += spaceDimension) {
        for (int axis = 0, to = corners[k] * spaceDimension; axis < spaceDimension; axis++) {
          if (at >= nodes.length
              || (known[corners[k]] && Math.abs(places[to + axis] - nodes[at + axis]) > near)) {
            return Optional.empty();
          }
          places[to + axis] = nodes[at + axis];
        }
        known[corners[k]] = true;
      }
    }
    return at == nodes.length ? Optional.of(cells) : Optional.empty();
  }

  Cells cells(int dimension, int spaceDimension, double[] vertices) {
    return new Cells(
        dimension,
        shapes.toArray(new CellShape[0]),
        starts.toArray(),
        entries.toArray(),
        spaceDimension,
        vertices);
  }

  private void requireDimension(CellShape shape) {
    if (!shapes.isEmpty() && shape.dimension() != shapes.get(0).dimension()) {
      throw broken(
          "is a %s, but element 0 is a %s. All must have one dimension"
              .formatted(shape.label(), shapes.get(0).label()));
    }
  }

  /** Refuses elements that name other vertices than so many. */
  public void requireVertices(int vertices) {
    if (shapes.isEmpty()) {
      throw new IllegalArgumentException("A mesh needs at least one element.");
    }
    for (int e = 0; e < size(); e++) {
      int least = shapes.get(e) == CellShape.POLYHEDRON ? Cells.END_OF_FACE : 0;
      for (int i = starts.get(e); i < starts.get(e + 1); i++) {
        if (entries.get(i) < least || entries.get(i) >= vertices) {
          throw new BrokenElement(
              e,
              "Element %s names vertex %s, but the mesh has %s vertices."
                  .formatted(e, entries.get(i), vertices));
        }
      }
    }
  }

  private void end(CellShape shape) {
    shapes.add(shape);
    starts.add(entries.size());
  }

  private BrokenElement broken(String fault) {
    return new BrokenElement(size(), "Element %s %s.".formatted(size(), fault));
  }

  private static BrokenElement mustBeStraight(int element, String fact) {
    return new BrokenElement(
        element,
        "Element %s %s. A mesh with such a cell cannot be curved or periodic."
            .formatted(element, fact));
  }
}
