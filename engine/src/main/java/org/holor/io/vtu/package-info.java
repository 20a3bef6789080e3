/** Writes meshes and fields for ParaView and VisIt. It uses the geometry and the dofs. */
@NullMarked
package org.holor.io.vtu;

import org.jspecify.annotations.NullMarked;
