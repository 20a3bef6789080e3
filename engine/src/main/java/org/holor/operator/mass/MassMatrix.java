package org.holor.operator.mass;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.Piecewise;
import org.holor.basis.ReferenceCell;
import org.holor.dofs.Dofs;
import org.holor.dofs.Integrals;
import org.holor.dofs.Patches;
import org.holor.dofs.View;
import org.holor.element.Coefficient;
import org.holor.element.ElementMassInverse;
import org.holor.element.Form;
import org.holor.kernel.Heap;
import org.holor.krylov.Pcg;
import org.holor.krylov.Stopping;
import org.holor.krylov.Vectors;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.BlockKernel;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.expand.Expansion;
import org.holor.refusal.Refusal;
import org.holor.refusal.WayOut.Option;

/** The mass matrix of a space under a density. Each method builds an operator. */
public final class MassMatrix {
  /** A reference mass below this is a zero and its round-off. */
  private static final double NO_MASS = 1e-12;

  private final OperatorContext context;
  private final BatchedSpace space;
  private final List<Coefficient> density;
  private final boolean lumped;
  private final Function<BatchType, Form> form;

  /** If {@code lumped}, each row is summed onto its diagonal. */
  public MassMatrix(
      OperatorContext context, BatchedSpace space, List<Coefficient> density, boolean lumped) {
    this.lumped = lumped;
    this.context = context;
    this.space = space;
    this.density = density;
    this.form = ElementLoop.perType(type -> against(type, space.basis(type)));
  }

  /** The L2 projection onto a space: solves with its mass matrix. */
  public static int project(Dofs given, ToDoubleFunction<double[]> f, View field) {
    try (OperatorContext context = new OperatorContext(1)) {
      Dofs dofs = given.nodal();
      Patches patches = Patches.of(dofs.cells());
      BatchedSpace space = context.batch(dofs, patches);
      FieldOperator inverse =
          new MassMatrix(
                  context,
                  space,
                  List.of(Coefficient.measure(space.loop(), patches.coarse())),
                  false)
              .inverse();
      if (!given.isNodal()) {
        inverse =
            inverse.then(
                Expansion.between(space, space.alike(given)).product(), space.vectors().create());
      }
      context.prepare();
      return inverse.apply(View.of(Integrals.load(dofs, f)), field);
    }
  }

  public boolean isLumped() {
    return lumped;
  }

  /** The same matrix under one more weight, with its data kept in another context. */
  public MassMatrix weighted(OperatorContext other, Weight weight) {
    return new MassMatrix(
        other,
        space,
        Stream.concat(density.stream(), Stream.of(weight.on(space))).toList(),
        lumped);
  }

  /** The diagonal of the same matrix in another basis, as a new field in the caller's numbering. */
  public double[] diagonalIn(BatchedSpace other) {
    double[] diagonal = Heap.doubles(other.dofs().length(), "a field");
    View view = View.callers().on(diagonal);
    new MassMatrix(context, other, density, lumped).diagonal().apply(view, view);
    return diagonal;
  }

  /** The mass matrix of the same space under its measure alone. */
  public MassMatrix unweighted() {
    return new MassMatrix(context, space, density.subList(0, 1), false);
  }

  public boolean isWeighted() {
    return density.size() > 1;
  }

  /** The mass matrix of each factor of the reference element. */
  public List<Matrix> referenceFactors(BatchType type) {
    return space.basis(type).factors().stream().map(Piecewise::pieceMass).toList();
  }

  private Form against(BatchType type, ElementBasis trial) {
    return Forms.of(space.loop().layout(), type, space.basis(type), trial, density);
  }

  /** The inverse on one type of batch, for a discontinuous space. */
  public ElementMassInverse elementInverse(BatchType type) {
    return new ElementMassInverse(
        space.loop(),
        type,
        space.basis(type),
        density,
        trial -> against(type, trial),
        !isWeighted() && !space.dofs().cells().moves());
  }

  public ElementKernel elementDiagonal(BatchType type) {
    return space.dofs().blocks() == null
        ? form.apply(type).diagonal()
        : BlockKernel.diagonal(space, type, form.apply(type).forward());
  }

  public FieldOperator product() {
    return lumped ? lumped(false) : ElementOperator.of(space, form.andThen(Form::forward), space);
  }

  public ElementOperator diagonal() {
    return ElementOperator.intoDiagonal(this::elementDiagonal, space);
  }

  /** The integral of each basis function, as an internal vector that a context keeps up to date. */
  public double[] rowSums(OperatorContext context) {
    ElementOperator sums =
        ElementOperator.into(
            type -> against(type, ElementBasis.of(type.cell(), 0, Family.GAUSS)).onOne(), space);
    double[] masses = space.vectors().create();
    context.onUpdate(() -> sums.write(masses));
    return masses;
  }

  /** The inverse, to round-off. */
  public FieldOperator inverse() {
    if (lumped) {
      return lumped(true);
    }
    ElementLoop loop = space.loop();
    if (!space.dofs().continuous()) {
      Function<BatchType, ElementMassInverse> local = ElementLoop.perType(this::elementInverse);
      context.onUpdate(ElementOperator.visiting(loop, type -> local.apply(type).refresh())::run);
      return ElementOperator.of(space, type -> local.apply(type).inverse(), space);
    }
    Vectors vectors = space.vectors();
    double[] inverseDiagonal = vectors.create();
    ElementOperator diagonal = diagonal();
    context.onUpdate(
        () -> {
          diagonal.write(inverseDiagonal);
          invert(inverseDiagonal, "mass matrix");
        });
    Pcg solver =
        new Pcg(vectors, product().onInternalVectors(), inverseDiagonal, null, Stopping.ROUND_OFF);
    double[] load = vectors.create();
    double[] solution = vectors.create();
    return (x, y) -> {
      space.dofs().load(x, load);
      int iterations = solver.solve(load, solution, false);
      space.dofs().store(solution, y);
      return iterations;
    };
  }

  private FieldOperator lumped(boolean inverted) {
    for (ReferenceCell cell : space.dofs().cells().topology().cells()) {
      if (Arrays.stream(space.dofs().basis(cell).integrals()).min().orElseThrow() < NO_MASS) {
        throw Refusal.of(
            "Degree %s on a %s has nodes with no positive mass, so it cannot be lumped."
                .formatted(space.dofs().degree(), cell.label()),
            "Use %s.",
            Option.LOW_DEGREE.to(1));
      }
    }
    double[] factors = rowSums(context);
    if (inverted) {
      context.onUpdate(() -> invert(factors, "lumped mass matrix"));
    }
    double[] field = space.vectors().create();
    return (x, y) -> {
      space.dofs().load(x, field);
      space.vectors().multiply(factors, field, field);
      space.dofs().store(field, y);
      return 0;
    };
  }

  private void invert(double[] diagonal, String what) {
    for (int i = 0; i < diagonal.length; i++) {
      if (!(diagonal[i] > 0)) {
        int element = space.dofs().elementOf(i);
        throw new IllegalArgumentException(
            "The %s is not positive at a node of element %s, near %s. Any weight must be positive."
                .formatted(
                    what,
                    space.dofs().cells().cellOf(element),
                    space.dofs().cells().position(element)));
      }
      diagonal[i] = 1 / diagonal[i];
    }
  }
}
