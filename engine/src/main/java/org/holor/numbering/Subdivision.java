package org.holor.numbering;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.holor.basis.Cuts;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/** The subcells of a mesh, parent by parent. */
public final class Subdivision implements Topology {
  private final Topology parent;
  private final Cuts cuts;
  private final int perParent;
  private final int count;

  public Subdivision(Topology parent, Cuts cuts) {
    this.parent = parent;
    this.cuts = cuts;
    this.perParent = (int) Math.pow(cuts.count(), parent.dimension());
    this.count =
        Heap.length(
            (long) perParent * parent.count(),
            perParent + " subcells in each of " + parent.count() + " elements");
  }

  public Topology parent() {
    return parent;
  }

  public Cuts cuts() {
    return cuts;
  }

  public int perParent() {
    return perParent;
  }

  @Override
  public int dimension() {
    return parent.dimension();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public ReferenceCell cell(int element) {
    return parent.cell(element / perParent);
  }

  @Override
  public Set<ReferenceCell> cells() {
    return parent.cells();
  }

  @Override
  public int run() {
    return parent.run() * perParent;
  }

  @Override
  public int visit(int place) {
    return parent.visit(place / perParent) * perParent + place % perParent;
  }

  @Override
  public Optional<Topology> unjoined() {
    return parent.unjoined().map(open -> new Subdivision(open, cuts));
  }

  @Override
  public Ranks ranks() {
    return parent.ranks();
  }

  @Override
  public boolean joinsRanks() {
    return parent.joinsRanks();
  }

  @Override
  public Sharing share(int degree) {
    return parent.share(cuts.count() * degree);
  }

  @Override
  public NodeTable number(int degree) {
    Offsets offsets = Offsets.ofNodes(this, degree);
    NodeTable fine = parent.number(cuts.count() * degree);
    if (fine.hanging().count() > 0) {
      throw new IllegalArgumentException(
          "The subcells of a mesh with hanging nodes do not meet, so they carry no continuous"
              + " space. Use a discontinuous one.");
    }
    return new NodeTable(offsets, distribute(fine, degree), fine.size(), Constraints.NONE);
  }

  /** The subcells' nodes of this degree, from a numbering of the parents' of n times the degree. */
  public int[] distribute(NodeTable fine, int degree) {
    int[] nodes = NodeTable.allocate(Offsets.ofNodes(this, degree));
    Map<ReferenceCell, int[]> parentNodes = new EnumMap<>(ReferenceCell.class);
    int at = 0;
    for (int e = 0; e < parent.count(); e++) {
      int start = fine.offsets().start(e);
      for (int node :
          parentNodes.computeIfAbsent(parent.cell(e), cell -> cuts.parentNodes(cell, degree))) {
        nodes[at++] = fine.nodes()[start + node];
      }
    }
    return nodes;
  }
}
