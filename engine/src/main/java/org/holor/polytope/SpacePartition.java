package org.holor.polytope;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Cuts any solid into convex parts, by a binary partition of its box. Planes through its reflex
 * edges come first (B. Chazelle, SIAM J. Comput. 13, 1984), and then those of its triangles, until
 * no triangle is left in a part. The winding number then tells whether that lies inside.
 */
final class SpacePartition {
  /**
   * A convex part of the box.
   *
   * @param planes those that have cut it, with positive heights inside
   * @param winding 1 inside the solid and 0 outside, unless its faces cross
   */
  record Part(Polyhedron shape, List<double[]> planes, long winding) {}

  /** What a part holds of a triangle: a convex polygon, with three coordinates a corner. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Fragment(int triangle, double[] corners) {}

  /** A plane that parts the two triangles at a reflex edge. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Notch(int triangle, int other, double[] plane) {}

  /** The planes that have cut a part, from the last to the first. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cuts(double[] plane, @Nullable Cuts earlier) {}

  private record Task(Polyhedron shape, List<Fragment> fragments, @Nullable Cuts cuts) {}

  /** About so many points are tried, to pass a notch's plane through. */
  private static final int TRIED = 32;

  private final Surface surface;
  private final Points points;
  private final Ints triangles;
  private final double noise;

  private SpacePartition(Surface surface) {
    this.surface = surface;
    points = surface.points;
    triangles = surface.triangles;
    noise = surface.outline.noise();
  }

  /** The parts round which a solid's surface winds, but for those that are mere round-off. */
  static List<Part> of(Surface surface) {
    return new SpacePartition(surface).parts();
  }

