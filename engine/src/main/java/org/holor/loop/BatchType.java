package org.holor.loop;

import org.holor.basis.ReferenceCell;
import org.jspecify.annotations.Nullable;

/**
 * What the elements of a batch have in common.
 *
 * @param cell their reference element
 * @param affine whether their measure is constant
 * @param place tells apart elements that need different matrices for some other reason
 */
public record BatchType(ReferenceCell cell, boolean affine, int place) {
  // Written out, since a record's own take a new JVM tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BatchType type
        && cell == type.cell
        && affine == type.affine
        && place == type.place;
  }

  @Override
  public int hashCode() {
    return 31 * (2 * place + (affine ? 1 : 0)) + cell.hashCode();
  }
}
