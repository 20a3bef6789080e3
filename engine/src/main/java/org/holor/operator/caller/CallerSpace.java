package org.holor.operator.caller;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.holor.dofs.Dofs;
import org.holor.dofs.View;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementKernel;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.numbering.Selection;
import org.holor.operator.expand.Expansion;
import org.jspecify.annotations.Nullable;

/**
 * One of a transfer's spaces as its caller has it. The operators work in a nodal basis, on the
 * whole mesh; this takes a field in any basis, or a part of one, there and back. What it needs for
 * that is made when first asked for.
 */
public final class CallerSpace {
  private final String name;
  private final Dofs dofs;
  private final Supplier<BatchedSpace> nodal;
  private final IntUnaryOperator firstElement;
  private final boolean mayBeMissing;
  private @Nullable BatchedSpace given;

  private @Nullable Expansion toNodal;
  private @Nullable Expansion fromNodal;

  // Internal vectors: one in the caller's basis, and an operator's input and output.
  private final View stored = View.internal();
  private final View input = View.internal();
  private final View output = View.internal();

  /**
   * The function gives for each coarse element, and one past the last, the space's first in it.
   *
   * @param mayBeMissing whether NaN in a field must stay in the elements that hold it
   */
  public CallerSpace(
      String name,
      Supplier<BatchedSpace> nodal,
      Dofs dofs,
      IntUnaryOperator firstElement,
      boolean mayBeMissing) {
    this.mayBeMissing = mayBeMissing;
    this.name = name;
    this.nodal = nodal;
    this.dofs = dofs;
    this.firstElement = firstElement;
  }

  /** What a message calls its fields. */
  public String name() {
    return name;
  }

  public Dofs dofs() {
    return dofs;
  }

  public BatchedSpace batched() {
    if (given == null) {
      given = isNodal() ? nodal.get() : nodal.get().alike(dofs);
    }
    return given;
  }

  /** For each coarse element, and one past the last, the space's first in it. */
  public IntUnaryOperator firstElement() {
    return firstElement;
  }

  /** The first node in a coarse element. One past the last may be asked. */
  public int firstNode(int coarse) {
    return dofs().firstNode(firstElement.applyAsInt(coarse));
  }

  boolean isNodal() {
    return dofs.isNodal();
  }

  /** The masses of the caller's basis functions, kept up to date with those of the nodal ones. */
  public double[] masses(OperatorContext context, double[] ofNodal) {
    if (isNodal()) {
      return ofNodal;
    }
    View from = View.of(ofNodal);
    View masses = View.of(nodal.get().vectors().create());
    FieldOperator change = toNodal().transpose();
    context.onUpdate(() -> change.apply(from, masses));
    return masses.data();
  }

  /** The change to the nodal basis on each element, or from it; none if the caller has that one. */
  @Nullable Function<BatchType, ElementKernel> kernels(End end, boolean inwards) {
    if (isNodal()) {
      return null;
    }
    return type ->
        inwards == end.isField()
            ? Expansion.kernel(batched(), nodal.get(), type, !end.isField())
            : Expansion.kernel(nodal.get(), batched(), type, !end.isField());
  }

  /** Copies an operator's input into the nodal basis. Outside any selection it is zero. */
  View read(View from, End end, @Nullable Selection some) {
    return read(from, end, some, allocated(input));
  }

  /** Where an operator's result goes. */
  View output() {
    return allocated(output);
  }

  /** Starts that result from a guess. */
  void guess(View from, End end) {
    read(from, end, null, output());
  }

  /** Hands the result over, or its values on some elements. */
  void write(View to, End end, @Nullable Selection some) {
    View result = isNodal() ? output : allocated(stored);
    if (!isNodal()) {
      (end.isField() ? fromNodal().product() : toNodal().transpose()).apply(output, result);
    }
    if (some == null) {
      dofs().store(result.data(), to);
      return;
    }
    for (int k = 0; k < some.size(); k++) {
      for (int dof = firstNode(some.element(k)), last = firstNode(some.element(k) + 1);
          dof < last;
          dof++) {
        dofs().set(to, dof, result.data()[dof]);
      }
    }
  }

  private View read(View from, End end, @Nullable Selection some, View to) {
    View copy = isNodal() ? to : allocated(stored);
    if (some == null) {
      dofs().load(from, copy.data());
    } else {
      Arrays.fill(copy.data(), 0);
      dofs().load(from, copy.data(), some, firstElement);
    }
    if (!isNodal() && mayBeMissing && end.isField() && dofs.continuous()) {
      changeRoundMissing(from, copy, to);
    } else if (!isNodal()) {
      (end.isField() ? toNodal().product() : fromNodal().transpose()).apply(copy, to);
    }
    return to;
  }

  /**
   * A change of basis would spread NaN to all the nodes of its element, which others share. The
   * value of the same number belongs to the same elements in both bases, so that alone gets it.
   */
  private void changeRoundMissing(View field, View copy, View to) {
    double[] values = copy.data();
    for (int dof = 0; dof < values.length; dof++) {
      values[dof] = Double.isFinite(values[dof]) ? values[dof] : 0;
    }
    toNodal().product().apply(copy, to);
    for (int dof = 0; dof < dofs.size(); dof++) {
      to.data()[dof] = dofs.isMissing(field, dof) ? Double.NaN : to.data()[dof];
    }
  }

  private Expansion toNodal() {
    toNodal = toNodal == null ? Expansion.between(batched(), nodal.get()) : toNodal;
    return toNodal;
  }

  private Expansion fromNodal() {
    fromNodal = fromNodal == null ? Expansion.between(nodal.get(), batched()) : fromNodal;
    return fromNodal;
  }

  private View allocated(View vector) {
    return vector.capacity() == dofs().size() ? vector : vector.on(nodal.get().vectors().create());
  }
}
