package org.holor.remap.clip;

import org.holor.polytope.Vec3;

/**
 * A part of a target's facet, and the part of a source's that faces it. Each is a convex polygon or
 * a segment, from its own element's first corner, and their vertices correspond.
 *
 * @param area that of the first, in the target's measure
 * @param distance the most that two such vertices lie apart
 * @param doubt how far that area may be from the share of the source that the piece stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FacetPiece(
    int targetTile,
    int sourceTile,
    Vec3[] onTarget,
    Vec3[] onSource,
    double area,
    double distance,
    double doubt) {}
