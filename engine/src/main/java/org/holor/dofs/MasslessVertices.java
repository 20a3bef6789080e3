package org.holor.dofs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.holor.geometry.PolytopalGeometry;
import org.holor.ranks.Ranks;
import org.holor.ranks.Sharing;

/**
 * The vertices of a polytopal mesh that ranks share, and that are massless on any of them. No
 * internal vector joins their values, so one rank has each, and the others copy it. That is the
 * lowest on which the vertex has mass, or else the lowest whose cells name it.
 */
public final class MasslessVertices {
  static final MasslessVertices NONE =
      new MasslessVertices(Sharing.none(Ranks.ALONE), new int[0], new BitSet());

  private final Sharing sharing;

  /** The vertex of each of its nodes. */
  private final int[] vertices;

  private final BitSet copies;

  private MasslessVertices(Sharing sharing, int[] vertices, BitSet copies) {
    this.sharing = sharing;
    this.vertices = vertices;
    this.copies = copies;
  }

  /** Given those that are massless on this rank. It is collective. */
  static MasslessVertices of(PolytopalGeometry mesh, BitSet massless) {
    Ranks ranks = mesh.topology().ranks();
    if (ranks.isAlone() || !ranks.any(!massless.isEmpty())) {
      return NONE;
    }
    double[] claims = new double[mesh.cells().vertexCount()];
    Arrays.fill(claims, 2.0 * ranks.size() + ranks.rank());
    for (int vertex : mesh.cells().usedVertices()) {
      claims[vertex] = (massless.get(vertex) ? ranks.size() : 0) + ranks.rank();
    }
    double[] best = claims.clone(), worst = claims.clone();
    Sharing all = mesh.topology().share(1);
    all.combine(best, Math::min, Double.POSITIVE_INFINITY);
    all.combine(worst, Math::max, 0);
    int[] vertices = Arrays.stream(all.nodes()).filter(v -> worst[v] >= ranks.size()).toArray();
    BitSet copies = new BitSet();
    IntStream.of(vertices).filter(v -> best[v] != claims[v]).forEach(copies::set);
    return new MasslessVertices(mesh.shared().among(vertices), vertices, copies);
  }

  /** Whether the value at a vertex is another rank's. */
  boolean isCopy(int vertex) {
    return copies.get(vertex);
  }

  /** Makes the copies in a field, which has each vertex at an index, or lacks it if that is -1. */
  void copy(View field, int[] indices) {
    if (sharing.ranks().isAlone()) {
      return;
    }
    double[] values = sharing.values();
    for (int i = 0; i < vertices.length; i++) {
      values[i] =
          isCopy(vertices[i]) || indices[vertices[i]] < 0 ? 0 : field.value(indices[vertices[i]]);
    }
    sharing.combine(Double::sum, 0);
    for (int i = 0; i < vertices.length; i++) {
      if (indices[vertices[i]] >= 0) {
        field.setValue(indices[vertices[i]], values[i]);
      }
    }
  }
}
