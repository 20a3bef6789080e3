package org.holor.verify.study;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a study measured: some tables, and a figure drawn from them. */
public final class Findings {
  private final List<Table> tables;
  private final Figure figure;

  Findings(List<Table> tables, Panel... panels) {
    this.tables = tables;
    this.figure = new Figure(List.of(panels));
  }

  /**
   * Gives the figures in full precision. A key that starts with {@code paper_} holds the paper's
   * figure. NaN stands where there is none, as for the rate on the coarsest mesh.
   *
   * @return the rows of each table, by its name; the first table is {@code rows}
   */
  public Map<String, List<Map<String, Object>>> data() {
    Map<String, List<Map<String, Object>>> data = new LinkedHashMap<>();
    tables.forEach(table -> data.put(table.name(), table.rows().stream().map(Row::cells).toList()));
    return data;
  }

  /** {@return the tables with their captions, as aligned text that is also Markdown} */
  public String text() {
    return tables.stream().map(Table::text).collect(Collectors.joining("\n"));
  }

  /**
   * Draws the figure as a PNG image.
   *
   * @param stream where to; it is left open
   * @throws IOException if the stream does
   */
  public void writePng(OutputStream stream) throws IOException {
    figure.writePng(stream);
  }

  /**
   * Draws the figure as an SVG image.
   *
   * @param stream where to; it is left open
   * @throws IOException if the stream does
   */
  public void writeSvg(OutputStream stream) throws IOException {
    figure.writeSvg(stream);
  }

  Table table(String name) {
    return tables.stream().filter(table -> table.name().equals(name)).findFirst().orElseThrow();
  }
}
