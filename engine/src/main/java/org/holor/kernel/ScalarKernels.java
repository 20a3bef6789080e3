package org.holor.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The kernels as plain loops: the fallback, and the definition of what the SIMD ones compute.
 *
 * @param lanes the elements in a batch, a power of two from 2 on
 */
record ScalarKernels(@Override int lanes) implements Kernels {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public PointKernels points() {
    return new ScalarPointKernels(lanes);
  }

  @Override
  public Contraction contraction(int rows, int columns, double[] m, int promisedLines) {
    return contraction(rows, columns, m, false);
  }

  private Contraction contraction(int rows, int columns, double[] m, boolean back) {
    return new Contraction() {
      @Override
      public void apply(
          double[] s, int from, int step, int to, int lines, double @Nullable [] factors, int at) {
        int column = back ? lines * lanes : lanes;
        int line = back ? lanes : step;
        for (int r = 0; r < rows; r++) {
          for (int l = 0; l < lines; l++) {
            int y = to + (back ? l * rows + r : r * lines + l) * lanes;
            combine(m, r * columns, columns, s, from + l * line, column, y);
          }
        }
        if (factors != null) {
          multiply(s, to, factors, at, to, rows * lines);
        }
      }
    };
  }

  @Override
  public Contraction backContraction(int rows, int columns, double[] m, int promisedLines) {
    return contraction(rows, columns, m, true);
  }

  @Override
  public LineForm lineForm(
      int points, double[] test, double[] trial, int promisedLines, LineForm.Density given) {
    int rows = test.length / points;
    int columns = trial.length / points;
    int coefficients = given.toPoints().length / points;
    return new LineForm() {
      @Override
      public int apply(double[] s, int x, double[] density, int first, int y, int lines) {
        int product = y + lines * rows * lanes;
        for (int l = 0; l < lines; l++) {
          for (int g = 0, at = product; g < points; g++, at += lanes) {
            combine(trial, g * columns, columns, s, x + l * columns * lanes, lanes, at);
            if (coefficients == 0) {
              multiply(s, at, density, first + given.slot(l, g) * lanes, at, 1);
              continue;
            }
            for (int lane = 0; lane < lanes; lane++) {
              double value = 0;
              for (int c = 0; c < coefficients; c++) {
                value +=
                    given.toPoints()[g * coefficients + c]
                        * density[first + given.slot(l, c) * lanes + lane];
              }
              s[at + lane] *= value;
            }
          }
          for (int r = 0; r < rows; r++) {
            combine(test, r * points, points, s, product, lanes, y + (l * rows + r) * lanes);
          }
        }
        return y;
      }
    };
  }

  @Override
  public HankelCube hankelCube(double ofX, double ofY) {
    return (m, first, s, x, y, factors, at) -> {
      int slots = HankelCube.SLOTS;
      for (int lane = 0; lane < lanes; lane++) {
        for (int r = 0; r < slots; r++) {
          s[y + r * lanes + lane] = 0;
        }
        for (int c = 0; c < slots; c++) {
          double part = 0;
          for (int i = 0; i < slots; i++) {
            part += sign(c, i) * s[x + i * lanes + lane];
          }
          for (int r = 0; r < slots; r++) {
            int entry = first + (HankelCube.place(r) + HankelCube.place(c)) * lanes + lane;
            s[y + r * lanes + lane] += m[entry] * part * power(ofX, c) * power(ofY, r);
          }
        }
        for (int axis = 1; axis < slots; axis *= 2) {
          for (int r = 0; r < slots; r = (r + axis + 1) & ~axis) {
            int low = y + r * lanes + lane;
            double high = s[low + axis * lanes];
            s[low + axis * lanes] = s[low] - high;
            s[low] += high;
          }
        }
      }
      if (factors != null) {
        multiply(s, y, factors, at, y, slots);
      }
    };
  }

  /** The sign of a corner's value in the part that is a difference along the axes of these bits. */
  private static int sign(int differences, int corner) {
    return 1 - 2 * (Integer.bitCount(differences & corner) % 2);
  }

