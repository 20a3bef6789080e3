/** The loops that would be slow as calls from Python. They use the engine's inner packages too. */
@NullMarked
package org.holor.bindings.python;

import org.jspecify.annotations.NullMarked;
