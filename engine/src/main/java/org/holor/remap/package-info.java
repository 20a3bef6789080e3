/** The supermesh of two meshes: the one door to the geometry of remapping. */
@NullMarked
package org.holor.remap;

import org.jspecify.annotations.NullMarked;
