package org.holor.operator.overlap;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.holor.bounds.Limiter;
import org.holor.dofs.Dofs;
import org.holor.dofs.Integrals;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Subcells;
import org.holor.loop.BatchType;
import org.holor.loop.ElementKernel;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.mass.Weight;
import org.holor.operator.mass.Weighting;
import org.holor.remap.Supermesh;
import org.holor.remap.search.ElementPairs;

/**
 * The low elements descend from the high ones. The integrals of M_LH are taken over the low
 * elements, in batches of their parents; this brings the high field to those parents and back.
 */
public sealed interface ChildOverlap extends Overlap permits SubcellOverlap, NestedOverlap {
  /** The low space's mesh must be the high one's, or descend from it. */
  static ChildOverlap of(OperatorContext context, Dofs high, Dofs low, Supermesh.Keep keep) {
    return isOneLevel(high, low)
        ? SubcellOverlap.of(context, high, low, keep)
        : NestedOverlap.of(context, high, low, keep);
  }

  /** Whether the low elements are the high ones, or their subcells. */
  static boolean isOneLevel(Dofs high, Dofs low) {
    return low.cells().equals(high.cells())
        || (low.cells() instanceof Subcells fine && fine.parent().equals(high.cells()));
  }

  /** The overlap of the low elements with their parents. */
  SubcellOverlap lastLevel();

  /** A weight of the high mesh, on those parents. */
  Coefficient onParents(Weight weight);

  /** The operator from high to low that runs these kernels on the parents. */
  FieldOperator highToLow(Function<BatchType, ElementKernel> kernels);

  FieldOperator lowToHigh(Function<BatchType, ElementKernel> kernels);

  FieldOperator highToHigh(Function<BatchType, ElementKernel> kernels);

  @Override
  default Overlap withHigh(Dofs other) {
    return of(context(), other, low().dofs(), lastLevel().keep());
  }

  @Override
  default Integrals integrate(Weighting weighting) {
    return ChildIntegrals.of(this, weighting);
  }

  @Override
  default MeshGeometry holders() {
    return high().dofs().cells();
  }

  @Override
  default ElementPairs highOfHolders() {
    int count = holders().topology().count();
    return new ElementPairs(
        IntStream.rangeClosed(0, count).toArray(), IntStream.range(0, count).toArray());
  }

  @Override
  default ElementPairs holdersOfHigh() {
    return highOfHolders();
  }

  @Override
  default ElementPairs ownedHolders() {
    return highOfHolders();
  }

  @Override
  default Limiter.Mass restrictedMass() {
    return low().dofs().continuous()
        ? Limiter.Mass.SPREAD
        : couplesElements() ? Limiter.Mass.MAY_SPREAD : Limiter.Mass.STAYS;
  }

  @Override
  default boolean couplesElements() {
    return high().dofs().continuous() || low().dofs().continuous();
  }
}
