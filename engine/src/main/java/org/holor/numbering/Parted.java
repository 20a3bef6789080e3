package org.holor.numbering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/**
 * A mesh's elements, of which those in different regions share no vertex. They have no other nodes.
 */
public final class Parted implements Topology {
  private final Topology whole;
  private final int[] labels;
  private final NodeTable vertices;
  private final Sharing sharing;

  private Parted(Topology whole, int[] labels) {
    this.whole = whole;
    this.labels = labels;
    NodeTable table = whole.number(1);
    List<Map<Integer, Integer>> copies = new ArrayList<>();
    IntStream.range(0, table.size() + table.hanging().count())
        .forEach(vertex -> copies.add(new HashMap<>(2)));
    int[] nodes = table.nodes().clone();
    int count = 0;
    for (int e = 0; e < labels.length; e++) {
      for (int i = table.offsets().start(e), end = i + table.offsets().size(e); i < end; i++) {
        Integer known = copies.get(nodes[i]).putIfAbsent(labels[e], count);
        nodes[i] = known == null ? count++ : known;
      }
    }
    vertices = new NodeTable(table.offsets(), nodes, count, Constraints.NONE);
    sharing = whole.share(1).split(copies::get);
  }

  /** With no labels on any rank, nothing changes. It is collective. */
  public static Topology of(Topology whole, int[] labels) {
    return whole.ranks().any(labels.length > 0) ? new Parted(whole, labels) : whole;
  }

  @Override
  public int dimension() {
    return whole.dimension();
  }

  @Override
  public int count() {
    return whole.count();
  }

  @Override
  public ReferenceCell cell(int element) {
    return whole.cell(element);
  }

  @Override
  public Set<ReferenceCell> cells() {
    return whole.cells();
  }

  @Override
  public int region(int element) {
    return labels[element];
  }

  @Override
  public Ranks ranks() {
    return whole.ranks();
  }

  @Override
  public Sharing share(int degree) {
    return sharing;
  }

  @Override
  public NodeTable number(int degree) {
    return new NodeTable(
        vertices.offsets(), vertices.nodes().clone(), vertices.size(), vertices.hanging());
  }
}
