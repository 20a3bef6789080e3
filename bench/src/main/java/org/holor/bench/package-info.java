/** The JMH suite, and the comparison with the peers. It uses the engine, kernels included. */
@NullMarked
package org.holor.bench;

import org.jspecify.annotations.NullMarked;
