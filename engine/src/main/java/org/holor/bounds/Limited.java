package org.holor.bounds;

import java.util.function.IntUnaryOperator;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.BatchedSpace;
import org.holor.numbering.Topology;

/**
 * A space whose fields are to be limited.
 *
 * @param masses the integral of each basis function
 * @param coarse the elements that bounds are given on, and mass is kept in
 * @param touching those elements, with a vertex in common wherever mass may pass between them
 * @param firstElement for each of those, and one past the last, the space's first element in it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Limited(
    BatchedSpace space,
    double[] masses,
    MeshGeometry coarse,
    Topology touching,
    IntUnaryOperator firstElement,
    Limiter.Mass mass,
    CheckPoints points) {}
