/** R, A and P as formulas in the three matrices. It may use all the packages beneath it. */
@NullMarked
package org.holor.operator;

import org.jspecify.annotations.NullMarked;
