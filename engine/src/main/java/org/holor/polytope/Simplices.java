package org.holor.polytope;

/**
 * Fills the cell in a {@link Surface} with simplices. A polygon has its triangles. A solid is a
 * cone from a corner or from the mean of its corners, if that sees all of its surface. Any other is
 * cut by a {@link SpacePartition}. It serves one thread.
 */
public final class Simplices {
  /** On a solid with more corners, a cone from one of them has needles. */
  private static final int FEW_CORNERS = 6;

  /** The points of one simplex after another. */
  public final Ints corners = new Ints();

  private final Surface surface;

  private final Outline outline;
  private final Points points;
  private final Ints triangles;
  private final Ints all = new Ints();
  private final double[] plane = new double[4];

  public Simplices(Surface surface) {
    this.surface = surface;
    outline = surface.outline;
    points = surface.points;
    triangles = surface.triangles;
  }

  /** Cuts the cell, whose surface has been triangulated. */
  public void cut() {
    if (!cutDirectly()) {
      SpacePartition.of(surface).stream().filter(part -> part.winding() > 0).forEach(this::add);
    }
  }

  /**
   * Returns whether the cell holds anything. One does not if it is no thicker than round-off, or if
   * it is so thin that the rounding of its coordinates has twisted it.
   *
   * @throws BrokenCell if its sides or faces cross by more than that rounding explains
   */
  public boolean hasVolume() {
    double twisted = outline.dimension == 2 ? surface.backwardArea() : twistedVolume();
    double rounding = outline.rounding() * surface.area();
    if (twisted > rounding) {
      throw surface.tangled();
    }
    double noise = outline.noise() * surface.area();
    return surface.volume() > (twisted > noise ? rounding : noise);
  }

  /** The measure of the simplex that starts at a place, over that of the unit one. */
  public double measure(int place) {
    int a = corners.get(place), b = corners.get(place + 1);
    return switch (outline.dimension) {
      case 1 -> Math.sqrt(points.dot(a, b, b));
      case 2 -> points.plane(a, b, corners.get(place + 2), plane);
      default -> Math.abs(points.determinant(a, b, corners.get(place + 2), corners.get(place + 3)));
    };
  }

  /** Returns false for a solid that is no cone. */
  boolean cutDirectly() {
    corners.truncate(0);
    if (outline.dimension == 1) {
      corners.add(0);
      corners.add(1);
      return true;
    }
    if (outline.dimension == 2) {
      for (int t = 0; t < triangles.size(); t += 3) {
        if (surface.turn(t) > outline.noise() * outline.size() / 4) {
          addTriangle(t);
        }
      }
      return true;
    }
    for (int apex = 0;
        apex < outline.cornerCount() && outline.cornerCount() <= FEW_CORNERS;
        apex++) {
      if (cone(apex, true)) {
        return true;
      }
    }
    all.truncate(0);
    for (int corner = 0; corner < outline.cornerCount(); corner++) {
      all.add(corner);
    }
    int centre = points.addMean(all, 0, all.size());
    boolean seesAll = cone(centre, false);
    points.truncate(seesAll ? centre + 1 : centre);
    return seesAll;
  }

  /** If {@code strictly}, the apex must not lie in the plane of a triangle that it is not on. */
  private boolean cone(int apex, boolean strictly) {
    double noise = outline.noise() * surface.area() / 4;
    for (int t = 0; t < triangles.size(); t += 3) {
      double volume = surface.cone(apex, t);
      boolean isOn =
          triangles.get(t) == apex || triangles.get(t + 1) == apex || triangles.get(t + 2) == apex;
      if (volume > noise) {
        corners.add(apex);
        addTriangle(t);
      } else if (volume < -noise || (strictly && !isOn)) {
        corners.truncate(0);
        return false;
      }
    }
    return true;
  }

  /** The volume round which a solid's surface winds backwards, or more than once. */
  private double twistedVolume() {
    // Two faces that close each other hold nothing.
    if (outline.dimension == 1 || outline.faceCount() <= 2) {
      return 0;
    }
    if (cutDirectly()) {
      return corners.size() > 0 && surface.winding(centreOfLargest()) > 1 ? surface.volume() : 0;
    }
    return SpacePartition.of(surface).stream()
        .filter(part -> part.winding() != 1)
        .mapToDouble(part -> part.shape().measure() / 6)
        .sum();
  }

  private int centreOfLargest() {
    int largest = 0;
    for (int at = 4; at < corners.size(); at += 4) {
      largest = measure(at) > measure(largest) ? at : largest;
    }
    return points.addMean(corners, largest, largest + 4);
  }

  private void addTriangle(int place) {
    corners.add(triangles.get(place));
    corners.add(triangles.get(place + 1));
    corners.add(triangles.get(place + 2));
  }

  private void add(SpacePartition.Part part) {
    Polyhedron shape = part.shape();
    for (int k = 0; k < shape.simplexCount; k++) {
      for (int end = 0; end < 4; end++) {
        corners.add(pointAt(shape.vertices, 3 * shape.simplices[4 * k + end]));
      }
      if (measure(corners.size() - 4) <= outline.noise() * surface.area() / 4) {
        corners.truncate(corners.size() - 4);
      }
    }
  }

  /** The point that is there already, or a new one. */
  private int pointAt(double[] x, int at) {
    int added = points.add(x[at], x[at + 1], x[at + 2]);
    int point = 0;
    while (points.gap(point, added) > outline.noise()) {
      point++;
    }
    points.truncate(Math.max(added, point + 1));
    return point;
  }
}
