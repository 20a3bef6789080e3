package org.holor.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The costs across meshes, beside MEDCoupling's. */
final class Remapping {
  private static final List<String> PROBLEMS =
      List.of("squares", "cubes", "bilinear", "tetrahedra", "warped", "polygons", "polyhedra");

  /** Those whose pairs have dense blocks. */
  private static final List<String> DENSE = List.of("bilinear", "tetrahedra", "warped", "curved");

  private final Timings holor;
  private final Table table;

  Remapping(Timings holor, Table table) {
    this.holor = holor;
    this.table = table;
  }

  /** The peer is the command that runs peers/medcoupling_timing.py, or none. */
  void print(List<String> peer) throws IOException {
    once();
    table.start("across meshes, over what", "time", "unit", "ratio");
    for (String name : List.of("dg-affine", "dg-warped")) {
      table.cost(
          name + " regrid, over an R",
          holor.regrid("regrid", name),
          holor.regrid("restrict", name));
    }
    for (String name : PROBLEMS) {
      table.cost(
          name + " R, over a sparse product",
          holor.remap("restrict", name, 0),
          holor.remap("product", name, 0));
      table.cost(
          name + " R with missing values, over an R",
          holor.remap("restrictMissing", name, 0),
          holor.remap("restrict", name, 0));
      table.cost(
          name + " set-up, over a tenth of the elements",
          holor.remap("setUp", name, 0),
          holor.remap("setUp", name + "/10", 0));
      double whole = megabytes(name);
      double tenth = megabytes(name + "/10");
      table.row(
          name + " memory, over a tenth of the elements",
          Table.number(whole) + " MB",
          Table.number(tenth) + " MB",
          Table.number(whole / tenth));
    }
    if (!peer.isEmpty()) {
      table.start("what, and the peer", "Holor", "peer", "times faster");
      for (String whole : PROBLEMS) {
        // The peer takes many minutes over all the polyhedra.
        String name = whole.equals("polyhedra") ? whole + "/10" : whole;
        Map<String, Double> figures = inMedCoupling(peer, RemapProblem.named(name));
        table.speedUp(
            name + " set-up, MEDCoupling",
            holor.remap("setUp", name, 0),
            figures.getOrDefault("prepare", Double.NaN));
        table.speedUp(
            name + " R, SciPy on MEDCoupling's matrix",
            holor.remap("restrict", name, 0),
            figures.getOrDefault("product", Double.NaN));
        table.row(
            name + ", the most that an entry of the two matrices differs",
            "%.1e".formatted(figures.get("difference")),
            "",
            "");
      }
    }
  }

  /** Times one remap beside that of an earlier release, which stores its blocks. */
  void printBeside(Timings earlier) {
    for (String name : DENSE) {
      int high = RemapProblem.named(name).highDegree();
      for (int degree : List.of(0, high)) {
        double[] stored =
            holor.inTurns(
                holor.remapCall("once", name, degree), earlier.remapCall("once", name, degree));
        table.speedUp(name + " remap at degree " + degree + ", stored", stored[0], stored[1]);
        if (degree > 0) {
          table.speedUp(
              "the same, matrix-free", holor.remap("onceMatrixFree", name, degree), stored[1]);
        }
      }
    }
  }

  private void once() {
    table.start("set-up and one R", "degree", "stored", "matrix-free", "that fits in 500 MB");
    for (String name : DENSE) {
      int degree = RemapProblem.named(name).highDegree();
      table.row(
          name,
          Integer.toString(degree),
          Table.time(holor.remap("once", name, degree)),
          Table.time(holor.remap("onceMatrixFree", name, degree)),
          Programs.remapFits(name, 500) ? "yes" : "no");
    }
  }

  /** All that the set-up allocates. */
  private static double megabytes(String problem) {
    RemapBenchmark benchmark = new RemapBenchmark();
    benchmark.problem = problem;
    benchmark.prepare();
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    benchmark.setUp().close();
    return (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
  }

  private static Map<String, Double> inMedCoupling(List<String> peer, RemapProblem problem)
      throws IOException {
    List<double[]> arrays = new ArrayList<>(problem.arrays(problem.sourceCells()));
    arrays.addAll(problem.arrays(problem.targetCells()));
    List<String> command = new ArrayList<>(peer);
    command.add(problem.shape().name());
    command.add(problem.isFlat() ? "1e-6" : "inf");
    return Programs.runOnMatrix(
        command, arrays, problem.mesh(problem.sourceCells()), problem.mesh(problem.targetCells()));
  }
}
