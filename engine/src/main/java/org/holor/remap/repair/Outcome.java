package org.holor.remap.repair;

import java.util.BitSet;

/**
 * What a repair has kept.
 *
 * @param outside the target elements that the source does not cover
 * @param open those that have got more or less than their volume, on which a constant is not kept
 */
public record Outcome(boolean keepsMass, boolean keepsConstants, BitSet outside, BitSet open) {}
