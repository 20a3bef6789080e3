/** Where the elements of two meshes meet, and the integrals over those pieces. */
@NullMarked
package org.holor.remap.integrate;

import org.jspecify.annotations.NullMarked;
