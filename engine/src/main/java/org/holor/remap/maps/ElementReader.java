package org.holor.remap.maps;

import java.util.Set;
import java.util.function.Function;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.numbering.Topology;
import org.holor.polytope.EnclosingBox;
import org.holor.polytope.Outline;
import org.holor.remap.maps.ElementMaps.Nodes;
import org.holor.remap.maps.ElementMaps.Shape;
import org.holor.threads.Interruption;

/** Fills {@link ElementMaps} from the elements' nodes: the hulls, and which are affine. */
final class ElementReader {
  private final ElementMaps maps;
  private final Hulls hulls;
  private final int dimension;
  private final double[] jacobian = Jacobian.identity();
  private final double[] inverse = new double[9];
  private final double[] gap = new double[3];

  ElementReader(ElementMaps maps) {
    this.maps = maps;
    hulls = maps.hulls;
    dimension = maps.dimension;
  }

  /**
   * Reads the elements from some first on.
   *
   * @param tryBoxes whether those before may each be its own box
   * @param room makes the maps that are to be filled, for boxes or for any elements
   */
  static ElementMaps read(
      MeshGeometry cells, int first, boolean tryBoxes, Function<Boolean, ElementMaps> room) {
    if (tryBoxes && mayBeBoxes(cells, first)) {
      ElementMaps maps = room.apply(true);
      if (new ElementReader(maps).takeBoxes(first)) {
        return maps;
      }
    }
    ElementMaps maps = room.apply(false);
    if (cells.isEmbedded()) {
      maps.reach = EmbeddedHulls.fill(cells, maps.hulls, first);
      return maps;
    }
    return new ElementReader(maps)
        .take(
            cells instanceof PolytopalGeometry mesh ? enclosingBoxes(mesh) : cells.reader()::nodes,
            first);
  }

  /** Most other meshes show it at the first element, before anything large is allocated. */
  private static boolean mayBeBoxes(MeshGeometry cells, int first) {
    Topology topology = cells.topology();
    return cells.degree() == 1
        && !cells.isEmbedded()
        && !(cells instanceof PolytopalGeometry)
        && topology.count() > 0
        && topology.cells().equals(Set.of(ReferenceCell.cube(topology.dimension())))
        && (first == topology.count()
            || isBox(cells.reader(), first, topology.dimension(), cells.nodeBuffer()));
  }

  private static Nodes enclosingBoxes(PolytopalGeometry mesh) {
    Outline outline = new Outline(mesh.cells());
    EnclosingBox box = new EnclosingBox(outline);
    return (element, out) -> {
      outline.load(mesh.cellOf(element));
      box.write(mesh.volume(mesh.cellOf(element)), out);
    };
  }

  /** Returns whether all are boxes. */
  private boolean takeBoxes(int first) {
    MeshGeometry.Reader reader = maps.cells.reader();
    double[] nodes = maps.cells.nodeBuffer();
    int e = first;
    for (; e < maps.count() && isBox(reader, e, dimension, nodes); e++) {
      takeBox(e, nodes);
    }
    return e == maps.count();
  }

  /** Fills the maps from some element on, and returns them. */
  ElementMaps take(Nodes source, int first) {
    double[] nodes = maps.cells.nodeBuffer();
    for (int e = first; e < maps.count(); e++) {
      Interruption.check();
      source.write(e, nodes);
      take(e, nodes);
    }
    return maps;
  }

  /** Reads a quadrilateral or hexahedron, and returns whether its axes run along those of space. */
  private static boolean isBox(MeshGeometry.Reader reader, int e, int dimension, double[] nodes) {
    reader.nodes(e, nodes);
    int count = 1 << dimension;
    boolean aligned = true;
    for (int axis = 0, first = 0; axis != dimension; axis++, first += count) {
      for (int c = 1; c != count; c++) {
        aligned &= nodes[first + c] == nodes[first + (c & (1 << axis))];
      }
    }
    return aligned;
  }

