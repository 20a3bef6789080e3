/** The engine's way into a mesh, which its exported class must not offer. It uses the mesh. */
@NullMarked
package org.holor.mesh.inside;

import org.jspecify.annotations.NullMarked;
