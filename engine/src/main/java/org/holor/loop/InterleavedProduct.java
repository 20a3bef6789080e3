package org.holor.loop;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.Matrix;
import org.holor.dofs.View;
import org.holor.kernel.Product;
import org.jspecify.annotations.Nullable;

/**
 * A {@link StreamingProduct} on all the components of an interleaved field at once. The component
 * is one more index, the fastest, so each factor multiplies rows of whole vectors where they lie,
 * and no value is moved. A row that is shorter than a vector takes along the start of the next,
 * whose own result then overwrites that part.
 *
 * <p>Of three factors the middle one goes last. It writes the caller's memory a short block at a
 * time, in order, which the processor's prefetcher follows. The slowest would write rows far apart.
 */
final class InterleavedProduct {

  /** One factor: its matrix times {@code count} blocks of each element. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stage(Product product, double[] matrix, int rows, int count) {}

  private final Stage[] stages;
  private final int columns;
  private final int rows;

  private InterleavedProduct(
      ScratchLayout layout, List<Matrix> factors, int[] order, int components) {
    stages = new Stage[order.length];
    int[] extents = factors.stream().mapToInt(Matrix::columns).toArray();
    columns = components * product(extents, 0, extents.length);
    layout.share(columns / LANES + 2);
    for (int k = 0; k < stages.length; k++) {
      int f = order[k];
      Matrix m = factors.get(f);
      int width = components * product(extents, 0, f);
      int count = product(extents, f + 1, extents.length);
      stages[k] =
          new Stage(
              KERNELS.productOfRows(m.rows(), m.columns(), width), m.entries(), m.rows(), count);
      extents[f] = m.rows();
      layout.share(count * m.rows() * width / LANES + 2);
    }
    rows = components * product(extents, 0, extents.length);
  }

  /**
   * The product for so many components, unless its last rows, which go to the caller's memory, are
   * shorter than a vector.
   */
  static @Nullable InterleavedProduct of(
      ScratchLayout layout, TensorProduct product, int components) {
    List<Matrix> factors = product.factors().stream().map(TensorProduct.Factor::block).toList();
    int[] rows = factors.stream().mapToInt(Matrix::rows).toArray();
    int[] order =
        rows.length == 3 && components * rows[0] >= LANES
            ? new int[] {0, 2, 1}
            : IntStream.range(0, rows.length).toArray();
    return components * product(rows, 0, order[order.length - 1]) >= LANES
        ? new InterleavedProduct(layout, factors, order, components)
        : null;
  }

  private static int product(int[] extents, int from, int to) {
    return Arrays.stream(extents, from, to).reduce(1, (a, b) -> a * b);
  }

  /** Takes the batch at hand from one run to another, as {@link StreamingProduct#apply} does. */
  void apply(Scratch s, View x, int from, View y, int to) {
    boolean direct = x.isArray() && y.isArray() && x.data() != y.data();
    for (int e = 0; e < s.filled(); e++) {
      if (direct && from + (e + 1) * columns <= x.capacity() - LANES) {
        apply(s, x.data(), from + e * columns, y.data(), to + e * rows);
      } else {
        x.read(from + e * columns, s.data, s.input, columns);
        apply(s, s.data, s.input, s.data, s.output);
        y.write(s.data, s.output, to + e * rows, rows);
      }
    }
  }

  private void apply(Scratch s, double[] x, int from, double[] y, int to) {
    double[] source = x;
    int at = from;
    for (int f = 0; f < stages.length; f++) {
      Stage stage = stages[f];
      double[] target = f + 1 < stages.length ? s.data : y;
      int next = f + 1 == stages.length ? to : f == 0 ? s.ping : s.pong;
      stage.product.apply(stage.matrix, 0, source, at, target, next, stage.rows, stage.count);
      source = target;
      at = next;
    }
  }
}
