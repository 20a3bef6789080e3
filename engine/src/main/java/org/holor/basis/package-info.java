/**
 * Points, quadrature, polynomial bases and small factorizations, on reference cells. It uses
 * nothing of Holor but the limits of the heap.
 *
 * <p>A cell is a product of simplices, its factors. All that is here is made factor by factor.
 */
@NullMarked
package org.holor.basis;

import org.jspecify.annotations.NullMarked;
