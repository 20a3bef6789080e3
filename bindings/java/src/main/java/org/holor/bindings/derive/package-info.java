/**
 * Derives the C functions' bodies and Fortran's declarations from holor.h. CMake runs it, and
 * libholor does not use it.
 */
@NullMarked
package org.holor.bindings.derive;

import org.jspecify.annotations.NullMarked;
