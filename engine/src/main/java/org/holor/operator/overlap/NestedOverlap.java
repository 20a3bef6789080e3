package org.holor.operator.overlap;

import java.util.Optional;
import java.util.function.Function;
import org.holor.basis.Family;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Subcells;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementKernel;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.expand.Descent;
import org.holor.operator.expand.Expansion;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.mass.Weight;
import org.holor.remap.Supermesh;

/**
 * The low mesh lies several refinements or subdivisions below the high one. The high field is first
 * injected into the same polynomials on the low elements' parents, which is exact.
 *
 * @param toParents that injection, and {@code between} a vector for its result
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NestedOverlap(
    OperatorContext context,
    BatchedSpace high,
    Descent descent,
    SubcellOverlap lastLevel,
    Expansion toParents,
    double[] between)
    implements ChildOverlap {
  static NestedOverlap of(OperatorContext context, Dofs high, Dofs low, Supermesh.Keep keep) {
    MeshGeometry parents = low.cells() instanceof Subcells fine ? fine.parent() : low.cells();
    BatchedSpace batched = context.batch(high, Patches.whole(high.cells()));
    Descent descent = new Descent(context, high.cells(), parents);
    Dofs injected = Dofs.discontinuous(parents, high.degree(), Family.GAUSS);
    SubcellOverlap last = SubcellOverlap.of(context, injected, low, keep);
    return new NestedOverlap(
        context,
        batched,
        descent,
        last,
        descent.injection(high, injected),
        last.high().vectors().create());
  }

  @Override
  public Optional<Expansion> injection() {
    Dofs low = low().dofs();
    boolean contains =
        low.cells().equals(lastLevel.holders())
            && low.degree() >= high.dofs().degree()
            && (high.dofs().continuous() || !low.continuous());
    return contains ? Optional.of(descent.injection(high.dofs(), low)) : Optional.empty();
  }

  @Override
  public BatchedSpace low() {
    return lastLevel.low();
  }

  @Override
  public int firstLowElement(int highElement) {
    return lastLevel.firstLowElement(descent.firstDescendant(highElement));
  }

  @Override
  public Coefficient onParents(Weight weight) {
    Weight injected =
        new Weight(Dofs.discontinuous(lastLevel.holders(), weight.dofs().degree(), Family.GAUSS));
    FieldOperator inject = descent.injection(weight.dofs(), injected.dofs()).product();
    context.onUpdate(() -> inject.apply(weight.values(), injected.values()));
    return injected.on(lastLevel.high());
  }

  @Override
  public FieldOperator highToLow(Function<BatchType, ElementKernel> kernels) {
    return toParents.product().then(lastLevel.highToLow(kernels), between);
  }

  @Override
  public FieldOperator lowToHigh(Function<BatchType, ElementKernel> kernels) {
    return lastLevel.lowToHigh(kernels).then(toParents.transpose(), between);
  }

  @Override
  public FieldOperator highToHigh(Function<BatchType, ElementKernel> kernels) {
    return toParents
        .product()
        .then(lastLevel.highToHigh(kernels), between)
        .then(toParents.transpose(), lastLevel.high().vectors().create());
  }

  @Override
  public InfSupEstimate infSup(int degree) {
    return InfSupEstimate.onDescendants(
        high.dofs(), degree, low().dofs(), lastLevel.subcells().cuts(), descent);
  }
}
