/**
 * How elements meet, and so which nodes they share. It knows no coordinates, and uses the reference
 * cells. Inside an element, corners and nodes run x fastest.
 */
@NullMarked
package org.holor.numbering;

import org.jspecify.annotations.NullMarked;
