/**
 * Remapping between any two meshes. {@link org.holor.remap.Supermesh} runs the five steps, each of
 * which is a package that uses no later one: tessellate, search, clip, integrate and repair.
 */
@NullMarked
package org.holor.remap;

import org.jspecify.annotations.NullMarked;
