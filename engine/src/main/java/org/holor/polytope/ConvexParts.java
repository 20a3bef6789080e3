package org.holor.polytope;

import java.util.Arrays;

/**
 * Cuts the cell in an {@link Outline} into convex parts, each of which is its box less what lies
 * below some planes. A convex cell with flat faces is one part. It serves one thread.
 */
public final class ConvexParts {
  /** Takes a part, in coordinates from the outline's origin. The arrays are used again. */
  public interface Receiver {
    /** There are four numbers for each of so many planes, whose heights are positive inside. */
    void add(double[] box, double[] planes, int count);
  }

  private final Outline outline;
  private final Points points;
  private final Surface surface;
  private final Simplices simplices;

  private final double[] plane = new double[4];
  private final double[] box = new double[6];
  private double[] planes = new double[64];
  private int count;

  public ConvexParts(Outline outline) {
    this.outline = outline;
    points = outline.points;
    surface = new Surface(outline);
    simplices = new Simplices(surface);
  }

  /** A cell counts as convex and flat if no corner lies further than a tolerance from being so. */
  public void cut(double tolerance, Receiver receiver) {
    count = 0;
    if (outline.dimension == 1
        ? addEnds()
        : outline.dimension == 2 ? addSides(tolerance) : addFaces(tolerance)) {
      receiver.add(outline.box, planes, count);
      return;
    }
    surface.triangulate(0);
    if (simplices.cutDirectly()) {
      for (int at = 0; at < simplices.corners.size(); at += outline.dimension + 1) {
        takeSimplex(at);
        receiver.add(box, planes, count);
      }
      return;
    }
    for (SpacePartition.Part part : SpacePartition.of(surface)) {
      if (part.winding() > 0) {
        take(part);
        receiver.add(box, planes, count);
      }
    }
  }

  private boolean addEnds() {
    addPlane(new double[] {1, 0, 0, -outline.box[0]}, 1);
    addPlane(new double[] {-1, 0, 0, outline.box[3]}, 1);
    return true;
  }

  /** Returns false at the first that does not have the whole polygon on one side. */
  private boolean addSides(double tolerance) {
    for (int i = 0; i < outline.corners.size(); i++) {
      // The neighbours of a side that is too short to have a direction meet beside it.
      if (line(outline.corners.get(i), outline.next(0, i)) > tolerance && !addBound(tolerance)) {
        return false;
      }
    }
    return true;
  }

  /** The same for the faces of a solid, which must also be flat. */
  private boolean addFaces(double tolerance) {
    for (int f = 0; f < outline.faceCount(); f++) {
      int first = outline.starts.get(f), end = outline.starts.get(f + 1);
      int centre = points.addMean(outline.corners, first, end);
      double twiceArea = points.planeThrough(centre, outline.area(f, plane));
      double radius = 0, warp = 0;
      for (int i = first; i < end; i++) {
        radius = Math.max(radius, points.gap(centre, outline.corners.get(i)));
        warp = Math.max(warp, Math.abs(points.height(plane, outline.corners.get(i))));
      }
      points.truncate(centre);
      if (twiceArea > 4 * tolerance * radius && (warp > tolerance || !addBound(tolerance))) {
        return false;
      }
    }
    return count > 3;
  }

  /** Adds the plane at hand, turned to the cell, if that lies on one side of it. */
  private boolean addBound(double tolerance) {
    double least = 0, most = 0;
    for (int corner = 0; corner < outline.cornerCount(); corner++) {
      double height = points.height(plane, corner);
      least = height < least ? height : least;
      most = height > most ? height : most;
    }
    addPlane(plane, most + least);
    return Math.min(most, -least) <= tolerance;
  }

  private void takeSimplex(int at) {
    int corners = outline.dimension + 1;
    count = 0;
    Points.clear(box);
    for (int k = 0; k < corners; k++) {
      int apex = simplices.corners.get(at + k);
      int a = simplices.corners.get(at + (k + 1) % corners);
      int b = simplices.corners.get(at + (k + 2) % corners);
      if (corners == 3) {
        line(a, b);
      } else {
        points.plane(a, b, simplices.corners.get(at + (k + 3) % corners), plane);
      }
      addPlane(plane, points.height(plane, apex));
      points.enclose(apex, box);
    }
  }

  private void take(SpacePartition.Part part) {
    count = 0;
    part.planes().forEach(each -> addPlane(each, 1));
    Points.clear(box);
    double[] x = part.shape().vertices;
    for (int i = 0; i < 3 * part.shape().count; i++) {
      box[i % 3] = Math.min(box[i % 3], x[i]);
      box[3 + i % 3] = Math.max(box[3 + i % 3], x[i]);
    }
    // A part may end at the cell's box, so its own sides bound it too.
    for (int axis = 0; axis < 3; axis++) {
      for (int end = 0; end < 2; end++) {
        if (Math.abs(box[3 * end + axis] - outline.box[3 * end + axis]) <= outline.noise()) {
          Arrays.fill(plane, 0);
          plane[axis] = 1;
          plane[3] = -outline.box[3 * end + axis];
          addPlane(plane, 0.5 - end);
        }
      }
    }
  }

  /** Makes the line through two points the plane at hand, and returns their distance. */
  private double line(int a, int b) {
    plane[0] = points.get(a, 1) - points.get(b, 1);
    plane[1] = points.get(b, 0) - points.get(a, 0);
    plane[2] = 0;
    return points.planeThrough(a, plane);
  }

  /** Adds a plane, which is turned over if a height inside is negative. */
  private void addPlane(double[] given, double inside) {
    planes = 4 * count < planes.length ? planes : Arrays.copyOf(planes, 8 * count);
    for (int i = 0; i < 4; i++) {
      planes[4 * count + i] = inside < 0 ? -given[i] : given[i];
    }
    count++;
  }
}
