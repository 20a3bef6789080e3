package org.holor.verify.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows with the same columns, in series that each run from a coarse mesh to a fine one. */
final class Table {
  /** How a number is shown, by the last word of its key. */
  private static final Map<String, String> FORMATS =
      Map.of("error", "%.2e", "minimum", "%.1e", "rate", "%.2f", "iterations", "%.0f");

  private final String name;
  private final String caption;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable Row last;

  Table(String name, String caption) {
    this.name = name;
    this.caption = caption;
  }

  /** The next row has no coarser one, and so no rates. */
  void startSeries() {
    last = null;
  }

  Row addRow() {
    Row row = new Row(last);
    rows.add(row);
    last = row;
    return row;
  }

  /** The rows that have this value in this column. */
  Table where(String key, Object value) {
    Table part = new Table(name, caption);
    rows.stream().filter(row -> row.get(key).equals(value)).forEach(part.rows::add);
    return part;
  }

  String name() {
    return name;
  }

  List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  String text() {
    List<String> keys = List.copyOf(rows.get(0).cells().keySet());
    List<List<String>> columns = keys.stream().map(this::column).toList();
    StringBuilder text = new StringBuilder(caption).append("\n\n");
    for (int line = 0; line < rows.size() + 2; line++) {
      for (List<String> column : columns) {
        text.append("| ").append(column.get(line)).append(' ');
      }
      text.append("|\n");
    }
    return text.toString();
  }

  /** The heading, the rule and the cells, padded to one width. */
  private List<String> column(String key) {
    List<String> lines = new ArrayList<>();
    // A rate or a figure of the paper's follows the column that it belongs to.
    lines.add(
        key.startsWith("paper_")
            ? "paper"
            : key.endsWith("_rate") ? "rate" : key.replace('_', ' '));
    rows.forEach(row -> lines.add(show(key, row.get(key))));
    int width = Math.max(2, lines.stream().mapToInt(String::length).max().orElseThrow());
    boolean words = rows.get(0).get(key) instanceof String;
    lines.add(1, "-".repeat(width - 1) + (words ? "-" : ":"));
    lines.replaceAll(
        line -> {
          String padding = " ".repeat(width - line.length());
          return words ? line + padding : padding + line;
        });
    return lines;
  }

  private static String show(String key, Object value) {
    if (!(value instanceof Double number)) {
      return value.toString();
    }
    String format = FORMATS.getOrDefault(key.substring(key.lastIndexOf('_') + 1), "%.4g");
    return Double.isFinite(number) ? String.format(Locale.ROOT, format, number) : "";
  }
}
