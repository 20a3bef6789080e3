/** The {@code holor} command. It uses the public API of the engine and of the harness. */
@NullMarked
package org.holor.cli;

import org.jspecify.annotations.NullMarked;
