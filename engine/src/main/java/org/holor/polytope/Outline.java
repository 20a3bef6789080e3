package org.holor.polytope;

import java.util.ArrayList;
import java.util.List;
import org.holor.kernel.Heap;
import org.holor.numbering.Facets;

/**
 * The faces of one listed cell after another. The ends of an edge of no length are one corner, and
 * a face that is left with no area is dropped. All faces of a solid turn alike, outwards or
 * inwards. A polygon or a segment is its own one face. It serves one thread.
 */
public final class Outline {
  /** Coordinates written to eight digits, or in single precision, are off by this share. */
  private static final double ROUNDING = 2e-7;

  private static final double SIX_DIGITS = 2e-5;

  /**
   * The corners, of which the first is the origin. Those who cut the cell add their points after
   * them.
   */
  public final Points points = new Points();

  /** The place in space from which the points count, so that a far mesh loses no digits. */
  public final double[] origin = new double[3];

  /** The box of the corners. */
  public final double[] box = new double[6];

  final int dimension;
  final int spaceDimension;

  // The corners of all faces, and where each face's start.
  final Ints corners = new Ints();
  final Ints starts = new Ints();

  private final Cells cells;

  /** The mesh's number for each corner. */
  private final Ints vertices = new Ints();

  /** For each of the mesh's vertices, its corner in this cell, if that corner is its. */
  private final int[] cornerOf;

  /** A forest on the corners, in which those that have been joined share a root. */
  private final Ints links = new Ints();

  private final boolean onSphere;

  /** On a sphere, the normal of the plane onto which the corners are moved along their radii. */
  private Vec3 sight = Vec3.ZERO;

  private double reach;
  private double size;
  private boolean pinched;

  public Outline(Cells cells) {
    this(cells, false);
  }

  private Outline(Cells cells, boolean onSphere) {
    this.cells = cells;
    this.onSphere = onSphere;
    dimension = cells.dimension();
    spaceDimension = cells.spaceDimension();
    cornerOf = Heap.ints(cells.vertexCount(), "the vertices of the mesh");
  }

  /**
   * For polygons of great circles, each within a hemisphere. Seen from the origin their sides are
   * straight, so each is projected from there onto a plane through its first corner.
   */
  public static Outline onSphere(Cells cells) {
    return new Outline(cells, true);
  }

  /**
   * Turns to a cell.
   *
   * @throws BrokenCell if its faces do not close it
   */
  public void load(int cell) {
    CellShape shape = cells.shapes()[cell];
    int[] entries = cells.entries();
    int first = cells.starts()[cell], end = cells.starts()[cell + 1];
    for (int axis = 0; axis < 3; axis++) {
      origin[axis] = cells.coordinate(entries[first], axis);
    }
    if (onSphere) {
      sight = Vec3.towardsMiddle(cells.places(cell));
    }
    points.truncate(0);
    vertices.truncate(0);
    corners.truncate(0);
    starts.truncate(0);
    starts.add(0);
    Points.clear(box);
    cornerAt(entries[first]);
    if (dimension == 3 && shape != CellShape.POLYHEDRON) {
      for (int[] face : shape.facets()) {
        for (int k : face) {
          corners.add(cornerAt(entries[first + k]));
        }
        starts.add(corners.size());
      }
    } else {
      for (int i = first; i < end; i++) {
        if (entries[i] == Cells.END_OF_FACE) {
          starts.add(corners.size());
        } else {
          corners.add(cornerAt(entries[i]));
        }
      }
      if (dimension < 3) {
        starts.add(corners.size());
      }
    }
    measureBox();
    pinched = hasEdgeWithin(noise());
    if (pinched) {
      joinCorners();
    }
    if (shape == CellShape.POLYHEDRON && !isOneClosedShell()) {
      setFaces(new Shells(this).oriented());
    }
  }

  public int cornerCount() {
    return vertices.size();
  }

  /** The mesh's number for a corner. */
  public int vertex(int corner) {
    return vertices.get(corner);
  }

  /** Where one of the points lies in space. */
  public Vec3 place(int point) {
    return Vec3.at(origin, 0)
        .plus(new Vec3(points.get(point, 0), points.get(point, 1), points.get(point, 2)));
  }

  /** Whether some corners that were listed apart are one. */
  public boolean isPinched() {
    return pinched;
  }

  /** Whether an edge is so short that rounding alone may have given it its length. */
  public boolean isNearlyPinched() {
    return hasEdgeWithin(rounding());
  }

  /** One coordinate in space of the mean of its corners. */
  public double middle(int axis) {
    double sum = 0;
    for (int corner = 0; corner < cornerCount(); corner++) {
      sum += points.get(corner, axis);
    }
    return origin[axis] + sum / cornerCount();
  }

  /** The longest side of its box. */
  public double size() {
    return size;
  }

