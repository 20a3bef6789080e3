package org.holor.kernel;

/**
 * The kernels on points as plain loops: the fallback, and the definition of what the SIMD ones
 * compute.
 *
 * @param lanes the partial sums of each sum, of which these use the first
 */
record ScalarPointKernels(int lanes) implements PointKernels {
  private static final int Y = BATCH;
  private static final int Z = 2 * BATCH;

  @Override
  public Horner horner(int dimension, int degree) {
    return (series, reference, map, count) -> {
      for (int i = 0; i < count; i++) {
        PowerSeries.evaluate(series, dimension, degree, reference, map, i, BATCH);
      }
    };
  }

  @Override
  public Legendre legendre(int dimension, int degree) {
    return new ScalarLegendre(dimension, degree, lanes);
  }

  @Override
  public Powers powers(int degree) {
    return new ScalarPowers(degree, lanes);
  }

  @Override
  public OuterProducts outerProducts(int columns) {
    return (a, rows, b, block, at, count) -> {
      for (int r = 0; r < rows; r++) {
        for (int c = 0; c < columns; c += TILE) {
          addFour(a, r, b, c, block, at + r * PointKernels.padded(columns) + c, 1, count);
        }
      }
    };
  }

  @Override
  public void solve(double[] factors, int size, double[] x) {
    int width = PointKernels.padded(size);
    for (int r = 1; r < size; r++) {
      for (int k = 0; k < r; k++) {
        subtract(factors[r * size + k], x, k * width, r * width, width);
      }
    }
    for (int r = size - 1; r >= 0; r--) {
      for (int c = 0; c < width; c++) {
        x[r * width + c] *= factors[r * size + r];
      }
      for (int k = size - 1; k > r; k--) {
        subtract(factors[k * size + r], x, k * width, r * width, width);
      }
    }
  }

  private static void subtract(double times, double[] x, int from, int to, int count) {
    for (int c = 0; c < count; c++) {
      x[to + c] -= times * x[from + c];
    }
  }

  @Override
  public void place(
      double[] frame, double[] rule, int length, int first, double[] batch, int at, int count) {
    for (int i = 0; i < count; i++) {
      double s = rule[first + i], t = rule[first + length + i], u = rule[first + 2 * length + i];
      for (int k = 0; k < 4; k++) {
        double value =
            frame[4 * k] + s * frame[4 * k + 1] + t * frame[4 * k + 2] + u * frame[4 * k + 3];
        batch[at + k * BATCH + i] = k < 3 ? value : value * rule[first + 3 * length + i];
      }
    }
  }

