/** Holor's communicator on the system's MPI library, through the Foreign Function API. */
@NullMarked
package org.holor.mpi;

import org.jspecify.annotations.NullMarked;
