package org.holor.operator;

import java.util.Optional;
import org.holor.geometry.MeshGeometry;
import org.holor.loop.BatchedSpace;
import org.holor.remap.Supermesh;

/** The two meshes are not nested. Their elements meet in the pieces of a {@link Supermesh}. */
public final class CrossOverlap implements Overlap {
  private final BatchedSpace high;
  private final BatchedSpace low;
  private final Supermesh supermesh;
  private final InnerElements inner;

  CrossOverlap(BatchedSpace high, BatchedSpace low, Supermesh supermesh) {
    this.high = high;
    this.low = low;
    this.supermesh = supermesh;
    inner = innerElements(high.dofs().degree());
  }

  public Supermesh supermesh() {
    return supermesh;
  }

  @Override
  public BatchedSpace high() {
    return high;
  }

  @Override
  public BatchedSpace low() {
    return low;
  }

  @Override
  public MeshGeometry holders() {
    return low.dofs().cells();
  }

  @Override
  public int firstLowElement(int holder) {
    return holder;
  }

  @Override
  public Optional<String> obstacle() {
    return inner.firstUndetermined().stream()
        .mapToObj(
            element ->
                "Cannot prolong degree %s: the target elements that lie wholly in source element %s, near %s, are too few to determine it. Use a finer target, or go back with Transfer.across(target, source)."
                    .formatted(
                        high.dofs().degree(), element, high.dofs().cells().position(element)))
        .findFirst();
  }

  @Override
  public boolean determines(int degree) {
    return innerElements(degree).firstUndetermined().isEmpty();
  }

  @Override
  public double lowerBound() {
    return inner.lowerBound();
  }

  @Override
  public boolean couplesElements() {
    return true;
  }

  private InnerElements innerElements(int degree) {
    return new InnerElements(supermesh, high.dofs(), low.dofs(), degree);
  }
}
