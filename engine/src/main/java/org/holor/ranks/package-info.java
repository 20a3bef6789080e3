/**
 * Keeps ranks in step, through failures too, and sums what they share. It uses the communicator and
 * refusals.
 */
@NullMarked
package org.holor.ranks;

import org.jspecify.annotations.NullMarked;
