package org.holor.remap.integrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.holor.basis.Modes;
import org.holor.remap.clip.Polyhedron;
import org.holor.remap.clip.Polytope;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Jacobian;
import org.holor.remap.maps.Locator;
import org.holor.remap.search.Candidates;
import org.holor.remap.search.Search;
import org.holor.threads.Interruption;

/**
 * Finds the quadrature points of two tiles in both their elements, a batch at a time, and hands
 * them to the {@link RowSums}. It serves one thread.
 */
final class Sampler {
  private static final int N = Modes.BATCH;

  private final Integrand integrand;
  private final Search search;
  private final RowSums sums;
  private final ElementMass mass;
  private final Locator inSource;
  private final Locator inTarget;
  private final Candidates nearest;
  private final Map<Integer, PieceMoments> closedForms = new HashMap<>();
  private final Samples samples = new Samples();

  // The batch in space, from the first corners of the target element and of the source element.
  private final double[] points = new double[3 * N];
  private final double[] shifted = new double[3 * N];

  private final double[] point = new double[3];
  private final double[] edges = Jacobian.identity();
  private int element;
  private boolean measureVaries;

  // The two tiles, where the target element lies from the source's, and whether the points lie
  // outside the source.
  private int targetTile;
  private int sourceTile;
  private final double[] shift = new double[3];
  private boolean outside;

  // The tiles at which the locators last started.
  private int targetStart = -1;
  private int sourceStart = -1;

  Sampler(Integrand integrand, RowSums sums, ElementMass mass) {
    this.integrand = integrand;
    this.sums = sums;
    this.mass = mass;
    search = integrand.search();
    inSource = new Locator(integrand.source());
    inTarget = new Locator(integrand.target());
    nearest = search.candidates();
  }

  /** Turns to a target element, whose weights may have to follow a measure that its map lacks. */
  void start(int e, boolean varies) {
    element = e;
    measureVaries = varies;
  }

  /** Turns to two tiles, when the last batch has been flushed. */
  void meet(int ofTarget, int ofSource, double[] by) {
    targetTile = ofTarget;
    sourceTile = ofSource;
    shift[0] = by[0];
    shift[1] = by[1];
    shift[2] = by[2];
    outside = false;
  }

  /** Adds a point, from the target element's first corner. */
  void add(double weight, double x, double y, double z) {
    points[samples.count] = x;
    points[N + samples.count] = y;
    points[2 * N + samples.count] = z;
    samples.weights[samples.count++] = weight;
    if (samples.isFull()) {
      flush();
    }
  }

  /** The same, from the source element's. */
  void addFromSource(double weight, double x, double y, double z) {
    add(weight, x - shift[0], y - shift[1], z - shift[2]);
  }

  /** Adds a point of a target tile that lies outside the source, to the nearest source element. */
  void addOutside(int tile, double weight, double x, double y, double z) {
    nearest.findNearest(tile, new double[] {x, y, z});
    double[] by = nearest.shift(0, new double[3]);
    if (!outside
        || tile != targetTile
        || nearest.sourceTile(0) != sourceTile
        || !Arrays.equals(by, shift)) {
      flush();
      meet(tile, nearest.sourceTile(0), by);
      outside = true;
    }
    add(weight, x, y, z);
  }

  /** Adds a piece of two affine elements, whose functions are of up to some total degree. */
  void addInClosedForm(Polyhedron piece, int degree, double volume, double scale) {
    flush();
    PieceMoments moments = closedForms.computeIfAbsent(degree, PieceMoments::new);
    moments.integrate(piece, inTarget().inverse(), scale);
    integrand.target().edges(element, edges);
    double[] inverse = inSource().inverse();
    int count = moments.place(samples.inTarget);
    // The source element's coordinates are an affine function of the target element's.
    double[] from = samples.inTarget;
    for (int k = 0; k < 3; k++) {
      double offset = Jacobian.dot(inverse, 3 * k, shift, 0);
      double a = Jacobian.product(inverse, k, edges, 0),
          b = Jacobian.product(inverse, k, edges, 1),
          c = Jacobian.product(inverse, k, edges, 2);
      for (int i = 0; i < count; i++) {
        samples.inSource[k * N + i] = offset + a * from[i] + b * from[N + i] + c * from[2 * N + i];
      }
    }
    Arrays.fill(samples.weights, 1);
    samples.count = count;
    sums.add(search.source.tiles.element(sourceTile), volume, samples, moments);
    samples.count = 0;
  }

