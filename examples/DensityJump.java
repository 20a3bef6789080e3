// Recovers a density and a velocity from finite volume cells, across a jump. Bounds keep the
// density from overshooting, and its weight keeps the momentum. Once ./holor has built its jar, run
//
//   java --add-modules jdk.incubator.vector -cp cli/target/holor.jar examples/DensityJump.java

import java.util.Arrays;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

public class DensityJump {
  public static void main(String[] arguments) {
    Mesh coarse = Mesh.box(8, 8);
    Space high = Space.discontinuous(coarse, 3);
    Space low = Space.discontinuous(coarse.subdivide(4), 0);
    double[] lowDensity = low.project(x -> Math.hypot(x[0] - 0.5, x[1] - 0.5) < 0.3 ? 1000 : 1);
    double[] lowVelocity = low.project(x -> 1 + x[0] * x[1]);

    double[] density = new double[high.size()];
    try (Transfer plain = Transfer.between(high, low).build()) {
      plain.prolong(lowDensity, density);
      System.out.println("least density, unbounded: " + Arrays.stream(density).min().orElseThrow());
    }
    try (Transfer bounded = Transfer.between(high, low).bounds(1, 1000).build()) {
      bounded.prolong(lowDensity, density);
      System.out.println("least density, bounded: " + Arrays.stream(density).min().orElseThrow());
    }
    System.out.println("low mass: " + low.integral(lowDensity));
    System.out.println("high mass: " + high.integral(density));

    double[] velocity = new double[high.size()];
    try (Transfer weighted =
        Transfer.between(high, low).weights(high, density, low, lowDensity).build()) {
      weighted.prolong(lowVelocity, velocity);

      // The weighted mass matrix takes a velocity to a load, whose total is the momentum.
      double[] lowLoad = new double[low.size()];
      double[] highLoad = new double[high.size()];
      weighted.lowMass().apply(lowVelocity, lowLoad);
      weighted.highMass().apply(velocity, highLoad);
      System.out.println("low momentum: " + Arrays.stream(lowLoad).sum());
      System.out.println("high momentum: " + Arrays.stream(highLoad).sum());
    }
  }
}
