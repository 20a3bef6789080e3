/** MFEM's meshes and grid functions, and its numbering of nodes. */
@NullMarked
package org.holor.io.mfem;

import org.jspecify.annotations.NullMarked;
