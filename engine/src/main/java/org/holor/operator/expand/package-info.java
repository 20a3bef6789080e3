/** Writes a field in another basis, or on a finer mesh. It uses the element loops. */
@NullMarked
package org.holor.operator.expand;

import org.jspecify.annotations.NullMarked;
