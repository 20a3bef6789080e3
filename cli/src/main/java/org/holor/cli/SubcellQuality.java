package org.holor.cli;

import java.util.Locale;
import java.util.Optional;
import org.holor.mesh.NodeSet;
import org.holor.transfer.Transfer;
import org.holor.verify.Law;
import org.holor.verify.Laws;

/** Tells what a transfer to subcells gives up, and how well P could undo it. */
final class SubcellQuality {
  /** P that magnifies noise by more than this earns a warning. */
  private static final double NOISY = 100;

  private SubcellQuality() {}

  static Optional<String> noise(Transfer transfer, SpaceOptions spaces, boolean startsHigh) {
    if (!transfer.canProlong() || transfer.noiseAmplification() <= NOISY) {
      return Optional.empty();
    }
    // The subcells of a low field are given, so only the degree is left to choose.
    String cure =
        !startsHigh
            ? "Use a lower degree (-p), or a low field on more subcells."
            : spaces.nodes() == NodeSet.GAUSS_LOBATTO
                ? "Use more subcells (-n)."
                : "Use --nodes gauss-lobatto, or more subcells (-n).";
    return Optional.of(
        String.format(
            Locale.ROOT,
            "P may magnify noise %.3g times. %s",
            transfer.noiseAmplification(),
            cure));
  }

  static void reportInverse(Report report, Transfer transfer) {
    if (transfer.canProlong() && transfer.prolongationDegree() < transfer.high().degree()) {
      report.put("prolongation_degree", transfer.prolongationDegree());
    }
    if (transfer.canProlong()) {
      report.put("noise_amplification", transfer.noiseAmplification());
    }
  }

  /** The transfer must have no bounds and no weights, which would hide the error in constants. */
  static void reportStraightening(Report report, Transfer.Builder linear, boolean startsHigh) {
    try (Transfer transfer = linear.build()) {
      Law constants = startsHigh ? Law.RESTRICT_KEEPS_CONSTANTS : Law.PROLONG_KEEPS_CONSTANTS;
      report
          .put("low_volume", transfer.low().mesh().volume())
          .put("constants_error", Laws.of(transfer).residual(constants));
    }
  }
}
