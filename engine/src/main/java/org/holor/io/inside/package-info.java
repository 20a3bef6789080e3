/** The command's way to whole VTK files, which the exported classes do not offer. It uses those. */
@NullMarked
package org.holor.io.inside;

import org.jspecify.annotations.NullMarked;
