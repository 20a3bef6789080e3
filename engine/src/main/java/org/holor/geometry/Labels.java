package org.holor.geometry;

import java.util.List;
import java.util.Map;

/**
 * What a file says of a mesh beyond its shape. The engine only carries it to the files it writes.
 *
 * @param attributes one for each element, or none
 * @param boundary the marked facets
 * @param elementSets named sets of attributes
 * @param boundarySets named sets of the boundary's attributes
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never changed or compared.
public record Labels(
    int[] attributes,
    List<Facet> boundary,
    Map<String, int[]> elementSets,
    Map<String, int[]> boundarySets) {
  public static final Labels NONE = new Labels(new int[0], List.of(), Map.of(), Map.of());

  /**
   * A marked point, segment, triangle or quadrilateral.
   *
   * @param attribute its mark
   * @param vertices in the customary order
   */
  public record Facet(int attribute, int[] vertices) {}
}
