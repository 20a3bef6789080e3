/**
 * Step 2 of a remap: finds the tiles of two meshes that may meet, across periodic sides too. It
 * uses the tessellations.
 */
@NullMarked
package org.holor.remap.search;

import org.jspecify.annotations.NullMarked;
