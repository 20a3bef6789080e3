package org.holor.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.holor.distributed.Communicator;
import org.holor.geometry.PolytopalGeometry;
import org.holor.io.Field;
import org.holor.mesh.Mesh;
import org.holor.mesh.inside.Meshes;
import org.holor.ranks.Ranks;
import org.holor.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * The processes that run one command: this one alone, or the ranks of MPI. Each rank reads all the
 * input, and transfers its own parts of the meshes in place, in the arrays of the whole fields. The
 * first writes the outputs and does the talking.
 */
final class ProcessGroup {
  private static final int FIRST_JDK_WITH_FOREIGN_FUNCTIONS = 22;

  private final @Nullable Communicator ranks;

  /** For each whole mesh, this rank's part. */
  private final Map<Mesh, Mesh.Part> parts = new HashMap<>();

  /** Work that involves no other rank. */
  interface Task<T> {
    T run() throws IOException;
  }

  ProcessGroup(@Nullable Communicator ranks) {
    this.ranks = ranks;
  }

  /** Starts MPI. The binding is found by name, since it is built for a newer JDK than this is. */
  static ProcessGroup ofMpi() {
    if (Runtime.version().feature() < FIRST_JDK_WITH_FOREIGN_FUNCTIONS) {
      throw new IllegalStateException(
          "--mpi needs JDK 22 or later, but this is %s. Install one, and name it in JAVA_HOME."
              .formatted(Runtime.version().feature()));
    }
    try {
      return new ProcessGroup(
          (Communicator) Class.forName("org.holor.mpi.Mpi").getMethod("start").invoke(null));
    } catch (java.lang.reflect.InvocationTargetException e) {
      throw new IllegalStateException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "--mpi needs holor-mpi.jar on the class path. Use the holor launcher, which builds it.",
          e);
    }
  }

  int size() {
    return ranks == null ? 1 : ranks.size();
  }

  boolean isFirst() {
    return ranks == null || ranks.rank() == 0;
  }

  /** Runs a task on each rank. If it fails on any, it fails on all, with the lowest one's cause. */
  <T> T each(Task<T> task) throws IOException {
    if (ranks == null) {
      return task.run();
    }
    return Ranks.of(ranks)
        .together(
            () -> {
              try {
                return task.run();
              } catch (IOException e) {
                throw new IllegalArgumentException(Holor.describe(e), e);
              }
            });
  }

  /** Deals out a mesh, unless that has been done. */
  void deal(Mesh whole) {
    if (ranks != null && !parts.containsKey(whole)) {
      parts.put(whole, whole.distribute(ranks));
    }
  }

  /** Deals out the coarse mesh, and subdivides each part as the fine mesh was. */
  void deal(Mesh coarse, Mesh fine, UnaryOperator<Mesh> subdivide) {
    deal(coarse);
    Mesh.Part part = parts.get(coarse);
    if (part != null) {
      int subcells = fine.elementCount() / coarse.elementCount();
      int[] elements =
          Arrays.stream(part.elements())
              .flatMap(e -> IntStream.range(e * subcells, (e + 1) * subcells))
              .toArray();
      parts.put(fine, new Mesh.Part(subdivide.apply(part.mesh()), elements));
    }
  }

  /** Of a label for each element of a mesh, those of this rank's part. */
  int[] part(Mesh whole, int[] labels) {
    Mesh.Part part = parts.get(whole);
    return part == null ? labels : Arrays.stream(part.elements()).map(e -> labels[e]).toArray();
  }

  /** This rank's part of a space, numbered as the whole is. */
  Space part(Space whole) throws IOException {
    Mesh.Part part = parts.get(whole.mesh());
    if (part == null) {
      return whole;
    }
    return SpaceOptions.like(whole, part.mesh())
        .numbered(each(() -> dofsOf(whole, part.elements())), whole.size());
  }

  private static int[] dofsOf(Space whole, int[] elements) {
    int[] starts = new int[whole.mesh().elementCount() + 1];
    for (int e = 0; e + 1 < starts.length; e++) {
      starts[e + 1] = starts[e] + nodeCount(whole, e);
    }
    int[] dofs = whole.dofs();
    return Arrays.stream(elements)
        .flatMap(e -> Arrays.stream(dofs, starts[e], starts[e + 1]))
        .toArray();
  }

  private static int nodeCount(Space space, int element) {
    if (Meshes.open(space.mesh()) instanceof PolytopalGeometry polytopes) {
      return space.isContinuous() ? polytopes.cells().nodes(element).length : 1;
    }
    return space.mesh().shape(element).nodes(space.degree());
  }

  /** Completes a field on every rank, of which each has the values of its part. */
  void gather(Field field, Space part) {
    if (ranks == null) {
      return;
    }
    Ranks all = Ranks.of(ranks);
    double[] values = field.values();
    int[] dofs = Arrays.stream(part.dofs()).sorted().distinct().toArray();
    for (int c = 0; c < field.layout().components(); c++) {
      // Each place in the array is followed by the bits of its value.
      long[] own = new long[2 * dofs.length];
      for (int i = 0; i < dofs.length; i++) {
        int at = field.layout().index(part.size(), dofs[i], c);
        own[2 * i] = at;
        own[2 * i + 1] = Double.doubleToRawLongBits(values[at]);
      }
      for (long[] theirs : all.allToAll(rank -> own)) {
        for (int i = 0; i < theirs.length; i += 2) {
          values[(int) theirs[i]] = Double.longBitsToDouble(theirs[i + 1]);
        }
      }
    }
  }

  /** Ends MPI, which waits for the other ranks. */
  void leave() throws IOException {
    if (ranks instanceof AutoCloseable mpi) {
      try {
        mpi.close();
      } catch (Exception e) {
        throw new IOException("MPI did not end cleanly: " + e.getMessage(), e);
      }
    }
  }
}
