package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.Kernels.LANES;
import static org.holor.kernel.SimdKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** Has the sums and differences written out, since they are half of its work. */
record SimdHankelCube(double ofX, double ofY) implements HankelCube {
  @Override
  public void apply(
      double[] m, int first, double[] s, int from, int to, double @Nullable [] factors, int at) {
    int x = Offsets.bounded(from, SLOTS);
    int y = Offsets.bounded(to, SLOTS);
    DoubleVector v0 = fromArray(SPECIES, s, x), v7 = fromArray(SPECIES, s, x + 7 * LANES);
    DoubleVector v1 = fromArray(SPECIES, s, x + LANES), v2 = fromArray(SPECIES, s, x + 2 * LANES);
    DoubleVector v3 = fromArray(SPECIES, s, x + 3 * LANES);
    DoubleVector v4 = fromArray(SPECIES, s, x + 4 * LANES);
    DoubleVector v5 = fromArray(SPECIES, s, x + 5 * LANES);
    DoubleVector v6 = fromArray(SPECIES, s, x + 6 * LANES);
    DoubleVector a0 = v0.add(v1), a1 = v0.sub(v1), a2 = v2.add(v3), a3 = v2.sub(v3);
    DoubleVector a4 = v4.add(v5), a5 = v4.sub(v5), a6 = v6.add(v7), a7 = v6.sub(v7);
    DoubleVector b0 = a0.add(a2), b1 = a1.add(a3), b2 = a0.sub(a2), b3 = a1.sub(a3);
    DoubleVector b4 = a4.add(a6), b5 = a5.add(a7), b6 = a4.sub(a6), b7 = a5.sub(a7);
    DoubleVector x0 = b0.add(b4), x7 = b3.sub(b7).mul(ofX * ofX * ofX);
    DoubleVector x1 = b1.add(b5).mul(ofX), x6 = b2.sub(b6).mul(ofX * ofX);
    DoubleVector x2 = b2.add(b6).mul(ofX), x5 = b1.sub(b5).mul(ofX * ofX);
    DoubleVector x4 = b0.sub(b4).mul(ofX), x3 = b3.add(b7).mul(ofX * ofX);

    for (int r = 0; r < SLOTS; r++) {
      int k = Offsets.bounded(first + HankelCube.place(r) * LANES, 14);
      DoubleVector near = fromArray(SPECIES, m, k).mul(x0);
      DoubleVector far = fromArray(SPECIES, m, k + 13 * LANES).mul(x7);
      near = fromArray(SPECIES, m, k + LANES).fma(x1, near);
      near = fromArray(SPECIES, m, k + 3 * LANES).fma(x2, near);
      near = fromArray(SPECIES, m, k + 4 * LANES).fma(x3, near);
      far = fromArray(SPECIES, m, k + 9 * LANES).fma(x4, far);
      far = fromArray(SPECIES, m, k + 10 * LANES).fma(x5, far);
      far = fromArray(SPECIES, m, k + 12 * LANES).fma(x6, far);
      near.add(far).intoArray(s, y + r * LANES);
    }

    v0 = fromArray(SPECIES, s, y);
    v7 = fromArray(SPECIES, s, y + 7 * LANES).mul(ofY * ofY * ofY);
    v1 = fromArray(SPECIES, s, y + LANES).mul(ofY);
    v2 = fromArray(SPECIES, s, y + 2 * LANES).mul(ofY);
    v3 = fromArray(SPECIES, s, y + 3 * LANES).mul(ofY * ofY);
    v4 = fromArray(SPECIES, s, y + 4 * LANES).mul(ofY);
    v5 = fromArray(SPECIES, s, y + 5 * LANES).mul(ofY * ofY);
    v6 = fromArray(SPECIES, s, y + 6 * LANES).mul(ofY * ofY);
    DoubleVector c0 = v0.add(v1), c1 = v0.sub(v1), c2 = v2.add(v3), c3 = v2.sub(v3);
    DoubleVector c4 = v4.add(v5), c5 = v4.sub(v5), c6 = v6.add(v7), c7 = v6.sub(v7);
    DoubleVector d0 = c0.add(c2), d1 = c1.add(c3), d2 = c0.sub(c2), d3 = c1.sub(c3);
    DoubleVector d4 = c4.add(c6), d5 = c5.add(c7), d6 = c4.sub(c6), d7 = c5.sub(c7);
    DoubleVector y0 = d0.add(d4), y1 = d1.add(d5), y2 = d2.add(d6), y3 = d3.add(d7);
    DoubleVector y4 = d0.sub(d4), y5 = d1.sub(d5), y6 = d2.sub(d6), y7 = d3.sub(d7);
    if (factors != null) {
      int f = Offsets.bounded(at, SLOTS);
      y0 = y0.mul(fromArray(SPECIES, factors, f));
      y7 = y7.mul(fromArray(SPECIES, factors, f + 7 * LANES));
      y1 = y1.mul(fromArray(SPECIES, factors, f + LANES));
      y2 = y2.mul(fromArray(SPECIES, factors, f + 2 * LANES));
      y3 = y3.mul(fromArray(SPECIES, factors, f + 3 * LANES));
      y4 = y4.mul(fromArray(SPECIES, factors, f + 4 * LANES));
      y5 = y5.mul(fromArray(SPECIES, factors, f + 5 * LANES));
      y6 = y6.mul(fromArray(SPECIES, factors, f + 6 * LANES));
    }
    y0.intoArray(s, y);
    y7.intoArray(s, y + 7 * LANES);
    y1.intoArray(s, y + LANES);
    y2.intoArray(s, y + 2 * LANES);
    y3.intoArray(s, y + 3 * LANES);
    y4.intoArray(s, y + 4 * LANES);
    y5.intoArray(s, y + 5 * LANES);
    y6.intoArray(s, y + 6 * LANES);
  }
}
