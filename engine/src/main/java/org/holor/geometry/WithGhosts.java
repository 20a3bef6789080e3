package org.holor.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.holor.basis.ElementBasis;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Connectivity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Topology;
import org.holor.polytope.Ints;
import org.holor.ranks.Halo;
import org.holor.ranks.Ranks;
import org.holor.sphere.Chart;

/**
 * A rank's part of a mesh, followed by the elements of other ranks that a remap needs there. A
 * ghost has its owner's nodes and volume to the last bit. Whatever needs its measure is its owner's
 * job.
 */
public final class WithGhosts extends MeshGeometry {
  /** The names are those of its vertices, if they are needed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Ghost(ReferenceCell cell, double volume, double[] nodes, long[] names) {}

  private final MeshGeometry own;
  private final Halo halo;
  private final List<Ghost> ghosts;

  private WithGhosts(Topology topology, MeshGeometry own, Halo halo, List<Ghost> ghosts) {
    super(topology, own.spaceDimension(), own.degree());
    this.own = own;
    this.halo = halo;
    this.ghosts = ghosts;
  }

  /**
   * Fetches the ghosts. It is collective.
   *
   * @param joined whether elements are to share the vertices that they do in the whole mesh. Else
   *     they need share none
   */
  @SuppressWarnings("EnumOrdinal") // Every rank runs the same code.
  public static MeshGeometry of(MeshGeometry own, Halo halo, boolean joined) {
    if (own instanceof PolytopalGeometry polytopes) {
      return polytopes.withGhosts(halo);
    }
    Topology part = own.topology();
    long[][] names = joined ? namesOfCorners(part) : new long[0][];
    Reader reader = own.reader();
    IntToDoubleFunction volume = own.volumeReader();
    double[] nodes = own.nodeBuffer();
    List<Ghost> ghosts = new ArrayList<>();
    halo.describe(
        (letter, e) -> {
          reader.nodes(e, nodes);
          letter.add(part.cell(e).ordinal()).addReal(volume.applyAsDouble(e));
          letter.addReals(nodes, 0, own.spaceDimension() * part.cell(e).nodes(own.degree()));
          Arrays.stream(joined ? names[e] : new long[0]).forEach(letter::add);
        },
        (letter, e) -> {
          ReferenceCell cell = ReferenceCell.values()[letter.nextInt()];
          int count = own.spaceDimension() * cell.nodes(own.degree());
          Ghost ghost =
              new Ghost(
                  cell,
                  letter.nextReal(),
                  letter.nextReals(new double[count], 0, count),
                  new long[joined ? cell.corners() : 0]);
          Arrays.setAll(ghost.names, corner -> letter.next());
          ghosts.add(ghost);
        });
    ReferenceCell[] cells = new ReferenceCell[halo.count()];
    Arrays.setAll(cells, e -> e < part.count() ? part.cell(e) : ghosts.get(e - part.count()).cell);
    Map<Long, Integer> numbers = new HashMap<>();
    Ints corners = new Ints();
    for (int e = 0; e < cells.length; e++) {
      for (int c = 0; c < cells[e].corners(); c++) {
        corners.add(
            joined
                ? numbers.computeIfAbsent(
                    e < part.count() ? names[e][c] : ghosts.get(e - part.count()).names[c],
                    name -> numbers.size())
                : corners.size());
      }
    }
    Topology topology =
        cells.length == 0
            ? Connectivity.empty(part.dimension(), 0)
            : new Connectivity(cells, corners.toArray(), joined ? numbers.size() : corners.size());
    return new WithGhosts(topology, own, halo, ghosts);
  }

  /** A mesh that knows of the other ranks, but has no ghosts yet. */
  public static MeshGeometry ownPart(MeshGeometry mesh) {
    Ranks ranks = mesh.topology().ranks();
    return ranks.isAlone() ? mesh : of(mesh, Halo.none(ranks, mesh.topology().count()), false);
  }

  private static long[][] namesOfCorners(Topology part) {
    NodeTable table = part.number(1);
    long[] names = part.share(1).names(table.size() + table.hanging().count());
    long[][] corners = new long[part.count()][];
    for (int e = 0; e < corners.length; e++) {
      int start = table.offsets().start(e);
      corners[e] =
          Arrays.stream(table.nodes(), start, start + table.offsets().size(e))
              .mapToLong(vertex -> names[vertex])
              .toArray();
    }
    return corners;
  }

  @Override
  public Halo halo() {
    return halo;
  }

  @Override
  public MeshGeometry withoutGhosts() {
    return own;
  }

  @Override
  public Optional<Chart> chart() {
    return own.chart();
  }

  @Override
  public Optional<PolytopalGeometry> polytopal() {
    return own.polytopal();
  }

  /** Ghosts count on from the rank's own cells. */
  @Override
  public int cellOf(int element) {
    return element < halo.owned() ? own.cellOf(element) : own.cellCount() + element - halo.owned();
  }

  @Override
  public boolean placesEachVertexOnce() {
    return own.polytopal().isPresent();
  }

  @Override
  public Reader reader() {
    Reader reader = own.reader();
    return new Reader() {
      @Override
      public void nodes(int element, double[] out) {
        if (element < halo.owned()) {
          reader.nodes(element, out);
        } else {
          System.arraycopy(ghost(element).nodes, 0, out, 0, ghost(element).nodes.length);
        }
      }

      /** That of a ghost is its mean. */
      @Override
      public int measure(int element, double[] out) {
        if (element < halo.owned()) {
          return reader.measure(element, out);
        }
        out[0] = ghost(element).volume / ghost(element).cell.volume();
        return 1;
      }
    };
  }

  @Override
  public IntToDoubleFunction volumeReader() {
    IntToDoubleFunction ofOwn = own.volumeReader();
    return e -> e < halo.owned() ? ofOwn.applyAsDouble(e) : ghost(e).volume;
  }

  @Override
  public Measure measure() {
    return Measure.of(this, reader());
  }

  @Override
  public ElementBasis measureBasis(ReferenceCell cell) {
    return own.measureBasis(cell);
  }

  @Override
  public Labels labels() {
    return Labels.NONE;
  }

  @Override
  public Optional<HangingVertex> hangingVertex() {
    return Optional.empty();
  }

  private Ghost ghost(int element) {
    return ghosts.get(element - halo.owned());
  }
}
