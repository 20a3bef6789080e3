/** The engine's way into a space, which its exported class must not offer. It uses the space. */
@NullMarked
package org.holor.space.inside;

import org.jspecify.annotations.NullMarked;
