package org.holor.remap.integrate;

import static org.holor.kernel.PointKernels.BATCH;
import static org.holor.kernel.PointKernels.WEIGHTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.holor.kernel.WarmUp;
import org.holor.polytope.Polytope;
import org.holor.remap.integrate.Rules.Rule;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Locator;
import org.holor.remap.search.Candidates;
import org.holor.remap.search.Search;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * Finds the quadrature points of two tiles in both their elements, a batch at a time, and hands
 * them to the {@link PointSums}. It serves one thread.
 */
final class Sampler {
  private static final double[] NO_SHIFT = new double[3];

  private final Integrand integrand;
  private final Search search;
  private final PairVolumes pairs;
  private final @Nullable PointSums sums;
  private final ElementMass mass;
  private final Locator inSource;
  private final Locator inTarget;
  private final Candidates nearest;

  private final Samples samples = new Samples();

  private final double[] point = new double[3];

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

  Sampler(Integrand integrand, PairVolumes pairs, @Nullable PointSums sums, ElementMass mass) {
    this.pairs = pairs;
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

  /** Adds the points of a rule, which a frame places from the target element's first corner. */
  void add(double[] frame, Rule rule) {
    for (int first = 0, count; first < rule.size(); first += count) {
      if (samples.room() == 0) {
        flush();
      }
      count = Math.min(samples.room(), rule.size() - first);
      rule.place(frame, first, count, samples.points, samples.count);
      samples.count += count;
    }
  }

  /** Adds so many points of a batch, from the same corner. */
  void add(double[] batch, int count) {
    if (samples.count + count > BATCH) {
      flush();
    }
    for (int row = 0; row <= WEIGHTS; row += BATCH) {
      System.arraycopy(batch, row, samples.points, row + samples.count, count);
    }
    samples.count += count;
  }

  /** The same, from the source element's. */
  void addFromSource(double[] batch, int count) {
    add(batch, count);
    for (int axis = 0; axis < 3; axis++) {
      double by = shift[axis];
      for (int i = axis * BATCH + samples.count - count, end = i + count; i != end; i++) {
        samples.points[i] -= by;
      }
    }
  }

  /**
   * Adds points of a target tile that lie outside the source, each to the nearest source element.
   */
  void addOutside(int tile, double[] frame, Rule rule) {
    double[] batch = new double[4 * BATCH];
    for (int g = 0; g < rule.size(); g++) {
      int i = g % BATCH;
      if (i == 0) {
        rule.place(frame, g, Math.min(BATCH, rule.size() - g), batch, 0);
      }
      addOutside(tile, batch[WEIGHTS + i], batch[i], batch[BATCH + i], batch[2 * BATCH + i]);
    }
  }

  private void addOutside(int tile, double weight, double x, double y, double z) {
    nearest.findNearest(tile, new double[] {x, y, z});
    double[] by = nearest.shift(0, new double[3]);
    if (samples.count == BATCH
        || !outside
        || tile != targetTile
        || nearest.sourceTile(0) != sourceTile
        || !Arrays.equals(by, shift)) {
      flush();
      meet(tile, nearest.sourceTile(0), by);
      outside = true;
    }
    samples.add(weight, x, y, z);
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
    WarmUp.pointKernels();
    List<double[]> substitutes = locate(!outside);
    sum();
    for (double[] substitute : substitutes) {
      samples.add(substitute[3], substitute[0], substitute[1], substitute[2]);
      locate(false);
      sum();
    }
  }

  /** Returns the points and weights that replace those that were lost, if any may. */
  private List<double[]> locate(boolean replacing) {
    samples.pad();
    long lostInTarget = 0, lostInSource = 0;
    if (integrand.targetDegree() > 0 || measureVaries) {
      lostInTarget =
          inTarget().invert(samples.points, NO_SHIFT, samples.count, true, samples.inTarget);
    }
    if (integrand.sourceDegree() > 0) {
      lostInSource =
          inSource().invert(samples.points, shift, samples.count, !outside, samples.inSource);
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
        double[] lost = Samples.read(samples.points, i, new double[3]);
        Arrays.setAll(lost, axis -> lost[axis] + (own ? 0 : shift[axis]));
        double[] guess = Samples.read(own ? samples.inTarget : samples.inSource, i, point);
        for (double[] substitute : (own ? inTarget : inSource).substitutesFor(lost, guess)) {
          for (int axis = 0; axis < 3 && !own; axis++) {
            substitute[axis] -= shift[axis];
          }
          substitute[3] *= samples.points[WEIGHTS + i];
          substitutes.add(substitute);
        }
        samples.points[WEIGHTS + i] = 0;
      }
    }
    return substitutes;
  }

  private void sum() {
    if (measureVaries) {
      ElementMaps target = integrand.target();
      double mean = target.volumes[element] / target.topology.cell(element).volume();
      for (int i = 0; i < samples.count; i++) {
        samples.points[WEIGHTS + i] *=
            mass.measure(Samples.read(samples.inTarget, i, point)) / mean;
      }
    }
    int source = search.source.tiles.element(sourceTile);
    if (measureVaries || outside) {
      // Only the points know these volumes.
      pairs.addVolume(
          source, Arrays.stream(samples.points, WEIGHTS, WEIGHTS + samples.count).sum());
    }
    if (sums != null) {
      sums.add(source, samples);
    }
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