  @Override
  public double newtonStep(
      double[] points, double[] shift, double[] j, double longest, double[] reference, int count) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      // Cramer's rule, with the columns a, b and c.
      double x = points[i] + shift[0] - j[i],
          y = points[Y + i] + shift[1] - j[Y + i],
          z = points[Z + i] + shift[2] - j[Z + i];
      double ax = j[3 * BATCH + i], ay = j[6 * BATCH + i], az = j[9 * BATCH + i];
      double bx = j[4 * BATCH + i], by = j[7 * BATCH + i], bz = j[10 * BATCH + i];
      double cx = j[5 * BATCH + i], cy = j[8 * BATCH + i], cz = j[11 * BATCH + i];
      double nx = by * cz - bz * cy, ny = bz * cx - bx * cz, nz = bx * cy - by * cx;
      double mx = ay * z - az * y, my = az * x - ax * z, mz = ax * y - ay * x;
      double scale = 1 / (ax * nx + ay * ny + az * nz);
      double s = scale * (x * nx + y * ny + z * nz);
      double t = scale * (cx * mx + cy * my + cz * mz);
      double u = -scale * (bx * mx + by * my + bz * mz);
      double length = Math.abs(s) + Math.abs(t) + Math.abs(u),
          share = longest / Math.max(length, longest);
      reference[i] += share * s;
      reference[Y + i] += share * t;
      reference[Z + i] += share * u;
      reference[WEIGHTS + i] = length;
      total += length;
    }
    return total;
  }

  @Override
  public double invertBilinear(double[] map, double[] points, double[] reference, int count) {
    double ax = map[2], ay = map[3], bx = map[4], by = map[5], cx = map[6], cy = map[7];
    double wx = bx + cx / 2, wy = by + cy / 2, square = cx * by - cy * bx, total = 0;
    for (int i = 0; i < count; i++) {
      double x = points[i] * map[8] + map[0], y = points[Y + i] * map[9] + map[1];
      double linear = x * cy - y * cx + ax * by - ay * bx, constant = x * ay - y * ax;
      double root = Math.sqrt(linear * linear - 4 * square * constant);
      double t = linear >= 0 ? -2 * constant / (linear + root) : (root - linear) / (2 * square);
      reference[i] =
          ((x - bx * t) * wy - (y - by * t) * wx) / ((ax + cx * t) * wy - (ay + cy * t) * wx);
      reference[Y + i] = t;
      total += spread(reference[i]) + spread(t);
    }
    return total;
  }

  @Override
  public double spread(double[] reference, int count) {
    double total = 0;
    for (int i = 0; i < 3 * count; i++) {
      total += spread(reference[i % 3 * BATCH + i / 3]);
    }
    return total;
  }

  private static double spread(double coordinate) {
    double x = coordinate - 0.5, fourth = x * x * x * x;
    return fourth * fourth * fourth * fourth;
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
    for (int i = 0; i < count; i++) {
      double w = 0;
      for (int k = 0; k < 3; k++) {
        int a = (k + 1) % 3, b = (k + 2) % 3;
        double height = map[k * BATCH + i] - foot[k * BATCH + i];
        w +=
            height
                * (slope(edges, 0, a, t, map, i) * slope(edges, 3, b, t, map, i)
                    - slope(edges, 0, b, t, map, i) * slope(edges, 3, a, t, map, i));
        batch[k * BATCH + i] = foot[k * BATCH + i] + t * height;
      }
      w *= weight * foot[WEIGHTS + i];
      batch[WEIGHTS + i] = w;
      for (int k = 0; k < 5; k++) {
        sums[k * lanes] += k < 3 ? w * batch[k * BATCH + i] : k == 3 ? w : Math.abs(w);
      }
    }
  }

  /** That of one coordinate of a sliver's point, along the edge that starts at an index. */
  private static double slope(double[] edges, int edge, int axis, double t, double[] map, int i) {
    int row = (3 + 3 * axis) * BATCH + i;
    return (1 - t) * edges[edge + axis]
        + t
            * (map[row] * edges[6 + edge]
                + map[row + Y] * edges[7 + edge]
                + map[row + Z] * edges[8 + edge]);
  }

  @Override
  public void recur(Recurrence steps, double[] reference, double[] values, int count) {
    int[] places = steps.places();
    double[] factors = steps.factors();
    for (int k = 3, to = BATCH; k < places.length; k += 3, to += BATCH) {
      int axis = places[k], last = places[k + 1] * BATCH, before = places[k + 2] * BATCH;
      for (int i = 0; i < count; i++) {
        double b = 1;
        for (int later = axis + 1; later < steps.simplex(); later++) {
          b -= reference[later * BATCH + i];
        }
        values[to + i] =
            (factors[k] * reference[axis * BATCH + i] + factors[k + 1] * b) * values[last + i]
                - factors[k + 2] * b * b * values[before + i];
      }
    }
  }

  @Override
  public void combine(
      double[] coefficients, int at, double[] values, int rows, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      double sum = 0;
      for (int r = 1; r < rows; r++) {
        sum += coefficients[at + r] * values[r * BATCH + i];
      }
      out[i] = sum;
    }
  }

  @Override
  public void addMoments(
      double[] values, int rows, double[] f, double constant, double[] sums, int at, int count) {
    for (int r = 0; r < rows; r++) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += values[r * BATCH + i] * (f[i] + constant);
      }
      sums[at + r * lanes] += sum;
    }
  }

  @Override
  public void addProducts(
      double[] a, int rows, double[] b, int columns, boolean lower, double[] sums, int count) {
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < (lower ? r + 1 : columns); c += TILE) {
        addFour(a, r, b, c, sums, (r * columns + c) * lanes, lanes, count);
      }
    }
  }

  /** Row r of a times four rows of b at a time, since each sum waits for its last term. */
  private static void addFour(
      double[] a, int r, double[] b, int c, double[] sums, int to, int stride, int count) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (int i = 0, y = c * BATCH; i < count; i++, y++) {
      double x = a[r * BATCH + i];
      s0 += x * b[y];
      s1 += x * b[y + BATCH];
      s2 += x * b[y + 2 * BATCH];
      s3 += x * b[y + 3 * BATCH];
    }
    sums[to] += s0;
    sums[to + stride] += s1;
    sums[to + 2 * stride] += s2;
    sums[to + 3 * stride] += s3;
  }
}
