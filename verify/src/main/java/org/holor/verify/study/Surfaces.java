package org.holor.verify.study;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.study.Panel.Trace;

/** The orders of R and P on the cubed sphere, and of R between two facetings of a torus. */
final class Surfaces {
  private static final int HIGHEST = 4;
  private static final List<Invariant> KEPT = List.of(Invariant.CONSTANTS, Invariant.MASS);

  private Surfaces() {}

  static Findings run(int levels, Consumer<String> progress) {
    Table sphere =
        new Table(
            "sphere",
            """
            A continuous space of degree p on the cubed sphere n. R takes it to a discontinuous one of \
            that degree on a lat-lon grid of 4 n by 2 n cells. P recovers it from a function's means \
            on a grid that is 2 p + 2 times as fine. Both errors are in the L2 norm.\
            """);
    Panel orders =
        new Panel("R and P on the cubed sphere", "n", "L2 error").logarithmic().halving();
    for (int degree = 1; degree <= HIGHEST; degree++) {
      sphere.startSeries();
      for (int level = 0; level <= levels; level++) {
        progress.accept("the sphere, degree %s, level %s".formatted(degree, level));
        onSphere(sphere.addRow().put("p", degree), degree, 4 << level);
      }
      Table own = sphere.where("p", degree);
      orders
          .add("R, p = " + degree, degree - 1, Trace.SOLID, own, "restrict_error")
          .add("P, p = " + degree, degree - 1, Trace.DASHED, own, "prolong_error");
    }
    Table torus =
        new Table(
            "torus",
            """
            Continuous spaces of degree 1 on two facetings of a torus, of 3 n by n and of 4 n by \
            3 n / 2 quadrilaterals: the L2 error of R u, the largest of R 1, and the relative change in \
            the integral.\
            """);
    Panel facetings = new Panel("R between two facetings", "n", "L2 error").logarithmic().halving();
    for (Invariant kept : KEPT) {
      String name = kept.name().toLowerCase(Locale.ROOT);
      torus.startSeries();
      for (int level = 0; level <= levels; level++) {
        progress.accept("the torus, keeping %s, level %s".formatted(name, level));
        onTorus(torus.addRow().put("keep", name), kept, 12 << level);
      }
      facetings.add(name, KEPT.indexOf(kept), Trace.SOLID, torus.where("keep", name), "l2_error");
    }
    return new Findings(List.of(sphere, torus), orders, facetings);
  }

  private static void onSphere(Row row, int degree, int n) {
    Space cubed = Space.continuous(Mesh.cubedSphere(n), degree);
    Space grid = Space.discontinuous(grid(n), degree);
    Space means = Space.discontinuous(grid((2 * degree + 2) * n), 0);
    Transfer toGrid = Transfer.across(cubed, grid).build();
    double[] u = cubed.interpolate(Surfaces::smooth), v = Fields.restricted(toGrid, u);
    double[] recovered =
        Fields.prolonged(Transfer.across(cubed, means).build(), means.project(Surfaces::smooth));
    row.put("n", n)
        .converging("restrict", grid.l2Error(v, Surfaces::smooth))
        .converging("prolong", cubed.l2Error(recovered, Surfaces::smooth))
        .put("mass_error", Fields.massError(toGrid, u, v) / cubed.integral(u));
  }

  private static void onTorus(Row row, Invariant kept, int n) {
    Space source = Space.continuous(torus(3 * n, n, 0), 1);
    Space target = Space.continuous(torus(4 * n, 3 * n / 2, 1), 1);
    Transfer transfer = Transfer.across(source, target).keep(kept).build();
    double[] u = source.interpolate(Surfaces::smooth), v = Fields.restricted(transfer, u);
    double[] ones = Fields.restricted(transfer, source.interpolate(x -> 1));
    row.put("n", n)
        .converging("l2", target.l2Error(v, Surfaces::smooth))
        .put("constant_error", Fields.maxDistance(ones, target.interpolate(x -> 1)))
        .put("mass_error", Fields.massError(transfer, u, v) / source.integral(u));
  }

  private static double smooth(double[] x) {
    return 2 + Math.sin(2 * x[0] + 0.3) * Math.cos(1.5 * x[1]) + x[1] * Math.exp(x[2]);
  }

  private static Mesh grid(int n) {
    return Mesh.latLon(
        IntStream.rangeClosed(0, 4 * n).mapToDouble(i -> 90.0 * i / n).toArray(),
        IntStream.rangeClosed(-n, n).mapToDouble(j -> 90.0 * j / n).toArray());
  }

  /** Its short circles turn so many times on the way round the long one. */
  private static Mesh torus(int along, int around, int twists) {
    return Mesh.box(new int[] {along, around}, new boolean[] {true, true})
        .mapped(
            x -> {
              double angle = 2 * Math.PI * x[0], turn = 2 * Math.PI * x[1] + twists * angle;
              double radius = 1 + 0.4 * Math.cos(turn);
              return new double[] {
                radius * Math.cos(angle), radius * Math.sin(angle), 0.4 * Math.sin(turn)
              };
            });
  }
}
