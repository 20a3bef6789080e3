package org.holor.intersection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.holor.basis.Modes;
import org.holor.basis.Quadrature;
import org.holor.basis.ReferenceCell;

/**
 * Integrates over the pieces of one test element, each in the cheapest way that suits it. It serves
 * one thread.
 *
 * <p>Between affine elements the integrals are exact. Elsewhere the integrand is no polynomial, and
 * the blocks are those of a least-squares fit at the points, which reproduces whatever the test
 * element can hold.
 */
final class PieceIntegrals {
  /**
   * Where two elements together bulge less than this, their stand-ins are good. Between means, the
   * volume of a piece then needs no points.
   */
  private static final double SLIGHT_BULGE = 0.4;

  /** A piece is thin if it has less than this share of its test element. */
  private static final double THIN = 0.01;

  private final Integrand integrand;
  private final ElementMaps test;
  private final ElementMaps trial;
  private final StandIns standIns;
  private final int dimension;
  private final int mostFactors;
  private final ElementMass mass;
  private final RowSums sums;
  private final Sampler sampler;
  private final PieceRules rules;
  private final PieceRules.Resolution resolution = this::pointsAlong;
  private final Map<Integer, PieceMoments> closedForms = new HashMap<>();
  private final Samples nodes = new Samples();
  private final double[] point = new double[3];
  private final double[] edges = Jacobian.identity();

  private int element;
  private ReferenceCell cell = ReferenceCell.SEGMENT;

  /** The least regular of the element and those near it. */
  private ElementMaps.Kind kind = ElementMaps.Kind.AFFINE;

  private PairRows rows = new PairRows(0, 0);

  /** The volume of the element's stand-ins, as determinants. */
  private double size;

  /** Whether it is affine only in its ancestor's coordinates, with a measure that varies. */
  private boolean measureVaries;

  // The piece at hand: its trial element, and whether it is more than thin.
  private int other;
  private boolean large;

  PieceIntegrals(Integrand integrand) {
    this.integrand = integrand;
    test = integrand.test().maps();
    trial = integrand.trial().maps();
    standIns = integrand.test().standIns();
    dimension = test.dimension;
    mostFactors =
        trial.topology.cells().stream().mapToInt(ReferenceCell::factors).max().orElseThrow();
    mass = new ElementMass(integrand.test().cells, integrand.testDegree());
    sums = new RowSums(integrand, mass);
    sampler = new Sampler(integrand, sums, mass);
    rules = new PieceRules(dimension, sampler);
  }

  void start(int e, ElementMaps.Kind regularity, double standInSize, PairRows into) {
    element = e;
    cell = test.topology.cell(e);
    kind = regularity;
    size = standInSize;
    rows = into;
    measureVaries = test.ancestors != null && mass.read(e);
    sums.start(cell, rows, isFitted());
    sampler.start(e, kind == ElementMaps.Kind.CURVED, measureVaries, rows);
  }

  /**
   * Adds a piece of a stand-in, which has been measured. It may be used up.
   *
   * @param volume its {@link Polytope#measure}
   * @param holder the trial element whose stand-in holds it, or {@link RowSums#NONE}
   */
  void add(int standIn, Polytope piece, double volume, int holder) {
    other = holder;
    boolean inside = other != RowSums.NONE;
    if (inside && integrand.outside() == Integrand.Outside.ONLY) {
      return;
    }
    rows.meshesMeet |= inside && kind != ElementMaps.Kind.CURVED;
    double share = volume / size * test.volumes[element];
    large = share > THIN * test.volumes[element];
    if (inside && !measureVaries && integrand.isConstant() && bulgesSlightly()) {
      rows.meshesMeet = rows.meshesMeet || hasItsCentreInside(standIn, piece);
      sums.addVolume(other, share);
    } else if (inside
        && !measureVaries
        && kind == ElementMaps.Kind.AFFINE
        && piece instanceof Polyhedron solid
        && totalDegree() <= PieceMoments.HIGHEST) {
      addInClosedForm(solid, share);
    } else {
      sample(standIn, piece);
    }
  }

  /**
   * Adds the part of a curved element that a stand-in stands for, with no pieces: each point is
   * searched for.
   */
  void addWhole(int standIn) {
    Quadrature rule = rules.conical(2 * highestDegree() + 6);
    sampler.expect(RowSums.NONE);
    for (int g = 0; g < rule.size(); g++) {
      standIns.place(standIn, rule.points()[g], point);
      sampler.add(rule.weights()[g], point[0], point[1], point[2]);
    }
  }

  /**
   * Ends the element's row, and returns the volume that its points outside the trial mesh stand
   * for.
   */
  double finish() {
    sampler.flush();
    sums.finish();
    if (isFitted()) {
      // Flat pieces have their true volumes.
      sums.fit(element, kind == ElementMaps.Kind.FLAT);
    } else if (kind == ElementMaps.Kind.CURVED && integrand.outside() != Integrand.Outside.ONLY) {
      sums.scaleVolumes(sampler.outsideAsZero, test.volumes[element]);
    }
    return sampler.outside;
  }

  private boolean bulgesSlightly() {
    return test.bulge(element) + (other == RowSums.NONE ? 0 : trial.bulge(other)) < SLIGHT_BULGE;
  }

  private boolean isFitted() {
    return kind != ElementMaps.Kind.AFFINE
        && !integrand.isConstant()
        && integrand.outside() != Integrand.Outside.ONLY;
  }

