/**
 * Reads and writes VTK's data sets as their files have them: all points, all cells and all arrays,
 * with the pieces joined. It uses the arrays, and knows nothing of elements.
 */
@NullMarked
package org.holor.io.vtk.dataset;

import org.jspecify.annotations.NullMarked;
