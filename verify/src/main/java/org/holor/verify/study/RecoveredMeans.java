package org.holor.verify.study;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** The order of a remap between cell means, with a polynomial of degree k recovered first. */
final class RecoveredMeans {
  private static final int HIGHEST = 3;

  private RecoveredMeans() {}

  static Table run(int levelsInPlane, int levelsInSpace, Consumer<String> progress) {
    Table table =
        new Table(
            "reconstruct",
            """
            The L2 and the largest error of the target's means, from those on a distorted box of \
            3 n / 2 cells a side to another of n, with reconstruct(k); k = 0 is the plain remap.\
            """);
    for (int dimension = 2; dimension <= 3; dimension++) {
      for (int k = 0; k <= HIGHEST; k++) {
        table.startSeries();
        for (int level = 0; level <= (dimension == 2 ? levelsInPlane : levelsInSpace); level++) {
          progress.accept("means in %sD, degree %s, level %s".formatted(dimension, k, level));
          measure(table.addRow().put("dimension", dimension).put("k", k), dimension, k, 4 << level);
        }
      }
    }
    return table;
  }

  static Panel panel(Table table) {
    Panel panel =
        new Panel("Means, with degree k recovered", "n", "L2 error").logarithmic().halving();
    for (int k = 0; k <= HIGHEST; k++) {
      Table ofDegree = table.where("k", k);
      panel
          .add("2D, k = " + k, k, Trace.SOLID, ofDegree.where("dimension", 2), "l2_error")
          .add("3D, k = " + k, k, Trace.DASHED, ofDegree.where("dimension", 3), "l2_error");
    }
    return panel;
  }

  private static void measure(Row row, int dimension, int k, int n) {
    Space source = Space.discontinuous(distorted(dimension, 3 * n / 2, 0.15), 0);
    Space target = Space.discontinuous(distorted(dimension, n, -0.2), 0);
    Transfer.Builder builder = Transfer.across(source, target);
    Transfer transfer = (k == 0 ? builder : builder.reconstruct(k)).build();
    double[] u = source.project(Remapping::smooth);
    double[] v = Fields.restricted(transfer, u);
    double[] errors = target.project(Remapping::smooth);
    Arrays.setAll(errors, cell -> errors[cell] - v[cell]);
    row.put("n", n)
        .converging("l2", target.l2Error(errors, x -> 0))
        .converging("max", Arrays.stream(errors).map(Math::abs).max().orElseThrow())
        .put("mass_error", Fields.massError(transfer, u, v));
  }

  private static Mesh distorted(int dimension, int n, double swirl) {
    return Mesh.box(IntStream.range(0, dimension).map(axis -> n).toArray())
        .mapped(x -> Remapping.swirled(x, swirl));
  }
}
