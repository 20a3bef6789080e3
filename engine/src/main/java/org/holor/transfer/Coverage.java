package org.holor.transfer;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.dofs.Dofs;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;
import org.holor.mesh.Mesh;
import org.holor.remap.repair.Outcome;

/**
 * The share of each of the caller's cells that the other mesh covers.
 *
 * @param outcome what the intersection has found, if the meshes needed one
 */
record Coverage(TransferOptions options, Dofs source, Dofs target, Optional<Outcome> outcome) {
  double[] ofSource() {
    return of(options.high().mesh(), outcome.map(Outcome::sourceShares), false);
  }

  double[] ofTarget() {
    return of(options.low().mesh(), outcome.map(Outcome::targetShares), true);
  }

  private double[] of(Mesh mesh, Optional<double[]> ofElements, boolean ofTarget) {
    double[] shares = Heap.doubles(mesh.elementCount(), "a number for each element");
    double[] found = ofElements.orElse(new double[0]);
    if (!source.ranks().any(found.length > 0)) {
      Arrays.fill(shares, 1);
      return shares;
    }
    MeshGeometry cells = (ofTarget ? target : source).cells();
    PolytopalGeometry polytopes = cells.polytopal().orElse(null);
    if (polytopes == null) {
      return Arrays.copyOf(found, shares.length);
    }
    double[] volumes = cells.volumes(), whole = shares.clone();
    for (int e = 0; e < volumes.length; e++) {
      shares[cells.cellOf(e)] += found[e] * volumes[e];
      whole[cells.cellOf(e)] += volumes[e];
    }
    Arrays.setAll(shares, cell -> whole[cell] > 0 ? shares[cell] / whole[cell] : 0);
    // A cell of no volume is covered if its place is.
    int[] empty = IntStream.range(0, shares.length).filter(cell -> whole[cell] == 0).toArray();
    if (source.ranks().any(empty.length > 0)) {
      Dofs other = ofTarget ? source : target;
      Places places =
          Places.of(
              empty, true, cell -> centroid(polytopes, cell), other, options.partial(), ofTarget);
      double[] covered = new double[places.halo().count()];
      Arrays.setAll(covered, k -> places.moveTo(k) >= 0 && places.isCovered(k) ? 1 : 0);
      places.halo().channel().gather(covered, Double::sum);
      IntStream.range(0, empty.length).forEach(k -> shares[empty[k]] = covered[k]);
    }
    return shares;
  }

  private static double[] centroid(PolytopalGeometry mesh, int cell) {
    return IntStream.range(0, mesh.spaceDimension())
        .mapToDouble(axis -> mesh.centroid(cell, axis))
        .toArray();
  }
}
