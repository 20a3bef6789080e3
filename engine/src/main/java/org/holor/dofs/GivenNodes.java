package org.holor.dofs;

import java.util.Map;
import java.util.Objects;
import org.holor.basis.ElementBasis;
import org.holor.basis.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * A caller's nodes that no family has. Where all elements of a shape have the same product of
 * nodes, those make a basis like any other. Otherwise the basis is a nodal one, and blocks lead to
 * it.
 *
 * @param bases for each shape of the mesh
 * @param blocks from each element's values to its basis, unless they are in it
 * @param points the coordinates of each value, by its internal number, unless the bases tell them
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record GivenNodes(
    Map<ReferenceCell, ElementBasis> bases,
    @Nullable NodeBlocks blocks,
    double @Nullable [] points) {
  ElementBasis basis(ReferenceCell cell) {
    return Objects.requireNonNull(bases.get(cell));
  }
}
