package org.holor.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.holor.verify.Close.assertClose;
import static org.holor.verify.Close.filled;
import static org.holor.verify.Close.prolong;
import static org.holor.verify.Close.restrict;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Tag;
import org.holor.mesh.Mesh;
import org.holor.mesh.NodeSet;
import org.holor.mesh.Split;
import org.holor.space.Space;
import org.holor.transfer.MomentumTransfer;
import org.holor.transfer.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Low meshes that lie any number of refinements and subdivisions below the high one. */
@Tag("slow")
class NestedMeshTest {
  private static Mesh box(int dimension, int cells) {
    return Mesh.box(IntStream.range(0, dimension).map(axis -> cells).toArray());
  }

  private static double wave(double[] x) {
    return Math.sin(3 * x[0] + x[x.length - 1] * x[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void refinedHalvesGiveWhatUniformSubcellsGiveAtADensityJump(int dimension) {
    Mesh mesh = box(dimension, dimension == 1 ? 8 : 4);
    Space high = Space.discontinuous(mesh, 2);
    double[][] found =
        Stream.of(mesh.refine(e -> Split.ALL), mesh.subdivide(2, NodeSet.UNIFORM))
            .map(
                fine -> {
                  Space low = Space.discontinuous(fine, 2);
                  double[] u = new double[high.size()];
                  try (MomentumTransfer both =
                      MomentumTransfer.of(
                          Transfer.between(high, low).bounds(0, 2), Transfer.between(high, low))) {
                    both.prolong(
                        low.interpolate(x -> x[0] < 0.56 ? 1 : 0.01),
                        low.interpolate(x -> x[0] < 0.25 ? 1 : 0),
                        new double[high.size()],
                        u);
                  }
                  return u;
                })
            .toArray(double[][]::new);
    assertClose(found[0], found[1], 1e-12);
    assertClose(found[0], high.interpolate(x -> x[0] < 0.25 ? 1 : 0), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1, true", "1, false", "2, true", "2, false", "3, true", "3, false"})
  @org.junit.jupiter.api.Tag("slowest")
  void cellMeansDetermineTheHighField(int dimension, boolean continuous) {
    Mesh mesh =
        box(dimension, 2).mapped(x -> Arrays.stream(x).map(t -> t * (1 + 0.2 * x[0])).toArray());
    Space high = continuous ? Space.continuous(mesh, 2) : Space.discontinuous(mesh, 2);
    Mesh twice = mesh.refine(e -> Split.ALL).refine(e -> Split.ALL);
    Mesh graded = mesh.refine(e -> e == 0 ? Split.ALL : Split.NONE);
    for (Mesh fine :
        List.of(
            twice,
            twice.refine(e -> e % 5 == 0 ? Split.ALL : Split.NONE),
            graded.subdivide(3),
            mesh.subdivide(2).subdivide(2))) {
      try (Transfer transfer = Transfer.between(high, Space.discontinuous(fine, 0)).build()) {
        assertThat(Laws.of(transfer).residuals().values())
            .hasSize(Law.values().length)
            .allMatch(residual -> residual < 1e-8);
      }
    }
    // Two levels are four uniform subcells a side, in another order.
    double[][] found =
        Stream.of(twice, mesh.subdivide(4, NodeSet.UNIFORM))
            .map(fine -> Space.discontinuous(fine, 0))
            .map(
                low ->
                    prolong(
                        Transfer.between(high, low).build(), low.interpolate(NestedMeshTest::wave)))
            .toArray(double[][]::new);
    assertClose(found[0], found[1], 1e-9);
  }

  @Test
  void anElementWithTooFewCellsIsNamed() {
    Mesh mesh = Mesh.box(3, 1);
    Space low = Space.discontinuous(mesh.refine(e -> e == 1 ? Split.X : Split.ALL), 0);
    try (Transfer transfer = Transfer.between(Space.discontinuous(mesh, 1), low).build()) {
      assertThat(transfer.canProlong()).isFalse();
      assertThatIllegalStateException()
          .isThrownBy(() -> prolong(transfer, filled(low, 1)))
          .withMessageContaining("element 1");
    }
  }

  @Test
  void manyLevelsHoldLittleMoreThanOne() {
    Mesh square = Mesh.box(1, 1);
    Mesh parent = square;
    for (int level = 1; level < 8; level++) {
      parent = parent.refine(e -> Split.ALL);
    }
    Space fine = Space.discontinuous(parent.refine(e -> Split.ALL), 2);
    assertThat(bytesHeld(Space.discontinuous(square, 2), fine))
        .isLessThan(4 * bytesHeld(Space.discontinuous(parent, 2), fine));
  }

  private static long bytesHeld(Space high, Space low) {
    long before = bytesInUse();
    try (Transfer transfer = Transfer.between(high, low).build()) {
      double[] u = high.interpolate(NestedMeshTest::wave);
      assertClose(prolong(transfer, restrict(transfer, u)), u, 1e-11);
      return bytesInUse() - before;
    }
  }

  private static long bytesInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
