/**
 * Gather, contract, scale, scatter and vector updates on flat arrays. It uses nothing else of
 * Holor, and is the only user of the Vector API.
 *
 * <p>A batch holds one element per lane: lane l of slot i is at {@code i * LANES + l}.
 */
@NullMarked
package org.holor.kernel;

import org.jspecify.annotations.NullMarked;
