/**
 * Geometry on the sphere: the charts of its meshes, and the areas, clipping and quadrature of cells
 * between great circles and parallels. It knows no mesh, and uses only polytopes and bases.
 */
@NullMarked
package org.holor.sphere;

import org.jspecify.annotations.NullMarked;
