package org.holor.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The kernels as plain loops: the fallback, and the definition of what the SIMD ones compute.
 *
 * @param lanes the elements in a batch, an even number
 */
record ScalarKernels(@Override int lanes) implements Kernels {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public Contraction contraction(int rows, int columns, double[] m, int promisedLines) {
    return new Contraction() {
      @Override
      public void apply(
          double[] s, int from, int step, int to, int lines, double @Nullable [] factors, int at) {
        for (int r = 0; r < rows; r++) {
          for (int l = 0; l < lines; l++) {
            // Two lanes at a time give the processor two independent sums.
            for (int lane = 0; lane < lanes; lane += 2) {
              double first = 0;
              double second = 0;
              for (int c = 0, x = from + l * step + lane; c < columns; c++, x += lanes) {
                first += m[r * columns + c] * s[x];
                second += m[r * columns + c] * s[x + 1];
              }
              int y = to + (r * lines + l) * lanes + lane;
              s[y] = first;
              s[y + 1] = second;
            }
          }
        }
        if (factors != null) {
          multiply(s, to, factors, at, to, rows * lines);
        }
      }
    };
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
  public LaneMatrix laneMatrix(int[] rows, int[] columns) {
    return (s, entries, x, y, factors, at) -> {
      for (int i = 0; i < rows.length * lanes; i++) {
        double sum = 0;
        for (int c = 0; c < columns.length; c++) {
          sum +=
              s[entries + rows[i / lanes] + columns[c] + i % lanes] * s[x + c * lanes + i % lanes];
        }
        s[y + i] = factors == null ? sum : sum * factors[at + i];
      }
    };
  }

  @Override
  public void symmetric(double[] m, int at, double[] s, int x, int y) {
    for (int i = 0; i < SYMMETRIC_ROWS * lanes; i++) {
      int r = i / lanes;
      double sum = 0;
      for (int k = 0; k < SYMMETRIC_ROWS; k++) {
        int c = (r + k) % SYMMETRIC_ROWS;
        int entry =
            k < SYMMETRIC_BAND ? r * SYMMETRIC_BAND + k : c * SYMMETRIC_BAND + SYMMETRIC_ROWS - k;
        sum += m[at + entry * lanes + i % lanes] * s[x + c * lanes + i % lanes];
      }
      s[y + i] = sum;
    }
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
  public void maxLanes(double[] s, int x, int out, int slots) {
    for (int lane = 0; lane < lanes; lane++) {
      double max = 0;
      for (int i = lane; i < slots * lanes; i += lanes) {
        max = Math.max(max, Math.abs(s[x + i]));
      }
      s[out + lane] = max;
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
  public void combineRows(
      double[] s, int panel, int[] targets, int[] starts, int[] sources, double[] weights) {
    int row = PANEL * lanes;
    for (int k = 0; k < targets.length; k++) {
      for (int i = panel; i < panel + row; i++) {
        double sum = 0;
        for (int j = starts[k]; j < starts[k + 1]; j++) {
          sum += weights[j] * s[i + sources[j] * row];
        }
        s[i + targets[k] * row] = sum;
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
      double[] r, double alpha, double[] q, double[] d, int from, int to, double[] sums, int at) {
    Arrays.fill(sums, at, at + 2 * lanes, 0);
    addResidual(r, alpha, q, d, from, to, sums, at, at + lanes);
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
      int from,
      int to,
      double[] sums,
      int sumAt,
      int maxAt) {
    double sum = sums[sumAt];
    double max = sums[maxAt];
    for (int i = from; i < to; i++) {
      r[i] -= alpha * q[i];
      sum += r[i] * (d[i] * r[i]);
      max = Math.max(max, Math.abs(d[i] * r[i]));
    }
    sums[sumAt] = sum;
    sums[maxAt] = max;
  }
}