  /** The error of a few operations on its coordinates. */
  public double noise() {
    return 16 * Math.ulp(reach);
  }

  /** How far the writing of a file in single precision may have moved a corner. */
  double rounding() {
    return Math.min(ROUNDING * reach, 1e-3 * size);
  }

  /** The same for a file with six digits. */
  double coarseRounding() {
    return Math.min(SIX_DIGITS * reach, 1e-3 * size);
  }

  int faceCount() {
    return starts.size() - 1;
  }

  /** The corners of each face. */
  public List<int[]> faces() {
    List<int[]> faces = new ArrayList<>();
    for (int f = 0; f < faceCount(); f++) {
      faces.add(corners.toArray(starts.get(f), starts.get(f + 1)));
    }
    return faces;
  }

  /** The corner after the one at a place, round a face. */
  int next(int face, int place) {
    return corners.get(place + 1 == starts.get(face + 1) ? starts.get(face) : place + 1);
  }

  /** Writes twice the vector area of a face, and returns it. */
  double[] area(int face, double[] normal) {
    normal[0] = normal[1] = normal[2] = 0;
    int first = starts.get(face);
    for (int i = first + 2; i < starts.get(face + 1); i++) {
      points.addCross(corners.get(first), corners.get(i - 1), corners.get(i), normal);
    }
    return normal;
  }

  private int cornerAt(int vertex) {
    int corner = cornerOf[vertex];
    if (corner >= vertices.size() || vertices.get(corner) != vertex) {
      double scale = onSphere ? sight.dot(Vec3.at(origin, 0)) / sight.dot(cells.vertex(vertex)) : 1;
      corner =
          points.add(
              scale * cells.coordinate(vertex, 0) - origin[0],
              scale * cells.coordinate(vertex, 1) - origin[1],
              scale * cells.coordinate(vertex, 2) - origin[2]);
      cornerOf[vertex] = corner;
      vertices.add(vertex);
      points.enclose(corner, box);
    }
    return corner;
  }

  private void measureBox() {
    size = 0;
    reach = 0;
    for (int axis = 0; axis < 3; axis++) {
      size = Math.max(size, box[3 + axis] - box[axis]);
      reach = Math.max(reach, Math.abs(origin[axis]));
    }
    reach += size;
  }

  private boolean hasEdgeWithin(double length) {
    for (int f = 0; f < faceCount(); f++) {
      for (int i = starts.get(f); i < starts.get(f + 1); i++) {
        if (points.gap(corners.get(i), next(f, i)) <= length) {
          return true;
        }
      }
    }
    return false;
  }

  private void joinCorners() {
    unlink();
    for (int f = 0; f < faceCount(); f++) {
      for (int i = starts.get(f); i < starts.get(f + 1); i++) {
        if (points.gap(corners.get(i), next(f, i)) <= noise()) {
          link(corners.get(i), next(f, i));
        }
      }
    }
    List<int[]> kept = new ArrayList<>();
    Ints round = new Ints();
    for (int[] face : faces()) {
      round.truncate(0);
      for (int k = 0; k < face.length; k++) {
        if (root(face[k]) != root(face[(k + 1) % face.length])) {
          round.add(root(face[k]));
        }
      }
      if (round.size() >= 3) {
        kept.add(round.toArray());
      }
    }
    setFaces(kept);
  }

  /** Whether the faces hang together, and each edge is run through as often in both directions. */
  private boolean isOneClosedShell() {
    unlink();
    long balance = 0;
    for (int f = 0; f < faceCount(); f++) {
      for (int i = starts.get(f); i < starts.get(f + 1); i++) {
        int a = corners.get(i), b = next(f, i);
        balance += Integer.signum(b - a) * Facets.scramble(a) * Facets.scramble(b);
        link(a, b);
      }
    }
    for (int f = 1; f < faceCount(); f++) {
      if (root(corners.get(starts.get(f))) != root(corners.get(0))) {
        return false;
      }
    }
    // By Euler's formula, two shells that share a corner are not one.
    return balance == 0 && (pinched || cornerCount() - corners.size() / 2 + faceCount() == 2);
  }

  private void setFaces(List<int[]> faces) {
    corners.truncate(0);
    starts.truncate(1);
    for (int[] face : faces) {
      for (int corner : face) {
        corners.add(corner);
      }
      starts.add(corners.size());
    }
  }

  private void unlink() {
    links.truncate(0);
    for (int corner = 0; corner < cornerCount(); corner++) {
      links.add(corner);
    }
  }

  private void link(int a, int b) {
    int one = root(a), other = root(b);
    links.set(Math.max(one, other), Math.min(one, other));
  }

  private int root(int corner) {
    while (links.get(corner) != corner) {
      links.set(corner, links.get(links.get(corner)));
      corner = links.get(corner);
    }
    return corner;
  }
}
