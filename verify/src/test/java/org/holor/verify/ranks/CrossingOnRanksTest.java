package org.holor.verify.ranks;

import static org.holor.verify.ranks.SerialTwin.continuous;
import static org.holor.verify.ranks.SerialTwin.discontinuous;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.holor.mesh.Mesh;
import org.holor.transfer.Invariant;
import org.holor.transfer.Transfer;
import org.holor.verify.MeshPair;
import org.holor.verify.Sketch.Family;
import org.holor.verify.Sketch.Geometry;
import org.holor.verify.ranks.SerialTwin.Job;
import org.holor.verify.ranks.SerialTwin.Sides;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shapes, spaces, options and numbers of ranks that are drawn together give the serial result. */
class CrossingOnRanksTest {
  private static final Invariant[] KEEPS = Invariant.values();
  private static final Family[] PLANE = {Family.QUADRILATERALS, Family.TRIANGLES, Family.MIXED_2D};
  private static final Family[] SOLID = {Family.TETRAHEDRA, Family.WEDGES, Family.MIXED_3D};
  private static final Geometry[] FORMS = {Geometry.AFFINE, Geometry.DISTORTED, Geometry.CURVED};

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  private static Mesh mesh(boolean solid, Random random) {
    Family family = (solid ? SOLID : PLANE)[random.nextInt(3)];
    int side = solid ? 2 : 3 + random.nextInt(4);
    return MeshPair.box(family, FORMS[random.nextInt(solid ? 2 : 3)], side, random.nextInt());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theRanksAgreeWithOneProcess(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    boolean solid = random.nextInt(5) == 0;
    Invariant keep = KEEPS[random.nextInt(KEEPS.length)];
    double shift = random.nextBoolean() ? 0 : 0.1 + random.nextDouble() / 3;
    Mesh source = mesh(solid, random);
    Mesh target =
        mesh(solid, random)
            .mapped(
                x ->
                    IntStream.range(0, x.length)
                        .mapToDouble(k -> x[k] + shift / (k + 1))
                        .toArray());
    int from = random.nextInt(3), to = random.nextInt(3);
    boolean ofOverlap = keep == Invariant.OVERLAP_MASS || keep == Invariant.OVERLAP_MEAN;
    boolean holes = ofOverlap && random.nextBoolean(), free = random.nextInt(3) == 0;
    boolean joined = !ofOverlap && to > 0 && random.nextInt(3) == 0;
    int recovered = from == 0 ? random.nextInt(3) : 0;
    Function<Sides, Transfer.Builder> options =
        sides -> {
          Transfer.Builder builder = sides.across().keep(keep).tolerance(1e-14);
          builder = holes ? builder.skipMissing() : builder;
          builder = free ? builder.matrixFree() : builder;
          return recovered > 0 ? builder.reconstruct(recovered) : builder;
        };
    new SerialTwin(
            source,
            from > 0 && !holes && random.nextBoolean() ? continuous(from) : discontinuous(from),
            target,
            joined ? continuous(to) : discontinuous(to))
        .check(
            2 + random.nextInt(5),
            options,
            joined ? 1e-10 : 1e-12,
            holes ? new Job[] {Job.R_WITH_HOLES} : new Job[] {Job.R, Job.TRANSPOSE});
  }
}
