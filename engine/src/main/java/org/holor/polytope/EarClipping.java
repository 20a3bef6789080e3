package org.holor.polytope;

import java.util.Arrays;

/**
 * Cuts a polygon into triangles between its own corners. It may touch itself, as one with a hole
 * does along a slit. The ear with the shortest base goes first, so that the triangles are plump,
 * and do not depend on where the list of corners starts. It serves one thread.
 */
final class EarClipping {
  /** Bases of one length are told apart by their reach along this direction. */
  private static final double[] ASKEW = {0.1, 0.06180339887498949, 0.02718281828459045};

  // The scores of a corner that bounds no area, and of one that is no ear.
  private static final double SPIKE = -1;
  private static final double NO_EAR = Double.POSITIVE_INFINITY;

  private final Outline outline;
  private final Points points;

  // The corners that are left, in order, and their scores.
  private int[] ring = {};
  private double[] scores = {};
  private int count;

  private double[] normal = {};
  private double noise;
  private boolean shunsSteep;

  EarClipping(Outline outline) {
    this.outline = outline;
    points = outline.points;
  }

  /**
   * Adds the triangles of a face that runs anticlockwise against a unit normal. If its sides cross,
   * it adds none, and returns false.
   */
  boolean clip(int face, double[] against, Ints triangles) {
    normal = against;
    // Three corners of a warped polygon that are seen in line span a sliver across the surface.
    shunsSteep = outline.dimension == 2 && outline.spaceDimension == 3;
    if (shunsSteep && clip(face, triangles)) {
      return true;
    }
    shunsSteep = false;
    return clip(face, triangles);
  }

  private boolean clip(int face, Ints triangles) {
    noise = outline.noise();
    ring = outline.corners.toArray(outline.starts.get(face), outline.starts.get(face + 1));
    count = ring.length;
    scores = scores.length < count ? new double[2 * count] : scores;
    for (int k = 0; k < count; k++) {
      if (isCrossed(at(k), at(k + 1))) {
        return false;
      }
    }
    int before = triangles.size();
    Arrays.fill(scores, NO_EAR);
    while (count > 2) {
      int ear = best();
      // Cutting an ear changes only its neighbours, unless the polygon touches itself.
      if (scores[ear] == NO_EAR) {
        Arrays.setAll(scores, k -> k < count ? score(k) : NO_EAR);
        ear = best();
      }
      if (scores[ear] == NO_EAR || (scores[ear] != SPIKE && isCoveredAgain(ear, face))) {
        triangles.truncate(before);
        return false;
      }
      cut(ear, triangles);
    }
    return true;
  }

  private int best() {
    int best = 0;
    for (int k = 1; k < count; k++) {
      best = scores[k] < scores[best] ? k : best;
    }
    return best;
  }

  private void cut(int ear, Ints triangles) {
    if (scores[ear] != SPIKE) {
      triangles.add(at(ear - 1));
      triangles.add(at(ear));
      triangles.add(at(ear + 1));
    }
    count--;
    System.arraycopy(ring, ear + 1, ring, ear, count - ear);
    System.arraycopy(scores, ear + 1, scores, ear, count - ear);
    scores[ear % count] = score(ear);
    scores[(ear + count - 1) % count] = score(ear - 1);
  }

  private double score(int k) {
    int a = at(k - 1), b = at(k), c = at(k + 1);
    int side = side(a, b, c);
    if (points.gap(a, b) <= noise || (turn(a, b, c) == 0 && points.dot(b, a, c) >= 0)) {
      return SPIKE;
    }
    if (side <= 0 || holdsACorner(a, b, c) || isCrossed(a, c)) {
      return NO_EAR;
    }
    double askew = points.along(ASKEW, a, c);
    return points.dot(a, c, c) + askew * askew;
  }

  /** Whether a polygon winds round an ear more than once, as it can without crossing itself. */
  private boolean isCoveredAgain(int ear, int face) {
    if (outline.dimension == 3) {
      return false;
    }
    int tip = at(ear);
    int centre = points.addMean(at(ear - 1), tip, at(ear + 1)), winding = 0;
    for (int i = outline.starts.get(face); i < outline.starts.get(face + 1); i++) {
      int a = outline.corners.get(i), b = outline.next(face, i);
      // The sides that cross the ray from the centre through the tip count, each with its sense.
      int rise =
          (points.turn(normal, centre, tip, b) > 0 ? 1 : 0)
              - (points.turn(normal, centre, tip, a) > 0 ? 1 : 0);
      winding += rise * points.turn(normal, centre, a, b) > 0 ? rise : 0;
    }
    points.truncate(centre);
    return winding > 1;
  }

  private boolean holdsACorner(int a, int b, int c) {
    for (int k = 0; k < count; k++) {
      int p = ring[k];
      if (side(c, a, p) >= 0
          && side(a, b, p) >= 0
          && side(b, c, p) >= 0
          && Math.min(points.gap(p, a), Math.min(points.gap(p, b), points.gap(p, c))) > noise) {
        return true;
      }
    }
    return false;
  }

  /** Whether a side that is left passes through a segment, and does not just touch it. */
  private boolean isCrossed(int a, int b) {
    for (int k = 0, last = side(a, b, at(-1)); k < count; k++) {
      int own = side(a, b, ring[k]);
      if (own * last < 0 && side(at(k - 1), ring[k], a) * side(at(k - 1), ring[k], b) < 0) {
        return true;
      }
      last = own;
    }
    return false;
  }

  /** Their {@link #turn}, or 0 if their triangle is shunned. */
  private int side(int a, int b, int c) {
    return shunsSteep && points.isSteep(normal, a, b, c) ? 0 : turn(a, b, c);
  }

  /** 1 if three points turn left, -1 if they turn right, and 0 if they are in line to round-off. */
  private int turn(int a, int b, int c) {
    double turn = points.turn(normal, a, b, c);
    return Math.abs(turn) > noise * outline.size()
            || Math.abs(turn) > noise * Math.max(points.gap(a, b), points.gap(a, c))
        ? (int) Math.signum(turn)
        : 0;
  }

  private int at(int place) {
    return ring[(place + count) % count];
  }
}
