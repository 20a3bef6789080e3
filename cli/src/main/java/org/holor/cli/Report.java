package org.holor.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What a command tells on standard output: a short table, or one JSON object. */
final class Report {
  private final Map<String, Object> entries = new LinkedHashMap<>();

  /** A value is a number, a string, a report, or a list or map of such values. */
  Report put(String key, Object value) {
    entries.put(key, value);
    return this;
  }

  /** A report of these keys alone. */
  Report only(String... keys) {
    Report kept = new Report();
    kept.entries.putAll(entries);
    kept.entries.keySet().retainAll(List.of(keys));
    return kept;
  }

  void print(PrintWriter out, boolean json) throws IOException {
    if (json) {
      write(new JsonWriter(out), entries);
      out.println();
    } else {
      printTable(out, "");
    }
    out.flush();
  }

  /** The reports in a map stand indented under their names. */
  private void printTable(PrintWriter out, String indent) {
    entries.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> map
              && map.values().stream().allMatch(Report.class::isInstance)) {
            map.forEach(
                (name, part) -> {
                  out.println(Words.escape(name.toString()));
                  ((Report) part).printTable(out, "  ");
                });
          } else {
            out.printf("%-21s%s%n", indent + key.replace('_', ' '), show(key, value));
          }
        });
  }

  private static String show(String key, Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(item -> show(key, item)).collect(Collectors.joining("  "));
    }
    if (value instanceof Double number) {
      return String.format(
          Locale.ROOT,
          key.endsWith("error") ? "%.1e" : key.startsWith("noise") ? "%.3g" : "%.15g",
          number);
    }
    return value.toString();
  }

  private static void write(JsonWriter json, Object value) throws IOException {
    if (value instanceof Report report) {
      write(json, report.entries);
    } else if (value instanceof Map<?, ?> map) {
      json.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(json.name(entry.getKey().toString()), entry.getValue());
      }
      json.endObject();
    } else if (value instanceof List<?> list) {
      json.beginArray();
      for (Object item : list) {
        write(json, item);
      }
      json.endArray();
    } else if (value instanceof Number number) {
      // JSON has no word for a number that is not finite.
      json.value(Double.isFinite(number.doubleValue()) ? number : null);
    } else {
      json.value(value.toString());
    }
  }
}
