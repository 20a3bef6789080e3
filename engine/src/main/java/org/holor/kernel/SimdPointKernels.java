package org.holor.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.holor.kernel.SimdKernels.SPECIES;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernels on points, on the Vector API. Each is too long for C2 to inline, and carries vectors
 * through its loops as {@link SimdLoops} does.
 */
final class SimdPointKernels implements PointKernels {
  private static final int WIDTH = SPECIES.length();
  private static final int Y = BATCH;
  private static final int Z = 2 * BATCH;

  /** Where {@link #sweep} keeps its slopes, after its sums. */
  private static final int SLOPES = 5 * WIDTH;

  private static final double TINY = 1e-100;

  private static final Specializer<Horner> HORNER =
      new Specializer<>(Horner.class, SimdHorner.class);
  private static final Specializer<Legendre> LEGENDRE =
      new Specializer<>(Legendre.class, SimdLegendre.class);
  private static final Specializer<Powers> POWERS =
      new Specializer<>(Powers.class, SimdPowers.class);
  private static final Specializer<PlaneMoments> PLANE_MOMENTS =
      new Specializer<>(PlaneMoments.class, SimdPlaneMoments.class);
  private static final Specializer<OuterProducts> OUTER_PRODUCTS =
      new Specializer<>(OuterProducts.class, SimdOuterProducts.class);

  @Override
  public Horner horner(int dimension, int degree) {
    return HORNER.create(List.of(dimension, degree));
  }

  @Override
  public Legendre legendre(int dimension, int degree) {
    return LEGENDRE.create(List.of(dimension, degree));
  }

  @Override
  public Powers powers(int degree) {
    PlaneMoments[] planes = new PlaneMoments[degree + 1];
    Arrays.setAll(planes, m -> PLANE_MOMENTS.create(List.of(m, degree - m)));
    return POWERS.create(List.of(degree), (Object) planes);
  }

  @Override
  public OuterProducts outerProducts(int columns) {
    int end = PointKernels.padded(columns), vectors = end / WIDTH;
    // Only the widest vectors have the registers for a tile of three.
    int most = WIDTH >= 8 && vectors >= 3 ? 3 : 1, split = vectors % 2 * most * WIDTH;
    if (split == 0 || split == end) {
      return OUTER_PRODUCTS.create(List.of(columns, split == 0 ? 2 : most, 0, end));
    }
    OuterProducts odd = OUTER_PRODUCTS.create(List.of(columns, most, 0, split));
    OuterProducts even = OUTER_PRODUCTS.create(List.of(columns, 2, split, end));
    return (a, rows, b, block, at, count) -> {
      odd.add(a, rows, b, block, at, count);
      even.add(a, rows, b, block, at, count);
    };
  }

