/**
 * The one global solver, and the long vectors that it works on. It uses the kernels and threads.
 */
@NullMarked
package org.holor.krylov;

import org.jspecify.annotations.NullMarked;