  /**
   * Whether the two elements truly meet in a piece. The stand-ins of curved ones can overlap where
   * they only touch.
   */
  private boolean hasItsCentreInside(int standIn, Polytope piece) {
    piece.centre(point);
    if (test.kinds[element] == ElementMaps.Kind.CURVED) {
      standIns.toReference(standIn, point, point);
      sampler.inTest.single.map(element, point);
      System.arraycopy(sampler.inTest.single.image, 0, point, 0, 3);
    }
    Locator inTrial = sampler.inTrial.single;
    return inTrial.invert(other, inTrial.from(other, test, element, point)) < -ElementMaps.STRAIGHT;
  }

  private void addInClosedForm(Polyhedron piece, double volume) {
    PieceMoments moments = closedForms.computeIfAbsent(totalDegree(), PieceMoments::new);
    moments.integrate(piece, sampler.inTest.centralInverse(element), volumePerDeterminant());
    test.edges(element, edges);
    double[] inverse = sampler.inTrial.centralInverse(other);
    nodes.count = moments.place(nodes.inTest);
    Arrays.fill(nodes.weights, 1);
    // The trial element's coordinates are an affine function of the test element's.
    double[] shift = test.shift(element, trial, other, point);
    for (int k = 0; k < 3; k++) {
      double offset = Jacobian.dot(inverse, 3 * k, shift, 0);
      double a = Jacobian.product(inverse, k, edges, 0),
          b = Jacobian.product(inverse, k, edges, 1),
          c = Jacobian.product(inverse, k, edges, 2);
      for (int i = 0, n = Modes.BATCH; i < nodes.count; i++) {
        nodes.inTrial[k * n + i] =
            offset + a * nodes.inTest[i] + b * nodes.inTest[n + i] + c * nodes.inTest[2 * n + i];
      }
    }
    sums.add(other, volume, nodes, moments);
  }

  private void sample(int standIn, Polytope piece) {
    double scale = volumePerDeterminant();
    double sharePerDeterminant = 1 / size;
    if (test.kinds[element] == ElementMaps.Kind.CURVED) {
      for (int v = 0; v < 3 * piece.count; v += 3) {
        System.arraycopy(piece.vertices, v, point, 0, 3);
        standIns.toReference(standIn, point, point);
        System.arraycopy(point, 0, piece.vertices, v, 3);
      }
      scale = 1;
      sharePerDeterminant = 1.0 / standIns.count(element);
    }
    sampler.expect(other);
    if (piece instanceof Polyhedron solid) {
      for (int k = 0; k < solid.simplexCount; k++) {
        rules.onSimplex(
            solid, k, pointsOnSimplex(solid.determinant(k) * sharePerDeterminant), scale);
      }
    } else if (piece instanceof Polygon polygon) {
      rules.onPolygon(polygon, resolution, scale);
    } else {
      rules.onInterval((Interval) piece, pointsOnSimplex(1), scale);
    }
  }

  private double volumePerDeterminant() {
    return test.volumes[element] / size / ReferenceCell.simplex(dimension).volume();
  }

  private int highestDegree() {
    return Math.max(integrand.testDegree(), integrand.trialDegree());
  }

  /** The higher total degree of the two elements' functions. */
  private int totalDegree() {
    return Math.max(
        cell.factors() * integrand.testDegree(),
        trial.topology.cell(other).factors() * integrand.trialDegree());
  }

  /** The total degree of the integrand between affine elements. */
  private int integrandDegree() {
    int own =
        cell.factors() * (integrand.testDegree() + (measureVaries ? mass.measureDegree(cell) : 0));
    // Outside, each point goes to its own nearest element, so a large piece takes a few more.
    return other == RowSums.NONE
        ? own + mostFactors * integrand.trialDegree() + (large ? 2 : 0)
        : own + trial.topology.cell(other).factors() * integrand.trialDegree();
  }

  /** The points along a side of a polygon's quadrilateral. */
  private int pointsAlong(double x, double y) {
    if (kind == ElementMaps.Kind.AFFINE) {
      return (integrandDegree() + 1) / 2 + 1;
    }
    if (kind == ElementMaps.Kind.CURVED) {
      // Where the stand-ins say little, only the points tell where one element ends.
      return highestDegree() + (bulgesSlightly() ? 3 : 12);
    }
    double length =
        other == RowSums.NONE
            ? 1
            : Math.max(
                length(sampler.inTest.centralInverse(element), x, y),
                length(sampler.inTrial.centralInverse(other), x, y));
    // This leaves about 1e-7 of a random field's image on strongly distorted meshes.
    return (int) ((highestDegree() + 1.5) * (1 + Math.sqrt(length < 2 ? length : 2)));
  }

  /** The length of a vector in an element's own coordinates. */
  private static double length(double[] inverse, double x, double y) {
    return Math.abs(inverse[0] * x + inverse[1] * y) + Math.abs(inverse[3] * x + inverse[4] * y);
  }

  /**
   * The points along each axis of a segment or tetrahedron that holds some share of the element.
   */
  private int pointsOnSimplex(double share) {
    int highest = highestDegree();
    if (kind == ElementMaps.Kind.AFFINE) {
      return integrandDegree() / 2 + 1;
    }
    if (kind == ElementMaps.Kind.FLAT) {
      return dimension == 1 ? 2 * highest + 4 : highest + 2;
    }
    // Curved solids have hundreds of simplices, so each takes points by its size.
    double smaller =
        other == RowSums.NONE ? 1 : Math.max(1, test.volumes[element] / trial.volumes[other]);
    return Math.max(
        Math.min(highest + 1, 2),
        (int)
            Math.ceil((highest + 2) * Math.cbrt(Math.min(1, 6 * cell.volume() * share * smaller))));
  }
}
