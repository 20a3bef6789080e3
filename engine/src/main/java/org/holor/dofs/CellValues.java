package org.holor.dofs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.holor.basis.Family;
import org.holor.geometry.CutGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.kernel.Heap;

/**
 * The values of a space on a polytopal mesh as its caller has them: one for each cell, or for each
 * vertex. Either is a <i>site</i>. A cell of no volume, and a vertex that bounds none, are
 * <i>massless</i>: they have a value in the caller's array, but none in an internal vector.
 *
 * @param sites the site of each internal number
 * @param indices for each site, its index in the caller's array, or -1 if it has none
 * @param massless those sites that have an index and no mass on this rank
 * @param shared those that have none on one of several ranks that share them
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never changed or compared.
public record CellValues(
    PolytopalGeometry mesh,
    boolean atVertices,
    int[] sites,
    int[] indices,
    int[] massless,
    MasslessVertices shared) {
  /** The means, or the continuous values at the vertices, in the order of their sites. */
  public static Dofs space(PolytopalGeometry mesh, boolean continuous, int degree, Family family) {
    if (degree != (continuous ? 1 : 0)) {
      throw mesh.refusal(
          "the mesh carries no %s space of degree %s, but only means (discontinuous, of degree 0) and values at its vertices (continuous, of degree 1)."
              .formatted(continuous ? "continuous" : "discontinuous", degree));
    }
    Dofs dofs =
        continuous ? Dofs.continuous(mesh.cut(), 1, family) : Dofs.discontinuous(mesh, 0, family);
    int[] sites = Heap.ints(dofs.size(), "the numbers of the nodes");
    if (continuous) {
      CutGeometry cut = mesh.cut();
      int[] nodes = cut.topology().number(1).nodes();
      for (int i = 0; i < nodes.length; i++) {
        if (dofs.dof(i) < sites.length) {
          sites[dofs.dof(i)] = cut.vertex(nodes[i]);
        }
      }
    } else {
      Arrays.setAll(sites, mesh::cellOf);
    }
    int count = continuous ? mesh.cells().vertexCount() : mesh.cellCount();
    BitSet massless = new BitSet();
    massless.set(0, count);
    Arrays.stream(sites).forEach(massless::clear);
    int[] indices = IntStream.range(0, count).toArray();
    MasslessVertices shared =
        continuous ? MasslessVertices.of(mesh, massless) : MasslessVertices.NONE;
    return dofs.with(
        new CellValues(mesh, continuous, sites, indices, massless.stream().toArray(), shared),
        count);
  }

  /** For each node of each cell, its index in the caller's array. */
  public int[] ofNodes() {
    return sitesOfNodes().map(site -> indices[site]).toArray();
  }

  /** Visits the places of the massless sites. */
  public void forEachMassless(NodePoints.Visitor visitor) {
    for (int site : massless) {
      visitor.visit(indices[site], place(site));
    }
  }

  /** Where a site lies. */
  public double[] place(int site) {
    double[] point = new double[mesh.spaceDimension()];
    Arrays.setAll(
        point,
        axis -> atVertices ? mesh.cells().coordinate(site, axis) : mesh.centroid(site, axis));
    return point;
  }

  /** Whether the value of a massless site is another rank's. */
  public boolean isCopy(int site) {
    return shared.isCopy(site);
  }

  /** Fetches those values of a field. It is collective. */
  public void synchronize(View field) {
    shared.copy(field, indices);
  }

  /** With each cell's nodes at these places in an array of this length. */
  CellValues numbered(int[] places, int length) {
    int[] ofNodes = sitesOfNodes().toArray();
    if (places.length != ofNodes.length) {
      throw Dofs.miscounted(ofNodes.length, places.length);
    }
    int[] named = Heap.ints(indices.length, "the numbers of the nodes");
    Arrays.fill(named, -1);
    BitSet taken = new BitSet();
    for (int i = 0; i < ofNodes.length; i++) {
      int place = places[i], known = named[ofNodes[i]];
      boolean outside = place < 0 || place >= length;
      if (outside || (known < 0 ? taken.get(place) : known != place)) {
        throw new IllegalArgumentException(
            "%s %s has the index %s, %s."
                .formatted(
                    atVertices ? "Vertex" : "Element",
                    ofNodes[i],
                    place,
                    outside
                        ? "but the array has " + length + " values"
                        : known < 0 ? "which another has too" : "but elsewhere " + known));
      }
      taken.set(place);
      named[ofNodes[i]] = place;
    }
    int[] left = Arrays.stream(massless).filter(site -> named[site] >= 0).toArray();
    return new CellValues(mesh, atVertices, sites, named, left, shared);
  }

  private IntStream sitesOfNodes() {
    IntStream cells = IntStream.range(0, mesh.cellCount());
    return atVertices ? cells.flatMap(cell -> Arrays.stream(mesh.cells().nodes(cell))) : cells;
  }
}
