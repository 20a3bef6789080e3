package org.holor.numbering;

import java.util.Objects;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/**
 * For each vertex, edge, face and interior of each element of a root mesh, a frame that all the
 * elements round it agree on. They are numbered as {@link Skeleton} numbers a leaf's parts.
 */
final class RootFrames {
  /**
   * A frame as one element sees it.
   *
   * @param code tells it from the others, and is below {@link #CODES}
   * @param axes the element's axis for each of its own
   * @param flips a bit for each of the element's axes that runs against it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Frame(int code, int[] axes, int flips) {}

  static final int CODES = 1 << 9;

  private final int dimension;
  private final int partsPerElement;
  private final @Nullable Frame[] byCode = new Frame[CODES];
  private final int[] entities;
  private final short[] codes;

  /** How many elements meet at each entity. */
  private final int[] valences;

  RootFrames(Topology root, int partsPerElement) {
    dimension = root.dimension();
    this.partsPerElement = partsPerElement;
    // At degree 3 every entity has two nodes along each of its axes, whose numbers orient it.
    NodeTable cubic = root.number(3);
    valences = Heap.ints(cubic.size(), "the entities of the mesh");
    entities = Heap.ints((long) root.count() * partsPerElement, "the entities of the mesh");
    codes = new short[entities.length];
    for (int digits = 0; digits < partsPerElement; digits++) {
      int along = 0;
      int corner = 0;
      for (int axis = 0; axis < dimension; axis++) {
        int digit = Skeleton.digit(digits, axis);
        along |= digit == Skeleton.ALONG ? 1 << axis : 0;
        corner += (digit == Skeleton.ALONG ? 1 : 3 * digit) << (2 * axis);
      }
      for (int e = 0; e < root.count(); e++) {
        orient(
            e * partsPerElement + digits, cubic.nodes(), cubic.offsets().start(e) + corner, along);
      }
    }
  }

  /** Every entity's number is below this. */
  int entityLimit() {
    return valences.length;
  }

  int entity(int element, int digits) {
    return entities[element * partsPerElement + digits];
  }

  int valence(int entity) {
    return valences[entity];
  }

  Frame frame(int element, int digits) {
    return Objects.requireNonNull(byCode[codes[element * partsPerElement + digits]]);
  }

  /** The origin is the entity's lowest node, and its axes ascend with their neighbours' numbers. */
  private void orient(int place, int[] nodes, int first, int along) {
    int origin = 0;
    for (int flips = along; flips > 0; flips = (flips - 1) & along) {
      origin = nodes[first + step(flips)] < nodes[first + step(origin)] ? flips : origin;
    }
    // Above the origin's three bits come two for each axis in turn: one more than the element's.
    int code = origin;
    for (int left = along, shift = 3; left != 0; shift += 2) {
      int next = Integer.lowestOneBit(left);
      for (int bit = next << 1; bit <= left; bit <<= 1) {
        next =
            (left & bit) != 0
                    && nodes[first + step(origin ^ bit)] < nodes[first + step(origin ^ next)]
                ? bit
                : next;
      }
      code |= (Integer.numberOfTrailingZeros(next) + 1) << shift;
      left ^= next;
    }
    if (byCode[code] == null) {
      int order = code >> 3;
      byCode[code] =
          new Frame(
              code,
              IntStream.range(0, Integer.bitCount(along))
                  .map(k -> (order >> (2 * k) & 3) - 1)
                  .toArray(),
              origin);
    }
    codes[place] = (short) code;
    entities[place] = nodes[first + step(origin)];
    valences[entities[place]]++;
  }

  /** From a cubic element's node to the next one along each axis whose bit is set. */
  private static int step(int axes) {
    return (axes & 1) + 2 * (axes & 2) + 4 * (axes & 4);
  }
}
