package org.holor.io.mfem;

import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.geometry.Labels;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.NodalGeometry;
import org.holor.geometry.Orientation;
import org.holor.geometry.SphericalGeometry;
import org.holor.geometry.Subcells;
import org.holor.numbering.Connectivity;

/**
 * Tells whether MFEM would reorder the vertices of a mesh's elements as it loads the file, which it
 * does by default. It turns left-handed triangles, quadrilaterals and tetrahedra over, and marks
 * each simplex for bisection by putting its longest edge first. The values of a field that it then
 * saves follow the new order, and the file does not say so.
 */
public final class Reordering {
  /**
   * MFEM saves coordinates to as few as six digits, so edges that differ by less than this, in the
   * size of their coordinates, may have been in order when it saved them.
   */
  static final double ROUNDING = 2e-5;

  /** Far from the origin, edges that differ by more than this in their length still count. */
  private static final double DISTINCT = 1e-3;

  private final Connectivity elements;
  private final Orientation orientation;

  /** MFEM puts a vertex at the mean of its copies, of which a periodic mesh has several. */
  private final double[][] vertices;

  private Reordering(MeshGeometry cells, Connectivity elements) {
    this.elements = elements;
    orientation = new Orientation(cells);
    boolean simplices = elements.cells().contains(ReferenceCell.simplex(elements.dimension()));
    vertices = new double[simplices ? elements.vertices() : 0][3];
    int[] copies = new int[vertices.length];
    for (int e = 0; simplices && e < elements.count(); e++) {
      for (int k = 0; k < elements.offsets().size(e); k++) {
        int vertex = elements.vertex(e, k);
        double[] corner = orientation.corner(e, k);
        copies[vertex]++;
        for (int axis = 0; axis < corner.length; axis++) {
          vertices[vertex][axis] += (corner[axis] - vertices[vertex][axis]) / copies[vertex];
        }
      }
    }
  }

  /** What to say of a grid function in this space, if MFEM may have listed it in another order. */
  public static Optional<String> warning(Dofs dofs) {
    MeshGeometry mesh = dofs.cells();
    boolean subdivided = false;
    while (mesh instanceof Subcells fine) {
      subdivided |= fine.cuts().count() > 1;
      mesh = fine.parent();
    }
    Labels.Source source = mesh.labels().source();
    // Values at vertices, and element means, keep their places. A field on the subcells of a Gmsh
    // mesh is almost always Holor's own.
    boolean exposed =
        subdivided
            ? source == Labels.Source.MFEM
            : source != Labels.Source.NO_FILE && dofs.degree() > (dofs.continuous() ? 1 : 0);
    MeshGeometry coarse = mesh;
    boolean listed = coarse instanceof NodalGeometry || coarse instanceof SphericalGeometry;
    if (!exposed || !listed || coarse.topology().dimension() == 1) {
      return Optional.empty();
    }
    return Connectivity.describing(coarse.topology())
        .flatMap(elements -> new Reordering(coarse, elements).firstReordered())
        .map(
            element ->
                "MFEM would reorder the vertices of this mesh's elements as it loads it, first those of element %s near %s. If MFEM did so and then saved this field, its values are read in the wrong places: give the mesh that MFEM saved with it, or load the mesh there with refine and fix_orientation false. A field that Holor wrote is right as it is."
                    .formatted(element, coarse.position(element)));
  }

  private Optional<Integer> firstReordered() {
    return IntStream.range(0, elements.count()).filter(this::isReordered).boxed().findFirst();
  }

  private boolean isReordered(int element) {
    return switch (elements.cell(element)) {
      case TRIANGLE ->
          orientation.isLeftHanded(element)
              || isLonger(element, 1, 2, 0, 1)
              || isLonger(element, 0, 2, 0, 1);
      case QUADRILATERAL -> orientation.isLeftHanded(element);
      case TETRAHEDRON -> orientation.isLeftHanded(element) || isUnmarked(element);
      default -> false;
    };
  }

  private boolean isUnmarked(int e) {
    for (int a = 0; a < 3; a++) {
      for (int b = Math.max(a + 1, 2); b < 4; b++) {
        if (isLonger(e, a, b, 0, 1)) {
          return true;
        }
      }
    }
    // The two faces without the edge 01 have their own longest edges. MFEM turns the element half
    // round where those are 03 and 13, 03 and 23, or 23 and 13.
    boolean first03 = isLonger(e, 0, 3, 0, 2) && isLonger(e, 0, 3, 2, 3);
    boolean first23 = isLonger(e, 2, 3, 0, 2) && isLonger(e, 2, 3, 0, 3);
    boolean second13 = isLonger(e, 1, 3, 1, 2) && isLonger(e, 1, 3, 2, 3);
    boolean second23 = isLonger(e, 2, 3, 1, 2) && isLonger(e, 2, 3, 1, 3);
    return (first03 && (second13 || second23)) || (first23 && second13);
  }

  /** Whether the edge between corners a and b is surely longer than that between c and d. */
  private boolean isLonger(int element, int a, int b, int c, int d) {
    double[] start = vertices[elements.vertex(element, a)];
    double longer = Orientation.distance(start, vertices[elements.vertex(element, b)]);
    double shorter =
        Orientation.distance(
            vertices[elements.vertex(element, c)], vertices[elements.vertex(element, d)]);
    double reach = Orientation.distance(new double[3], start) + longer;
    return longer - shorter > Math.min(ROUNDING * reach, DISTINCT * longer);
  }
}
