/** Degrees of freedom, interpolation and integrals. It uses the mesh and the mass matrices. */
@NullMarked
package org.holor.space;

import org.jspecify.annotations.NullMarked;
