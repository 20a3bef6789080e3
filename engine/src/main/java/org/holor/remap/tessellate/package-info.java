/** Step 1 of a remap: cuts each element into straight, convex stand-ins. It uses the maps. */
@NullMarked
package org.holor.remap.tessellate;

import org.jspecify.annotations.NullMarked;
