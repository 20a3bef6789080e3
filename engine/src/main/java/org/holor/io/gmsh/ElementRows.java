package org.holor.io.gmsh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.ReferenceCell;
import org.holor.io.bytes.Malformed;
import org.holor.io.gmsh.Layer.Entry;
import org.holor.kernel.Heap;

/** The values that a view gives each element of the mesh. An element that has none is refused. */
sealed interface ElementRows {
  String WAY_OUT = "Give values on the whole mesh, or save only the elements that have them.";

  /** The entry whose nodes an element's values follow. */
  Entry entry(int element);

  /** How many values of each component an element has. */
  int count(int element);

  double value(int element, int k, int component);

  /** Takes values at that entry's equally spaced nodes, x fastest, to those of the element. */
  default double[] aligned(int element, int degree, double[] atNodes) {
    return atNodes;
  }

  static ElementRows of(View view, ModelCells cells) {
    return view.kind == View.Kind.NODES ? ByNode.of(view, cells) : ByElement.of(view, cells);
  }

  /**
   * A row for each node.
   *
   * @param rows that of each node, or -1
   * @param cornersOnly whether only corners have one, as a pressure of degree 1 on curved elements
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record ByNode(View view, Layer layer, int[] rows, boolean cornersOnly) implements ElementRows {
    static ByNode of(View view, ModelCells cells) {
      Tags tags = cells.model.tags;
      int[] rows = Heap.ints(tags.count(), "the rows of a view");
      Arrays.setAll(rows, node -> view.row(tags.at(node)));
      Layer layer = cells.layer;
      BitSet corners = layer.nodes(Entry::corners);
      BitSet all = layer.nodes(Entry::size);
      boolean cornersOnly = all.stream().allMatch(node -> corners.get(node) || rows[node] < 0);
      BitSet needed = cornersOnly ? corners : all;
      int[] missing = needed.stream().filter(node -> rows[node] < 0).toArray();
      if (missing.length > 0) {
        throw new Malformed(
            0,
            "the view %s has no value at %s of the mesh's %s nodes, first at node %s. %s"
                .formatted(
                    Malformed.quote(view.name),
                    missing.length,
                    needed.cardinality(),
                    tags.at(missing[0]),
                    WAY_OUT));
      }
      return new ByNode(view, layer, rows, cornersOnly);
    }

    @Override
    public Entry entry(int element) {
      return layer.entries().get(element);
    }

    @Override
    public int count(int element) {
      return cornersOnly ? entry(element).corners() : entry(element).size();
    }

    @Override
    public double value(int element, int k, int component) {
      return view.value(rows[layer.node(entry(element), k)], 0, component);
    }
  }

  /**
   * A row for each element, under the tag of any entry that lists it. Gmsh uses the last.
   *
   * @param listed for each element, its first entry that has a row
   */
  record ByElement(View view, Layer layer, List<Entry> listed) implements ElementRows {
    static ByElement of(View view, ModelCells cells) {
      Layer layer = cells.layer;
      Entry[] listed = layer.entries().toArray(new Entry[0]);
      for (Layer.Repeat repeat : layer.repeats()) {
        if (view.row(listed[repeat.element()].tag()) < 0) {
          listed[repeat.element()] = repeat.entry();
        }
      }
      List<Entry> missing =
          Arrays.stream(listed).filter(entry -> view.row(entry.tag()) < 0).toList();
      if (!missing.isEmpty()) {
        throw new Malformed(
            0,
            "the view %s has no value in %s of the mesh's %s elements of dimension %s, first in element %s. %s"
                .formatted(
                    Malformed.quote(view.name),
                    missing.size(),
                    listed.length,
                    cells.model.dimension(),
                    missing.get(0).tag(),
                    WAY_OUT));
      }
      BitSet taken = new BitSet();
      for (Entry entry : listed) {
        int row = view.row(entry.tag());
        if (taken.get(row)) {
          throw new Malformed(
              entry.line(),
              "two elements have the tag %s, so a view cannot tell them apart. Give each its own."
                  .formatted(entry.tag()));
        }
        taken.set(row);
      }
      return new ByElement(view, layer, List.of(listed));
    }

    @Override
    public Entry entry(int element) {
      return listed.get(element);
    }

    @Override
    public int count(int element) {
      return view.length(view.row(entry(element).tag()));
    }

    @Override
    public double value(int element, int k, int component) {
      return view.value(view.row(entry(element).tag()), k, component);
    }

    @Override
    public double[] aligned(int element, int degree, double[] atNodes) {
      Entry own = layer.entries().get(element);
      Entry other = entry(element);
      if (degree == 0 || other.start() == own.start()) {
        return atNodes;
      }
      return Arrays.stream(
              places(own, other, degree)
                  .orElseThrow(
                      () ->
                          new Malformed(
                              other.line(),
                              "elements %s and %s have the same nodes, but other edges. Remove one."
                                  .formatted(own.tag(), other.tag()))))
          .mapToDouble(n -> atNodes[n])
          .toArray();
    }

    /** For each node of one entry, its number in another. */
    private Optional<int[]> places(Entry own, Entry other, int degree) {
      if (!other.shaped().equals(own.shaped())) {
        return Optional.empty();
      }
      List<Integer> listed = corners(other);
      int[] places = corners(own).stream().mapToInt(listed::indexOf).toArray();
      if (Arrays.stream(places).anyMatch(place -> place < 0)) {
        return Optional.empty();
      }
      return degree == 1
          ? Optional.of(places)
          : Symmetry.of(own.shaped().cell(), places).map(symmetry -> symmetry.nodes(degree));
    }

    /** The nodes at an entry's corners, x fastest if it has a reference element. */
    private List<Integer> corners(Entry entry) {
      Optional<ReferenceCell> cell = entry.shaped().shape().reference();
      return IntStream.range(0, entry.corners())
          .mapToObj(k -> layer.node(entry, cell.isPresent() ? cell.get().corner(k) : k))
          .toList();
    }
  }
}