  // Two vectors of each row at a time. Where there is only one left, it is computed twice.
  @Override
  public void solve(double[] factors, int size, double[] x) {
    int width = PointKernels.padded(size);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int a = 0; a < width; a += 2 * WIDTH) {
      int b = Math.min(a + WIDTH, width - WIDTH);
      for (int r = 1; r < size; r++) {
        DoubleVector p = zero, q = zero;
        for (int row = 0, k = r * size; row != r * width; row += width, k++) {
          DoubleVector factor = broadcast(SPECIES, factors[k]);
          p = fromArray(SPECIES, x, row + a).fma(factor, p);
          q = fromArray(SPECIES, x, row + b).fma(factor, q);
        }
        DoubleVector second = fromArray(SPECIES, x, r * width + b).sub(q);
        fromArray(SPECIES, x, r * width + a).sub(p).intoArray(x, r * width + a);
        second.intoArray(x, r * width + b);
      }
      for (int r = size - 1; r >= 0; r--) {
        DoubleVector p = zero, q = zero;
        for (int row = (size - 1) * width, k = (size - 1) * size + r;
            row != r * width;
            row -= width, k -= size) {
          DoubleVector factor = broadcast(SPECIES, factors[k]);
          p = fromArray(SPECIES, x, row + a).fma(factor, p);
          q = fromArray(SPECIES, x, row + b).fma(factor, q);
        }
        double inverse = factors[r * size + r];
        DoubleVector second = fromArray(SPECIES, x, r * width + b).mul(inverse).sub(q);
        fromArray(SPECIES, x, r * width + a).mul(inverse).sub(p).intoArray(x, r * width + a);
        second.intoArray(x, r * width + b);
      }
    }
  }

  @Override
  public void place(
      double[] frame, double[] rule, int length, int first, double[] batch, int at, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector s = fromArray(SPECIES, rule, first + i);
      DoubleVector t = fromArray(SPECIES, rule, first + length + i);
      DoubleVector u = fromArray(SPECIES, rule, first + 2 * length + i);
      DoubleVector w = fromArray(SPECIES, rule, first + 3 * length + i);
      DoubleVector x = s.fma(broadcast(SPECIES, frame[1]), broadcast(SPECIES, frame[0]));
      DoubleVector y = s.fma(broadcast(SPECIES, frame[5]), broadcast(SPECIES, frame[4]));
      DoubleVector z = s.fma(broadcast(SPECIES, frame[9]), broadcast(SPECIES, frame[8]));
      DoubleVector v = s.fma(broadcast(SPECIES, frame[13]), broadcast(SPECIES, frame[12]));
      x = u.fma(broadcast(SPECIES, frame[3]), t.fma(broadcast(SPECIES, frame[2]), x));
      y = u.fma(broadcast(SPECIES, frame[7]), t.fma(broadcast(SPECIES, frame[6]), y));
      z = u.fma(broadcast(SPECIES, frame[11]), t.fma(broadcast(SPECIES, frame[10]), z));
      v = u.fma(broadcast(SPECIES, frame[15]), t.fma(broadcast(SPECIES, frame[14]), v));
      x.intoArray(batch, at + i);
      y.intoArray(batch, at + Y + i);
      z.intoArray(batch, at + Z + i);
      v.mul(w).intoArray(batch, at + WEIGHTS + i);
    }
  }

  @Override
  public double newtonStep(
      double[] points,
      double[] shift,
      double[] map,
      double longest,
      double[] reference,
      int count) {
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int i = 0; i < count; i += WIDTH) {
      // Cramer's rule, with the columns a, b and c.
      DoubleVector bx = fromArray(SPECIES, map, 4 * BATCH + i),
          cx = fromArray(SPECIES, map, 5 * BATCH + i);
      DoubleVector by = fromArray(SPECIES, map, 7 * BATCH + i),
          cy = fromArray(SPECIES, map, 8 * BATCH + i);
      DoubleVector bz = fromArray(SPECIES, map, 10 * BATCH + i),
          cz = fromArray(SPECIES, map, 11 * BATCH + i);
      DoubleVector nx = by.mul(cz).sub(bz.mul(cy)),
          ny = bz.mul(cx).sub(bx.mul(cz)),
          nz = bx.mul(cy).sub(by.mul(cx));
      DoubleVector x = fromArray(SPECIES, points, i).add(shift[0]).sub(fromArray(SPECIES, map, i));
      DoubleVector y =
          fromArray(SPECIES, points, Y + i).add(shift[1]).sub(fromArray(SPECIES, map, Y + i));
      DoubleVector z =
          fromArray(SPECIES, points, Z + i).add(shift[2]).sub(fromArray(SPECIES, map, Z + i));
      DoubleVector ax = fromArray(SPECIES, map, 3 * BATCH + i),
          ay = fromArray(SPECIES, map, 6 * BATCH + i),
          az = fromArray(SPECIES, map, 9 * BATCH + i);
      DoubleVector scale = broadcast(SPECIES, 1.0).div(ax.fma(nx, ay.fma(ny, az.mul(nz))));
      DoubleVector s = x.fma(nx, y.fma(ny, z.mul(nz))).mul(scale);
      DoubleVector mx = ay.mul(z).sub(az.mul(y)),
          my = az.mul(x).sub(ax.mul(z)),
          mz = ax.mul(y).sub(ay.mul(x));
      DoubleVector t = cx.fma(mx, cy.fma(my, cz.mul(mz))).mul(scale);
      DoubleVector minusU = bx.fma(mx, by.fma(my, bz.mul(mz))).mul(scale);
      DoubleVector length = s.abs().add(t.abs()).add(minusU.abs());
      DoubleVector share = broadcast(SPECIES, longest).div(length.max(broadcast(SPECIES, longest)));
      s.fma(share, fromArray(SPECIES, reference, i)).intoArray(reference, i);
      t.fma(share, fromArray(SPECIES, reference, Y + i)).intoArray(reference, Y + i);
      fromArray(SPECIES, reference, Z + i).sub(minusU.mul(share)).intoArray(reference, Z + i);
      length.intoArray(reference, WEIGHTS + i);
      total = length.add(total);
    }
    DoubleVector.zero(SPECIES).add(total).intoArray(map, 0);
    return PointKernels.total(map, 0);
  }

  @Override
  public double invertBilinear(double[] map, double[] points, double[] reference, int count) {
    double ax = map[2], ay = map[3], bx = map[4], by = map[5], cx = map[6], cy = map[7];
    double wx = bx + cx / 2, wy = by + cy / 2, square = cx * by - cy * bx;
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x =
          fromArray(SPECIES, points, i).fma(broadcast(SPECIES, map[8]), broadcast(SPECIES, map[0]));
      DoubleVector y =
          fromArray(SPECIES, points, Y + i)
              .fma(broadcast(SPECIES, map[9]), broadcast(SPECIES, map[1]));
      DoubleVector linear = x.mul(cy).sub(y.mul(cx)).add(ax * by - ay * bx);
      DoubleVector constant = y.mul(2 * ax).sub(x.mul(2 * ay));
      DoubleVector size = linear.abs();
      DoubleVector sum = linear.fma(linear, constant.mul(2 * square)).sqrt().add(size);
      // Of the two forms of the root, the one that does not cancel gets all the weight.
      DoubleVector plus = size.add(linear).add(TINY), minus = size.sub(linear);
      DoubleVector overT = constant.fma(plus, sum.mul(minus));
      DoubleVector underT = sum.fma(plus, minus.mul(2 * square));
      DoubleVector overS = x.mul(wy).sub(y.mul(wx)).fma(underT, overT.mul(by * wx - bx * wy));
      DoubleVector underS = overT.mul(cx * wy - cy * wx).add(underT.mul(ax * wy - ay * wx));
      // The two fractions share one division.
      DoubleVector inverse = broadcast(SPECIES, 1.0).div(underS.mul(underT));
      DoubleVector s = overS.mul(underT).mul(inverse), t = overT.mul(underS).mul(inverse);
      s.intoArray(reference, i);
      t.intoArray(reference, Y + i);
      DoubleVector s2 = s.sub(0.5).mul(s.sub(0.5)), t2 = t.sub(0.5).mul(t.sub(0.5));
      DoubleVector s4 = s2.mul(s2), t4 = t2.mul(t2), s8 = s4.mul(s4), t8 = t4.mul(t4);
      total = s8.fma(s8, t8.fma(t8, total));
    }
    return DoubleVector.zero(SPECIES).add(total).reduceLanes(VectorOperators.ADD);
  }

  @Override
  public double spread(double[] reference, int count) {
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, reference, i).sub(0.5);
      DoubleVector y = fromArray(SPECIES, reference, Y + i).sub(0.5);
      DoubleVector z = fromArray(SPECIES, reference, Z + i).sub(0.5);
      DoubleVector x2 = x.mul(x), y2 = y.mul(y), z2 = z.mul(z);
      DoubleVector x4 = x2.mul(x2), y4 = y2.mul(y2), z4 = z2.mul(z2);
      DoubleVector x8 = x4.mul(x4), y8 = y4.mul(y4), z8 = z4.mul(z4);
      total = x8.fma(x8, y8.fma(y8, z8.mul(z8))).add(total);
    }
    return DoubleVector.zero(SPECIES).add(total).reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void sweep(
      double[] edges,
      double t,
      double weight,
      double[] foot,
      double[] map,
      double[] batch,
      double[] sums,
      int count) {
    DoubleVector height = broadcast(SPECIES, t);
    for (int i = 0; i < count; i += WIDTH) {
      // The slopes of x along the foot's two edges: (1 - t) S_s + t J X_s, a coordinate at a time.
      for (int k = 0; k < 3; k++) {
        int row = (3 + 3 * k) * BATCH + i;
        DoubleVector a = fromArray(SPECIES, map, row),
            b = fromArray(SPECIES, map, row + Y),
            c = fromArray(SPECIES, map, row + Z);
        a.fma(broadcast(SPECIES, edges[6]), b.fma(broadcast(SPECIES, edges[7]), c.mul(edges[8])))
            .fma(height, broadcast(SPECIES, (1 - t) * edges[k]))
            .intoArray(sums, SLOPES + k * WIDTH);
        a.fma(broadcast(SPECIES, edges[9]), b.fma(broadcast(SPECIES, edges[10]), c.mul(edges[11])))
            .fma(height, broadcast(SPECIES, (1 - t) * edges[3 + k]))
            .intoArray(sums, SLOPES + (3 + k) * WIDTH);
      }
      DoubleVector ux = fromArray(SPECIES, sums, SLOPES),
          uy = fromArray(SPECIES, sums, SLOPES + WIDTH),
          uz = fromArray(SPECIES, sums, SLOPES + 2 * WIDTH);
      DoubleVector vx = fromArray(SPECIES, sums, SLOPES + 3 * WIDTH),
          vy = fromArray(SPECIES, sums, SLOPES + 4 * WIDTH),
          vz = fromArray(SPECIES, sums, SLOPES + 5 * WIDTH);
      DoubleVector nx = uy.mul(vz).sub(uz.mul(vy)),
          ny = uz.mul(vx).sub(ux.mul(vz)),
          nz = ux.mul(vy).sub(uy.mul(vx));
      DoubleVector sx = fromArray(SPECIES, foot, i),
          sy = fromArray(SPECIES, foot, Y + i),
          sz = fromArray(SPECIES, foot, Z + i);
      DoubleVector hx = fromArray(SPECIES, map, i).sub(sx),
          hy = fromArray(SPECIES, map, Y + i).sub(sy),
          hz = fromArray(SPECIES, map, Z + i).sub(sz);
      DoubleVector w =
          hx.fma(nx, hy.fma(ny, hz.mul(nz))).mul(fromArray(SPECIES, foot, WEIGHTS + i).mul(weight));
      DoubleVector x = hx.fma(height, sx), y = hy.fma(height, sy), z = hz.fma(height, sz);
      x.intoArray(batch, i);
      y.intoArray(batch, Y + i);
      z.intoArray(batch, Z + i);
      w.intoArray(batch, WEIGHTS + i);
      w.fma(x, fromArray(SPECIES, sums, 0)).intoArray(sums, 0);
      w.fma(y, fromArray(SPECIES, sums, WIDTH)).intoArray(sums, WIDTH);
      w.fma(z, fromArray(SPECIES, sums, 2 * WIDTH)).intoArray(sums, 2 * WIDTH);
      w.add(fromArray(SPECIES, sums, 3 * WIDTH)).intoArray(sums, 3 * WIDTH);
      w.abs().add(fromArray(SPECIES, sums, 4 * WIDTH)).intoArray(sums, 4 * WIDTH);
    }
  }

  @Override
  public void recur(Recurrence steps, double[] reference, double[] values, int count) {
    int[] places = steps.places();
    double[] factors = steps.factors();
    int simplex = steps.simplex(), spare = values.length - 2 * BATCH;
    for (int i = 0; simplex > 1 && i < count; i += WIDTH) {
      // The b of the first axis, and of the second.
      DoubleVector b = broadcast(SPECIES, 1.0);
      b = simplex == 3 ? b.sub(fromArray(SPECIES, reference, Z + i)) : b;
      b.sub(fromArray(SPECIES, reference, Y + i)).intoArray(values, spare + i);
      b.intoArray(values, spare + BATCH + i);
    }
    for (int k = 3, to = BATCH; k < places.length; k += 3, to += BATCH) {
      int x = places[k] * BATCH, last = places[k + 1] * BATCH, before = places[k + 2] * BATCH;
      DoubleVector alpha = broadcast(SPECIES, factors[k]),
          beta = broadcast(SPECIES, factors[k + 1]);
      DoubleVector gamma = broadcast(SPECIES, -factors[k + 2]);
      if (places[k] >= simplex - 1) {
        for (int i = 0; i < count; i += WIDTH) {
          fromArray(SPECIES, reference, x + i)
              .fma(alpha, beta)
              .fma(
                  fromArray(SPECIES, values, last + i),
                  fromArray(SPECIES, values, before + i).mul(gamma))
              .intoArray(values, to + i);
        }
      } else {
        for (int i = 0; i < count; i += WIDTH) {
          DoubleVector b = fromArray(SPECIES, values, spare + x + i);
          fromArray(SPECIES, reference, x + i)
              .fma(alpha, b.mul(beta))
              .fma(
                  fromArray(SPECIES, values, last + i),
                  fromArray(SPECIES, values, before + i).mul(b.mul(b).mul(gamma)))
              .intoArray(values, to + i);
        }
      }
    }
  }

  // Four vectors at a time, since each sum waits for its last term. Past the end, the last repeats.
  @Override
  public void combine(
      double[] coefficients, int at, double[] values, int rows, double[] out, int count) {
    int last = (count - 1) & -WIDTH;
    for (int a = 0; a < count; a += 4 * WIDTH) {
      int b = Math.min(a + WIDTH, last),
          c = Math.min(a + 2 * WIDTH, last),
          d = Math.min(a + 3 * WIDTH, last);
      DoubleVector zero = DoubleVector.zero(SPECIES);
      DoubleVector ya = zero, yb = zero, yc = zero, yd = zero;
      for (int r = 1; r < rows; r++) {
        DoubleVector factor = broadcast(SPECIES, coefficients[at + r]);
        ya = fromArray(SPECIES, values, r * BATCH + a).fma(factor, ya);
        yb = fromArray(SPECIES, values, r * BATCH + b).fma(factor, yb);
        yc = fromArray(SPECIES, values, r * BATCH + c).fma(factor, yc);
        yd = fromArray(SPECIES, values, r * BATCH + d).fma(factor, yd);
      }
      zero.add(ya).intoArray(out, a);
      zero.add(yb).intoArray(out, b);
      zero.add(yc).intoArray(out, c);
      zero.add(yd).intoArray(out, d);
    }
  }

  @Override
  public void addMoments(
      double[] values, int rows, double[] f, double constant, double[] sums, int at, int count) {
    for (int r = 0; r < rows; r += TILE) {
      int from = r * BATCH, to = at + r * WIDTH;
      DoubleVector s0 = fromArray(SPECIES, sums, to), s1 = fromArray(SPECIES, sums, to + WIDTH);
      DoubleVector s2 = fromArray(SPECIES, sums, to + 2 * WIDTH),
          s3 = fromArray(SPECIES, sums, to + 3 * WIDTH);
      for (int i = 0; i < count; i += WIDTH) {
        DoubleVector x = fromArray(SPECIES, f, i).add(constant);
        s0 = fromArray(SPECIES, values, from + i).fma(x, s0);
        s1 = fromArray(SPECIES, values, from + BATCH + i).fma(x, s1);
        s2 = fromArray(SPECIES, values, from + 2 * BATCH + i).fma(x, s2);
        s3 = fromArray(SPECIES, values, from + 3 * BATCH + i).fma(x, s3);
      }
      s0.intoArray(sums, to);
      s1.intoArray(sums, to + WIDTH);
      s2.intoArray(sums, to + 2 * WIDTH);
      s3.intoArray(sums, to + 3 * WIDTH);
    }
  }

  // A tile is two rows of a by four of b.
  @Override
  public void addProducts(
      double[] a, int rows, double[] b, int columns, boolean lower, double[] sums, int count) {
    for (int r = 0; r < rows; r += 2) {
      for (int c = 0, end = lower ? r + 2 : columns; c < end; c += TILE) {
        int x = r * BATCH, y = c * BATCH, p = (r * columns + c) * WIDTH, q = p + columns * WIDTH;
        DoubleVector p0 = fromArray(SPECIES, sums, p), q0 = fromArray(SPECIES, sums, q);
        DoubleVector p1 = fromArray(SPECIES, sums, p + WIDTH),
            q1 = fromArray(SPECIES, sums, q + WIDTH);
        DoubleVector p2 = fromArray(SPECIES, sums, p + 2 * WIDTH),
            q2 = fromArray(SPECIES, sums, q + 2 * WIDTH);
        DoubleVector p3 = fromArray(SPECIES, sums, p + 3 * WIDTH),
            q3 = fromArray(SPECIES, sums, q + 3 * WIDTH);
        for (int i = 0; i < count; i += WIDTH) {
          DoubleVector first = fromArray(SPECIES, a, x + i),
              second = fromArray(SPECIES, a, x + BATCH + i);
          DoubleVector v = fromArray(SPECIES, b, y + i);
          p0 = v.fma(first, p0);
          q0 = v.fma(second, q0);
          v = fromArray(SPECIES, b, y + BATCH + i);
          p1 = v.fma(first, p1);
          q1 = v.fma(second, q1);
          v = fromArray(SPECIES, b, y + 2 * BATCH + i);
          p2 = v.fma(first, p2);
          q2 = v.fma(second, q2);
          v = fromArray(SPECIES, b, y + 3 * BATCH + i);
          p3 = v.fma(first, p3);
          q3 = v.fma(second, q3);
        }
        p0.intoArray(sums, p);
        p1.intoArray(sums, p + WIDTH);
        p2.intoArray(sums, p + 2 * WIDTH);
        p3.intoArray(sums, p + 3 * WIDTH);
        q0.intoArray(sums, q);
        q1.intoArray(sums, q + WIDTH);
        q2.intoArray(sums, q + 2 * WIDTH);
        q3.intoArray(sums, q + 3 * WIDTH);
      }
    }
  }
}
