/**
 * Holor moves a field between a high-order finite element space and a low-order space on a finer
 * mesh, both ways, keeping its mass and its order of accuracy. Start at {@link
 * org.holor.transfer.Transfer}.
 */
module org.holor {
  requires static jdk.incubator.vector;
  requires static jdk.management;
  requires static org.jspecify;

  exports org.holor.distributed;
  exports org.holor.io;
  exports org.holor.mesh;
  exports org.holor.solver;
  exports org.holor.space;
  exports org.holor.transfer;
}
