package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.holor.verify.Close.restrict;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.transfer.Transfer;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;

/** Two random spaces on unrelated meshes of the unit box, from a seed. */
final class Remap {
  final Random random;
  final int dimension;
  final Space source;
  final Space target;

  Remap(long seed, Geometry... geometries) {
    random = new Random(new SplittableRandom(seed).nextLong());
    dimension = 1 + Math.min(random.nextInt(5), 2 - random.nextInt(2));
    source = space(mesh(dimension, random, geometries), random);
    target = space(mesh(dimension, random, geometries), random);
  }

  static Mesh mesh(int dimension, Random random, Geometry... geometries) {
    List<Family> families =
        Arrays.stream(Family.values()).filter(family -> family.dimension == dimension).toList();
    return Sketch.ofUnitBox(
            families.get(random.nextInt(families.size())),
            geometries[random.nextInt(geometries.length)],
            dimension == 3 ? 1 + random.nextInt(2) : 2 + random.nextInt(4),
            random)
        .mesh();
  }

  /** Of any degree up to 3, or 2 in 3D, in a basis that every shape has. */
  static Space space(Mesh mesh, Random random) {
    int degree = random.nextInt(mesh.dimension() == 3 ? 3 : 4);
    Space.Basis basis =
        List.of(Space.Basis.GAUSS_LOBATTO, Space.Basis.BERNSTEIN, Space.Basis.UNIFORM)
            .get(random.nextInt(3));
    return degree > 0 && random.nextBoolean()
        ? Space.continuous(mesh, degree, basis)
        : Space.discontinuous(mesh, degree, random.nextBoolean() ? Space.Basis.GAUSS : basis);
  }

  Transfer.Builder builder() {
    return Transfer.across(source, target);
  }

  /** Values from 1 to 2. */
  double[] noise(Space space) {
    return random.doubles(space.size(), 1, 2).toArray();
  }

  /** A polynomial of the highest total degree that two spaces hold. */
  static ToDoubleFunction<double[]> polynomial(Space source, Space target) {
    int degree = Math.min(source.degree(), target.degree());
    return x ->
        Math.pow(0.7 + IntStream.range(0, x.length).mapToDouble(i -> x[i] / (i + 1)).sum(), degree);
  }

  static Space means(Mesh mesh) {
    return Space.discontinuous(mesh, 0);
  }

  /** R of the discontinuous field that has one value on each element. */
  static double[] restrictByElement(Transfer.Builder builder, IntToDoubleFunction value) {
    try (Transfer transfer = builder.build()) {
      return restrict(transfer, new ReferenceSpace(transfer.high()).byElement(value));
    }
  }

  /** Mass is kept to 1e-13, and constants to round-off. */
  static void assertConserves(Transfer transfer) {
    Laws laws = Laws.of(transfer);
    assertThat(laws.residual(Law.RESTRICT_CONSERVES)).as("mass").isLessThan(1e-13);
    assertThat(laws.residual(Law.RESTRICT_KEEPS_CONSTANTS)).as("constants").isLessThan(1e-12);
  }

  static void assertReproduces(Transfer transfer, ToDoubleFunction<double[]> f, double tolerance) {
    Close.assertClose(
        restrict(transfer, transfer.high().interpolate(f)),
        transfer.low().interpolate(f),
        tolerance);
  }
}
