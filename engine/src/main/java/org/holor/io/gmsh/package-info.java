/** Reads Gmsh's meshes. It uses the geometry, and the words and node orders beneath it. */
@NullMarked
package org.holor.io.gmsh;

import org.jspecify.annotations.NullMarked;
