package org.holor.verify.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One case of a study: named figures, in the order of the table's columns. */
final class Row {
  private final Map<String, Object> cells = new LinkedHashMap<>();
  private final @Nullable Row coarser;

  /** The coarser row is the same case at twice the mesh size, if there is one. */
  Row(@Nullable Row coarser) {
    this.coarser = coarser;
  }

  Row put(String key, Object value) {
    cells.put(key, value);
    return this;
  }

  /** Adds NAME_error, and as NAME_rate the order at which it fell from the coarser row. */
  Row converging(String name, double error) {
    double before = coarser == null ? Double.NaN : coarser.number(name + "_error");
    return put(name + "_error", error).put(name + "_rate", Math.log(before / error) / Math.log(2));
  }

  /** Adds the paper's figure for a column, if its table goes as far as this level. */
  Row paper(String key, double[] published, int level) {
    return put("paper_" + key, level < published.length ? published[level] : Double.NaN);
  }

  Object get(String key) {
    return Objects.requireNonNull(cells.get(key), key);
  }

  double number(String key) {
    return ((Number) get(key)).doubleValue();
  }

  Map<String, Object> cells() {
    return Collections.unmodifiableMap(cells);
  }

  @Override
  public String toString() {
    return cells.toString();
  }
}
