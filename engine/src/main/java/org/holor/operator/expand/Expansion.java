package org.holor.operator.expand;

import static org.holor.kernel.Kernels.KERNELS;
import static org.holor.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.holor.basis.ElementBasis;
import org.holor.basis.Matrix;
import org.holor.dofs.Dofs;
import org.holor.kernel.Heap;
import org.holor.loop.BatchType;
import org.holor.loop.BatchedSpace;
import org.holor.loop.Batches;
import org.holor.loop.BlockKernel;
import org.holor.loop.ElementKernel;
import org.holor.loop.ElementLoop;
import org.holor.loop.ElementOperator;
import org.holor.loop.FieldOperator;
import org.holor.loop.ScratchLayout;
import org.holor.loop.TensorProduct;

/**
 * Writes a field in another basis, element by element: that of the same space, of one of another
 * degree, or of one on children of the elements.
 *
 * @param product the map
 * @param transpose its transpose, for loads
 */
public record Expansion(FieldOperator product, FieldOperator transpose) {
  /** Between two spaces on the same elements, in the same batches. */
  public static Expansion between(BatchedSpace from, BatchedSpace to) {
    return of(
        from, to, type -> kernel(from, to, type, false), type -> kernel(from, to, type, true));
  }

  /** That map on one type of batch, or its transpose. At most one of the spaces has blocks. */
  public static ElementKernel kernel(
      BatchedSpace from, BatchedSpace to, BatchType type, boolean transposed) {
    ScratchLayout layout = to.loop().layout();
    TensorProduct product = betweenBases(from, to, type);
    product = transposed ? product.map(layout, Matrix::transpose) : product;
    boolean inwards = from.dofs().blocks() != null;
    if (!inwards && to.dofs().blocks() == null) {
      return product;
    }
    BatchedSpace given = inwards ? from : to;
    ElementKernel blocks = new BlockKernel(given, type, inwards, transposed);
    if (from.basis(type).equals(to.basis(type))) {
      return blocks;
    }
    int between = layout.take(given.basis(type).size());
    return inwards == transposed ? product.then(blocks, between) : blocks.then(product, between);
  }

  private static TensorProduct betweenBases(BatchedSpace from, BatchedSpace to, BatchType type) {
    return new TensorProduct(
        to.loop().layout(),
        ElementBasis.each(
            type.cell(),
            f ->
                new TensorProduct.Factor(
                    to.basis(type).polynomials(f).expand(from.basis(type).polynomials(f)::values),
                    to.basis(type).factor(f).pieces())));
  }

  static Expansion of(
      BatchedSpace from, BatchedSpace to, Function<BatchType, TensorProduct> kernels) {
    Function<BatchType, TensorProduct> forward = ElementLoop.perType(kernels);
    return of(
        from, to, forward, type -> forward.apply(type).map(to.loop().layout(), Matrix::transpose));
  }

  private static Expansion of(
      BatchedSpace from,
      BatchedSpace to,
      Function<BatchType, ? extends ElementKernel> forward,
      Function<BatchType, ? extends ElementKernel> back) {
    ElementLoop loop = to.loop();
    if (!to.dofs().continuous()) {
      return new Expansion(
          ElementOperator.of(from, forward, to), ElementOperator.of(to, back, from));
    }
    BitSet taken = new BitSet();
    Arrays.stream(to.dofs().sharing().ghosts()).forEach(taken::set);
    Function<BatchType, ElementKernel> once =
        ElementLoop.perType(type -> firstCopies(type, to, taken));
    int between =
        loop.layout()
            .take(
                loop.batches().types().stream()
                    .mapToInt(type -> to.basis(type).size())
                    .max()
                    .orElse(0));
    return new Expansion(
        ElementOperator.ontoFreeNodes(
            from, type -> forward.apply(type).then(once.apply(type), between), to),
        ElementOperator.of(to, type -> once.apply(type).then(back.apply(type), between), from));
  }

  public Expansion transposed() {
    return new Expansion(transpose, product);
  }

  /** This one and then another, through an internal vector of the space between them. */
  public Expansion then(Expansion next, double[] between) {
    return new Expansion(
        product.then(next.product, between), next.transpose.then(transpose, between));
  }

  /** Keeps each free node's value in the first element that has it, and zeroes the others. */
  private static ElementKernel firstCopies(BatchType type, BatchedSpace space, BitSet taken) {
    Dofs dofs = space.dofs();
    ElementLoop loop = space.loop();
    Batches batches = loop.batches();
    int[] order = space.basis(type).storageOrder();
    int slots = order.length;
    double[] mask = loop.store(type, slots, "the first copies of the nodes");
    for (int batch = 0; batch < batches.count(); batch++) {
      int lanes = batches.types().get(batches.type(batch)).equals(type) ? batches.filled(batch) : 0;
      for (int lane = 0; lane < lanes; lane++) {
        int start = dofs.offsets().start(batches.element(batch, lane) * space.elementsPerItem());
        for (int slot = 0; slot < slots; slot++) {
          int dof = dofs.dof(start + order[slot]);
          mask[Heap.ALIGNED + (batches.rank(batch) * slots + slot) * LANES + lane] =
              dof < dofs.size() && !taken.get(dof) ? 1 : 0;
          taken.set(dof);
        }
      }
    }
    return (s, in, out) ->
        KERNELS.multiply(s.data, in, mask, loop.readAt(s, mask, slots), out, slots);
  }
}
