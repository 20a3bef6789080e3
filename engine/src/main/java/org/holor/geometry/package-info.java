/**
 * Where elements lie, and how much they measure: the inside of a mesh. It uses the reference cells
 * and the topologies.
 */
@NullMarked
package org.holor.geometry;

import org.jspecify.annotations.NullMarked;
