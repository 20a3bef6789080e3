/**
 * Linear operators, and the conjugate gradient method for them. It uses the engine's one solver.
 */
@NullMarked
package org.holor.solver;

import org.jspecify.annotations.NullMarked;
