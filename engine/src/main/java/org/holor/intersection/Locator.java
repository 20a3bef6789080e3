package org.holor.intersection;

import org.holor.basis.ReferenceCell;

/**
 * Takes points between a mesh's elements and space. It holds the last point, so it serves one
 * thread.
 */
final class Locator {
  /** Newton's method squares its error, so after a step this short it has reached round-off. */
  static final double LAST_STEP = 1e-8;

  private static final int MOST_STEPS = 30;

  /** The reference coordinates that were last found. */
  final double[] reference = new double[3];

  /** The point that was last mapped, relative to its element's first corner. */
  final double[] image = new double[3];

  /** The inverse of the Jacobian there. */
  final double[] inverse = new double[9];

  private final ElementMaps maps;
  private final IndexedMesh mesh;
  final MapSeries series;
  private final double[] jacobian = Jacobian.identity();
  private final double[] relative = new double[3];
  private final double[] box = new double[6];

  /**
   * Where the last point was mapped from. Newton's method goes on from there in the same element.
   */
  private final double[] mapped = new double[3];

  private int mappedIn = -1;
  private int found;
  private int lastNearest;

  Locator(IndexedMesh mesh) {
    maps = mesh.maps();
    this.mesh = mesh;
    series = new MapSeries(mesh);
  }

  /** Forgets the last point, so that what follows does not depend on it. */
  void restart() {
    mappedIn = -1;
    lastNearest = 0;
  }

  /** Maps a point of an element into {@link #image}, and returns |det J| there. */
  double map(int element, double[] point) {
    System.arraycopy(point, 0, mapped, 0, 3);
    mappedIn = element;
    if (maps.kinds[element] == ElementMaps.Kind.AFFINE) {
      maps.edges(element, jacobian);
      for (int i = 0; i < maps.dimension; i++) {
        image[i] = Jacobian.dot(jacobian, 3 * i, point, 0);
      }
    } else {
      series.evaluate(element, point, image, jacobian);
    }
    return Math.abs(Jacobian.invert(jacobian, inverse));
  }

  /**
   * Finds the {@link #reference} coordinates of a point that is given from an element's first
   * corner. It may lie outside. Where the map does not reach it, the map's tangent at the centre
   * serves.
   *
   * @return how far outside it is, in those coordinates; at least 1 if the tangent served
   */
  double invert(int element, double[] point) {
    ReferenceCell cell = maps.topology.cell(element);
    if (maps.kinds[element] == ElementMaps.Kind.AFFINE) {
      if (mappedIn != element) {
        mapCentre(element);
      }
      for (int k = 0; k < 3; k++) {
        reference[k] = Jacobian.dot(inverse, 3 * k, point, 0);
      }
      return cell.excess(reference);
    }
    // A start from the last point may lead to a second root, outside the element.
    if (mappedIn == element && iterate(element, point) && cell.excess(reference) <= Sampler.NEAR) {
      return cell.excess(reference);
    }
    mapCentre(element);
    if (iterate(element, point)) {
      return cell.excess(reference);
    }
    mapCentre(element);
    step(point, Double.POSITIVE_INFINITY);
    return Math.max(1, cell.excess(reference));
  }

  /**
   * The element that holds a point but for round-off, or -1. The point is given from the first
   * corner of an element of any mesh.
   */
  int holder(ElementMaps other, int element, double[] point) {
    enclose(other, element, point);
    found = -1;
    mesh.meeting(
        box, 0, e -> found = found < 0 && holds(e, from(e, other, element, point)) ? e : found);
    return found;
  }

  private boolean holds(int element, double[] point) {
    return (maps.kinds[element] != ElementMaps.Kind.CURVED
            || mesh.standIns().mayHold(element, point))
        && invert(element, point)
            <= maps.extents.doubtfulVolume(element, maps.extents.roundOff())
                / maps.volumes[element];
  }

  /** The element that is nearest to such a point. */
  int nearest(ElementMaps other, int element, double[] point) {
    enclose(other, element, point);
    lastNearest =
        mesh.nearest(
            box,
            lastNearest,
            (e, bound) ->
                mesh.standIns().squaredDistance(e, from(e, other, element, point), bound));
    return lastNearest;
  }

  /**
   * The same point from the first corner of one of this mesh's elements. It lasts until the next
   * call.
   */
  double[] from(int own, ElementMaps other, int element, double[] point) {
    other.shift(element, maps, own, relative);
    for (int axis = 0; axis < 3; axis++) {
      relative[axis] += point[axis];
    }
    return relative;
  }

  private void enclose(ElementMaps other, int element, double[] point) {
    for (int axis = 0; axis < 3; axis++) {
      double coordinate = other.origins[3 * element + axis] + point[axis];
      box[axis] = coordinate - maps.extents.roundOff();
      box[axis + 3] = coordinate + maps.extents.roundOff();
    }
  }

  /** Maps the centre of an element, which becomes the {@link #reference}. */
  void mapCentre(int element) {
    ReferenceCell cell = maps.topology.cell(element);
    for (int axis = 0; axis < 3; axis++) {
      reference[axis] = cell.centre(axis);
    }
    map(element, reference);
  }

  private boolean iterate(int element, double[] point) {
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double length = step(point, 1 + steps);
      if (!(length > LAST_STEP)) {

        return length <= LAST_STEP;
      }
      map(element, reference);
    }
    return false;
  }

  /**
   * One of Newton's steps from the point that was last mapped, cut to a length. Returns the full
   * one.
   */
  private double step(double[] point, double longest) {
    double x = point[0] - image[0], y = point[1] - image[1], z = point[2] - image[2];
    double length = 0;
    for (int k = 0; k < 3; k++) {
      reference[k] = inverse[3 * k] * x + inverse[3 * k + 1] * y + inverse[3 * k + 2] * z;
      length += Math.abs(reference[k]);
    }
    double share = length > longest ? longest / length : 1;
    for (int k = 0; k < 3; k++) {
      reference[k] = mapped[k] + share * reference[k];
    }
    return length;
  }
}
