package org.holor.bindings.c;

import java.util.Arrays;
import org.holor.bindings.Communicators;
import org.holor.distributed.Communicator;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/** holor_mesh_builder_... */
final class MeshBuilder implements AutoCloseable {
  private final Mesh.Builder builder;
  private @Nullable Communicator communicator;

  private MeshBuilder(Mesh.Builder builder) {
    this.builder = builder;
  }

  static void create(int spaceDimension, long vertices, long length, long result) {
    Handles.give(
        new MeshBuilder(
            Mesh.builder(spaceDimension, Pointers.doubles(vertices, length, "vertices"))),
        null,
        result);
  }

  static void add(long handle, int shape, long corners, long length) {
    of(handle)
        .builder
        .add(
            Pointers.choice(Shape.values(), shape, "holor_shape"),
            Pointers.ints(corners, length, "corners"));
  }

  static void addPolygon(long handle, long corners, long length) {
    of(handle).builder.addPolygon(Pointers.ints(corners, length, "corners"));
  }

  static void addPolyhedron(long handle, long corners, long length, long faceSizes, long count) {
    int[] sizes = Pointers.ints(faceSizes, count, "sizes of the faces");
    for (int face = 0; face < sizes.length; face++) {
      if (sizes[face] < 0) {
        throw new IllegalArgumentException("Face %s has the size %s.".formatted(face, sizes[face]));
      }
    }
    Pointers.requireLength(length, Arrays.stream(sizes).asLongStream().sum(), "faces' corners");
    int[] all = Pointers.ints(corners, length, "corners");
    int[][] faces = new int[sizes.length][];
    for (int face = 0, first = 0; face < sizes.length; first += sizes[face++]) {
      faces[face] = Arrays.copyOfRange(all, first, first + sizes[face]);
    }
    of(handle).builder.addPolyhedron(faces);
  }

  static void nodes(long handle, int degree, long nodes, long length) {
    of(handle).builder.nodes(degree, Pointers.doubles(nodes, length, "nodes"));
  }

  static void onSphere(long handle) {
    of(handle).builder.onSphere();
  }

  static void distributed(long handle, int fortranHandle, long globalVertices, long length)
      throws Throwable {
    MeshBuilder open = of(handle);
    open.close();
    Communicator communicator = Communicators.adopt(fortranHandle);
    open.communicator = communicator;
    open.builder.distributed(
        communicator,
        Ranks.of(communicator)
            .together(() -> Pointers.longs(globalVertices, length, "global vertices")));
  }

  static void build(long handle, long result) {
    MeshFunctions.give(of(handle).builder.build(), result);
  }

  @Override
  public void close() {
    Communicator held = communicator;
    communicator = null;
    Communicators.release(held);
  }

  private static MeshBuilder of(long handle) {
    return Handles.get(handle, MeshBuilder.class, "mesh builder");
  }
}
