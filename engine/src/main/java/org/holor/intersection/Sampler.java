package org.holor.intersection;

import org.holor.basis.Modes;

/**
 * Finds quadrature points of one test element in the trial mesh, a batch at a time, and hands them
 * to the {@link RowSums}. It serves one thread.
 *
 * <p>A curved element's pieces only sort its points: each is mapped with the true geometry, and
 * found in the trial element by Newton's method.
 */
final class Sampler {
  /**
   * A point up to this far outside a curved element, in its own coordinates, takes that element's
   * polynomial.
   */
  static final double NEAR = 0.05;

  private static final int N = Modes.BATCH;

  final BatchLocator inTest;
  final BatchLocator inTrial;

  /** The volume that the element's points outside the trial mesh stand for. */
  double outside;

  /** The part of that where the trial functions count as zero. */
  double outsideAsZero;

  private final Integrand integrand;
  private final ElementMaps test;
  private final ElementMaps trial;
  private final RowSums sums;
  private final ElementMass mass;
  private final Samples samples = new Samples();

  // The batch in space, from the first corners of the two elements.
  private final double[] points = new double[3 * N];
  private final double[] shifted = new double[3 * N];

  private final double[] shift = new double[3];
  private final double[] point = new double[3];
  private int element;
  private boolean curvedNearby;
  private boolean measureVaries;
  private PairRows rows = new PairRows(0, 0);

  /** The trial element in which the batch is looked for first, if any. */
  private int expected;

  /**
   * The batch as it is given: in the reference cell if the element is curved, and else in space.
   */
  private double[] incoming = points;

  Sampler(Integrand integrand, RowSums sums, ElementMass mass) {
    this.integrand = integrand;
    this.sums = sums;
    this.mass = mass;
    test = integrand.test().maps();
    trial = integrand.trial().maps();
    inTest = new BatchLocator(integrand.test());
    inTrial = new BatchLocator(integrand.trial());
  }

  /**
   * Turns to an element.
   *
   * @param curved whether it or any trial element near it is
   * @param varies whether the weights are to follow a measure that its map does not give
   */
  void start(int e, boolean curved, boolean varies, PairRows into) {
    element = e;
    curvedNearby = curved;
    measureVaries = varies;
    rows = into;
    outside = 0;
    outsideAsZero = 0;
    incoming = test.kinds[e] == ElementMaps.Kind.CURVED ? samples.inTest : points;
    inTest.single.restart();
    inTrial.single.restart();
  }

  /**
   * The points that follow lie in the stand-in of this trial element, or of {@link RowSums#NONE}.
   */
  void expect(int other) {
    if (other != expected) {
      flush();
      expected = other;
    }
  }

  /**
   * Adds a point: of the reference cell if the element is curved, and else from its first corner.
   */
  void add(double weight, double x, double y, double z) {
    incoming[samples.count] = x;
    incoming[N + samples.count] = y;
    incoming[2 * N + samples.count] = z;
    samples.weights[samples.count++] = weight;
    if (samples.isFull()) {
      flush();
    }
  }

  void flush() {
    if (samples.count == 0) {
      return;
    }
    placeInTest();
    if (expected != RowSums.NONE) {
      test.shift(element, trial, expected, shift);
      for (int axis = 0; axis < 3; axis++) {
        for (int i = axis * N; i < (axis + 1) * N; i++) {
          shifted[i] = points[i] + shift[axis];
        }
      }
      inTrial.invert(expected, shifted, samples.count, samples.inTrial);
    }
    if (expected != RowSums.NONE && !curvedNearby) {
      sums.addAll(expected, samples);
    } else {
      for (int i = 0; i < samples.count; i++) {
        assignToElement(i);
      }
    }
    samples.count = 0;
  }

  /** Gives the batch the coordinates that it lacks, and its true weights. */
  private void placeInTest() {
    Samples.pad(incoming, samples.count);
    if (test.kinds[element] == ElementMaps.Kind.CURVED) {
      inTest.map(element, samples.inTest, points, samples.weights);
      return;
    }
    inTest.invert(element, points, samples.count, samples.inTest);
    double mean = test.volumes[element] / test.topology.cell(element).volume();
    for (int i = 0; i < samples.count && measureVaries; i++) {
      samples.weights[i] *= mass.measure(Samples.read(samples.inTest, i, point)) / mean;
    }
  }

  /**
   * Adds one point to the expected element if it is near that, and else to the one that holds it or
   * is nearest.
   */
  private void assignToElement(int i) {
    int other = expected;
    double excess = other == RowSums.NONE ? 1 : inTrial.excess(other, samples.inTrial, i);
    if (excess > NEAR) {
      Locator locator = inTrial.single;
      Samples.read(points, i, point);
      // The pieces of flat elements are true, so such a point is outside.
      int holder = curvedNearby ? locator.holder(test, element, point) : -1;
      outside += holder < 0 ? samples.weights[i] : 0;
      if (holder >= 0
          ? integrand.outside() == Integrand.Outside.ONLY
          : !curvedNearby && integrand.outside() == Integrand.Outside.ZERO) {
        sums.add(RowSums.NONE, samples, i);
        return;
      }
      other = holder >= 0 ? holder : locator.nearest(test, element, point);
      excess = locator.invert(other, locator.from(other, test, element, point));
      Samples.write(locator.reference, samples.inTrial, i);
      if (holder < 0 && integrand.outside() == Integrand.Outside.ZERO && excess > NEAR) {
        outsideAsZero += samples.weights[i];
        other = RowSums.NONE;
      }
    }
    rows.meshesMeet |= excess < -ElementMaps.STRAIGHT;
    sums.add(other, samples, i);
  }
}
