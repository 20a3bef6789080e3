package org.holor.mesh;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.holor.basis.Cuts;
import org.holor.basis.Family;
import org.holor.distributed.Communicator;
import org.holor.geometry.Boxes;
import org.holor.geometry.Distribution;
import org.holor.geometry.ElementList;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.NodalGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.geometry.Refined;
import org.holor.geometry.Spheres;
import org.holor.geometry.Subcells;
import org.holor.kernel.Heap;
import org.holor.numbering.Grid;
import org.holor.polytope.CellShape;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * Elements of one dimension, straight or curved, in a space of up to three. A mesh is immutable.
 *
 * <p>Every way to make one refuses a tangled element with an {@link IllegalArgumentException}, and
 * so does a map that folds the mesh. Clockwise elements, straight angles, coincident corners,
 * unused vertices and separate parts are ordinary.
 *
 * <p>Pyramids, polygons and polyhedra have no reference element. Nor have concave quadrilaterals,
 * cells that name a corner twice, and cells of no volume. A mesh with any of those is
 * <i>polytopal</i>. It carries means, and continuous values at its vertices, on either side of
 * {@code Transfer.across}. It cannot be curved, subdivided, refined or periodic. A distributed mesh
 * is polytopal on all ranks if it is on any.
 */
public final class Mesh {
  private final MeshGeometry cells;

  private Mesh(MeshGeometry cells) {
    this.cells = cells;
  }

  /**
   * Makes the unit interval, square or cube. Its elements run x fastest.
   *
   * @param cells the elements along each of one to three directions
   * @return segments, quadrilaterals or hexahedra
   */
  public static Mesh box(int... cells) {
    return box(cells, new boolean[cells.length]);
  }

  /**
   * Makes a box whose opposite sides are joined in some directions.
   *
   * @param cells the elements along each direction; even 1 will do where it is periodic
   * @param periodic for each direction, whether its two sides are joined
   * @return segments, quadrilaterals or hexahedra
   */
  public static Mesh box(int[] cells, boolean[] periodic) {
    return new Mesh(Boxes.unit(new Grid(cells, periodic)));
  }

  /**
   * Makes the boxes between planes across each axis. Its elements run x fastest.
   *
   * @param axes for each of one to three axes, the cuts along it, which all rise or all fall
   * @return segments, quadrilaterals or hexahedra
   */
  public static Mesh rectilinear(double[]... axes) {
    return new Mesh(Boxes.rectilinear(axes));
  }

  /**
   * Makes the cells between meridians and true parallels, on the unit sphere. Its elements run
   * along the longitudes first. A point is (cos lat cos lon, cos lat sin lon, sin lat).
   *
   * @param longitudes the cells' edges in degrees, rising or falling, from any meridian and over at
   *     most 360 degrees. They may jump by 360, as at the date line.
   * @param latitudes the same, from -90 to 90
   * @return quadrilaterals, which are joined in longitude if they go all the way round
   */
  public static Mesh latLon(double[] longitudes, double[] latitudes) {
    return new Mesh(Heap.within("the mesh", () -> Spheres.latLon(longitudes, latitudes)));
  }

  /**
   * Makes the equiangular cubed sphere, on the unit sphere. Its faces are those about +x, +y, -x,
   * -y, -z and +z in turn. On the first four the elements run eastwards and then northwards, and on
   * the last two as on the first, if that were rolled there.
   *
   * @param n the elements along each edge of the cube
   * @return 6 n^2 quadrilaterals, as of {@link Builder#onSphere}
   */
  public static Mesh cubedSphere(int n) {
    return new Mesh(Heap.within("the mesh", () -> Spheres.cubed(n)));
  }

  /**
   * Starts a mesh from the caller's own arrays.
   *
   * @param spaceDimension the coordinates of each vertex, from 1 to 3
   * @param vertices the coordinates, vertex by vertex; they are copied
   * @return a builder, to add the elements to
   */
  public static Builder builder(int spaceDimension, double[] vertices) {
    return new Builder(spaceDimension, vertices);
  }

