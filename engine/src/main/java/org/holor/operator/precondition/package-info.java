/** The approximations of A^-1 for the global solve. They use the three matrices. */
@NullMarked
package org.holor.operator.precondition;

import org.jspecify.annotations.NullMarked;
