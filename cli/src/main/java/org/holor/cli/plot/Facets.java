package org.holor.cli.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Positions;
import org.holor.geometry.Subcells;
import org.holor.io.Field;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.inside.Meshes;
import org.holor.numbering.Topology;
import org.holor.space.inside.Spaces;

/**
 * A scalar field on pieces of its elements so small that each can be drawn flat and linear.
 *
 * @param spaceDimension the coordinates of each point
 * @param onSphere whether their sides are great circles
 * @param quadrilaterals the facets that have four corners
 * @param elements for each facet, its element in the field's mesh. They come element by element.
 * @param points the coordinates of their corners, facet by facet and x fastest
 * @param values the field at those corners
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Facets(
    int spaceDimension,
    boolean onSphere,
    BitSet quadrilaterals,
    int[] elements,
    double[] points,
    double[] values) {
  private static final int ALONG_A_CURVE = 1000;
  private static final int ACROSS_A_SURFACE = 200;
  private static final int MAX_CUTS = 64;

  static Facets of(Field field) {
    Mesh whole = field.space().mesh();
    if (Meshes.open(whole).polytopal().isPresent()) {
      return ofParts(field);
    }
    double wanted =
        whole.dimension() == 1
            ? ALONG_A_CURVE / (double) whole.elementCount()
            : ACROSS_A_SURFACE / Math.sqrt(whole.elementCount());
    Mesh mesh = whole.subdivide((int) Math.min(Math.ceil(wanted), MAX_CUTS), NodeSet.UNIFORM);
    Subcells facets = (Subcells) Meshes.open(mesh);
    return of(facets, facets::parentOf, atCorners(field, facets));
  }

  /** The values of a field at the corners of its elements' subcells. */
  private static double[] atCorners(Field field, Subcells facets) {
    Dofs dofs = Spaces.open(field.space());
    int perElement = facets.topology().count() / dofs.cells().topology().count();
    Map<ReferenceCell, Kronecker[]> toCorners = new EnumMap<>(ReferenceCell.class);
    double[] vector = dofs.extended(View.callers().on(field.values())), corners = new double[4];
    DoubleStream.Builder values = DoubleStream.builder();
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      int first = e * perElement;
      double[] own =
          IntStream.range(dofs.firstNode(e), dofs.firstNode(e + 1))
              .mapToDouble(node -> vector[dofs.dof(node)])
              .toArray();
      for (Kronecker map :
          toCorners.computeIfAbsent(
              facets.topology().cell(first),
              cell ->
                  IntStream.range(first, first + perElement)
                      .mapToObj(facet -> dofs.basis(cell).at(cornersInParent(facets, facet)))
                      .toArray(Kronecker[]::new))) {
        map.apply(own, 0, corners, 0);
        Arrays.stream(corners, 0, map.rows()).forEach(values);
      }
    }
    return values.build().toArray();
  }

  private static List<double[][]> cornersInParent(Subcells facets, int facet) {
    ReferenceCell cell = facets.topology().cell(facet);
    List<double[][]> corners = ElementBasis.of(cell, 1, Family.UNIFORM).nodes();
    return ElementBasis.each(cell, f -> facets.place(facet, f).place(corners.get(f)));
  }

  /** The parts that polytopes are cut into, on which a field is constant or follows its corners. */
  private static Facets ofParts(Field field) {
    Dofs dofs = Spaces.open(field.space()).onParts();
    double[] vector = dofs.extended(View.callers().on(field.values()));
    Topology parts = dofs.cells().topology();
    double[] values =
        IntStream.range(0, parts.count())
            .flatMap(
                e ->
                    IntStream.range(0, parts.cell(e).corners())
                        .map(k -> dofs.offsets().start(e) + (dofs.degree() == 0 ? 0 : k)))
            .mapToDouble(node -> vector[dofs.dof(node)])
            .toArray();
    return of(dofs.cells(), dofs.cells()::cellOf, values);
  }

  private static Facets of(MeshGeometry facets, IntUnaryOperator element, double[] values) {
    int count = facets.topology().count();
    BitSet quadrilaterals = new BitSet();
    IntStream.range(0, count)
        .filter(facet -> facets.topology().cell(facet) == ReferenceCell.QUADRILATERAL)
        .forEach(quadrilaterals::set);
    return new Facets(
        facets.spaceDimension(),
        facets.chart().isPresent(),
        quadrilaterals,
        IntStream.range(0, count).map(element).toArray(),
        new Positions(facets, cell -> ElementBasis.of(cell, 1, Family.UNIFORM).nodes()).all(),
        values);
  }

  /** The elements of the field's mesh, up to the last that is drawn. */
  int elementCount() {
    return elements[elements.length - 1] + 1;
  }

  /** Takes a triangle of a facet, which is one corner and the next two. */
  interface Triangles {
    void add(int facet, int corner);
  }

  void forEachTriangle(Triangles triangles) {
    for (int f = 0, first = 0; first < values.length; f++) {
      triangles.add(f, first);
      // The corners of a quadrilateral run x fastest, so its last three are its other half.
      if (quadrilaterals.get(f)) {
        triangles.add(f, first + 1);
      }
      first += quadrilaterals.get(f) ? 4 : 3;
    }
  }

  /** One coordinate of a corner; 0 along an axis that the space lacks. */
  double coordinate(int corner, int axis) {
    return axis < spaceDimension ? points[corner * spaceDimension + axis] : 0;
  }
}
