/** A field as a file holds it, and the formats that hold nothing but its numbers. */
@NullMarked
package org.holor.io.table;

import org.jspecify.annotations.NullMarked;
