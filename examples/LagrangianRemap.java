// The remap step of an ALE code. A vortex has wound up a Lagrangian mesh of degree 3, and its field
// goes to a fresh mesh with its mass kept and no new extrema. Once ./holor has built its jar, run
//
//   java --add-modules jdk.incubator.vector -cp cli/target/holor.jar examples/LagrangianRemap.java
//
// Given a directory, it writes both meshes and the source's field there, for ./holor to draw:
//
//   ./holor remap wound.mesh wound.gf fresh.mesh -o fresh.gf --monotone --plot lagrangian.png

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.holor.io.Field;
import org.holor.io.FieldFile;
import org.holor.io.MeshFile;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

public class LagrangianRemap {
  public static void main(String[] arguments) throws IOException {
    Mesh start = Mesh.box(12, 12);
    Mesh wound = start.curved(3, LagrangianRemap::vortex);
    Mesh fresh = Mesh.box(32, 32);
    Space source = Space.discontinuous(wound, 3, Space.Basis.BERNSTEIN);
    Space target = Space.discontinuous(fresh, 3, Space.Basis.BERNSTEIN);

    // The field rides on the mesh, so its coefficients are those that it had at the start.
    double[] u =
        Space.discontinuous(start, 3, Space.Basis.BERNSTEIN)
            .project(
                p -> Math.abs(p[0] - 0.5) < 1 / 12.0 && Math.abs(p[1] - 0.5) < 5 / 12.0 ? 1 : 2);
    double[] v = new double[target.size()];
    try (Transfer remap = Transfer.across(source, target).monotone().build()) {
      remap.restrict(u, v);
    }

    System.out.println("mass before: " + source.integral(u));
    System.out.println("mass after: " + target.integral(v));
    // A polynomial lies between its least and its greatest Bernstein coefficient.
    System.out.println("least coefficient: " + Arrays.stream(v).min().orElseThrow());
    System.out.println("greatest coefficient: " + Arrays.stream(v).max().orElseThrow());
    if (arguments.length > 0) {
      MeshFile.write(wound, Path.of(arguments[0], "wound.mesh"));
      MeshFile.write(fresh, Path.of(arguments[0], "fresh.mesh"));
      FieldFile.write(new Field(source, u), Path.of(arguments[0], "wound.gf"));
    }
  }

  /** Turns a point about the centre, by an angle that falls to zero at the sides. */
  static double[] vortex(double[] p) {
    double x = p[0] - 0.5;
    double y = p[1] - 0.5;
    double angle = 2.5 * Math.pow(Math.max(0, 1 - 4 * (x * x + y * y)), 2);
    return new double[] {
      0.5 + x * Math.cos(angle) - y * Math.sin(angle),
      0.5 + x * Math.sin(angle) + y * Math.cos(angle)
    };
  }
}