  private void takeBox(int e, double[] nodes) {
    for (int axis = 0; axis != dimension; axis++) {
      double start = nodes[axis << dimension], end = nodes[(axis << dimension) + (1 << axis)];
      setExtent(e, axis, start, start < end ? start : end, start < end ? end : start);
    }
  }

  private void setExtent(int e, int axis, double origin, double least, double most) {
    // Ancestors are set side by side, so that the search keeps them apart.
    double place = axis == 0 && maps.liesInAncestors() ? 2.0 * maps.ancestor(e) : 0;
    hulls.origins()[3 * e + axis] = origin;
    hulls.boxes()[6 * e + axis] = place + least;
    hulls.boxes()[6 * e + 3 + axis] = place + most;
    if (-least > maps.reach || most > maps.reach) {
      maps.reach = Math.max(-least, most);
    }
  }

  private void take(int e, double[] nodes) {
    Shape shape = maps.shapeOf(e);
    int count = shape.nodes().length;
    for (int axis = 0; axis != dimension; axis++) {
      takeAxis(e, axis, nodes, count, shape.cornerNodes());
    }
    if (!maps.liesInAncestors()
        && maps.polytopes().isEmpty()
        && (isTwisted(e) || !isAffine(e, shape, nodes))) {
      maps.distorted.set(e);
    }
  }

  /** Takes one coordinate of the nodes. */
  private void takeAxis(int e, int axis, double[] nodes, int count, int[] cornerNodes) {
    double[] corners = hulls.corners();
    int first = axis * count;
    double origin = nodes[first], least = origin, most = origin;
    for (int c = 1, to = e * hulls.stride() + axis + 3; c != cornerNodes.length; c++, to += 3) {
      double x = nodes[first + cornerNodes[c]];
      corners[to] = x - origin;
      least = Math.min(least, x);
      most = Math.max(most, x);
    }
    for (int n = first; maps.degree > 1 && n < first + count; n++) {
      least = Math.min(least, nodes[n]);
      most = Math.max(most, nodes[n]);
    }
    setExtent(e, axis, origin, least, most);
  }

  /**
   * Whether the first face of a quadrilateral or hexahedron is so far from a parallelogram that no
   * rounding explains it.
   */
  private boolean isTwisted(int e) {
    if (dimension == 1 || !maps.topology.cell(e).isCube()) {
      return false;
    }
    double[] x = hulls.corners();
    int at = e * hulls.stride();
    double twist =
        Math.abs(x[at + 9] - x[at + 6] - x[at + 3]) + Math.abs(x[at + 10] - x[at + 7] - x[at + 4]);
    double[] box = hulls.boxes();
    int i = 6 * e;
    double size = (box[i + 3] - box[i]) + (box[i + 4] - box[i + 1]) + (box[i + 5] - box[i + 2]);
    return twist > Tolerances.SAME_POINT * maps.reach + 2 * Tolerances.ROUNDED * size;
  }

  private boolean isAffine(int e, Shape shape, double[] nodes) {
    double largest = 0;
    for (int i = 6 * e; i != 6 * e + 6; i++) {
      largest = Math.abs(hulls.boxes()[i]) > largest ? Math.abs(hulls.boxes()[i]) : largest;
    }
    maps.edges(e, jacobian);
    boolean inverted = false;
    for (int n : shape.others()) {
      for (int axis = 0; axis < dimension; axis++) {
        gap[axis] =
            (nodes[axis * shape.nodes().length + n] - nodes[axis * shape.nodes().length])
                - Jacobian.dot(jacobian, 3 * axis, shape.nodes()[n], 0);
      }
      double size = Math.abs(gap[0]) + Math.abs(gap[1]) + Math.abs(gap[2]);
      if (size == 0
          || size <= Tolerances.noise(largest)
          || (maps.rounding > 0 && size <= maps.bendOfRounding(maps.thickness(e)))) {
        continue;
      }
      inverted = inverted || Jacobian.invert(jacobian, inverse) != 0;
      for (int k = 0; k < dimension; k++) {
        if (!(Math.abs(Jacobian.dot(inverse, 3 * k, gap, 0)) <= Tolerances.STRAIGHT)) {
          return false;
        }
      }
    }
    return true;
  }
}
