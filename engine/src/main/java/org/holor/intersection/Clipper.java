package org.holor.intersection;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;

/**
 * Cuts one test element after another into the pieces in which it meets the trial elements. It
 * serves one thread.
 */
final class Clipper {
  /** A piece below this share of the smaller element is the round-off of a contact. */
  static final double SLIVER = 1e-14;

  /**
   * A gap below this share between stand-ins of curved elements is left to the fit of the {@link
   * PieceIntegrals}.
   */
  private static final double SMALL_GAP = 1e-3;

  /** A stand-in whose volume is off by more than this factor says too little of its element. */
  private static final double MISSHAPEN = 10;

  private static final long UNKNOWN = -1;

  private final Integrand integrand;
  private final ElementMaps test;
  private final ElementMaps trial;
  private final StandIns own;
  private final StandIns others;
  private final PieceIntegrals integrals;

  private final Remainder remainder;
  private final Polytope piece;
  private final double roundOff;

  /** Where the test element's first corner lies, from the trial element's. */
  private final double[] shift = new double[3];

  private int element;

  /**
   * For each of its pieces so far, the place of its own stand-in and the number of the trial
   * element's.
   */
  private int[] pieces = new int[64];

  private int recorded;

  // For each stand-in of the test element, its volume and what is covered of it, as determinants.
  private final double[] sizes;
  private final double[] covered;

  /** And the outcodes of the trial element at hand against it, once they are needed. */
  private final long[] outcodes;

  Clipper(Integrand integrand) {
    this.integrand = integrand;
    test = integrand.test().maps();
    trial = integrand.trial().maps();
    own = integrand.test().standIns();
    others = integrand.trial().standIns();
    integrals = new PieceIntegrals(integrand);

    remainder = new Remainder(integrand, integrals);
    piece = Polytope.of(test.dimension);
    roundOff = Math.max(test.extents.roundOff(), trial.extents.roundOff());
    sizes = new double[own.most];
    covered = new double[own.most];
    outcodes = new long[own.most];
  }

  /**
   * Adds an element's pairs to the last row, and returns its volume outside the trial mesh.
   *
   * @param kind the least regular of it and the trial elements near it, of which so many candidates
   *     were {@code found}
   * @param done how many of those, from the first on, have been added already; they cover a {@code
   *     share} of it
   */
  double integrate(
      int e,
      ElementMaps.Kind kind,
      int[] candidates,
      int done,
      int found,
      double share,
      PairRows rows) {
    element = e;
    recorded = 0;
    double size = 0;
    for (int c = 0; c < own.count(e); c++) {
      own.load(e * own.most + c, piece);
      sizes[c] = piece.measure();
      covered[c] = 0;
      size += sizes[c];
    }
    integrals.start(e, kind, size, rows);
    if (isMisshapen()) {
      for (int c = 0; c < own.count(e); c++) {
        integrals.addWhole(e * own.most + c);
      }
      return integrals.finish();
    }
    covered[0] = share * size;
    for (int i = 0; i < done; i++) {
      recordPiece(0, candidates[i] * others.most);
    }
    for (int i = done; i < found; i++) {
      clip(candidates[i], size);
    }
    double doubt =
        kind == ElementMaps.Kind.CURVED
            ? SMALL_GAP
            : test.extents.doubtfulVolume(e, roundOff) / test.volumes[e];
    double missed = 0;
    for (int c = 0; c < own.count(e) && test.ancestors == null; c++) {
      if (sizes[c] - covered[c] <= doubt * sizes[c]) {
        continue;
      }
      if (kind == ElementMaps.Kind.AFFINE && integrand.outside() == Integrand.Outside.ZERO) {
        missed += test.volumes[e] * (1 - covered[c] / size);
      } else {
        own.load(e * own.most + c, piece);
        remainder.add(e, e * own.most + c, piece, meeting(c), 1e-3 * doubt * sizes[c]);
      }
    }
    return missed + integrals.finish();
  }

  private boolean isMisshapen() {
    ReferenceCell simplex = ReferenceCell.simplex(test.dimension);
    boolean misshapen = false;
    for (int c = 0, count = own.count(element);
        c < count && test.kinds[element] == ElementMaps.Kind.CURVED;
        c++) {
      double ratio = sizes[c] * simplex.volume() * count / test.volumes[element];
      misshapen |= !(ratio > 1 / MISSHAPEN && ratio < MISSHAPEN);
    }
    return misshapen;
  }

  private void clip(int other, double size) {
    test.shift(element, trial, other, shift);
    double smaller = trial.volumes[other] / test.volumes[element];
    double least = SLIVER * size * (smaller < 1 ? smaller : 1);
    Arrays.fill(outcodes, UNKNOWN);
    for (int trialStandIn = other * others.most, end = trialStandIn + others.count(other);
        trialStandIn < end;
        trialStandIn++) {
      long codes = others.outcodes(trialStandIn, test, element, shift, 1);
      for (int c = 0, count = own.count(element); c < count; c++) {
        int standIn = element * own.most + c;
        if (own.part(standIn).isExcludedBy(codes) || isExcluded(trialStandIn, other, c)) {
          continue;
        }
        own.load(standIn, piece);
        double volume =
            others.clip(trialStandIn, codes & own.part(standIn).bits(), shift, piece)
                ? piece.measure()
                : 0;
        if (volume > least) {
          covered[c] += volume;
          recordPiece(c, trialStandIn);
          integrals.add(standIn, piece, volume, other);
        }
      }
    }
  }

  /**
   * Whether a trial stand-in lies wholly outside a facet of the test element's stand-in c. In the
   * plane, it is cheaper to clip than to ask.
   */
  private boolean isExcluded(int trialStandIn, int other, int c) {
    if (test.dimension < 3) {
      return false;
    }
    if (outcodes[c] == UNKNOWN) {
      outcodes[c] = own.outcodes(element * own.most + c, trial, other, shift, -1);
    }
    return others.part(trialStandIn).isExcludedBy(outcodes[c]);
  }

  private void recordPiece(int c, int trialStandIn) {
    pieces = recorded < pieces.length ? pieces : Arrays.copyOf(pieces, 2 * recorded);
    pieces[recorded++] = c;
    pieces[recorded++] = trialStandIn;
  }

  /** The trial elements' stand-ins that meet one of the test element's. */
  private int[] meeting(int c) {
    return IntStream.range(0, recorded / 2)
        .filter(k -> pieces[2 * k] == c)
        .map(k -> pieces[2 * k + 1])
        .toArray();
  }
}
