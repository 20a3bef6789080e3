package org.holor.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** The kernels on the Vector API, at the widest vectors that the JVM offers. */
final class SimdKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final SimdKernels INSTANCE = new SimdKernels();

  private static final int WIDTH = SPECIES.length();

  /** Up to this size, computing addresses is a good part of a contraction's work. */
  private static final int SMALL = 7;

  /** The longest line that {@link SimdMirroredContraction} holds. */
  private static final int MIRRORED_COLUMNS = 20;

  private static final Specializer<Contraction> MIRRORED =
      new Specializer<>(Contraction.class, SimdMirroredContraction.class);
  private static final Specializer<Contraction> DENSE =
      new Specializer<>(Contraction.class, SimdDenseContraction.class);
  private static final Specializer<Product> PRODUCT =
      new Specializer<>(Product.class, SimdProduct.class);

  private static final Specializer<LaneMatrix> LANE_MATRIX =
      new Specializer<>(LaneMatrix.class, SimdLaneMatrix.class);

  @Override
  public String name() {
    return "simd-" + SPECIES.vectorBitSize();
  }

  @Override
  public int lanes() {
    return WIDTH;
  }

  @Override
  public Contraction contraction(int rows, int columns, double[] entries, int lines) {
    if (columns <= MIRRORED_COLUMNS && Coefficients.mirrored(entries)) {
      return MIRRORED.create(
          List.of(rows, columns, Math.max(rows, columns) <= SMALL ? lines : 0),
          (Object) Coefficients.halves(rows, columns, entries));
    }
    int blocks = (rows + 7) / 8;
    int block = (rows + blocks - 1) / blocks;
    return DENSE.create(
        List.of(rows, columns, block), (Object) Coefficients.byColumn(rows, columns, entries));
  }

  @Override
  public Product product(int rowUnit, int depth, int width) {
    return PRODUCT.create(List.of(depth, width, rowUnit % 4 == 0 ? 1 : 0));
  }

  @Override
  public LaneMatrix laneMatrix(int[] rows, int[] columns) {
    return LANE_MATRIX.create(
        IntStream.concat(
                IntStream.of(rows.length, columns.length),
                Arrays.stream(Arrays.copyOf(columns, LaneMatrix.MAX_COLUMNS)))
            .boxed()
            .toList(),
        (Object) rows);
  }

  @Override
  public void symmetric(double[] m, int at, double[] s, int x, int y) {
    SimdSymmetric.apply(m, at, s, x, y);
  }

  @Override
  public void gatherSlots(double[] x, int from, int[] pairs, double[] s, int to) {
    for (int i = 0; i < pairs.length - 1; i += 2) {
      DoubleVector.fromArray(SPECIES, x, from + pairs[i + 1]).intoArray(s, to + pairs[i]);
    }
  }

  @Override
  public void scatterSlots(double[] s, int from, int[] pairs, double[] y, int to, boolean add) {
    for (int i = 0; i < pairs.length - 1; i += 2) {
      DoubleVector slot = DoubleVector.fromArray(SPECIES, s, from + pairs[i]);
      if (add) {
        slot = slot.add(DoubleVector.fromArray(SPECIES, y, to + pairs[i + 1]));
      }
      slot.intoArray(y, to + pairs[i + 1]);
    }
  }

  @Override
  public void multiply(double[] s, int x, double[] factors, int at, int out, int slots) {
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, factors, at + i);
      DoubleVector.fromArray(SPECIES, s, x + i).mul(factor).intoArray(s, out + i);
    }
  }

  @Override
  public void scale(double[] s, int a, int x, int out, int slots) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, s, a);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, s, x + i).mul(factor).intoArray(s, out + i);
    }
  }

  @Override
  public void addScaled(double[] s, int a, int x, int y, int out, int slots) {
    DoubleVector factor = DoubleVector.fromArray(SPECIES, s, a);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      DoubleVector term = DoubleVector.fromArray(SPECIES, s, y + i);
      DoubleVector.fromArray(SPECIES, s, x + i).fma(factor, term).intoArray(s, out + i);
    }
  }

  @Override
  public void dotLanes(double[] s, int x, int y, int out, int slots) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      sum =
          sum.add(
              DoubleVector.fromArray(SPECIES, s, x + i)
                  .mul(DoubleVector.fromArray(SPECIES, s, y + i)));
    }
    sum.intoArray(s, out);
  }

  // Doubles without a sign are ordered as their bits are, with NaN on top, and the integer
  // maximum is one instruction where Java's floating-point maximum is six.
  @Override
  public void maxLanes(double[] s, int x, int out, int slots) {
    LongVector max = DoubleVector.zero(SPECIES).reinterpretAsLongs();
    for (int i = 0; i < slots * WIDTH; i += WIDTH) {
      max = max.max(DoubleVector.fromArray(SPECIES, s, x + i).abs().reinterpretAsLongs());
    }
    max.reinterpretAsDoubles().intoArray(s, out);
  }

  @Override
  public void rangeLanes(double[] s, int x, int out, int slots) {
    DoubleVector least = DoubleVector.fromArray(SPECIES, s, x);
    DoubleVector most = least;
    for (int i = WIDTH; i < slots * WIDTH; i += WIDTH) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, s, x + i);
      least = least.min(value);
      most = most.max(value);
    }
    least.intoArray(s, out);
    most.intoArray(s, out + WIDTH);
  }

  @Override
  public void combineRows(
      double[] s, int panel, int[] targets, int[] starts, int[] sources, double[] weights) {
    for (int k = 0; k < targets.length; k++) {
      DoubleVector y0 = DoubleVector.zero(SPECIES);
      DoubleVector y1 = y0, y2 = y0, y3 = y0;
      for (int j = starts[k]; j < starts[k + 1]; j++) {
        DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[j]);
        int x = panel + sources[j] * PANEL * WIDTH;
        y0 = DoubleVector.fromArray(SPECIES, s, x).fma(weight, y0);
        y1 = DoubleVector.fromArray(SPECIES, s, x + WIDTH).fma(weight, y1);
        y2 = DoubleVector.fromArray(SPECIES, s, x + 2 * WIDTH).fma(weight, y2);
        y3 = DoubleVector.fromArray(SPECIES, s, x + 3 * WIDTH).fma(weight, y3);
      }
      int y = panel + targets[k] * PANEL * WIDTH;
      y0.intoArray(s, y);
      y1.intoArray(s, y + WIDTH);
      y2.intoArray(s, y + 2 * WIDTH);
      y3.intoArray(s, y + 3 * WIDTH);
    }
  }

  @Override
  public void dot(double[] x, double[] y, int from, int to, double[] sums, int at) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += WIDTH) {
      sum =
          sum.add(DoubleVector.fromArray(SPECIES, x, i).mul(DoubleVector.fromArray(SPECIES, y, i)));
    }
    sum.intoArray(sums, at);
    ScalarKernels.addDot(x, y, end, to, sums, at);
  }

  @Override
  public void compensatedDot(
      double[] x, double @Nullable [] y, int from, int to, double[] sums, int at) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    DoubleVector lost = sum;
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += WIDTH) {
      DoubleVector term = DoubleVector.fromArray(SPECIES, x, i);
      if (y != null) {
        term = term.mul(DoubleVector.fromArray(SPECIES, y, i));
      }
      DoubleVector next = sum.add(term);
      DoubleVector taken = next.sub(sum);
      lost = lost.add(sum.sub(next.sub(taken)).add(term.sub(taken)));
      sum = next;
    }
    sum.intoArray(sums, at);
    lost.intoArray(sums, at + WIDTH);
    ScalarKernels.addCompensatedDot(x, y, end, to, sums, at, at + WIDTH);
  }

  @Override
  public void updateResidual(
      double[] r, double alpha, double[] q, double[] d, int from, int to, double[] sums, int at) {
    DoubleVector step = DoubleVector.broadcast(SPECIES, -alpha);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    LongVector max = sum.reinterpretAsLongs();
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += WIDTH) {
      DoubleVector residual =
          DoubleVector.fromArray(SPECIES, q, i).fma(step, DoubleVector.fromArray(SPECIES, r, i));
      DoubleVector scaled = residual.mul(DoubleVector.fromArray(SPECIES, d, i));
      residual.intoArray(r, i);
      sum = sum.add(residual.mul(scaled));
      max = max.max(scaled.abs().reinterpretAsLongs());
    }
    sum.intoArray(sums, at);
    max.reinterpretAsDoubles().intoArray(sums, at + WIDTH);
    ScalarKernels.addResidual(r, alpha, q, d, end, to, sums, at, at + WIDTH);
  }
}
