/**
 * The named arrays that a file holds beside its mesh, as VTK's and Gmsh's do: which one is meant,
 * and the field that it is. It uses the spaces, and the tables' description of one.
 */
@NullMarked
package org.holor.io.array;

import org.jspecify.annotations.NullMarked;
