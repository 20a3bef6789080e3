/** The tags and the arrays of VTK's files, in all their encodings. It uses the bytes. */
@NullMarked
package org.holor.io.vtk.arrays;

import org.jspecify.annotations.NullMarked;
