package org.holor.polytope;

/**
 * A box round the cell in an {@link Outline}, for a search. That of a thin cell that lies askew is
 * turned to fit it. It serves one thread.
 */
public final class EnclosingBox {
  /** A box along the axes is kept if it has no more than so many times the cell's volume. */
  private static final double LOOSE = 6;

  private final Outline outline;
  private final Points points;
  private final int dimension;
  private final double[][] axes = new double[3][4];
  private final double[] box = new double[6];

  public EnclosingBox(Outline outline) {
    this.outline = outline;
    points = outline.points;
    dimension = outline.dimension;
  }

  /** Writes its corners, x fastest and one coordinate after another, given the cell's volume. */
  public void write(double volume, double[] out) {
    boolean turned = volumeOf(outline.box) > LOOSE * volume && turn() < volumeOf(outline.box) / 2;
    for (int axis = 0, at = 0; axis < dimension; axis++) {
      for (int corner = 0; corner < 1 << dimension; corner++) {
        double x = turned ? 0 : outline.box[axis + 3 * (corner >> axis & 1)];
        for (int k = 0; k < dimension && turned; k++) {
          x += axes[k][axis] * box[k + 3 * (corner >> k & 1)];
        }
        out[at++] = outline.origin[axis] + x;
      }
    }
  }

  /**
   * Lays the first axis along about the longest chord, and the second towards the corner furthest
   * from that. Returns the volume of the box along those.
   */
  private double turn() {
    int a = furthest(0), b = furthest(a), c = a;
    double widest = 0;
    for (int corner = 0; corner < outline.cornerCount(); corner++) {
      double width = points.plane(a, b, corner, axes[2]);
      c = width > widest ? corner : c;
      widest = Math.max(widest, width);
    }
    points.plane(a, b, c, axes[2]);
    for (int axis = 0; axis < 3; axis++) {
      axes[0][axis] = points.get(b, axis) - points.get(a, axis);
    }
    cross(axes[2], axes[0], axes[1]);
    cross(axes[0], axes[1], axes[2]);
    for (int k = 0; k < 3; k++) {
      Points.normalize(axes[k]);
      box[k] = box[3 + k] = 0;
      for (int corner = 0; corner < outline.cornerCount(); corner++) {
        box[k] = Math.min(box[k], points.along(axes[k], 0, corner) - outline.noise() / 4);
        box[3 + k] = Math.max(box[3 + k], points.along(axes[k], 0, corner) + outline.noise() / 4);
      }
    }
    return volumeOf(box);
  }

  private int furthest(int from) {
    int furthest = from;
    for (int corner = 0; corner < outline.cornerCount(); corner++) {
      if (points.dot(from, corner, corner) > points.dot(from, furthest, furthest)) {
        furthest = corner;
      }
    }
    return furthest;
  }

  private double volumeOf(double[] extents) {
    double volume = 1;
    for (int axis = 0; axis < dimension; axis++) {
      volume *= extents[3 + axis] - extents[axis];
    }
    return volume;
  }

  private static void cross(double[] u, double[] v, double[] product) {
    for (int axis = 0; axis < 3; axis++) {
      product[axis] = u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3];
    }
  }
}
