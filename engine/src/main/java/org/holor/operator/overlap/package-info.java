/**
 * Where the elements of two spaces meet, and the three matrices, which are integrals over that. It
 * uses the mass matrices and the supermesh.
 */
@NullMarked
package org.holor.operator.overlap;

import org.jspecify.annotations.NullMarked;
