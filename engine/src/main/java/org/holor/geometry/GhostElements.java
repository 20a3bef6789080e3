package org.holor.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.holor.basis.ReferenceCell;
import org.holor.kernel.Heap;
import org.holor.numbering.Connectivity;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Offsets;
import org.holor.numbering.Topology;
import org.holor.polytope.Ints;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters.Letter;
import org.holor.ranks.Sharing;

/** The shapes, volumes and nodes of a rank's ghosts, which count from 0 here. */
final class GhostElements {
  private static final ReferenceCell[] CELLS = ReferenceCell.values();

  private final MeshGeometry own;
  private final ReferenceCell[] cells;
  private final double[] volumes;
  private final int[] starts;
  private double[] nodes = {};

  private GhostElements(MeshGeometry own, int count) {
    this.own = own;
    cells = new ReferenceCell[count];
    volumes = new double[count];
    starts = new int[count + 1];
  }

  static GhostElements none(MeshGeometry own) {
    return new GhostElements(own, 0);
  }

  /** It is collective. */
  @SuppressWarnings("EnumOrdinal") // Every rank runs the same code.
  static GhostElements fetch(MeshGeometry own, Halo halo) {
    GhostElements ghosts = new GhostElements(own, halo.count() - halo.owned());
    MeshGeometry.Reader reader = own.reader();
    IntToDoubleFunction volume = own.volumeReader();
    double[] nodes = own.nodeBuffer();
    halo.describe(
        (letter, e) -> {
          ReferenceCell cell = own.topology().cell(e);
          reader.nodes(e, nodes);
          letter.add(cell.ordinal()).addReal(volume.applyAsDouble(e));
          letter.addReals(nodes, 0, ghosts.coordinates(cell));
        },
        (letter, e) -> ghosts.read(letter, e - halo.owned()));
    return ghosts;
  }

  void nodes(int ghost, double[] out) {
    System.arraycopy(nodes, starts[ghost], out, 0, starts[ghost + 1] - starts[ghost]);
  }

  double volume(int ghost) {
    return volumes[ghost];
  }

  /** A rank's elements and then these, none of which shares a vertex with another. */
  Topology after(Topology part) {
    ReferenceCell[] all = cellsAfter(part);
    int count = 0;
    for (ReferenceCell cell : all) {
      count += cell.corners();
    }
    int[] corners = Heap.ints(count, "the corners of the elements");
    for (int c = 0; c < count; c++) {
      corners[c] = c;
    }
    return connect(all, corners, count);
  }

  /** The same with the vertices that they share in the whole mesh. It is collective. */
  Topology joinedTo(Topology part, Halo halo) {
    NodeTable table = part.number(1);
    Offsets offsets = table.offsets();
    Sharing sharing = part.share(1);
    long[] names = sharing.names(table.size() + table.hanging().count());
    Map<Long, Integer> numbers = new HashMap<>();
    Arrays.stream(sharing.nodes()).forEach(vertex -> numbers.put(names[vertex], vertex));
    int unshared = names.length - numbers.size();
    Ints corners = new Ints();
    Arrays.stream(table.nodes()).forEach(corners::add);
    halo.describe(
        (letter, e) -> {
          for (int c = offsets.start(e), end = c + offsets.size(e); c < end; c++) {
            letter.add(names[table.nodes()[c]]);
          }
        },
        (letter, e) -> {
          for (int c = cells[e - halo.owned()].corners(); c > 0; c--) {
            corners.add(numbers.computeIfAbsent(letter.next(), name -> unshared + numbers.size()));
          }
        });
    return connect(cellsAfter(part), corners.toArray(), unshared + numbers.size());
  }

  /** They come in their order, and the first stands for the size of all. */
  private void read(Letter letter, int ghost) {
    cells[ghost] = CELLS[letter.nextInt()];
    volumes[ghost] = letter.nextReal();
    int count = coordinates(cells[ghost]);
    if (starts[ghost] + count > nodes.length) {
      long room = starts[ghost] + (long) count * (cells.length - ghost);
      nodes = Arrays.copyOf(nodes, Heap.length(room, "the elements of other ranks"));
    }
    letter.nextReals(nodes, starts[ghost], count);
    starts[ghost + 1] = starts[ghost] + count;
  }

  private int coordinates(ReferenceCell cell) {
    return own.spaceDimension() * cell.nodes(own.degree());
  }

  private ReferenceCell[] cellsAfter(Topology part) {
    ReferenceCell[] all = new ReferenceCell[part.count() + cells.length];
    for (int e = 0; e < part.count(); e++) {
      all[e] = part.cell(e);
    }
    System.arraycopy(cells, 0, all, part.count(), cells.length);
    return all;
  }

  private Topology connect(ReferenceCell[] all, int[] corners, int vertices) {
    return all.length == 0
        ? Connectivity.empty(own.topology().dimension(), 0)
        : new Connectivity(all, corners, vertices);
  }
}
