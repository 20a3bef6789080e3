package org.holor.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.holor.mesh.Mesh;
import org.holor.space.Space;
import org.holor.space.Space.Basis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A large mesh has samples and kernels of its own. A small one, whose way the dense reference
 * checks, gives the expected values.
 */
class LargeMeshTest {
  private interface Call {
    void apply(Transfer transfer, double[] in, double[] out);
  }

  private static final List<Call> CALLS =
      List.of(
          Transfer::restrict,
          Transfer::restrictTranspose,
          Transfer::prolong,
          Transfer::prolongTranspose);

  @ParameterizedTest
  @CsvSource({
    "1, 21, GAUSS",
    "1, 21, BERNSTEIN",
    "1, 21, LEGENDRE",
    "2, 14, GAUSS",
    "3, 11, GAUSS",
    "3, 11, LEGENDRE",
    "4, 9, BERNSTEIN",
    "5, 7, GAUSS"
  })
  void itsFirstRowTransfersAsThatRowAloneDoes(int degree, int cells, Basis basis) {
    Mesh box = Mesh.box(cells, cells, cells).mapped(x -> warp(x[0], x[1], x[2]));
    Mesh row = Mesh.box(cells, 1, 1).mapped(x -> warp(x[0], x[1] / cells, x[2] / cells));
    try (Transfer large = transfer(box, degree, basis);
        Transfer small = transfer(row, degree, basis)) {
      double[] in = new Random(1).doubles(large.high().size(), -1, 1).toArray();
      double[] found = new double[in.length];
      double[] expected = new double[small.high().size()];
      for (Call call : CALLS) {
        call.apply(large, in, found);
        call.apply(small, Arrays.copyOf(in, expected.length), expected);
        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertThat(Arrays.copyOf(found, expected.length))
            .containsExactly(expected, within(1e-13 * largest));
      }
    }
  }

  private static Transfer transfer(Mesh mesh, int degree, Basis basis) {
    return Transfer.between(
            Space.discontinuous(mesh, degree, basis),
            Space.discontinuous(mesh.subdivide(degree + 1), 0))
        .build();
  }

  private static double[] warp(double x, double y, double z) {
    return new double[] {
      x + 0.02 * Math.sin(9 * x + 7 * y - 8 * z),
      y + 0.02 * Math.sin(8 * x - 9 * y + 6 * z),
      z + 0.02 * Math.cos(7 * x + 8 * y + 9 * z)
    };
  }
}
