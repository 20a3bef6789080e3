package org.holor.verify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.holor.solver.LinearOperator;
import org.holor.space.Space;
import org.jspecify.annotations.Nullable;

/** One space of a transfer, with the integral that the transfer is to keep. */
final class Measured {
  private final Space space;
  private final Supplier<LinearOperator> massMatrix;
  private final boolean ownMeasure;

  /** The indices that hold values, as against the caller's ghost cells. */
  private final BitSet indices = new BitSet();

  private @Nullable LinearOperator mass;

  Measured(Space space, Supplier<LinearOperator> massMatrix, boolean ownMeasure) {
    this.space = space;
    this.massMatrix = massMatrix;
    this.ownMeasure = ownMeasure;
    Arrays.stream(space.dofs()).filter(index -> index >= 0).forEach(indices::set);
  }

  double[] fill(DoubleSupplier value) {
    double[] field = new double[space.size()];
    indices.stream().forEach(index -> field[index] = value.getAsDouble());
    space.synchronize(field);
    return field;
  }

  /** The field that is 1 everywhere. */
  double[] one() {
    return space.interpolate(x -> 1);
  }

  /** A field with its ghost cells cleared. */
  double[] named(double[] field) {
    return IntStream.range(0, field.length)
        .mapToDouble(index -> indices.get(index) ? field[index] : 0)
        .toArray();
  }

  /** The mass matrix times a field. */
  double[] load(double[] field) {
    if (mass == null) {
      mass = massMatrix.get();
    }
    double[] load = new double[field.length];
    mass.apply(field, load);
    return load;
  }

  /** Without a weight or motion this asks the space, and so shares nothing with the transfer. */
  double integral(double[] field) {
    return ownMeasure ? sum(load(field)) : space.integral(field);
  }

  /** The integral of the absolute value, as nearly as the nodes tell it. */
  double size(double[] field) {
    double nodal = integral(Arrays.stream(field).map(Math::abs).toArray());
    // Some nodes of a simplex have negative weights, and a field may live on those alone.
    return nodal > 0 ? nodal : sum(Arrays.stream(load(field)).map(Math::abs).toArray());
  }

  double dot(double[] x, double[] y) {
    return space.dot(x, y);
  }

  private double sum(double[] x) {
    return space.dot(x, one());
  }
}
