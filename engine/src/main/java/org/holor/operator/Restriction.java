package org.holor.operator;

import org.holor.sweep.Transform;

/**
 * R and the operators made from it, all that P needs to know of the low space.
 *
 * @param restrict R = M_L^-1 M_LH
 * @param restrictTranspose R^T
 * @param mixed M_LH
 * @param mixedTranspose M_LH^T, which is R^T M_L
 * @param normal A = R^T M_L R
 */
public record Restriction(Transform restrict, Transform restrictTranspose, Transform mixed, Transform mixedTranspose, Transform normal) {}
