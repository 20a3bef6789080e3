/**
 * Finds the space that another code's nodes describe. It uses the inside of a space and all beneath
 * it.
 */
@NullMarked
package org.holor.dofs.given;

import org.jspecify.annotations.NullMarked;