  /** The larger of a plane vector's lengths in the two elements' own coordinates. */
  double length(double x, double y) {
    return Math.max(inTarget().length(x, y), inSource().length(x, y));
  }

  /** The vertex of a polygon that is nearest to where either element has collapsed, or -1. */
  int pinchedVertex(Polytope piece) {
    int vertex = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < piece.count; k++) {
      double x = piece.vertices[3 * k], y = piece.vertices[3 * k + 1];
      double distance =
          Math.min(inTarget().fromPinch(x, y), inSource().fromPinch(x + shift[0], y + shift[1]));
      vertex = distance < least ? k : vertex;
      least = Math.min(least, distance);
    }
    return vertex;
  }

  /** Hands over the points that are waiting. */
  void flush() {
    if (samples.count == 0) {
      return;
    }
    Interruption.check();
    List<double[]> substitutes = locate(!outside);
    sum();
    for (double[] substitute : substitutes) {
      Samples.write(substitute, points, 0);
      samples.weights[samples.count++] = substitute[3];
      locate(false);
      sum();
    }
  }

  /** Returns the points and weights that replace those that were lost, if any may. */
  private List<double[]> locate(boolean replacing) {
    Samples.pad(points, samples.count);
    long lostInTarget = 0, lostInSource = 0;
    if (integrand.targetDegree() > 0 || measureVaries) {
      lostInTarget = inTarget().invert(points, true, samples.inTarget);
    }
    if (integrand.sourceDegree() > 0) {
      for (int axis = 0; axis < 3; axis++) {
        for (int i = axis * N; i < (axis + 1) * N; i++) {
          shifted[i] = points[i] + shift[axis];
        }
      }
      lostInSource = inSource().invert(shifted, !outside, samples.inSource);
    }
    return replacing && (lostInTarget | lostInSource) != 0
        ? replace(lostInTarget, lostInSource)
        : List.of();
  }

  private List<double[]> replace(long lostInTarget, long lostInSource) {
    List<double[]> substitutes = new ArrayList<>();
    for (int i = 0; i < samples.count; i++) {
      boolean own = (lostInTarget >> i & 1) == 1;
      if (own || (lostInSource >> i & 1) == 1) {
        double[] lost = Samples.read(own ? points : shifted, i, new double[3]);
        double[] guess = Samples.read(own ? samples.inTarget : samples.inSource, i, point);
        for (double[] substitute : (own ? inTarget : inSource).substitutesFor(lost, guess)) {
          for (int axis = 0; axis < 3 && !own; axis++) {
            substitute[axis] -= shift[axis];
          }
          substitute[3] *= samples.weights[i];
          substitutes.add(substitute);
        }
        samples.weights[i] = 0;
      }
    }
    return substitutes;
  }

  private void sum() {
    if (measureVaries) {
      ElementMaps target = integrand.target();
      double mean = target.volumes[element] / target.topology.cell(element).volume();
      for (int i = 0; i < samples.count; i++) {
        samples.weights[i] *= mass.measure(Samples.read(samples.inTarget, i, point)) / mean;
      }
    }
    sums.add(search.source.tiles.element(sourceTile), samples);
    samples.count = 0;
  }

  private Locator inTarget() {
    if (targetStart != targetTile) {
      targetStart = targetTile;
      inTarget.startAt(element, search.target.centre(targetTile, point));
    }
    return inTarget;
  }

  private Locator inSource() {
    if (sourceStart != sourceTile) {
      sourceStart = sourceTile;
      inSource.startAt(
          search.source.tiles.element(sourceTile), search.source.centre(sourceTile, point));
    }
    return inSource;
  }
}
