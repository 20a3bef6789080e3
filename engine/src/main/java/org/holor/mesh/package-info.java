/** Elements, their geometry, and their subdivision and refinement. It uses the geometry. */
@NullMarked
package org.holor.mesh;

import org.jspecify.annotations.NullMarked;
