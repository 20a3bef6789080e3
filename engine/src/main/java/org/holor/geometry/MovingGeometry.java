package org.holor.geometry;

import java.io.Reader;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.holor.basis.ReferenceCell;
import org.holor.numbering.Offsets;

/**
 * A transfer's own copy of a mesh, whose coordinates change. Each element must keep its handedness.
 * It serves one thread.
 */
public final class MovingGeometry extends MeshGeometry {
  private final Offsets offsets;
  private final IntUnaryOperator pointOf;
  private final double[][] coordinates;
  private final Labels labels;
  private final MeasureFromNodes exact;
  private final Measure measure;
  private final double[] one;
  private final BitSet leftHanded = new BitSet();

  /**
   * Copies a mesh.
   *
   * @param pointOf for each Gauss-Lobatto node of each element, its place among the coordinates
   * @param coordinates an array for each axis, which the caller changes
   */
  public MovingGeometry(
      MeshGeometry start, int degree, IntUnaryOperator pointOf, double[][] coordinates) {
    super(start.topology(), start.spaceDimension(), degree);
    this.offsets = Offsets.ofNodes(topology(), degree);
    this.pointOf = pointOf;
    this.coordinates = coordinates;
    this.labels = start.labels();
    exact = new MeasureFromNodes(this);
    measure = Measure.of(this, exact);
    one = measureBuffer();
    Orientation orientation = new Orientation(start);
    for (int e = 0; e < topology().count(); e++) {
      leftHanded.set(e, orientation.isLeftHanded(e));
    }
  }

  public boolean isLeftHanded(int element) {
    return leftHanded.get(element);
  }

  /** Computes an element's measure from its present nodes, with every check. */
  public void remeasure(int element) {
    measure.set(element, one, exact.measure(element, one));
    if (exact.wasLeftHanded(element) != leftHanded.get(element)) {
      throw new BrokenElement(
          element,
          "Element %s, now near %s, has turned over. Move the mesh by less."
              .formatted(element, position(element)));
    }
  }

  @Override
  public boolean moves() {
    return true;
  }

  @Override
  public Measure measure() {
    return measure;
  }

  @Override
  public Labels labels() {
    return labels;
  }

  @Override
  public Optional<HangingVertex> hangingVertex() {
    return HangingSearch.in(this);
  }

  @Override
  public Reader reader() {
    return new Reader() {
      private final ToIntFunction<ReferenceCell> sizes = measureSizes();

      @Override
      public void nodes(int element, double[] out) {
        int start = offsets.start(element);
        int count = offsets.size(element);
        for (int n = 0; n < count; n++) {
          int point = pointOf.applyAsInt(start + n);
          for (int axis = 0; axis < coordinates.length; axis++) {
            out[axis * count + n] = coordinates[axis][point];
          }
        }
      }

      @Override
      public int measure(int element, double[] out) {
        return measure.get(element, sizes.applyAsInt(topology().cell(element)), out);
      }
    };
  }
}
