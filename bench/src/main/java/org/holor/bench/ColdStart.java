package org.holor.bench;

import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/**
 * How soon a new JVM has results on 4^3 warped elements of degree 3. It uses nothing else of the
 * bench, since that would load and link some of what the engine must pay for.
 */
public final class ColdStart {
  private ColdStart() {}

  /** Prints the seconds from its first line to the first R and P, and to the hundredth. */
  public static void main(String[] arguments) {
    long start = System.nanoTime();
    Mesh mesh = Mesh.box(4, 4, 4).mapped(ColdStart::warp);
    Space high = Space.discontinuous(mesh, 3);
    Space low = Space.discontinuous(mesh.subdivide(4), 0);
    try (Transfer transfer = Transfer.between(high, low).build()) {
      double[] u = new double[high.size()];
      double[] v = new double[low.size()];
      for (int i = 0; i < u.length; i++) {
        u[i] = Math.sin(i);
      }
      long first = 0;
      for (int call = 0; call < 100; call++) {
        transfer.restrict(u, v);
        transfer.prolong(v, u);
        first = call == 0 ? System.nanoTime() - start : first;
      }
      long hundredth = System.nanoTime() - start;
      System.out.println("first=" + first / 1e9 + " hundredth=" + hundredth / 1e9);
    }
  }

  private static double[] warp(double[] x) {
    double bump = 0.05;
    for (double coordinate : x) {
      bump *= Math.sin(2 * Math.PI * coordinate);
    }
    return new double[] {
      x[0] + bump * Math.cos(3 * x[1]),
      x[1] + bump * Math.cos(3 * x[2]),
      x[2] + bump * Math.cos(3 * x[0])
    };
  }
}
