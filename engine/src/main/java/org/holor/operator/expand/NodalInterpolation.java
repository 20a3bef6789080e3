package org.holor.operator.expand;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.holor.basis.Matrix;
import org.holor.basis.Piecewise;
import org.holor.dofs.View;
import org.holor.loop.BatchedSpace;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.loop.TensorProduct;

/**
 * Evaluates one space's field at the other's nodes. Where it has several values, takes their mean.
 */
public final class NodalInterpolation {
  private static final double ON_THE_EDGE = 1e-12;

  private NodalInterpolation() {}

  public static FieldOperator between(BatchedSpace from, BatchedSpace to) {
    ElementOperator sums =
        ElementOperator.of(
            from,
            type ->
                TensorProduct.dense(
                    to.loop().layout(),
                    type.cell(),
                    f -> matrix(from.basis(type).factor(f), to.basis(type).factor(f))),
            to);
    double[] shares = to.vectors().create();
    sums.apply(View.ones(), View.internal().on(shares));
    Arrays.setAll(shares, i -> 1 / shares[i]);
    View result = View.internal().on(to.vectors().create());
    return (x, y) -> {
      sums.apply(x, result);
      to.vectors().multiply(shares, result.data(), result.data());
      to.dofs().store(result.data(), y);
      return 0;
    };
  }

  private static Matrix matrix(Piecewise from, Piecewise to) {
    int each = from.polynomials().size();
    return Matrix.stack(
        to.size(),
        i -> {
          double[] point =
              to.partition()
                  .piece(i / to.polynomials().size())
                  .place(to.polynomials().nodes())[i % to.polynomials().size()];
          Map<Integer, Matrix> holders = new HashMap<>();
          for (int c = 0; c < from.pieces(); c++) {
            double[] local = from.partition().piece(c).locate(point);
            if (Arrays.stream(local).allMatch(x -> x > -ON_THE_EDGE)
                && Arrays.stream(local).sum() < 1 + ON_THE_EDGE) {
              holders.put(c, from.polynomials().values(new double[][] {local}));
            }
          }
          return Matrix.of(
              1,
              from.size(),
              (row, j) -> {
                Matrix values = holders.get(j / each);
                return values == null ? 0 : values.at(0, j % each) / holders.size();
              });
        });
  }
}
