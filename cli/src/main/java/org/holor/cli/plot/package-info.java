/** Pictures of a transfer, drawn with Java2D from what the engine's public API gives. */
@NullMarked
package org.holor.cli.plot;

import org.jspecify.annotations.NullMarked;
