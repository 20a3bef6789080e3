package org.holor.bounds;

import java.util.ArrayList;
import java.util.List;
import org.holor.dofs.FieldMemory;
import org.holor.dofs.View;
import org.holor.geometry.MeshGeometry;
import org.holor.refusal.WayOut.Option;

/** The bounds that a caller gives for each coarse element and component. */
public final class ElementBounds {
  private final MeshGeometry coarse;

  /** As the caller counts them. */
  private final int elements;

  private final View lower = View.callers();
  private final View upper = View.callers();
  private final List<LocalRanges> ranges = new ArrayList<>();
  private int components;

  public ElementBounds(MeshGeometry coarse) {
    this.coarse = coarse;
    elements = coarse.cellCount();
  }

  /** Refuses what are no bounds, or contradict a component's own. */
  public void check(FieldMemory min, FieldMemory max, Bounds overall) {
    min.requireReadable("minimum", elements);
    max.requireReadable("maximum", elements);
    if (min.components() != max.components()) {
      throw new IllegalArgumentException(
          "The minimum has %s components, but the maximum has %s."
              .formatted(min.components(), max.components()));
    }
    try {
      for (int c = 0; c < min.components(); c++) {
        min.aim(lower, elements, c);
        max.aim(upper, elements, c);
        Range range = overall.of(c);
        for (int e = 0; e < elements; e++) {
          double least = lower.value(e);
          double most = upper.value(e);
          if (!(Math.max(least, range.min()) <= Math.min(most, range.max()))
              || least == Double.POSITIVE_INFINITY
              || most == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException(
                "No value of component %s in element %s lies between the minimum %s and the maximum %s%s."
                    .formatted(
                        c,
                        e,
                        least,
                        most,
                        range.isAll() ? "" : ", and within the transfer's bounds " + range));
          }
        }
      }
    } finally {
      release();
    }
  }

  /** Copies bounds that have been checked. */
  public void set(FieldMemory min, FieldMemory max) {
    components = min.components();
    for (int c = 0; c < components; c++) {
      if (c == ranges.size()) {
        ranges.add(new LocalRanges(coarse.topology().count()));
      }
      min.aim(lower, elements, c);
      max.aim(upper, elements, c);
      for (int e = 0; e < coarse.topology().count(); e++) {
        ranges.get(c).least()[e] = lower.value(coarse.cellOf(e));
        ranges.get(c).most()[e] = upper.value(coarse.cellOf(e));
      }
    }
    release();
  }

  /** Refuses a field that these bounds do not fit. */
  public void requireComponents(int count) {
    if (components == 0) {
      throw Option.UPDATE_BOUNDS
          .refusal("This transfer has no element bounds yet.", "Call %s first.")
          .asState();
    }
    if (count != components) {
      throw new IllegalArgumentException(
          "The field has %s components, but the element bounds have %s. Give bounds for each; they may be infinite."
              .formatted(count, components));
    }
  }

  public LocalRanges of(int component) {
    return ranges.get(component);
  }

  private void release() {
    lower.release();
    upper.release();
  }
}
