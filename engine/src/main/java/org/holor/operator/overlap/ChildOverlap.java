package org.holor.operator.overlap;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holor.basis.Cuts;
import org.holor.basis.Family;
import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.dofs.Integrals;
import org.holor.dofs.Patches;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Subcells;
import org.holor.kernel.Heap;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.expand.Descent;
import org.holor.operator.expand.Expansion;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.mass.Weight;
import org.holor.operator.mass.Weighting;
import org.holor.remap.Supermesh;
import org.holor.remap.repair.Keep;
import org.holor.remap.search.ElementPairs;

/**
 * The low elements descend from the high ones. The integrals of M_LH are taken over the low
 * elements, in batches of their parents. If those lie some levels below the high elements, the high
 * field is first injected into the same polynomials on them, which is exact.
 *
 * @param parents the high polynomials on those parents, in the same batches as {@code low}
 * @param subcells the low elements, as subcells of their parents
 * @param keep what straight subcells of curved elements keep: the mass, unless it is constants
 * @param toParents the injection along the {@code descent}, and {@code between} a vector for its
 *     result
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ChildOverlap(
    OperatorContext context,
    BatchedSpace high,
    BatchedSpace parents,
    BatchedSpace low,
    Subcells subcells,
    Keep keep,
    Descent descent,
    Optional<Expansion> toParents,
    double[] between)
    implements Overlap {
  /** The low space's mesh must be the high one's, or descend from it. */
  public static ChildOverlap of(OperatorContext context, Dofs high, Dofs low, Keep keep) {
    Subcells subcells =
        !low.cells().equals(high.cells()) && low.cells() instanceof Subcells fine
            ? fine
            : new Subcells(low.cells(), Cuts.NONE);
    boolean deep = !isOneLevel(high, low);
    Dofs above = deep ? Dofs.discontinuous(subcells.parent(), high.degree(), Family.GAUSS) : high;
    Patches whole = Patches.whole(subcells.parent());
    Patches cut = new Patches(subcells.parent(), subcells.cuts());
    boolean shared = above.continuous() || low.continuous();
    ElementLoop loop =
        context.adopt(
            above.offsets().total() > low.offsets().total()
                ? ElementLoop.over(context.team(), whole, above.degree(), shared)
                : ElementLoop.over(context.team(), cut, low.degree(), shared));
    BatchedSpace parents = BatchedSpace.of(loop, above, whole);
    Descent descent = new Descent(context, high.cells(), subcells.parent());
    return new ChildOverlap(
        context,
        deep ? context.batch(high, Patches.whole(high.cells())) : parents,
        parents,
        BatchedSpace.of(loop, low, cut),
        subcells,
        keep,
        descent,
        deep ? Optional.of(descent.injection(high, above)) : Optional.empty(),
        deep ? parents.vectors().create() : new double[0]);
  }

  /** Whether the low elements are the high ones, or their subcells. */
  public static boolean isOneLevel(Dofs high, Dofs low) {
    return low.cells().equals(high.cells())
        || (low.cells() instanceof Subcells fine && fine.parent().equals(high.cells()));
  }

  /** The operator from high to low that runs these kernels on the parents. */
  public FieldOperator highToLow(Function<BatchType, ElementKernel> kernels) {
    return fromHigh(ElementOperator.of(parents, kernels, low));
  }

  public FieldOperator lowToHigh(Function<BatchType, ElementKernel> kernels) {
    return toHigh(ElementOperator.of(low, kernels, parents), between);
  }

  public FieldOperator highToHigh(Function<BatchType, ElementKernel> kernels) {
    return toHigh(
        fromHigh(ElementOperator.of(parents, kernels, parents)),
        Heap.doubles(between.length, "a field"));
  }

  /** A weight of the high mesh, on the parents. */
  Coefficient onParents(Weight weight) {
    if (isSubdivision()) {
      return weight.on(parents);
    }
    Weight injected =
        new Weight(Dofs.discontinuous(subcells.parent(), weight.dofs().degree(), Family.GAUSS));
    FieldOperator inject = descent.injection(weight.dofs(), injected.dofs()).product();
    context.onUpdate(() -> inject.apply(weight.values(), injected.values()));
    return injected.on(parents);
  }

  @Override
  public Overlap withHigh(Dofs other) {
    return of(context, other, low.dofs(), keep);
  }

  @Override
  public Integrals integrate(Weighting weighting) {
    return ChildIntegrals.of(this, weighting);
  }

  @Override
  public InfSupEstimate infSup(int degree) {
    return InfSupEstimate.onChildren(high.dofs(), degree, low.dofs(), subcells.cuts(), descent);
  }

  @Override
  public MeshGeometry holders() {
    return high.dofs().cells();
  }

  @Override
  public int firstLowElement(int holder) {
    return descent.firstDescendant(holder) * low.elementsPerItem();
  }

  @Override
  public ElementPairs highOfHolders() {
    int[] starts = IntStream.rangeClosed(0, holders().topology().count()).toArray();
    return new ElementPairs(starts, Arrays.copyOf(starts, starts.length - 1));
  }

  @Override
  public ElementPairs ownedHolders() {
    return highOfHolders();
  }

  @Override
  public Limiter.Mass restrictedMass() {
    return low.dofs().continuous()
        ? Limiter.Mass.SPREAD
        : couplesElements() ? Limiter.Mass.MAY_SPREAD : Limiter.Mass.STAYS;
  }

  @Override
  public boolean couplesElements() {
    return high.dofs().continuous() || low.dofs().continuous();
  }

  @Override
  public boolean isSubdivision() {
    return toParents.isEmpty();
  }

  @Override
  public Optional<Expansion> injection() {
    boolean contains =
        !isSubdivision()
            && low.dofs().cells().equals(subcells.parent())
            && low.dofs().degree() >= high.dofs().degree()
            && (high.dofs().continuous() || !low.dofs().continuous());
    return contains ? Optional.of(descent.injection(high.dofs(), low.dofs())) : Optional.empty();
  }

  private FieldOperator fromHigh(FieldOperator next) {
    return toParents.map(inject -> inject.product().then(next, between)).orElse(next);
  }

  private FieldOperator toHigh(FieldOperator first, double[] load) {
    return toParents.map(inject -> first.then(inject.transpose(), load)).orElse(first);
  }
}
