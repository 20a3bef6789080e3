/** Why a job is refused, and its ways out, which each language words. It uses no other package. */
@NullMarked
package org.holor.refusal;

import org.jspecify.annotations.NullMarked;
