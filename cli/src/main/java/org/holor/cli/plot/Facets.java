package org.holor.cli.plot;

import org.holor.io.Field;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;

/**
 * A scalar field on pieces of its elements so small that each can be drawn flat and linear.
 *
 * @param mesh the facets, element by element
 * @param perElement how many there are in each element of the field's mesh
 * @param points the coordinates of their corners, facet by facet and x fastest
 * @param values the field at those corners
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Facets(Mesh mesh, int perElement, double[] points, double[] values) {
  private static final int ALONG_A_CURVE = 1000;
  private static final int ACROSS_A_SURFACE = 200;
  private static final int MAX_CUTS = 64;

  static Facets of(Field field) {
    Mesh whole = field.space().mesh();
    double wanted =
        whole.dimension() == 1
            ? ALONG_A_CURVE / (double) whole.elementCount()
            : ACROSS_A_SURFACE / Math.sqrt(whole.elementCount());
    Mesh mesh = whole.subdivide((int) Math.min(Math.ceil(wanted), MAX_CUTS), NodeSet.UNIFORM);
    Space corners = Space.discontinuous(mesh, 1, Space.Basis.GAUSS_LOBATTO);
    return new Facets(
        mesh,
        mesh.elementCount() / whole.elementCount(),
        corners.points(),
        projected(field, corners));
  }

  /** A scalar field's projection onto a finer space, which is exact if that space holds it. */
  static double[] projected(Field field, Space onto) {
    double[] values = new double[onto.size()];
    try (Transfer transfer =
        Transfer.between(field.space(), onto).keep(Invariant.CONSTANTS).build()) {
      transfer.restrict(field.values(), values);
    }
    return values;
  }

  /** One coordinate of a corner; 0 along an axis that the space lacks. */
  double coordinate(int corner, int axis) {
    return axis < mesh.spaceDimension() ? points[corner * mesh.spaceDimension() + axis] : 0;
  }
}
