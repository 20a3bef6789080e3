/**
 * Reads Gmsh's meshes, and its views as fields. It uses the geometry, and the arrays, words and
 * node orders beneath it.
 */
@NullMarked
package org.holor.io.gmsh;

import org.jspecify.annotations.NullMarked;
