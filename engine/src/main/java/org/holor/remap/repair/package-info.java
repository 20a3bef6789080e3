/**
 * Step 5 of a remap: judges whether the meshes cover one domain, and makes the blocks keep mass,
 * constants and signs. It may run the earlier steps again on a few elements.
 */
@NullMarked
package org.holor.remap.repair;

import org.jspecify.annotations.NullMarked;
