/** The remaps that need none of the three matrices. They use the supermesh and its blocks. */
@NullMarked
package org.holor.operator.direct;

import org.jspecify.annotations.NullMarked;
