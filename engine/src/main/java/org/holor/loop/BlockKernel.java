package org.holor.loop;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.holor.basis.Matrix;
import org.holor.dofs.NodeBlocks;
import org.holor.numbering.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Applies a space's {@link NodeBlocks} to a batch. If all elements of the shape have one block,
 * that is a contraction in all lanes at once. Otherwise it goes lane by lane.
 */
public final class BlockKernel implements ElementKernel {
  private final Batches batches;
  private final NodeBlocks blocks;
  private final boolean toBasis;
  private final boolean transposed;
  private final int subcells;
  private final int nodes;
  private final @Nullable TensorProduct common;

  /** For each node of each subcell, the offset of its slot. */
  private final int[] slots;

  // The values of one subcell side by side, and their image.
  private final int argument;
  private final int image;

  /** The blocks that lead to the basis or those that lead from it, or the transposes of either. */
  public BlockKernel(BatchedSpace space, BatchType type, boolean toBasis, boolean transposed) {
    this.toBasis = toBasis;
    this.transposed = transposed;
    batches = space.loop().batches();
    blocks = Objects.requireNonNull(space.dofs().blocks());
    subcells = space.elementsPerItem();
    int[] order = space.basis(type).storageOrder();
    nodes = order.length / subcells;
    slots = new int[order.length];
    for (int slot = 0; slot < order.length; slot++) {
      slots[order[slot]] = slot * LANES;
    }
    ScratchLayout layout = space.loop().layout();
    argument = layout.take(nodes);
    image = layout.take(nodes);
    Topology topology = space.dofs().cells().topology();
    List<Matrix> distinct =
        IntStream.range(0, topology.count())
            .filter(e -> topology.cell(e) == type.cell())
            .mapToObj(this::block)
            .distinct()
            .limit(2)
            .map(block -> transposed ? block.transpose() : block)
            .toList();
    common =
        distinct.size() == 1
            ? new TensorProduct(layout, List.of(TensorProduct.Factor.dense(distinct.get(0))))
            : null;
  }

  /** The kernel that writes the diagonal of B^T M B, where B leads to the basis that M is in. */
  public static ElementKernel diagonal(BatchedSpace space, BatchType type, ElementKernel m) {
    ElementKernel toBasis = new BlockKernel(space, type, true, false);
    ScratchLayout layout = space.loop().layout();
    int size = space.basis(type).size();
    int unit = layout.take(size);
    int function = layout.take(size);
    int load = layout.take(size);
    return (s, in, out) -> {
      for (int slot = 0; slot < size; slot++) {
        s.fill(unit, size, 0);
        s.fill(unit + slot * LANES, 1, 1);
        toBasis.apply(s, unit, function);
        s.copy(function, unit, size);
        m.apply(s, unit, load);
        KERNELS.dotLanes(s.data, function, load, out + slot * LANES, size);
      }
    };
  }

  @Override
  public void apply(Scratch s, int in, int out) {
    if (subcells == 1) {
      multiply(s, 0, in, out);
      return;
    }
    for (int c = 0; c < subcells; c++) {
      for (int i = 0; i < nodes; i++) {
        s.copy(in + slots[c * nodes + i], argument + i * LANES, 1);
      }
      multiply(s, c, argument, image);
      for (int i = 0; i < nodes; i++) {
        s.copy(image + i * LANES, out + slots[c * nodes + i], 1);
      }
    }
  }

  private void multiply(Scratch s, int subcell, int from, int to) {
    if (common != null) {
      common.apply(s, from, to);
      return;
    }
    double[] a = s.data;
    int rowStep = transposed ? 1 : nodes;
    int columnStep = transposed ? nodes : 1;
    for (int lane = 0; lane < LANES; lane++) {
      double[] m = block(batches.element(s, lane) * subcells + subcell).entries();
      for (int i = 0; i < nodes; i++) {
        double sum = 0;
        for (int j = 0; j < nodes; j++) {
          sum += m[i * rowStep + j * columnStep] * a[from + j * LANES + lane];
        }
        a[to + i * LANES + lane] = sum;
      }
    }
  }

  private Matrix block(int element) {
    return toBasis ? blocks.of(element).toBasis() : blocks.of(element).fromBasis();
  }
}
