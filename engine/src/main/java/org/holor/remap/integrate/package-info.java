/**
 * Step 4 of a remap: sums the blocks of M_LH over the pieces and slivers. It uses the steps before
 * it.
 */
@NullMarked
package org.holor.remap.integrate;

import org.jspecify.annotations.NullMarked;
