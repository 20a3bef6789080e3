// Moves a field to the subcells' means and back. Once ./holor has built its jar, run
//
//   java --add-modules jdk.incubator.vector -cp cli/target/holor.jar examples/Quickstart.java

import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

public class Quickstart {
  public static void main(String[] arguments) {
    Mesh coarse = Mesh.box(32, 32, 32); // the unit cube, in hexahedra
    Space high = Space.continuous(coarse, 3);
    Space low = Space.discontinuous(coarse.subdivide(4), 0);

    double[] u = high.interpolate(x -> Math.sin(x[0]) * x[1]);
    double[] v = new double[low.size()];
    try (Transfer transfer = Transfer.between(high, low).build()) {
      transfer.restrict(u, v); // v = R u
      int iterations = transfer.prolong(v, u); // u = P v
      System.out.println("iterations: " + iterations);
    }

    // Both are (1 - cos 1) / 2.
    System.out.println("integral of v: " + low.integral(v));
    System.out.println("integral of u: " + high.integral(u));
  }
}
