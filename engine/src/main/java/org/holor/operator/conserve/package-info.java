/** Keeps the integral and a uniform velocity where R 1 is not 1. It uses the limiter. */
@NullMarked
package org.holor.operator.conserve;

import org.jspecify.annotations.NullMarked;
