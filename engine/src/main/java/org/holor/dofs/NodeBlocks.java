package org.holor.dofs;

import java.util.Arrays;
import org.holor.basis.Matrix;

/**
 * The change of basis on each element, for nodes that are no product or that differ from element to
 * element. Elements with the same nodes share one block.
 */
public final class NodeBlocks {
  /**
   * The two ways between the values at some nodes and the coefficients in a nodal basis.
   *
   * @param toBasis the inverse of the other
   * @param fromBasis the Vandermonde matrix, with a row for each node
   */
  public record Block(Matrix toBasis, Matrix fromBasis) {}

  private final Block[] ofElement;
  private final double lebesgue;

  public NodeBlocks(Block[] ofElement) {
    this.ofElement = ofElement;
    lebesgue =
        Arrays.stream(ofElement)
            .distinct()
            .mapToDouble(block -> block.toBasis().maxNorm())
            .max()
            .orElseThrow();
  }

  public Block of(int element) {
    return ofElement[element];
  }

  /** The most by which a coefficient can exceed the largest of its element's values. */
  public double lebesgue() {
    return lebesgue;
  }
}
