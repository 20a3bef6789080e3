/** Fits an operator to the caller's basis, set of elements and memory. It uses the expansions. */
@NullMarked
package org.holor.operator.caller;

import org.jspecify.annotations.NullMarked;
