/**
 * A step before a remap: recovers a polynomial in each source cell from the means round it. It uses
 * the elements' maps.
 */
@NullMarked
package org.holor.remap.reconstruct;

import org.jspecify.annotations.NullMarked;
