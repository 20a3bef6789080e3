package org.holor.bindings.c;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.holor.io.MeshFile;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.Split;

/** holor_mesh_... */
final class MeshFunctions {
  private MeshFunctions() {}

  static Mesh mesh(long handle) {
    return Handles.get(handle, Mesh.class, "mesh");
  }

  static void box(int dimension, long cells, long result) {
    boxPeriodic(dimension, cells, 0, result);
  }

  static void boxPeriodic(int dimension, long cells, long periodic, long result) {
    if (dimension < 1 || dimension > 3) {
      throw new IllegalArgumentException(
          "A box has 1 to 3 dimensions, not %s.".formatted(dimension));
    }
    int[] flags = periodic == 0 ? new int[dimension] : Pointers.ints(periodic, dimension, "flags");
    boolean[] joined = new boolean[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      joined[axis] = flags[axis] != 0;
    }
    give(Mesh.box(Pointers.ints(cells, dimension, "cells"), joined), result);
  }

  static void rectilinear(
      long x, long xLength, long y, long yLength, long z, long zLength, long result) {
    double[][] axes = {
      Pointers.doubles(x, xLength, "cuts along x"),
      Pointers.doubles(y, yLength, "cuts along y"),
      Pointers.doubles(z, zLength, "cuts along z")
    };
    give(Mesh.rectilinear(Arrays.copyOf(axes, zLength > 0 ? 3 : yLength > 0 ? 2 : 1)), result);
  }

  static void latLon(
      long longitudes, long longitudesLength, long latitudes, long latitudesLength, long result) {
    give(
        Mesh.latLon(
            Pointers.doubles(longitudes, longitudesLength, "longitudes"),
            Pointers.doubles(latitudes, latitudesLength, "latitudes")),
        result);
  }

  static void cubedSphere(int n, long result) {
    give(Mesh.cubedSphere(n), result);
  }

  static void read(long path, int bytes, long result) throws IOException {
    give(MeshFile.read(Pointers.path(path, bytes), MeshFunctions::warn), result);
  }

  static void readPeriodic(long path, int bytes, long result) throws IOException {
    give(MeshFile.readPeriodic(Pointers.path(path, bytes), MeshFunctions::warn), result);
  }

  static void write(long mesh, long path, int bytes) throws IOException {
    MeshFile.write(mesh(mesh), Pointers.path(path, bytes));
  }

  static void curved(long mesh, int degree, long map, long context, long result) {
    give(mesh(mesh).curved(degree, Pointers.map(map, context)), result);
  }

  static void subdivide(long mesh, int n, int nodes, long result) {
    give(
        mesh(mesh).subdivide(n, Pointers.choice(NodeSet.values(), nodes, "holor_node_set")),
        result);
  }

  static void refine(long mesh, long splits, long length, long result) {
    give(mesh(mesh).refine(splits(mesh, splits, length)), result);
  }

  static void adapt(long mesh, long splits, long coarsen, long length, long result) {
    IntFunction<Split> refine = splits(mesh, splits, length);
    int[] flags = Pointers.ints(coarsen, length, "flags");
    give(mesh(mesh).adapt(refine, e -> flags[e] != 0), result);
  }

  static long level(long mesh, long element) {
    return mesh(mesh).level((int) Math.max(-1, Math.min(element, Integer.MAX_VALUE)));
  }

  static void straightened(long mesh, long result) {
    give(mesh(mesh).straightened(), result);
  }

  static long dimension(long mesh) {
    return mesh(mesh).dimension();
  }

  static long spaceDimension(long mesh) {
    return mesh(mesh).spaceDimension();
  }

  static long elementCount(long mesh) {
    return mesh(mesh).elementCount();
  }

  static void volume(long mesh, long result) {
    Pointers.put(mesh(mesh).volume(), result);
  }

  static void give(Mesh mesh, long result) {
    Handles.give(mesh, mesh, result);
  }

  static void warn(String warning) {
    System.err.println("holor: warning: " + warning);
  }

  private static IntFunction<Split> splits(long mesh, long splits, long length) {
    Pointers.requireLength(length, mesh(mesh).elementCount(), "splits");
    int[] chosen = Pointers.ints(splits, length, "splits");
    return e -> Pointers.choice(Split.values(), chosen[e], "holor_split");
  }
}