  /**
   * Moves the vertices, and the other nodes of curved elements. A mesh on a sphere stays on one if
   * its vertices do. Its parallels then become great circles, unless it is only scaled.
   *
   * @param map from a point to its new place, which may have more coordinates
   * @return a mesh of the same degree and connectivity, with no parent
   */
  public Mesh mapped(UnaryOperator<double[]> map) {
    return curved(cells.degree(), map);
  }

  /**
   * Bends the elements, by interpolating a map at their Gauss-Lobatto nodes.
   *
   * @param degree of the new elements' shapes
   * @param map from a point to its new place, which may have more coordinates
   * @return a mesh of the same connectivity, with no parent
   */
  public Mesh curved(int degree, UnaryOperator<double[]> map) {
    if (degree != 1) {
      requireMapped("be curved to degree " + degree);
    }
    Supplier<MeshGeometry> moved =
        () ->
            cells instanceof PolytopalGeometry polytopes
                ? polytopes.mapped(map)
                : NodalGeometry.through(cells, degree, map);
    return derive(
        degree == 1 && cells.chart().isPresent() ? () -> Spheres.mapped(cells, map, moved) : moved);
  }

  /**
   * Cuts each element into subcells at the Gauss-Lobatto points.
   *
   * @param n the subcells along each edge, from 1 to 64
   * @return as {@link #subdivide(int, NodeSet)}
   */
  public Mesh subdivide(int n) {
    return subdivide(n, NodeSet.GAUSS_LOBATTO);
  }

  /**
   * Cuts each element into n^d subcells, curved like their parent. Nothing is stored for each. On a
   * sphere with triangles of over about 55 degrees, or quadrilaterals larger than a cube's faces,
   * they count as {@link #straightened}, which gives each its exact area.
   *
   * @param n the subcells along each edge, from 1 to 64
   * @param nodes where the cuts lie
   * @return the subcells, parent by parent and x fastest
   */
  public Mesh subdivide(int n, NodeSet nodes) {
    requireMapped("be subdivided");
    return derive(
        () -> {
          cells.topology().ranks().requireSame(n, "number of subcells");
          return new Subcells(cells, new Cuts(nodes::points, n));
        });
  }

  /**
   * Halves chosen segments, quadrilaterals or hexahedra, which leaves hanging nodes. It can be done
   * again and again, and neighbours may differ by any number of levels. In 3D, splits are refused
   * where two faces would overlap with neither inside the other.
   *
   * @param splits how to split each element; it is asked once for each, in order
   * @return the children, parent by parent and x fastest. An element that is not split has one.
   */
  public Mesh refine(IntFunction<Split> splits) {
    requireMapped("be refined");
    return derive(() -> Refined.of(cells, axes(splits)));
  }

  /**
   * Refines and coarsens in one step. A family of children is merged if all of them may be
   * coarsened and none is to be split. So an element loses one level at the most, and none below
   * level 0. {@code Transfer.across} moves a field to the new mesh, which keeps no earlier one
   * alive but the first.
   *
   * @param refine how to split each element, as for {@link #refine}
   * @param coarsen whether each element may be merged with its siblings; it is asked once for each
   * @return the new elements, in the order of those that they come from
   */
  public Mesh adapt(IntFunction<Split> refine, IntPredicate coarsen) {
    requireMapped("be adapted");
    return derive(() -> Refined.adapted(cells, axes(refine), coarsen));
  }

  /**
   * Tells how often an element has been split by {@link #refine} and {@link #adapt}, since the last
   * mesh that was made in any other way.
   *
   * @param element its number
   * @return 0 for an element of that mesh, which cannot be coarsened
   */
  public int level(int element) {
    requireElement(element);
    return cells instanceof Refined refined ? refined.level(element) : 0;
  }

  /**
   * Replaces each element by the straight-sided one through its corners. Subcells keep their
   * parent, so they can still carry the low space of a transfer. One that would be tangled or
   * inverted is refused, with its parent's number.
   *
   * @return this mesh, if it is straight already
   */
  public Mesh straightened() {
    return cells.degree() == 1 ? this : derive(cells::straightened);
  }

