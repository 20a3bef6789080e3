/** Whether P exists, and how much it magnifies noise. It uses descents and the supermesh. */
@NullMarked
package org.holor.operator.infsup;

import org.jspecify.annotations.NullMarked;