  private List<Part> parts() {
    List<Fragment> all = fragments();
    List<Notch> notches = notches(all);
    Polyhedron box = new Polyhedron();
    box.set(3, surface.outline.box, 0);
    Deque<Task> waiting = new ArrayDeque<>(List.of(new Task(box, all, null)));
    List<Part> parts = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Interruption.check();
      Task task = waiting.pop();
      if (task.fragments.isEmpty()) {
        addIfInside(task, parts);
        continue;
      }
      BitSet present = new BitSet();
      task.fragments.forEach(fragment -> present.set(fragment.triangle));
      Notch notch =
          notches.stream()
              .filter(each -> present.get(each.triangle) && present.get(each.other))
              .findFirst()
              .orElse(null);
      int used = task.fragments.get(0).triangle;
      double[] plane = notch == null ? planeOf(used) : notch.plane;
      Polyhedron copy = new Polyhedron();
      copy.set(task.shape);
      for (int side = 0; side < 2; side++) {
        double[] half = side == 0 ? plane : Arrays.stream(plane).map(x -> -x).toArray();
        Polyhedron shape = side == 0 ? copy : task.shape;
        // A notch leaves each of its triangles on one side, whatever the rounding.
        int gone = notch == null ? used : side == 0 ? notch.other : notch.triangle;
        if (reach(shape, half, 1) > noise) {
          // A plane that holds a face must not cut it, or the simplices of the part would overlap.
          if (reach(shape, half, -1) > noise) {
            shape.clip(half[0], half[1], half[2], half[3]);
          }
          waiting.push(
              new Task(shape, above(half, task.fragments, gone), new Cuts(half, task.cuts)));
        }
      }
    }
    return parts;
  }

  private void addIfInside(Task task, List<Part> parts) {
    Polyhedron shape = task.shape;
    if (shape.measure() / 6 <= noise * surface.area() / 16) {
      return;
    }
    double[] mean = new double[3];
    for (int i = 0; i < 3 * shape.count; i++) {
      mean[i % 3] += shape.vertices[i] / shape.count;
    }
    int centre = points.add(mean[0], mean[1], mean[2]);
    long winding = surface.winding(centre);
    points.truncate(centre);
    List<double[]> planes = new ArrayList<>();
    for (Cuts cuts = task.cuts; cuts != null && winding != 0; cuts = cuts.earlier) {
      if (touches(shape, cuts.plane)) {
        planes.add(cuts.plane);
      }
    }
    if (winding != 0) {
      parts.add(new Part(shape, planes, winding));
    }
  }

  /** How far a shape reaches above a plane, or with the sign -1 below it. */
  private static double reach(Polyhedron shape, double[] plane, int sign) {
    double most = 0;
    for (int v = 0; v < shape.count; v++) {
      most = Math.max(most, sign * height(plane, shape.vertices, 3 * v));
    }
    return most;
  }

  private boolean touches(Polyhedron shape, double[] plane) {
    int on = 0;
    for (int v = 0; v < shape.count; v++) {
      on += height(plane, shape.vertices, 3 * v) <= noise ? 1 : 0;
    }
    return on >= 3;
  }

  /** The triangles that have an area. */
  private List<Fragment> fragments() {
    List<Fragment> fragments = new ArrayList<>();
    double[] plane = new double[4];
    for (int t = 0; t < triangles.size() / 3; t++) {
      int triangle = t;
      if (points.plane(corner(t, 0), corner(t, 1), corner(t, 2), plane)
          > noise * surface.outline.size()) {
        double[] corners = new double[9];
        Arrays.setAll(corners, i -> points.get(corner(triangle, i / 3), i % 3));
        fragments.add(new Fragment(t, corners));
      }
    }
    return fragments;
  }

  private List<Notch> notches(List<Fragment> fragments) {
    List<Notch> notches = new ArrayList<>();
    // For each edge so far, by its start and its end: its place among the triangles' corners.
    Map<Long, Integer> edges = new HashMap<>();
    for (Fragment fragment : fragments) {
      int t = fragment.triangle;
      double[] plane = planeOf(t);
      for (int k = 0; k < 3; k++) {
        int a = corner(t, k), b = corner(t, k + 1);
        edges.put((long) a * points.size() + b, 3 * t + k);
        Integer twin = edges.get((long) b * points.size() + a);
        int wing = twin == null ? a : corner(twin / 3, twin % 3 + 2);
        if (twin != null && points.height(plane, wing) > noise) {
          double[] parting = parting(a, b, corner(t, k + 2), wing);
          if (parting != null) {
            notches.add(new Notch(t, twin / 3, parting));
          }
        }
      }
    }
    return notches;
  }

  /**
   * Of the planes through an edge and another point that have one wing above and one below, that
   * which cuts the fewest triangles.
   */
  private double @Nullable [] parting(int a, int b, int above, int below) {
    double[] best = null, plane = new double[4], heights = new double[points.size()];
    int fewest = Integer.MAX_VALUE;
    for (int p = 0; p < heights.length; p += heights.length / TRIED + 1) {
      if (points.plane(a, b, p, plane) <= noise * surface.outline.size()) {
        continue;
      }
      double sign = Math.signum(points.height(plane, above));
      Arrays.setAll(plane, i -> sign * plane[i]);
      Arrays.setAll(heights, point -> points.height(plane, point));
      if (heights[above] <= noise || heights[below] >= -noise || Math.abs(heights[b]) > noise) {
        continue;
      }
      int cut = 0;
      for (int t = 0; t < triangles.size() / 3; t++) {
        double u = heights[corner(t, 0)], v = heights[corner(t, 1)], w = heights[corner(t, 2)];
        cut += Math.max(u, Math.max(v, w)) > noise && Math.min(u, Math.min(v, w)) < -noise ? 1 : 0;
      }
      if (cut < fewest) {
        fewest = cut;
        best = plane.clone();
      }
    }
    return best;
  }

  /** What lies above a plane of some fragments, but for those of one triangle. */
  private List<Fragment> above(double[] plane, List<Fragment> fragments, int gone) {
    List<Fragment> kept = new ArrayList<>();
    for (Fragment fragment : fragments) {
      double least = 0, most = 0;
      for (int at = 0; at < fragment.corners.length; at += 3) {
        least = Math.min(least, height(plane, fragment.corners, at));
        most = Math.max(most, height(plane, fragment.corners, at));
      }
      if (fragment.triangle != gone && most > noise) {
        kept.add(least >= -noise ? fragment : clipped(fragment, plane));
      }
    }
    return kept;
  }

  /** Sutherland and Hodgman's pass. */
  private static Fragment clipped(Fragment fragment, double[] plane) {
    double[] old = fragment.corners, kept = new double[2 * old.length];
    int end = 0;
    for (int at = 0, last = old.length - 3; at < old.length; last = at, at += 3) {
      double before = height(plane, old, last), own = height(plane, old, at);
      for (int axis = 0; axis < 3 && before < 0 != own < 0; axis++) {
        kept[end++] =
            old[last + axis] + before / (before - own) * (old[at + axis] - old[last + axis]);
      }
      for (int axis = 0; axis < 3 && own >= 0; axis++) {
        kept[end++] = old[at + axis];
      }
    }
    return new Fragment(fragment.triangle, Arrays.copyOf(kept, end));
  }

  private double[] planeOf(int triangle) {
    double[] plane = new double[4];
    points.plane(corner(triangle, 0), corner(triangle, 1), corner(triangle, 2), plane);
    return plane;
  }

  private int corner(int triangle, int k) {
    return triangles.get(3 * triangle + k % 3);
  }

  private static double height(double[] plane, double[] x, int at) {
    return plane[0] * x[at] + plane[1] * x[at + 1] + plane[2] * x[at + 2] + plane[3];
  }
}
