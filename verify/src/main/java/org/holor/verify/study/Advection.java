package org.holor.verify.study;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * A fourth-order upwind finite volume solver for u_t + div(beta u) = 0, with the classical
 * Runge-Kutta method. It stands for a host code, and knows nothing of Holor.
 *
 * <p>A value on a face is stored at the index of the cell to the right of the face, or above it.
 */
final class Advection {
  /** The time step over the cell size. It suits speeds of up to 1 in each direction. */
  private static final double COURANT = 0.4;

  /** How far into the step each stage looks, and its weight in the result. */
  private static final double[] STAGE_TIMES = {0, 0.5, 0.5, 1};

  private static final double[] STAGE_WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  private final CellGrid grid;
  private final double[] speedX;
  private final double[] speedY;
  private final double[] faces;
  private final double[] fluxes;
  private final double[] start;
  private final double[] stage;
  private final double[] rate;

  /**
   * Takes the components of beta, as functions of x and y. They must be linear, so that the value
   * at the middle of a face is its mean, and each must agree on the two sides that it crosses.
   */
  Advection(CellGrid grid, DoubleBinaryOperator betaX, DoubleBinaryOperator betaY) {
    this.grid = grid;
    speedX = new double[grid.length()];
    speedY = new double[grid.length()];
    faces = new double[grid.length()];
    fluxes = new double[grid.length()];
    start = new double[grid.length()];
    stage = new double[grid.length()];
    rate = new double[grid.length()];
    double h = grid.spacing();
    for (int j = -1; j <= grid.cells(); j++) {
      for (int i = -1; i <= grid.cells(); i++) {
        speedX[grid.index(i, j)] = betaX.applyAsDouble(i * h, (j + 0.5) * h);
        speedY[grid.index(i, j)] = betaY.applyAsDouble((i + 0.5) * h, j * h);
      }
    }
  }

  /** Advances the cell means u, in place. */
  void advance(double[] u, double duration) {
    int steps = (int) Math.ceil(duration / (COURANT * grid.spacing()));
    for (int step = 0; step < steps; step++) {
      step(u, duration / steps);
    }
  }

  private void step(double[] u, double dt) {
    System.arraycopy(u, 0, start, 0, u.length);
    for (int s = 0; s < STAGE_TIMES.length; s++) {
      addScaled(start, STAGE_TIMES[s] * dt, rate, stage);
      findRate(stage);
      addScaled(u, STAGE_WEIGHTS[s] * dt, rate, u);
    }
  }

  /** Sets the rate to the cell means of -div(beta u). */
  private void findRate(double[] u) {
    grid.fillGhosts(u);
    Arrays.fill(rate, 0);
    addInflow(u, speedX, 1, grid.stride());
    addInflow(u, speedY, grid.stride(), 1);
  }

  /**
   * Adds one direction to the rate. A step of {@code along} crosses a face; one of {@code across}
   * follows it.
   */
  private void addInflow(double[] u, double[] speed, int along, int across) {
    int n = grid.cells();

    // The mean of u on each face, from the cubic with the means of three cells upwind and one down.
    for (int j = -1; j <= n; j++) {
      for (int c = grid.index(-1, j), last = grid.index(n, j); c <= last; c++) {
        faces[c] =
            speed[c] > 0
                ? faceMean(u[c - 3 * along], u[c - 2 * along], u[c - along], u[c])
                : faceMean(u[c + 2 * along], u[c + along], u[c], u[c - along]);
      }
    }

    // The mean of a product is <beta> <u> + h^2/12 beta' u' + O(h^4), with slopes along the face.
    // Each difference spans 2 h, hence the 48.
    for (int j = 0; j <= n; j++) {
      for (int c = grid.index(0, j), last = grid.index(n, j); c <= last; c++) {
        double slopes =
            (speed[c + across] - speed[c - across]) * (faces[c + across] - faces[c - across]);
        fluxes[c] = speed[c] * faces[c] + slopes / 48;
      }
    }

    // What leaves one cell enters the next, so the mass is kept.
    for (int j = 0; j < n; j++) {
      for (int c = grid.index(0, j), end = grid.index(n, j); c < end; c++) {
        rate[c] += (fluxes[c] - fluxes[c + along]) * n;
      }
    }
  }

  private static double faceMean(double farthest, double far, double upwind, double downwind) {
    return (farthest - 5 * far + 13 * upwind + 3 * downwind) / 12;
  }

  /** Computes sum = x + a y. */
  private static void addScaled(double[] x, double a, double[] y, double[] sum) {
    for (int c = 0; c < sum.length; c++) {
      sum[c] = x[c] + a * y[c];
    }
  }
}