  private static double power(double scale, int differences) {
    return Math.pow(scale, Integer.bitCount(differences));
  }

  /** Sets the slot y to the sum of m[at + c] times the slot at x + c * step. */
  private void combine(double[] m, int at, int count, double[] s, int x, int step, int y) {
    // Four lanes at a time give the processor four independent sums. Two lanes are taken twice.
    int half = lanes > 2 ? 2 : 0;
    for (int lane = 0; lane < lanes; lane += 4) {
      double first = 0, second = 0, third = 0, fourth = 0;
      for (int c = 0, i = x + lane; c < count; c++, i += step) {
        double entry = m[at + c];
        first += entry * s[i];
        second += entry * s[i + 1];
        third += entry * s[i + half];
        fourth += entry * s[i + half + 1];
      }
      s[y + lane] = first;
      s[y + lane + 1] = second;
      s[y + lane + half] = third;
      s[y + lane + half + 1] = fourth;
    }
  }

  @Override
  public Product product(int rowUnit, int depth, int width) {
    return (a, aAt, b, bAt, c, cAt, rows, count) -> {
      for (int i = 0; i < count * rows; i++) {
        int left = aAt + i % rows * depth;
        int right = bAt + i / rows * depth * width;
        for (int j = 0; j < width; j++) {
          double sum = 0;
          for (int k = 0; k < depth; k++) {
            sum += a[left + k] * b[right + k * width + j];
          }
          c[cAt + i * width + j] = sum;
        }
      }
    };
  }

  @Override
  public Product productOfRows(int rows, int depth, int width) {
    return product(rows, depth, width);
  }

  @Override
  public LaneMatrix laneMatrix(int columns, int[] places) {
    return (m, first, s, x, y, factors, at) -> {
      for (int i = 0; i < places.length / columns * lanes; i++) {
        double sum = 0;
        for (int c = 0; c < columns; c++) {
          sum +=
              m[first + places[i / lanes * columns + c] + i % lanes] * s[x + c * lanes + i % lanes];
        }
        s[y + i] = factors == null ? sum : sum * factors[at + i];
      }
    };
  }

  @Override
  public void gatherSlots(double[] x, int from, int[] pairs, double[] s, int to) {
    for (int i = 0; i < pairs.length; i += 2) {
      System.arraycopy(x, from + pairs[i + 1], s, to + pairs[i], lanes);
    }
  }

  @Override
  public void scatterSlots(double[] s, int from, int[] pairs, double[] y, int to, boolean add) {
    for (int i = 0; i < pairs.length; i += 2) {
      for (int lane = 0; lane < lanes; lane++) {
        int at = to + pairs[i + 1] + lane;
        y[at] = add ? s[from + pairs[i] + lane] + y[at] : s[from + pairs[i] + lane];
      }
    }
  }

  @Override
  public void multiply(double[] s, int x, double[] factors, int at, int out, int slots) {
    for (int i = 0; i < slots * lanes; i++) {
      s[out + i] = s[x + i] * factors[at + i];
    }
  }

  @Override
  public void reciprocal(double[] x, int at, double[] s, int out, int slots) {
    for (int i = 0; i < slots * lanes; i++) {
      s[out + i] = 1 / x[at + i];
    }
  }

