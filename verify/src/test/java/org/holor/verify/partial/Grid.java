package org.holor.verify.partial;

import static org.holor.verify.Close.sum;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.verify.polytope.Listing;

/** Boxes between cuts along each axis, x fastest. What two of them share is a box again. */
@SuppressWarnings("ArrayRecordComponent")
record Grid(double[]... cuts) {
  /** Gauss's three points and their weights on [0, 1]. */
  private static final double[] POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};

  /** With so many uneven cells from one coordinate to another, along each axis. */
  static Grid uneven(int dimension, int cells, double from, double to) {
    double[][] cuts = new double[dimension][cells + 1];
    for (int axis = 0; axis < dimension; axis++) {
      for (int i = 0; i <= cells; i++) {
        double shake = i % cells == 0 ? 0 : 0.2 * Math.sin(2.3 * i + axis);
        cuts[axis][i] = from + (to - from) * (i + shake) / cells;
      }
    }
    return new Grid(cuts);
  }

  Mesh mesh() {
    return Mesh.rectilinear(cuts);
  }

  /** The same cells, each with corners of its own. */
  Listing listing() {
    Listing listing = new Listing(cuts.length);
    Shape shape =
        List.of(Shape.SEGMENT, Shape.QUADRILATERAL, Shape.HEXAHEDRON).get(cuts.length - 1);
    for (int cell = 0; cell < count(); cell++) {
      int[] corners = new int[1 << cuts.length];
      for (int k = 0; k < corners.length; k++) {
        double[] x = new double[cuts.length];
        for (int axis = 0, sides = k ^ (k >> 1 & 1); axis < x.length; axis++, sides >>= 1) {
          x[axis] = side(cell, axis, sides & 1);
        }
        corners[k] = listing.add(x);
      }
      listing.add(shape, corners);
    }
    return listing;
  }

  Space means() {
    return Space.discontinuous(mesh(), 0);
  }

  int count() {
    return Arrays.stream(cuts).mapToInt(axis -> axis.length - 1).reduce(1, (a, b) -> a * b);
  }

  /** The lower coordinate of a cell, if the side is 0, or the upper, if it is 1. */
  double side(int cell, int axis, int side) {
    int rest = cell;
    for (int before = 0; before < axis; before++) {
      rest /= cuts[before].length - 1;
    }
    return cuts[axis][rest % (cuts[axis].length - 1) + side];
  }

  double[] centre(int cell) {
    return IntStream.range(0, cuts.length)
        .mapToDouble(axis -> (side(cell, axis, 0) + side(cell, axis, 1)) / 2)
        .toArray();
  }

  double volume(int cell) {
    return shared(cell, this, cell, x -> 1);
  }

  /** The integral over what a cell shares with one of another grid. It is exact to degree 5. */
  double shared(int cell, Grid other, int its, ToDoubleFunction<double[]> f) {
    double[] from = new double[cuts.length], to = from.clone(), x = from.clone();
    for (int axis = 0; axis < x.length; axis++) {
      from[axis] = Math.max(side(cell, axis, 0), other.side(its, axis, 0));
      to[axis] = Math.min(side(cell, axis, 1), other.side(its, axis, 1));
      if (to[axis] <= from[axis]) {
        return 0;
      }
    }
    double sum = 0;
    for (int point = 0; point < Math.pow(3, x.length); point++) {
      double weight = 1;
      for (int axis = 0, rest = point; axis < x.length; axis++, rest /= 3) {
        x[axis] = from[axis] + (to[axis] - from[axis]) * POINTS[rest % 3];
        weight *= (to[axis] - from[axis]) * WEIGHTS[rest % 3];
      }
      sum += weight * f.applyAsDouble(x);
    }
    return sum;
  }

  double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, count()).mapToDouble(value).toArray();
  }

  double[] meansOf(ToDoubleFunction<double[]> f) {
    return each(cell -> shared(cell, this, cell, f) / volume(cell));
  }

  /** The integral over each cell of another grid's means, without those that are NaN. */
  double[] massesOf(Grid source, double[] u) {
    return each(
        t -> sum(source.each(s -> Double.isNaN(u[s]) ? 0 : u[s] * shared(t, source, s, x -> 1))));
  }

  /** The volume of each cell that those cover. */
  double[] coveredBy(Grid source, double[] u) {
    return massesOf(source, source.each(s -> 1 + 0 * u[s]));
  }

  /** What a choice makes of them: the mass over the whole volume, or over the covered one. */
  double[] remap(Grid source, double[] u, Invariant keep) {
    double[] masses = massesOf(source, u), covered = coveredBy(source, u);
    return each(t -> masses[t] / (keep == Invariant.OVERLAP_MEAN ? covered[t] : volume(t)));
  }
}
