/** What formats have in common when they list nodes. It uses the geometry. */
@NullMarked
package org.holor.io.nodes;

import org.jspecify.annotations.NullMarked;
