/**
 * What every step of a remap reads: the elements' maps, their inverses, and the tolerances. It uses
 * the mesh's geometry.
 */
@NullMarked
package org.holor.remap.maps;

import org.jspecify.annotations.NullMarked;
