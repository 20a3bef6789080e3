/**
 * VTK's data sets as meshes and fields, and the files that Holor writes for VTK. It uses the data
 * sets, the geometry and the dofs.
 */
@NullMarked
package org.holor.io.vtk;

import org.jspecify.annotations.NullMarked;
