package org.holor.geometry;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Facets;

/**
 * How the elements of a mesh lie: their handedness, their corners, and the normals of their facets.
 * It reads one element at a time, and so serves one thread. Points have three coordinates.
 */
public final class Orientation {
  /** Two copies of a vertex further apart than this, in an element's size, are periodic images. */
  private static final double APART = 1e-4;

  private final MeshGeometry cells;
  private final MeshGeometry.Reader reader;
  private final double[] nodes;
  private final Map<ReferenceCell, Reference> references = new EnumMap<>(ReferenceCell.class);

  private int loaded = -1;

  public Orientation(MeshGeometry cells) {
    this.cells = cells;
    this.reader = cells.reader();
    this.nodes = cells.nodeBuffer();
  }

  /** Whether det J is negative. On a curve or a surface it has no sign, and this is false. */
  public boolean isLeftHanded(int element) {
    if (cells.spaceDimension() > cells.topology().dimension()) {
      return false;
    }
    JacobianSamples j = load(element).atCentre;
    j.evaluate(nodes);
    return j.measure[0] < 0;
  }

  /** Whether an element has the other handedness, or normal, than in another shape of its mesh. */
  boolean isTurnedOver(int element, Orientation before) {
    if (cells.topology().dimension() != 2 || cells.spaceDimension() == 2) {
      return isLeftHanded(element) != before.isLeftHanded(element);
    }
    double[][] a = tangents(element);
    double[][] b = before.tangents(element);
    // Lagrange's identity for the product of the two normals.
    return dot(a[0], b[0]) * dot(a[1], b[1]) < dot(a[0], b[1]) * dot(a[1], b[0]);
  }

  /** The two columns of J at the centre of a surface's element. */
  private double[][] tangents(int element) {
    JacobianSamples j = load(element).atCentre;
    j.evaluate(nodes);
    double[][] tangents = new double[2][3];
    Arrays.setAll(tangents[0], i -> j.entry(i, 0, 0));
    Arrays.setAll(tangents[1], i -> j.entry(i, 1, 0));
    return tangents;
  }

  /** The place of a corner, numbered x fastest. */
  public double[] corner(int element, int corner) {
    Reference reference = load(element);
    double[] point = new double[3];
    for (int axis = 0; axis < cells.spaceDimension(); axis++) {
      point[axis] = nodes[axis * reference.nodeCount + reference.cornerNodes[corner]];
    }
    return point;
  }

  /** How far apart two copies of one of an element's vertices can be, and still be in one place. */
  double tolerance(int element) {
    double[] first = corner(element, 0);
    double size = 0;
    for (int k = 1; k < cells.topology().cell(element).corners(); k++) {
      size = Math.max(size, distance(first, corner(element, k)));
    }
    return APART * size;
  }

  /** The unit normal at the middle of a facet that points into the element, and lies in it. */
  double[] inwardNormal(int element, int facet) {
    Reference reference = load(element);
    JacobianSamples j = reference.atFacets.get(facet);
    j.evaluate(nodes);
    int[] corners = Facets.of(reference.cell)[facet];
    double[] origin = reference.mean(corners[0]);
    // Gram and Schmidt's process, on the facet's tangents and then on a direction across it.
    double[][] frame = new double[reference.cell.dimension()][3];
    for (int k = 0; k < frame.length; k++) {
      double[] end = k + 1 < frame.length ? reference.mean(corners[k + 1]) : reference.centre;
      for (int axis = 0; axis < frame.length; axis++) {
        for (int i = 0; i < 3; i++) {
          frame[k][i] += (end[axis] - origin[axis]) * j.entry(i, axis, 0);
        }
      }
      for (int earlier = 0; earlier < k; earlier++) {
        double along = dot(frame[k], frame[earlier]);
        for (int i = 0; i < 3; i++) {
          frame[k][i] -= along * frame[earlier][i];
        }
      }
      double length = Math.sqrt(dot(frame[k], frame[k]));
      frame[k] = new double[] {frame[k][0] / length, frame[k][1] / length, frame[k][2] / length};
    }
    return frame[frame.length - 1];
  }

  public static double distance(double[] x, double[] y) {
    double[] step = step(x, y);
    return Math.sqrt(dot(step, step));
  }

  static double[] step(double[] from, double[] to) {
    return new double[] {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
  }

  static double dot(double[] x, double[] y) {
    return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
  }

  private Reference load(int element) {
    if (element != loaded) {
      reader.nodes(element, nodes);
      loaded = element;
    }
    ReferenceCell cell = cells.topology().cell(element);
    Reference reference = references.get(cell);
    if (reference == null) {
      reference = new Reference(cells, cell);
      references.put(cell, reference);
    }
    return reference;
  }

  /** What is the same for all elements of one shape. */
  private static final class Reference {
    final ReferenceCell cell;
    final int nodeCount;
    final int[] cornerNodes;
    final double[] centre;
    final JacobianSamples atCentre;
    final List<JacobianSamples> atFacets;
    private final int[][] corners;

    Reference(MeshGeometry cells, ReferenceCell cell) {
      this.cell = cell;
      corners = cell.lattice(1);
      nodeCount = cell.nodes(cells.degree());
      cornerNodes = cell.cornerNodes(cells.degree());
      centre = mean(IntStream.range(0, cell.corners()).toArray());
      atCentre = JacobianSamples.at(cells, cell, centre);
      atFacets =
          Arrays.stream(Facets.of(cell))
              .map(facet -> JacobianSamples.at(cells, cell, mean(facet)))
              .toList();
    }

    double[] mean(int... chosen) {
      double[] mean = new double[cell.dimension()];
      for (int corner : chosen) {
        for (int axis = 0; axis < mean.length; axis++) {
          mean[axis] += (double) corners[corner][axis] / chosen.length;
        }
      }
      return mean;
    }
  }
}