  @Override
  public void correct(double[] s, int b, int y, int x, int out, int size, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      double mean = 0;
      for (int i = lane; i < slots * lanes; i += lanes) {
        double step = s[b + i] - s[y + i];
        s[out + i] = s[x + i] + step;
        mean += Math.abs(step) * (1.0 / slots);
      }
      s[size + lane] = mean;
    }
  }

  @Override
  public void scale(double[] s, int a, int x, int out, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      double factor = s[a + lane];
      for (int i = lane; i < slots * lanes; i += lanes) {
        s[out + i] = factor * s[x + i];
      }
    }
  }

  @Override
  public void addScaled(double[] s, int a, int x, int y, int out, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      double factor = s[a + lane];
      for (int i = lane; i < slots * lanes; i += lanes) {
        s[out + i] = factor * s[x + i] + s[y + i];
      }
    }
  }

  @Override
  public void dotLanes(double[] s, int x, int y, int out, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      double sum = 0;
      for (int i = lane; i < slots * lanes; i += lanes) {
        sum += s[x + i] * s[y + i];
      }
      s[out + lane] = sum;
    }
  }

  @Override
  public void sizeLanes(double[] s, int x, int out, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      double mean = 0;
      for (int i = lane; i < slots * lanes; i += lanes) {
        mean += Math.abs(s[x + i]) * (1.0 / slots);
      }
      s[out + lane] = mean;
    }
  }

  @Override
  public void rangeLanes(double[] s, int x, int out, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      double least = s[x + lane];
      double most = least;
      for (int i = lane; i < slots * lanes; i += lanes) {
        least = Math.min(least, s[x + i]);
        most = Math.max(most, s[x + i]);
      }
      s[out + lane] = least;
      s[out + lanes + lane] = most;
    }
  }

  @Override
  public void substitute(Substitution steps, double[] s, int at, int rowStep, int slots) {
    for (int k = 0; k < steps.rows.length; k += Substitution.TERMS) {
      for (int i = at; i < at + slots * lanes; i++) {
        double sum = 0;
        for (int j = k; j < k + Substitution.TERMS; j++) {
          sum += steps.weights[j] * s[i + steps.rows[j] * rowStep];
        }
        s[i + steps.rows[k] * rowStep] = sum;
      }
    }
  }

  @Override
  public void dot(double[] x, double[] y, int from, int to, double[] sums, int at) {
    Arrays.fill(sums, at, at + lanes, 0);
    addDot(x, y, from, to, sums, at);
  }

  @Override
  public void compensatedDot(
      double[] x, double @Nullable [] y, int from, int to, double[] sums, int at) {
    Arrays.fill(sums, at, at + 2 * lanes, 0);
    addCompensatedDot(x, y, from, to, sums, at, at + lanes);
  }

  @Override
  public void updateResidual(
      double[] r,
      double alpha,
      double[] q,
      double[] d,
      double @Nullable [] z,
      int from,
      int to,
      double[] sums,
      int at) {
    Arrays.fill(sums, at, at + 2 * lanes, 0);
    addResidual(r, alpha, q, d, z, from, to, sums, at, at + lanes);
  }

  // The three reductions below also finish the values past the last whole vector for SIMD.

  static void addDot(double[] x, double[] y, int from, int to, double[] sums, int at) {
    double sum = sums[at];
    for (int i = from; i < to; i++) {
      sum += x[i] * y[i];
    }
    sums[at] = sum;
  }

  static void addCompensatedDot(
      double[] x, double @Nullable [] y, int from, int to, double[] sums, int sumAt, int lostAt) {
    double sum = sums[sumAt];
    double lost = sums[lostAt];
    for (int i = from; i < to; i++) {
      double term = y == null ? x[i] : x[i] * y[i];
      double next = sum + term;
      lost += Sum.roundingError(sum, term, next);
      sum = next;
    }
    sums[sumAt] = sum;
    sums[lostAt] = lost;
  }

  static void addResidual(
      double[] r,
      double alpha,
      double[] q,
      double[] d,
      double @Nullable [] z,
      int from,
      int to,
      double[] sums,
      int sumAt,
      int maxAt) {
    double sum = sums[sumAt];
    double max = sums[maxAt];
    for (int i = from; i < to; i++) {
      r[i] -= alpha * q[i];
      double scaled = d[i] * r[i];
      if (z != null) {
        z[i] = scaled;
      }
      sum += r[i] * scaled;
      max = Math.max(max, Math.abs(scaled));
    }
    sums[sumAt] = sum;
    sums[maxAt] = max;
  }
}
