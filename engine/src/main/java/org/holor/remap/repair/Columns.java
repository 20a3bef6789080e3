package org.holor.remap.repair;

import static org.holor.remap.repair.PairGraph.END;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters.Letter;
import org.holor.remap.maps.ElementMaps;

/** All the pairs of some source elements, on whichever ranks their target elements are. */
final class Columns {
  /**
   * What any rank needs to know of a target element.
   *
   * @param name that in its {@link Halo}
   * @param level its {@link ElementMaps#level}
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared by name.
  record Row(long name, double[] box, double level, double volume) {}

  /** A pair, with its volume when the columns were gathered. */
  record Entry(Row row, double volume) {}

  private final PairGraph graph;
  private final ElementMaps target;
  private final Halo sources;
  private final Map<Long, Row> rows = new HashMap<>();
  private final Map<Integer, List<Entry>> columns = new HashMap<>();

  Columns(PairGraph graph, ElementMaps target, Halo sources) {
    this.graph = graph;
    this.target = target;
    this.sources = sources;
  }

  /** Gathers some as they are now, and forgets the others. It is collective. */
  void gather(BitSet wanted) {
    columns.clear();
    sources.union(wanted).stream().forEach(s -> columns.put(s, ownPart(s)));
    sources.report(this::write, (letter, s) -> read(letter, of(s)));
    sources.describe(this::write, (letter, s) -> columns.put(s, read(letter, new ArrayList<>())));
  }

  /** In no particular order. */
  List<Entry> of(int source) {
    return columns.getOrDefault(source, List.of());
  }

  /** That of one of the rank's own target elements. */
  Row row(int t) {
    return rows.computeIfAbsent(
        target.halo.name(t),
        name ->
            new Row(
                name,
                Arrays.copyOfRange(target.hulls.boxes(), 6 * t, 6 * t + 6),
                target.level(t),
                target.volumes[t]));
  }

  private List<Entry> ownPart(int source) {
    List<Entry> column = new ArrayList<>();
    for (int k = graph.firstOfSource(source); k != END; k = graph.nextOfSource(k)) {
      column.add(new Entry(row(graph.target(k)), graph.rows.volumes[k]));
    }
    return column;
  }

  private void write(Letter letter, int source) {
    letter.add(of(source).size());
    for (Entry entry : of(source)) {
      Row row = entry.row;
      letter.add(row.name).addReals(row.box, 0, 6).addReal(row.level).addReal(row.volume);
      letter.addReal(entry.volume);
    }
  }

  private static List<Entry> read(Letter letter, List<Entry> column) {
    for (int count = letter.nextInt(); count > 0; count--) {
      Row row =
          new Row(
              letter.next(),
              letter.nextReals(new double[6], 0, 6),
              letter.nextReal(),
              letter.nextReal());
      column.add(new Entry(row, letter.nextReal()));
    }
    return column;
  }
}
