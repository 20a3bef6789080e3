package org.holor.verify;

import static org.holor.verify.ReferenceSpace.times;

import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.simple.SimpleMatrix;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * M_LH, R and P between unrelated meshes, straight from the definitions, on the pieces that {@link
 * Slices} or {@link Rays} give. Nothing is repaired, so its mass and constants show its own error.
 */
public final class ReferenceRemap {
  final ReferenceSpace source;
  final ReferenceSpace target;
  public final DMatrixSparseCSC mixedMass;

  /** M_LH carries the density of the source, and M_L that of the target. */
  public ReferenceRemap(ReferenceSpace source, ReferenceSpace target, List<Piece> pieces) {
    this.source = source;
    this.target = target;
    DMatrixSparseTriplet blocks =
        new DMatrixSparseTriplet(
            target.starts[target.cells.size()], source.starts[source.cells.size()], pieces.size());
    for (Piece piece : pieces) {
      List<Piece.Point> points = piece.points();
      ReferenceSpace.add(
          blocks,
          target.starts[piece.target()],
          source.starts[piece.source()],
          target.values(
              piece.target(), points.stream().map(Piece.Point::inTarget).toArray(double[][]::new)),
          source.weighted(
              piece.source(),
              points.stream().map(Piece.Point::inSource).toArray(double[][]::new),
              points.stream().mapToDouble(Piece.Point::weight).toArray()));
    }
    mixedMass = target.assemble(blocks, source);
  }

  /** R u = M_L^-1 M_LH u. */
  public double[] restrict(double[] u) {
    return target.solve(times(mixedMass, u));
  }

  /** R^T w. */
  public double[] restrictTranspose(double[] w) {
    return times(transposed(), target.solve(w));
  }

  /** P v = A^-1 M_LH^T v, with A = R^T M_LH. */
  public double[] prolong(double[] v) {
    return solveNormal(times(transposed(), v));
  }

  /** P^T w. */
  double[] prolongTranspose(double[] w) {
    return times(mixedMass, solveNormal(w));
  }

  private DMatrixSparseCSC transposed() {
    return CommonOps_DSCC.transpose(mixedMass, null, null);
  }

  private double[] solveNormal(double[] load) {
    SimpleMatrix normal = new SimpleMatrix(load.length, load.length);
    for (int j = 0; j < load.length; j++) {
      double[] unit = new double[load.length];
      unit[j] = 1;
      normal.setColumn(j, 0, restrictTranspose(times(mixedMass, unit)));
    }
    return normal.solve(new SimpleMatrix(load)).getDDRM().data;
  }
}
