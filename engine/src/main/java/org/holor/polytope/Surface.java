package org.holor.polytope;

/**
 * The triangles of the faces of the cell in an {@link Outline}, which say just where it ends. A
 * face that is not flat is a fan about the mean of its corners, as both its cells agree. On four
 * corners, that leaves each the volume that a bilinear face would. A face that such a fan would
 * fold is cut between its corners. It serves one thread.
 */
public final class Surface {
  /** A face is flat within this share of its cell's size. */
  private static final double FLAT = 1e-11;

  private static final double[] UP = {0, 0, 1};
  private static final double[] DOWN = {0, 0, -1};

  final Outline outline;
  final Points points;

  /** Three points each. Those of a solid run anticlockwise, as they are seen from outside. */
  final Ints triangles = new Ints();

  /** For each point after the corners, the face whose centre it is. */
  final Ints centres = new Ints();

  /** From the outline's origin, if it has a volume. */
  public final double[] centroid = new double[3];

  private final EarClipping ears;
  private final double[] normal = new double[4];
  private final double[] other = new double[4];

  private double volume;
  private double area;
  private boolean leftHanded;
  private boolean flat;
  private boolean crossed;
  private int concaveFaces;

  public Surface(Outline outline) {
    this.outline = outline;
    points = outline.points;
    ears = new EarClipping(outline);
  }

  /**
   * Cuts the faces, and measures the cell.
   *
   * @param mostFanned a flat face with more corners does without a centre, which takes longer
   */
  public void triangulate(int mostFanned) {
    triangles.truncate(0);
    centres.truncate(0);
    points.truncate(outline.cornerCount());
    flat = true;
    crossed = false;
    concaveFaces = 0;
    for (int f = 0; f < outline.faceCount() && outline.dimension > 1; f++) {
      triangulate(f, mostFanned);
    }
    volume = area = centroid[0] = centroid[1] = centroid[2] = 0;
    switch (outline.dimension) {
      case 1 -> measureSegment();
      case 2 -> measurePolygon();
      default -> measureSolid();
    }
  }

  /** Its length, area or volume. */
  public double volume() {
    return volume;
  }

  /** Whether it was listed clockwise. On a curve or a surface, that has no meaning. */
  public boolean isLeftHanded() {
    return leftHanded && outline.spaceDimension == outline.dimension;
  }

  public boolean hasFlatFaces() {
    return flat;
  }

  /** How many faces have a corner that points inwards. */
  public int concaveFaces() {
    return concaveFaces;
  }

  /** Whether it is thicker than round-off. */
  public boolean isThick() {
    return volume > outline.noise() * area;
  }

  /**
   * The area of the triangles that turn against a polygon, which they do only if its sides cross.
   */
  double backwardArea() {
    double backwards = 0;
    for (int t = 0; crossed && t < triangles.size(); t += 3) {
      backwards -= Math.min(0, turn(t)) / 2;
    }
    return backwards;
  }

  /** About the size of one side of the cell: half of its boundary. */
  double area() {
    return area;
  }

  /** Twice the area of a polygon's triangle that starts at a place, if it turns as that does. */
  double turn(int place) {
    int a = triangles.get(place), b = triangles.get(place + 1), c = triangles.get(place + 2);
    return Math.copySign(points.plane(a, b, c, other), points.turn(normal, a, b, c));
  }

  /** Six times the volume between a point and the triangle that starts at a place. */
  double cone(int apex, int place) {
    return points.determinant(
        apex, triangles.get(place), triangles.get(place + 1), triangles.get(place + 2));
  }

  /** How often a solid's surface winds round a point: 1 inside, and 0 outside. */
  long winding(int point) {
    double sum = 0;
    for (int t = 0; t < triangles.size(); t += 3) {
      sum += points.winding(point, triangles.get(t), triangles.get(t + 1), triangles.get(t + 2));
    }
    return Math.round(sum);
  }

