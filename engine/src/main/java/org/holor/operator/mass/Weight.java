package org.holor.operator.mass;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Conversion;
import org.holor.dofs.Dofs;
import org.holor.dofs.FieldMemory;
import org.holor.dofs.View;
import org.holor.element.Coefficient;
import org.holor.kernel.Heap;
import org.holor.loop.BatchedSpace;
import org.holor.numbering.Selection;
import org.holor.refusal.WayOut.Option;
import org.jspecify.annotations.Nullable;

/**
 * A transfer's own copy of a weight. New values are first checked in a draft, so bad ones change
 * nothing.
 */
public final class Weight {
  private final Dofs dofs;
  private final View values;
  private final View given = View.callers();
  private final String name;
  private final boolean positive;
  private double[] draft;

  // The caller's values that are in force. Those of a space with blocks must be converted.
  private double[] held;
  private final Dofs converted;
  private final @Nullable Conversion conversion;
  private final Map<BatchedSpace, Coefficient> batched = new HashMap<>();

  /** From the coefficients of each shape to its values at the Gauss nodes, where those differ. */
  private final Map<ReferenceCell, Kronecker> toValues = new EnumMap<>(ReferenceCell.class);

  private final double[] element;

  /** A message calls it by this name. */
  Weight(Dofs dofs, String name, boolean positive) {
    this.dofs = dofs;
    this.name = name;
    this.positive = positive;
    this.values = View.of(Heap.doubles(dofs.extendedSize(), "a weight"));
    converted = dofs.blocks() == null ? dofs : dofs.nodal();
    conversion = dofs.blocks() == null ? null : new Conversion(dofs, converted);
    held = conversion == null ? values.data() : values.data().clone();
    draft = Heap.doubles(name.isEmpty() ? 0 : dofs.extendedSize(), "a weight");
    if (positive && !dofs.family().isLagrange()) {
      for (ReferenceCell cell : dofs.cells().topology().cells()) {
        toValues.put(
            cell, dofs.basis(cell).at(ElementBasis.of(cell, dofs.degree(), Family.GAUSS).nodes()));
      }
    }
    element = new double[2 * toValues.values().stream().mapToInt(Kronecker::rows).max().orElse(0)];
  }

  /** One that the engine computes itself, straight into its {@link #values}. */
  public Weight(Dofs dofs) {
    this(dofs, "", false);
  }

  /** One that starts with the values of an array. */
  public static Weight of(Dofs dofs, double[] values, String name, boolean positive) {
    Weight weight = new Weight(dofs, name, positive);
    weight.requireLength(values);
    weight.draft(FieldMemory.of(values));
    weight.commit();
    return weight;
  }

  /** The space of its {@link #values}. */
  public Dofs dofs() {
    return converted;
  }

  /** Refuses an array that is not exactly one field. */
  public void requireLength(double[] field) {
    if (field.length != dofs.length()) {
      throw new IllegalArgumentException(
          "The %s has %s values, but its space has %s."
              .formatted(name, field.length, dofs.length()));
    }
  }

  public void draft(FieldMemory field) {
    draft(field, null, IntUnaryOperator.identity());
  }

  /**
   * Reads new values, all or those of some coarse elements. It refuses one that is not finite, or
   * should be positive and is not.
   */
  public void draft(FieldMemory field, @Nullable Selection some, IntUnaryOperator firstElement) {
    if (field.components() != 1) {
      throw new IllegalArgumentException(
          "The %s must have 1 component, not %s.".formatted(name, field.components()));
    }
    field.requireReadable(name, dofs.length());
    field.aim(given, dofs.length(), 0);
    if (some == null) {
      dofs.load(given, draft);
    } else {
      System.arraycopy(held, 0, draft, 0, draft.length);
      dofs.load(given, draft, some, firstElement);
    }
    given.release();
    double least = positive && toValues.isEmpty() ? 0 : Double.NEGATIVE_INFINITY;
    for (int i = 0, size = dofs.size(); i < size; i++) {
      if (!(draft[i] > least && draft[i] < Double.POSITIVE_INFINITY)) {
        throw refusal("its value " + dofs.callerIndex(i), draft[i], dofs.elementOf(i));
      }
    }
    for (int e = 0; !toValues.isEmpty() && e < dofs.cells().topology().count(); e++) {
      requirePositive(e);
    }
  }

  /** Puts the draft in force. */
  public void commit() {
    double[] old = held;
    held = draft;
    draft = old;
    if (conversion == null) {
      values.on(held);
    } else {
      conversion.apply(held, values.data());
    }
  }

  private void requirePositive(int e) {
    int count = dofs.offsets().size(e);
    for (int i = 0; i < count; i++) {
      element[i] = draft[dofs.dof(dofs.offsets().start(e) + i)];
    }
    Objects.requireNonNull(toValues.get(dofs.cells().topology().cell(e)))
        .apply(element, 0, element, count);
    for (int i = count; i < 2 * count; i++) {
      if (!(element[i] > 0)) {
        throw refusal("at one point it", element[i], e);
      }
    }
  }

  private IllegalArgumentException refusal(String what, double value, int e) {
    String sign = positive ? "positive" : "finite";
    String reason =
        "The %s must be %s, but %s is %s, in element %s near %s."
            .formatted(name, sign, what, value, dofs.cells().cellOf(e), dofs.cells().position(e));
    return value <= 0 && positive
        ? Option.DENSITY_BOUNDS.refusal(reason, "If it was restricted, give that transfer %s.")
        : new IllegalArgumentException(reason);
  }

  /** The weight as an internal vector, with its hanging values. */
  public View values() {
    return values;
  }

  /** The weight on the batches of another space of its mesh. */
  public Coefficient on(BatchedSpace other) {
    return batched.computeIfAbsent(
        other, space -> Coefficient.field(space.alike(converted), values));
  }

  /** The first element in which the weight is zero everywhere, or -1. */
  public int firstVanishing() {
    for (int e = 0; e < dofs.cells().topology().count(); e++) {
      int node = dofs.offsets().start(e);
      int end = node + dofs.offsets().size(e);
      while (node < end && values.data()[dofs.dof(node)] == 0) {
        node++;
      }
      if (node == end) {
        return e;
      }
    }
    return -1;
  }
}