  /**
   * Deals a mesh that every rank has in full among the ranks, along a space-filling curve. A host
   * whose ranks have only their own elements uses {@link Builder#distributed} instead.
   */
  public Part distribute(Communicator communicator) {
    if (communicator().isPresent()) {
      throw new IllegalArgumentException("This mesh is distributed already.");
    }
    Ranks ranks = Ranks.of(communicator);
    int[] elements = Distribution.share(cells, ranks);
    return new Part(
        new Mesh(ranks.together(() -> Distribution.of(ranks, cells, elements))), elements);
  }

  /**
   * One rank's part of a mesh.
   *
   * @param mesh its elements, as a distributed mesh
   * @param elements their numbers in the whole, in ascending order
   */
  @SuppressWarnings("ArrayRecordComponent") // The array is the caller's to keep.
  public record Part(Mesh mesh, int[] elements) {}

  /** {@return the ranks that share the mesh, if it is distributed} */
  public Optional<Communicator> communicator() {
    return cells.topology().ranks().communicator();
  }

  /** {@return the dimension of the elements: 2 for a surface} */
  public int dimension() {
    return cells.topology().dimension();
  }

  /** {@return the number of coordinates of a point} */
  public int spaceDimension() {
    return cells.spaceDimension();
  }

  /** {@return the degree of the elements' shapes: 1 if their sides are straight} */
  public int degree() {
    return cells.degree();
  }

  /** {@return the number of elements, on this rank} */
  public int elementCount() {
    return cells.cellCount();
  }

  /**
   * Gives an element's shape.
   *
   * @param element its number
   * @return its shape
   */
  public Shape shape(int element) {
    requireElement(element);
    return Shape.valueOf(
        cells instanceof PolytopalGeometry polytopes
            ? polytopes.cells().shapes()[element].name()
            : cells.topology().cell(element).name());
  }

  /** {@return the total length, area or volume, over all ranks} */
  public double volume() {
    return cells.topology().ranks().sum(cells.volume());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mesh mesh && cells.equals(mesh.cells);
  }

  @Override
  public int hashCode() {
    return cells.hashCode();
  }

  @Override
  public String toString() {
    return "a mesh of %s elements in %sD".formatted(elementCount(), dimension());
  }

  private void requireElement(int element) {
    if (element < 0 || element >= elementCount()) {
      throw new IllegalArgumentException(
          "There is no element %s: the mesh has %s.".formatted(element, elementCount()));
    }
  }

  private void requireMapped(String deed) {
    if (cells instanceof PolytopalGeometry polytopes) {
      throw polytopes.refusal(
          "the mesh cannot %s. Remap its fields to a mesh that can.".formatted(deed));
    }
  }

  private IntUnaryOperator axes(IntFunction<Split> splits) {
    int dimension = dimension();
    return element -> {
      Split split = splits.apply(element);
      if (split == null || split.axes(dimension) >> dimension != 0) {
        throw new IllegalArgumentException(
            "Element %s has %s dimensions, so it cannot take the split %s."
                .formatted(element, dimension, split));
      }
      return split.axes(dimension);
    };
  }

  private Mesh derive(Supplier<MeshGeometry> make) {
    return new Mesh(cells.topology().ranks().together(() -> Heap.within("the mesh", make)));
  }

  /** Collects the elements of a mesh. They are numbered in the order in which they are added. */
  public static final class Builder {
    private final int spaceDimension;
    private final double[] vertices;
    private final ElementList elements;
    private Ranks ranks = Ranks.ALONE;
    private long[] globalVertices = {};
    private boolean onSphere;
    private int degree = 1;
    private double @Nullable [] nodes;

    private Builder(int spaceDimension, double[] vertices) {
      if (spaceDimension < 1 || spaceDimension > 3 || vertices.length % spaceDimension != 0) {
        throw new IllegalArgumentException(
            "Vertices have 1 to 3 coordinates each, so %s numbers cannot be vertices with %s."
                .formatted(vertices.length, spaceDimension));
      }
      this.spaceDimension = spaceDimension;
      this.vertices = vertices.clone();
      this.elements = new ElementList();
    }

