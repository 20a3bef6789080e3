package org.holor.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.holor.basis.ElementBasis;
import org.holor.basis.ReferenceCell;
import org.holor.polytope.Vec3;
import org.holor.ranks.Halo;

/** A flat mesh in the coordinates of its own plane or line. Its elements and measure stay. */
public final class InPlane extends MeshGeometry {
  private final MeshGeometry inSpace;
  private final Vec3[] axes;

  private InPlane(MeshGeometry inSpace, Vec3[] axes) {
    super(inSpace.topology(), axes.length, inSpace.degree());
    this.inSpace = inSpace;
    this.axes = axes;
  }

  /** The axes are orthonormal. */
  public static MeshGeometry of(MeshGeometry inSpace, Vec3[] axes) {
    return inSpace instanceof PolytopalGeometry polygons
        ? polygons.inPlane(axes)
        : new InPlane(inSpace, axes);
  }

  /** Writes the coordinates along some axes of points that have so many, and returns them. */
  static double[] project(double[] points, int from, Vec3[] axes, int to) {
    double[] projected = new double[points.length / from * to];
    for (int i = 0; i < projected.length; i++) {
      for (int k = 0; k < from && i % to < axes.length; k++) {
        projected[i] += axes[i % to].get(k) * points[i / to * from + k];
      }
    }
    return projected;
  }

  @Override
  public Halo halo() {
    return inSpace.halo();
  }

  @Override
  public MeshGeometry withoutGhosts() {
    return of(inSpace.withoutGhosts(), axes);
  }

  @Override
  public Reader reader() {
    Reader reader = inSpace.reader();
    double[] nodes = inSpace.nodeBuffer();
    return new Reader() {
      @Override
      public void nodes(int element, double[] out) {
        reader.nodes(element, nodes);
        int count = topology().cell(element).nodes(degree());
        Arrays.fill(out, 0, axes.length * count, 0);
        for (int axis = 0; axis < axes.length; axis++) {
          for (int k = 0; k < inSpace.spaceDimension(); k++) {
            double share = axes[axis].get(k);
            for (int n = 0; n < count && share != 0; n++) {
              out[axis * count + n] += share * nodes[k * count + n];
            }
          }
        }
      }

      @Override
      public int measure(int element, double[] out) {
        return reader.measure(element, out);
      }
    };
  }

  @Override
  public Measure measure() {
    return inSpace.measure();
  }

  @Override
  public ElementBasis measureBasis(ReferenceCell cell) {
    return inSpace.measureBasis(cell);
  }

  @Override
  public double[] measureBuffer() {
    return inSpace.measureBuffer();
  }

  @Override
  public IntToDoubleFunction volumeReader() {
    return inSpace.volumeReader();
  }

  @Override
  public Optional<PolytopalGeometry> polytopal() {
    return inSpace.polytopal();
  }

  @Override
  public int cellOf(int element) {
    return inSpace.cellOf(element);
  }

  @Override
  public boolean placesEachVertexOnce() {
    return inSpace.placesEachVertexOnce();
  }

  @Override
  public String position(int element) {
    return inSpace.position(element);
  }

  @Override
  public Labels labels() {
    return inSpace.labels();
  }

  @Override
  public Optional<HangingVertex> hangingVertex() {
    return inSpace.hangingVertex();
  }
}
