package org.holor.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.element.AffineTransfer;
import org.holor.element.Coefficient;
import org.holor.element.ElementTransfer;
import org.holor.element.Form;
import org.holor.element.StoredNormal;
import org.holor.element.VariableTransfer;
import org.holor.krylov.Vectors;
import org.holor.loop.BatchType;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.operator.expand.Expansion;
import org.holor.operator.mass.Forms;
import org.holor.operator.overlap.ChildIntegrals;
import org.holor.operator.overlap.ChildOverlap;
import org.holor.operator.overlap.Overlap;
import org.holor.operator.overlap.TransferMatrices;
import org.jspecify.annotations.Nullable;

/**
 * R = M_L^-1 M_LH, the L2 projection onto the low space (section 2 of the paper), and the operators
 * that P needs of it. Every way to compute it gives the same operators.
 *
 * @param product R
 * @param transpose R^T
 * @param normal A = R^T M_L R
 * @param elementwise builds P and P^T, if each high element is solved for on its own
 */
public record Restriction(
    TransferMatrices matrices,
    FieldOperator product,
    FieldOperator transpose,
    FieldOperator normal,
    @Nullable Supplier<Elementwise> elementwise) {
  /** P = A^-1 R^T M_L and its transpose, where they need no global solve. */
  record Elementwise(FieldOperator prolongation, FieldOperator transpose) {}

  /** R in its fastest form. */
  public static Restriction of(TransferMatrices matrices) {
    return of(matrices, matrices.densities() == null);
  }

  /** If {@code iterated}, a global solve may apply A again and again. */
  static Restriction of(TransferMatrices matrices, boolean iterated) {
    Overlap overlap = matrices.overlap();
    Optional<Expansion> injection =
        matrices.keepConstants() && !matrices.low().isLumped()
            ? overlap.injection()
            : Optional.empty();
    if (injection.isPresent()) {
      return byInjection(matrices, injection.get());
    }
    Optional<ChildIntegrals> byBatch = matrices.mixed().byBatch();
    return byBatch.isPresent() && !overlap.low().dofs().continuous()
        ? inOnePass(matrices, byBatch.get(), iterated)
        : byDefinition(matrices);
  }

  /** R with any reconstruction limited, so that it makes no new extrema. It is not linear. */
  public FieldOperator monotone() {
    double[] load = matrices.overlap().low().vectors().create();
    return matrices.mixed().monotone().then(matrices.low().inverse(), load);
  }

  private static Restriction byDefinition(TransferMatrices matrices) {
    FieldOperator mixedTranspose = matrices.mixed().transpose();
    FieldOperator lowInverse = matrices.low().inverse();
    Vectors low = matrices.overlap().low().vectors();
    double[] between = low.create();
    FieldOperator product = matrices.mixed().product().then(lowInverse, between);
    return new Restriction(
        matrices,
        product,
        lowInverse.then(mixedTranspose, between),
        product.then(mixedTranspose, low.create()),
        null);
  }

  /** Where the low space contains the high one, R is the injection, and A is M_H. */
  private static Restriction byInjection(TransferMatrices matrices, Expansion injection) {
    Supplier<Elementwise> elementwise =
        () -> {
          FieldOperator inverse = matrices.high().inverse();
          double[] between = matrices.overlap().high().vectors().create();
          return new Elementwise(
              matrices.mixed().transpose().then(inverse, between),
              inverse.then(matrices.mixed().product(), between));
        };
    return new Restriction(
        matrices,
        injection.product(),
        injection.transpose(),
        matrices.high().product(),
        matrices.overlap().couplesElements() ? null : elementwise);
  }

  /** A discontinuous M_L is inverted on each batch while M_LH's result is in cache. */
  private static Restriction inOnePass(
      TransferMatrices matrices, ChildIntegrals mixed, boolean iterated) {
    ChildOverlap overlap = mixed.overlap;
    Function<BatchType, ElementTransfer> element =
        ElementLoop.perType(type -> elementTransfer(matrices, mixed, type, iterated));
    ElementOperator refresh =
        ElementOperator.visiting(overlap.low().loop(), element.andThen(ElementTransfer::refresh));
    matrices.context().onUpdate(refresh::run);
    Supplier<Elementwise> elementwise =
        () ->
            new Elementwise(
                overlap.lowToHigh(element.andThen(ElementTransfer::prolong)),
                overlap.highToLow(element.andThen(ElementTransfer::prolongTranspose)));
    return new Restriction(
        matrices,
        overlap.highToLow(element.andThen(ElementTransfer::restrict)),
        overlap.lowToHigh(element.andThen(ElementTransfer::restrictTranspose)),
        overlap.highToHigh(element.andThen(ElementTransfer::normal)),
        overlap.isSubdivision() && !overlap.couplesElements() ? elementwise : null);
  }

  private static ElementTransfer elementTransfer(
      TransferMatrices matrices, ChildIntegrals mixed, BatchType type, boolean iterated) {
    ChildOverlap overlap = mixed.overlap;
    ElementLoop loop = overlap.low().loop();
    ElementBasis high = overlap.parents().basis(type);
    ElementBasis low = overlap.low().basis(type);
    List<Coefficient> density = mixed.density;
    if (matrices.keepConstants() && Form.isConstant(type, density)) {
      return new AffineTransfer(loop.layout(), high, low, density.get(0));
    }
    ElementBasis one = ElementBasis.of(type.cell(), 0, Family.GAUSS);
    boolean stored = iterated && overlap.parents().dofs().continuous() && StoredNormal.suits(high);
    return new VariableTransfer(
        loop,
        high,
        low,
        mixed.form(type),
        matrices.low().elementInverse(type),
        matrices.keepConstants()
            ? null
            : () -> Forms.of(loop.layout(), type, low, one, density).onOne(),
        stored ? new StoredNormal(loop, type) : null);
  }
}
