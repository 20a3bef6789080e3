package org.holor.verify.partial;

import static org.holor.verify.Close.image;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Layout;
import org.holor.space.Space;
import org.holor.transfer.Transfer;

/** Rough data, and fields of several components. */
final class Fields {
  private Fields() {}

  /** White noise from 300 to 301, in which a zero or a blow-up stands out. */
  static double[] noise(int size, long seed) {
    return new SplittableRandom(seed).doubles(size, 300, 301).toArray();
  }

  /** The same with about a share of NaN. */
  static double[] holed(int size, double share, long seed) {
    return Arrays.stream(noise(size, seed))
        .map(value -> 1000 * value % 1 < share ? Double.NaN : value)
        .toArray();
  }

  /** Three materials with sharp borders, at some points. */
  static double[][] materials(Space space) {
    double[][] fractions = new double[3][];
    Arrays.setAll(fractions, c -> space.interpolate(x -> material(x) == c ? 1 : 0));
    return fractions;
  }

  private static int material(double[] x) {
    double last = x[x.length - 1];
    return x[0] + 0.3 * last < 0.53 ? 0 : last - 0.2 * x[0] < 0.56 ? 1 : 2;
  }

  static double[][] restrictAll(Transfer transfer, double[]... u) {
    return apply(transfer::restrict, u, transfer.low().size());
  }

  static double[][] prolongAll(Transfer transfer, double[]... v) {
    return apply(transfer::prolong, v, transfer.high().size());
  }

  /** The components go in interleaved, and come out in blocks. */
  private static double[][] apply(Call call, double[][] x, int rows) {
    int count = x.length;
    double[] input = new double[count * x[0].length];
    Arrays.setAll(input, i -> x[i % count][i / count]);
    double[] output =
        image(
            (from, to) -> call.apply(from, Layout.interleaved(count), to, Layout.blocks(count)),
            input,
            count * rows);
    return IntStream.range(0, count)
        .mapToObj(c -> Arrays.copyOfRange(output, c * rows, (c + 1) * rows))
        .toArray(double[][]::new);
  }

  private interface Call {
    void apply(double[] x, Layout xLayout, double[] y, Layout yLayout);
  }

  /** The sum of the components, value by value. */
  static double[] total(double[]... components) {
    return IntStream.range(0, components[0].length)
        .mapToDouble(i -> Arrays.stream(components).mapToDouble(u -> u[i]).sum())
        .toArray();
  }

  static double[] numbers(double[] x) {
    return Arrays.stream(x).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** A mesh of the unit box, scaled and then shifted along each axis. */
  static Mesh moved(Mesh mesh, double scale, double shift) {
    return mesh.mapped(x -> Arrays.stream(x).map(t -> scale * t + shift).toArray());
  }

  /** A map of degree 2 that bends the last axis, and changes no volume. */
  static Mesh sheared(Mesh mesh) {
    return mesh.curved(
        2,
        x -> {
          double[] y = x.clone();
          y[x.length - 1] += 0.3 * x[0] * x[0];
          return y;
        });
  }
}