  private void triangulate(int face, int mostFanned) {
    int first = outline.starts.get(face), end = outline.starts.get(face + 1);
    Ints corners = outline.corners;
    double twiceArea = Points.normalize(outline.area(face, normal));
    if (end - first == 3) {
      addTriangle(corners.get(first), corners.get(first + 1), corners.get(first + 2));
      return;
    }
    int centre = points.addMean(corners, first, end);
    double noise = outline.noise() * outline.size();
    // A bow tie may have no area on the whole.
    for (int i = first; i < end && twiceArea <= noise; i++) {
      twiceArea = points.plane(centre, corners.get(i), outline.next(face, i), normal);
    }
    double warp = 0;
    boolean concave = false;
    int turns = 0;
    for (int i = first, last = corners.get(end - 1); i < end; last = corners.get(i++)) {
      int a = corners.get(i), b = outline.next(face, i), start = corners.get(first);
      warp = Math.max(warp, Math.abs(points.along(normal, centre, a)));
      concave |= points.turn(normal, last, a, b) < -noise;
      turns +=
          points.turn(normal, centre, start, a) <= noise
                  && points.turn(normal, centre, start, b) > noise
              ? 1
              : 0;
    }
    boolean isFlat = warp <= outline.noise() + FLAT * outline.size();
    flat &= isFlat;
    concaveFaces += concave ? 1 : 0;
    // A steep face of a layer of earth may look folded from any side but above.
    boolean folded =
        !turnsAlike(face, centre, normal, -noise)
            && (isFlat || !turnsAlike(face, centre, normal[2] > 0 ? UP : DOWN, noise));
    if (folded || (turns > 1 && isFlat) || (isFlat && end - first > mostFanned)) {
      if (ears.clip(face, normal, triangles)) {
        points.truncate(centre);
        return;
      }
      if (outline.dimension == 2 && !folded && turns > 1) {
        throw tangled();
      }
      crossed = true;
    }
    centres.add(face);
    for (int i = first; i < end; i++) {
      addTriangle(centre, corners.get(i), outline.next(face, i));
    }
  }

  /**
   * Whether each triangle of a face's fan has some least turn, as it is seen against a direction.
   */
  private boolean turnsAlike(int face, int centre, double[] direction, double least) {
    for (int i = outline.starts.get(face); i < outline.starts.get(face + 1); i++) {
      if (points.turn(direction, centre, outline.corners.get(i), outline.next(face, i)) < least) {
        return false;
      }
    }
    return true;
  }

  BrokenCell tangled() {
    return new BrokenCell(
        "is tangled: its %s cross. Check its coordinates and the order of its vertices"
            .formatted(outline.dimension == 2 ? "sides" : "faces"));
  }

  private void addTriangle(int a, int b, int c) {
    triangles.add(a);
    triangles.add(b);
    triangles.add(c);
  }

  private void measureSegment() {
    int end = outline.cornerCount() - 1;
    volume = Math.sqrt(points.dot(0, end, end));
    area = 1;
    leftHanded = points.get(end, 0) < 0;
    for (int axis = 0; axis < 3; axis++) {
      centroid[axis] = points.get(end, axis) / 2;
    }
  }

  private void measurePolygon() {
    for (int t = 0; t < triangles.size(); t += 3) {
      addMass(t, turn(t) / 2, 3);
    }
    area = outline.size();
    leftHanded = normal[2] < 0;
    findCentroid();
  }

  /** The cones from the first corner, which is the origin. */
  private void measureSolid() {
    for (int t = 0; t < triangles.size(); t += 3) {
      addMass(t, cone(0, t) / 6, 4);
      area += points.plane(triangles.get(t), triangles.get(t + 1), triangles.get(t + 2), other) / 4;
    }
    leftHanded = volume < 0;
    for (int t = 0; leftHanded && t < triangles.size(); t += 3) {
      int first = triangles.get(t);
      triangles.set(t, triangles.get(t + 1));
      triangles.set(t + 1, first);
    }
    findCentroid();
  }

  private void addMass(int place, double mass, int corners) {
    volume += mass;
    for (int i = place; i < place + 3; i++) {
      for (int axis = 0; axis < 3; axis++) {
        centroid[axis] += mass / corners * points.get(triangles.get(i), axis);
      }
    }
  }

  private void findCentroid() {
    for (int axis = 0; axis < 3; axis++) {
      centroid[axis] /= volume;
    }
    volume = Math.abs(volume);
  }
}
