package org.holor.verify.study;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/**
 * R on rough data between curved meshes. Both are images of boxes under one quadratic shear, which
 * keeps volumes. So the right result is that between the boxes, whose faces are flat.
 */
final class RoughRemapping {
  /** The dimension, and the elements a side in the source and the target. */
  private static final int[][] SIZES = {{2, 4, 15}, {2, 15, 4}, {2, 16, 23}, {3, 3, 7}, {3, 7, 3}};

  private RoughRemapping() {}

  static Table run(int mostDimensions, Consumer<String> progress) {
    Table table =
        new Table(
            "rough",
            """
            Between two sheared boxes: the worst and the median error of the target's means where they \
            mix random zeros and ones, and the L2 error of R on white noise of degree 2, over its norm.\
            """);
    for (int[] sizes : SIZES) {
      if (sizes[0] > mostDimensions) {
        continue;
      }
      progress.accept("rough data in %sD, from %s to %s".formatted(sizes[0], sizes[1], sizes[2]));
      Mesh source = box(sizes[0], sizes[1], 0.1), target = box(sizes[0], sizes[2], -0.05);
      Random random = new Random(1);
      double[] steps = random.ints(source.elementCount(), 0, 2).asDoubleStream().toArray();
      double[] right = remap(source, target, 0, steps),
          found = remap(sheared(source), sheared(target), 0, steps);
      double[] errors =
          IntStream.range(0, right.length)
              .filter(t -> Math.abs(right[t] - 0.5) < 0.499 || Math.abs(found[t] - right[t]) > 1e-9)
              .mapToDouble(t -> Math.abs(found[t] - right[t]))
              .sorted()
              .toArray();
      table
          .addRow()
          .put("dimension", sizes[0])
          .put("source", sizes[1])
          .put("target", sizes[2])
          .put("worst_error", errors[errors.length - 1])
          .put("median_error", errors[errors.length / 2])
          .put("noise_error", onNoise(source, target, random));
    }
    return table;
  }

  private static double onNoise(Mesh source, Mesh target, Random random) {
    Space from = Space.discontinuous(source, 2);
    double[] noise = random.doubles(from.size(), -1, 1).toArray();
    double[] right = remap(source, target, 2, noise),
        error = remap(sheared(source), sheared(target), 2, noise);
    Arrays.setAll(error, i -> error[i] - right[i]);
    return Math.sqrt(Space.discontinuous(target, 2).dot(error, error) / from.dot(noise, noise));
  }

  private static double[] remap(Mesh source, Mesh target, int degree, double[] field) {
    return Fields.restricted(
        Transfer.across(Space.discontinuous(source, degree), Space.discontinuous(target, degree))
            .build(),
        field);
  }

  /** Its faces stay flat, but lean, so that they cross another's at every small angle. */
  private static Mesh box(int dimension, int n, double lean) {
    return Mesh.box(IntStream.range(0, dimension).map(axis -> n).toArray())
        .mapped(
            x ->
                IntStream.range(0, dimension)
                    .mapToDouble(
                        k ->
                            k == 2
                                ? x[k]
                                : x[k] + lean * Math.sin(Math.PI * x[k]) * Math.cos(3 * x[1 - k]))
                    .toArray());
  }

  /** Along (2, -3, 1), by the square of the height along (3, 2, 0) or (3, 3, 3). */
  private static Mesh sheared(Mesh box) {
    double[] along = {2, -3, 1};
    return box.curved(
        2,
        x -> {
          double height =
              x.length == 2 ? 3 * x[0] + 2 * x[1] - 2.5 : 3 * (x[0] + x[1] + x[2]) - 4.5;
          return IntStream.range(0, x.length)
              .mapToDouble(k -> x[k] + 0.02 * along[k] * height * height)
              .toArray();
        });
  }
}
