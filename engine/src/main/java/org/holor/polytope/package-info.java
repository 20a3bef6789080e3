/**
 * Polytopes: convex ones that are clipped, and the cells of a mesh that have no reference element.
 * Such a cell is {@linkplain org.holor.polytope.Cells listed}, gets an {@linkplain
 * org.holor.polytope.Outline outline} of faces and a {@linkplain org.holor.polytope.Surface
 * surface} of triangles, and is cut into {@linkplain org.holor.polytope.ConvexParts convex parts}
 * or {@linkplain org.holor.polytope.Simplices simplices}. It uses the reference cells and their
 * facets.
 *
 * <p>A reader adds cells of any shape to a {@code geometry.ElementList}, and calls its {@code
 * straight}. A writer asks a mesh or a space whether it is {@code polytopal}.
 */
@NullMarked
package org.holor.polytope;

import org.jspecify.annotations.NullMarked;
