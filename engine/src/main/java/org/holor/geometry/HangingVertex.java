package org.holor.geometry;

/**
 * A vertex of listed elements that lies inside an edge or a face of a neighbour. Nothing ties a
 * value there to that neighbour's, as it does in a mesh that knows its parents.
 *
 * @param place its coordinates, for a message
 * @param fine an element that has the vertex
 * @param coarse the element on which it hangs
 * @param inFace whether it lies inside a face, or else on an edge
 */
public record HangingVertex(String place, int fine, int coarse, boolean inFace) {
  /** The start of a message. */
  public String description() {
    return "a hanging node: the vertex of element %s at %s lies inside %s of element %s"
        .formatted(fine, place, inFace ? "a face" : "an edge", coarse);
  }
}
