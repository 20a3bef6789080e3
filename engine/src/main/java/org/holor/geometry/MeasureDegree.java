package org.holor.geometry;

import java.util.Arrays;
import java.util.Set;
import org.holor.basis.Family;
import org.holor.basis.Kronecker;
import org.holor.basis.Matrix;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.ranks.Ranks;

/**
 * Lowers the degree of a curved mesh's measure to the one that matters. On small elements, the
 * highest modes of det J are round-off, and yet they would set the number of points in every
 * integral. The modes are orthogonal, so dropping some keeps each volume.
 */
final class MeasureDegree {
  /**
   * The most that is dropped, in the L2 norm and against the element's mean. Rounding the
   * coordinates of a mesh some thirty elements wide moves det J by as much.
   */
  private static final double NEGLIGIBLE = 5e-13;

  private MeasureDegree() {}

  /** The measure at the least degree that holds it on every element of some ranks. */
  static Measure lowered(MeshGeometry cells, Measure exact, Ranks ranks) {
    ReferenceCell cell = ReferenceCell.cube(cells.topology().dimension());
    boolean cubes = cells.topology().cells().equals(Set.of(cell));
    if (cells.degree() == 1 || ranks.any(!cubes && cells.topology().count() > 0)) {
      return exact;
    }
    Polynomials line = cells.exactMeasureBasis(cell).polynomials(0);
    int degree = (int) ranks.max(needed(cells, exact, cell, line));
    if (degree == line.degree()) {
      return exact;
    }
    Matrix modes = Matrix.of(degree + 1, line.size(), line.massRoot()::at);
    Kronecker projection =
        Kronecker.of(
            cell, f -> Polynomials.of(1, degree, Family.SAMPLES).inverseMassRoot().times(modes));
    double[] values = cells.measureBuffer();
    return Measure.of(
        cells.topology(),
        degree,
        projection.rows(),
        (element, out) -> {
          if (exact.get(element, values.length, values) == 1) {
            out[0] = values[0];
            return 1;
          }
          projection.apply(values, 0, out, 0);
          return projection.rows();
        });
  }

  private static int needed(
      MeshGeometry cells, Measure exact, ReferenceCell cell, Polynomials line) {
    Kronecker toModes = Kronecker.of(cell, f -> line.massRoot());
    int[] degrees =
        Arrays.stream(cell.lattice(line.degree()))
            .mapToInt(mode -> Arrays.stream(mode).max().orElseThrow())
            .toArray();
    double[] values = cells.measureBuffer();
    double[] modes = cells.measureBuffer();
    double[] squares = new double[line.size()];
    int needed = 1;
    for (int e = 0; e < cells.topology().count() && needed < line.degree(); e++) {
      if (exact.get(e, values.length, values) == 1) {
        continue;
      }
      toModes.apply(values, 0, modes, 0);
      Arrays.fill(squares, 0);
      for (int i = 0; i < modes.length; i++) {
        double relative = modes[i] / modes[0];
        squares[degrees[i]] += relative * relative;
      }
      double dropped = 0;
      for (int degree = line.degree(); degree > needed; degree--) {
        dropped += squares[degree];
        needed = dropped > NEGLIGIBLE * NEGLIGIBLE ? degree : needed;
      }
    }
    return needed;
  }
}
