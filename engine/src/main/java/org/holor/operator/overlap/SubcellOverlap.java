package org.holor.operator.overlap;

import java.util.function.Function;
import org.holor.basis.Cuts;
import org.holor.dofs.Dofs;
import org.holor.dofs.Patches;
import org.holor.element.Coefficient;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Subcells;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.loop.OperatorContext;
import org.holor.operator.infsup.InfSupEstimate;
import org.holor.operator.mass.Weight;
import org.holor.remap.Supermesh;

/**
 * The low elements are the subcells of the high ones, or the high elements themselves.
 *
 * @param keep what straight subcells of curved elements keep: the mass, unless it is constants
 */
public record SubcellOverlap(
    OperatorContext context,
    BatchedSpace high,
    BatchedSpace low,
    Subcells subcells,
    Supermesh.Keep keep)
    implements ChildOverlap {
  static SubcellOverlap of(
      OperatorContext context, Dofs highDofs, Dofs lowDofs, Supermesh.Keep keep) {
    MeshGeometry coarse = highDofs.cells();
    Subcells subcells =
        lowDofs.cells().equals(coarse)
            ? new Subcells(coarse, Cuts.NONE)
            : (Subcells) lowDofs.cells();
    Patches whole = Patches.whole(coarse);
    Patches cut = new Patches(coarse, subcells.cuts());
    boolean shared = highDofs.continuous() || lowDofs.continuous();
    ElementLoop loop =
        context.adopt(
            highDofs.offsets().total() > lowDofs.offsets().total()
                ? ElementLoop.over(context.team(), whole, highDofs.degree(), shared)
                : ElementLoop.over(context.team(), cut, lowDofs.degree(), shared));
    return new SubcellOverlap(
        context,
        BatchedSpace.of(loop, highDofs, whole),
        BatchedSpace.of(loop, lowDofs, cut),
        subcells,
        keep);
  }

  @Override
  public SubcellOverlap lastLevel() {
    return this;
  }

  @Override
  public boolean isSubdivision() {
    return true;
  }

  @Override
  public int firstLowElement(int highElement) {
    return highElement * low.elementsPerItem();
  }

  @Override
  public Coefficient onParents(Weight weight) {
    return weight.on(high);
  }

  @Override
  public FieldOperator highToLow(Function<BatchType, ElementKernel> kernels) {
    return ElementOperator.of(high, kernels, low);
  }

  @Override
  public FieldOperator lowToHigh(Function<BatchType, ElementKernel> kernels) {
    return ElementOperator.of(low, kernels, high);
  }

  @Override
  public FieldOperator highToHigh(Function<BatchType, ElementKernel> kernels) {
    return ElementOperator.of(high, kernels, high);
  }

  @Override
  public InfSupEstimate infSup(int degree) {
    return InfSupEstimate.onSubcells(high.dofs(), degree, low.dofs(), subcells.cuts());
  }
}
