/**
 * Reads and writes meshes and fields. Each format has a package beneath this one, where its
 * numbering ends. It uses the mesh and the space.
 */
@NullMarked
package org.holor.io;

import org.jspecify.annotations.NullMarked;
