package org.holor.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.holor.mesh.Mesh;
import org.holor.space.Space;

/** The costs on the sphere, beside CDO's and ESMF's. */
final class Climate {
  private Climate() {}

  /** The peer is the command that runs peers/climate_timing.py, or none. */
  static void print(Timings holor, Table table, List<String> peer) throws IOException {
    table.start("weights on the sphere", "time");
    for (String name : List.of("grid-cubed", "cubed-grid", "grid-coarser")) {
      table.row(name, Table.time(holor.onSphere(name)));
    }
    if (peer.isEmpty()) {
      return;
    }
    Mesh cubed = SphereBenchmark.mesh("cubed");
    Map<String, Double> figures =
        Programs.runOnMatrix(
            peer,
            List.of(SphereBenchmark.longitudes(), SphereBenchmark.latitudes(), corners(cubed)),
            SphereBenchmark.mesh("grid"),
            cubed);
    table.start("what, and the peer", "Holor", "peer", "times faster");
    for (String name : List.of("CDO", "ESMF")) {
      String key = name.toLowerCase(Locale.ROOT);
      table.speedUp(
          "grid-cubed set-up, " + name,
          holor.onSphere("grid-cubed"),
          figures.getOrDefault(key, Double.NaN));
      table.row(
          "the most that an entry of its matrix differs",
          "%.1e".formatted(figures.get(key + "_difference")),
          "",
          "");
    }
  }

  /** Those of each quadrilateral, in order round it. */
  private static double[] corners(Mesh mesh) {
    double[] nodes = Space.discontinuous(mesh, 1, Space.Basis.GAUSS_LOBATTO).points();
    double[] round = new double[nodes.length];
    Arrays.setAll(round, i -> nodes[i + (i / 3 % 4 == 2 ? 3 : i / 3 % 4 == 3 ? -3 : 0)]);
    return round;
  }
}