    /**
     * Adds one or more elements of one shape.
     *
     * @param shape their shape, of the same dimension as any added before
     * @param corners the numbers of their vertices, from 0, element by element
     * @return this builder
     */
    public Builder add(Shape shape, int... corners) {
      CellShape cell = shape.cell();
      if (cell.corners() == 0) {
        throw new IllegalArgumentException(
            "Each %s has its own number of vertices. Add one at a time, with the call for a %1$s."
                .formatted(cell.label()));
      }
      if (corners.length % cell.corners() != 0) {
        throw new IllegalArgumentException(
            "A %s has %s vertices, so %s numbers are not whole elements."
                .formatted(cell.label(), cell.corners(), corners.length));
      }
      for (int at = 0; at < corners.length; at += cell.corners()) {
        elements.add(cell, corners, at);
      }
      return this;
    }

    /**
     * Adds a polygon, convex or not. Its sides may touch, but not cross.
     *
     * @param corners the numbers of three or more vertices, in order round it, in either sense
     * @return this builder
     */
    public Builder addPolygon(int... corners) {
      elements.addPolygon(corners);
      return this;
    }

    /**
     * Adds a polyhedron, convex or not. A face that is not flat is a fan of triangles about the
     * mean of its corners. {@link #build} refuses a polyhedron that its faces do not close.
     *
     * @param faces for each, in any order, the numbers of its vertices in order round it, in either
     *     sense
     * @return this builder
     */
    public Builder addPolyhedron(int[]... faces) {
      elements.addPolyhedron(faces);
      return this;
    }

    /**
     * Gives each element its own nodes, to curve it. The vertices then only say how elements meet,
     * so this also makes periodic meshes.
     *
     * @param degree of the elements' shapes
     * @param nodes the coordinates of each element's Gauss-Lobatto nodes, element by element and
     *     node by node, x fastest; they are copied
     * @return this builder
     */
    public Builder nodes(int degree, double[] nodes) {
      this.degree = degree;
      this.nodes = nodes.clone();
      return this;
    }

    /**
     * Puts the mesh on the sphere about the origin on which its vertices lie. Its edges are then
     * great circles, and its areas the sphere's. A point of an element is that of the straight one,
     * moved along its radius. Of any {@link #nodes}, only the corners count.
     *
     * @return this builder
     */
    public Builder onSphere() {
      onSphere = true;
      return this;
    }

    /**
     * Makes these elements one rank's part of a larger mesh. Building it, and all that makes
     * another mesh of it, is then collective. A rank with no elements and no vertices need not know
     * what kind of mesh the others have.
     *
     * @param communicator the ranks
     * @param globalVertices for each vertex, a number that is the same on every rank that has it
     * @return this builder
     */
    public Builder distributed(Communicator communicator, long[] globalVertices) {
      this.ranks = Ranks.of(communicator);
      this.globalVertices = globalVertices.clone();
      return this;
    }

    /** {@return the mesh} */
    public Mesh build() {
      MeshGeometry listed = listed();
      return new Mesh(ranks.together(() -> isOnSphere() ? Spheres.through(listed) : listed));
    }

    /** A rank with no elements follows the others. */
    private boolean isOnSphere() {
      boolean elsewhere = ranks.any(elements.size() > 0 && onSphere);
      if (elsewhere && elements.size() > 0 && !onSphere) {
        throw new IllegalArgumentException(
            "The mesh is on the sphere on some ranks, but not on all that have elements.");
      }
      return elsewhere;
    }

    private MeshGeometry listed() {
      if (!ranks.isAlone()) {
        return ranks.together(
            () ->
                Distribution.of(
                    ranks,
                    elements,
                    globalVertices,
                    vertices.length / spaceDimension,
                    spaceDimension,
                    nodes == null ? 0 : degree,
                    nodes == null ? vertices : nodes));
      }
      return nodes == null
          ? elements.straight(spaceDimension, vertices, Labels.NONE)
          : elements.through(
              vertices.length / spaceDimension,
              spaceDimension,
              degree,
              Family.GAUSS_LOBATTO,
              nodes,
              Labels.NONE);
    }
  }
}
