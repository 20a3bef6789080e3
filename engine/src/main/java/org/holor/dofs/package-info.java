/**
 * The inside of a space: where its values lie in an array, and what it does one element at a time.
 * It uses the geometry and all beneath it.
 */
@NullMarked
package org.holor.dofs;

import org.jspecify.annotations.NullMarked;
