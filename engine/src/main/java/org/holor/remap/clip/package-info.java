/**
 * Step 3 of a remap: cuts the candidates into pieces and slivers. It uses the search and the
 * tessellations.
 */
@NullMarked
package org.holor.remap.clip;

import org.jspecify.annotations.NullMarked;
