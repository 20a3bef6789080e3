package org.holor.remap.repair;

import java.util.BitSet;

/**
 * What a repair has found, and kept.
 *
 * @param kept both, if the meshes cover one domain, and else what was asked for
 * @param outside the target elements that the source does not cover
 * @param open those whose pairs add up to more or less than their volume
 * @param sourceShares the covered share of each source element, or none if all are covered
 * @param targetShares the same for the target
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Outcome(
    Keep kept, BitSet outside, BitSet open, double[] sourceShares, double[] targetShares) {
  static Outcome ofOneDomain() {
    return new Outcome(Keep.BOTH, new BitSet(), new BitSet(), new double[0], new double[0]);
  }
}
