package org.holor.remap.integrate;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.numbering.Offsets;
import org.holor.remap.maps.ElementMaps;
import org.holor.threads.Interruption;
import org.jspecify.annotations.Nullable;

/**
 * The functions (x - c)^a of space, interpolated in the modes of some degree on each element of a
 * mesh. It serves one thread.
 */
public final class Monomials {
  private record Shape(Kronecker toPoints, Kronecker toModes) {}

  private final ElementMaps maps;
  private final int degree;
  private final Offsets offsets;
  private final MeshGeometry.Reader reader;
  private final Map<ReferenceCell, Shape> shapes = new EnumMap<>(ReferenceCell.class);
  private final double[] nodes;

  /** The integrals of all elements' modes, once they have been needed. */
  private double @Nullable [] ofModes;

  public Monomials(ElementMaps maps, int degree) {
    this.maps = maps;
    this.degree = degree;
    offsets = Offsets.ofNodes(maps.topology, degree);
    reader = maps.cells.reader();
    nodes = maps.cells.nodeBuffer();
  }

  /** The modes on one element. */
  public double[] on(int element, int[] powers, double[] centre) {
    Interruption.check();
    Shape shape = shapes.computeIfAbsent(maps.topology.cell(element), this::shape);
    double[] values = new double[offsets.size(element)], line = new double[values.length];
    Arrays.fill(values, 1);
    reader.nodes(element, nodes);
    for (int axis = 0, count = shape.toPoints.columns(); axis < powers.length; axis++) {
      for (int n = axis * count; n < (axis + 1) * count; n++) {
        nodes[n] -= centre[axis];
      }
      shape.toPoints.apply(nodes, axis * count, line, 0);
      for (int i = 0; i < values.length * powers[axis]; i++) {
        values[i % values.length] *= line[i % values.length];
      }
    }
    shape.toModes.apply(values, 0, line, 0);
    return line;
  }

  /** The integral over one element. */
  public double integral(int element, int[] powers, double[] centre) {
    if (ofModes == null) {
      ofModes = ElementMass.integrals(maps, degree, offsets);
    }
    return apply(ofModes, offsets.start(element), element, powers, centre);
  }

  /** What a functional of one element's modes, which starts at some index, makes of it. */
  public double apply(double[] functional, int from, int element, int[] powers, double[] centre) {
    double[] modes = on(element, powers, centre);
    double sum = 0;
    for (int i = 0; i < modes.length; i++) {
      sum += functional[from + i] * modes[i];
    }
    return sum;
  }

  private Shape shape(ReferenceCell cell) {
    ElementBasis samples = ElementBasis.of(cell, degree, Family.SAMPLES),
        modal = ElementBasis.of(cell, degree, Family.MODAL);
    return new Shape(
        maps.cells.shapeBasis(cell).at(samples.nodes()),
        Kronecker.of(cell, f -> modal.polynomials(f).expand(samples.polynomials(f)::values)));
  }
}
