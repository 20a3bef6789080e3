/** Words and numbers in and out of files, for every format. It uses only the heap's limits. */
@NullMarked
package org.holor.io.bytes;

import org.jspecify.annotations.NullMarked;
