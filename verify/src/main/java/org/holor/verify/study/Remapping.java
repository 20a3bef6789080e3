package org.holor.verify.study;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/**
 * R between unrelated curved meshes: its order, its errors on rough data, its drift of mass beside
 * that of interpolation, and its order between means.
 */
final class Remapping {
  private static final int MESH_DEGREE = 4;
  private static final int REMAPS = 100;

  private Remapping() {}

  static Findings run(int levelsInPlane, int levelsInSpace, Consumer<String> progress) {
    Table orders =
        new Table(
            "rows",
            """
            The L2 error of R u between two meshes of a bent box, of 3 n / 2 and of n elements a side, \
            over that of the best field of the target, and the change in the integral.\
            """);
    for (int dimension = 2; dimension <= 3; dimension++) {
      for (int degree = 1; degree <= 3; degree++) {
        orders.startSeries();
        for (int level = 0; level <= (dimension == 2 ? levelsInPlane : levelsInSpace); level++) {
          progress.accept("%sD, degree %s, level %s".formatted(dimension, degree, level));
          measure(
              orders.addRow().put("dimension", dimension).put("p", degree),
              dimension,
              degree,
              2 << level);
        }
      }
    }
    Table means = RecoveredMeans.run(levelsInPlane, levelsInSpace, progress);
    progress.accept("the drift");
    Table drift = drift();
    Panel rates = new Panel("R across curved meshes", "n", "L2 error").logarithmic().halving();
    for (int degree = 1; degree <= 3; degree++) {
      rates
          .add(
              "2D, p = " + degree,
              degree - 1,
              Trace.SOLID,
              orders.where("dimension", 2).where("p", degree),
              "remap_error")
          .add(
              "3D, p = " + degree,
              degree - 1,
              Trace.DASHED,
              orders.where("dimension", 3).where("p", degree),
              "remap_error");
    }
    return new Findings(
        List.of(orders, RoughRemapping.run(levelsInSpace == 0 ? 2 : 3, progress), drift, means),
        rates,
        new Panel("Drift of the mass", "remaps", "relative change")
            .add("R", 0, Trace.SOLID, drift, "projection_error")
            .add("interpolation", 1, Trace.SOLID, drift, "interpolation_error"),
        RecoveredMeans.panel(means));
  }

  private static void measure(Row row, int dimension, int degree, int n) {
    Space source = Space.discontinuous(bent(dimension, 3 * n / 2, 0.15), degree);
    Space target = Space.discontinuous(bent(dimension, n, -0.2), degree);
    Transfer transfer = Transfer.across(source, target).keep(Invariant.MASS).build();
    double[] u = source.project(Remapping::smooth);
    double[] v = Fields.restricted(transfer, u);
    double error = target.l2Error(v, Remapping::smooth);
    row.put("n", n)
        .converging("remap", error)
        .put(
            "over_best",
            error / target.l2Error(target.project(Remapping::smooth), Remapping::smooth))
        .put("mass_error", Fields.massError(transfer, u, v));
  }

  /**
   * A mesh of a box that is bent into an arch. A swirl inside it makes the mesh unlike any other.
   */
  private static Mesh bent(int dimension, int n, double swirl) {
    return Mesh.box(IntStream.range(0, dimension).map(axis -> n).toArray())
        .curved(
            MESH_DEGREE,
            x -> {
              double[] y = swirled(x, swirl);
              double radius = 1 + y[0];
              y[0] = radius * Math.cos(y[1]);
              y[1] = radius * Math.sin(y[1]);
              return y;
            });
  }

  /** A map of the unit box onto itself. */
  static double[] swirled(double[] x, double swirl) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> x[i] + swirl * x[i] * (1 - x[i]) * Math.cos(3 * x[(i + 1) % x.length]))
        .toArray();
  }

  static double smooth(double[] x) {
    return 2 + Math.sin(2 * x[0] + x[1]) * Math.cos(2 * x[x.length - 1]);
  }

  /** A bump goes back and forth between two continuous quadratic spaces. */
  private static Table drift() {
    Table table =
        new Table(
            "drift",
            """
            The relative change in the integral of a bump that goes back and forth between 16^2 and \
            13^2 squares of degree 2, by R and by interpolation at the nodes.\
            """);
    List<Space> spaces =
        List.of(Space.continuous(Mesh.box(16, 16), 2), Space.continuous(Mesh.box(13, 13), 2));
    List<Transfer> transfers =
        List.of(
            Transfer.across(spaces.get(0), spaces.get(1)).build(),
            Transfer.across(spaces.get(1), spaces.get(0)).build());
    double[] projected =
        spaces
            .get(0)
            .interpolate(
                x -> Math.exp(-100 * (Math.pow(x[0] - 0.4, 2) + Math.pow(x[1] - 0.55, 2))));
    double[] interpolated = projected;
    double mass = spaces.get(0).integral(projected);
    for (int done = 1; done <= REMAPS; done++) {
      Space next = spaces.get(done % 2);
      projected = Fields.restricted(transfers.get(1 - done % 2), projected);
      interpolated = next.interpolate(function(spaces.get(1 - done % 2), interpolated));
      if (done == 1 || done % 20 == 0) {
        table
            .addRow()
            .put("remaps", done)
            .put("projection_error", Math.abs(next.integral(projected) / mass - 1))
            .put("interpolation_error", Math.abs(next.integral(interpolated) / mass - 1));
      }
    }
    return table;
  }

  /** A quadratic field on a square box, at any point. */
  private static ToDoubleFunction<double[]> function(Space space, double[] field) {
    int n = (int) Math.round(Math.sqrt(space.mesh().elementCount()));
    int[] dofs = space.dofs();
    return x -> {
      int i = Math.min((int) (n * x[0]), n - 1);
      int j = Math.min((int) (n * x[1]), n - 1);
      return IntStream.range(0, 9)
          .mapToDouble(
              node ->
                  field[dofs[9 * (i + n * j) + node]]
                      * lagrange(node % 3, n * x[0] - i)
                      * lagrange(node / 3, n * x[1] - j))
          .sum();
    };
  }

  private static double lagrange(int node, double t) {
    return node == 0 ? (1 - t) * (1 - 2 * t) : node == 1 ? 4 * t * (1 - t) : t * (2 * t - 1);
  }
}
