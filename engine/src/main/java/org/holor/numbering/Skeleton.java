package org.holor.numbering;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.holor.kernel.Heap;
import org.jspecify.annotations.Nullable;

/**
 * The vertices, edges and faces of a refinement's leaves, and which lie inside which. These parts
 * are numbered as the leaves first meet them.
 *
 * <p>Each lies inside exactly one entity of the root mesh. In that entity's {@linkplain RootFrames
 * frame} it is a box of whole-number coordinates, and so has one name from every side. Along each
 * axis, a box has its start in the high half of a {@code long}, and its length in the low.
 */
final class Skeleton {
  /** A root element is this long. */
  static final int LENGTH = 1 << Refinement.MAX_LEVEL;

  /** A leaf's part is a digit for each axis: at its start, at its end, or all along it. */
  static final int ALONG = 2;

  private static final int NONE = -1;

  /** A part as the first leaf that has it sees it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Part(int number, int leaf, int digits, int entity, RootFrames.Frame frame, long[] box) {}

  private final Refinement leaves;
  private final int dimension;
  private final int partsPerLeaf;
  private final RootFrames frames;

  /** The number of each part of each leaf. */
  private final int[] numbers;

  // For each part: its first place among those, and how many more leaves there is room for round
  // it.
  private final int[] firstPlaces;
  private final int[] missingLeaves;
  private int count;

  /**
   * The parts by name: a slot for each root entity as a whole, and then a hash table for the rest.
   */
  private final int[] slots;

  private final long[] otherBox = new long[3];

  Skeleton(Refinement leaves) {
    this.leaves = leaves;
    dimension = leaves.dimension();
    partsPerLeaf = (int) Math.pow(3, dimension);
    frames = new RootFrames(leaves.root(), partsPerLeaf);
    String what = "the edges and faces of the refined mesh";
    numbers = Heap.ints((long) leaves.count() * partsPerLeaf, what);
    firstPlaces = Heap.ints(numbers.length, what);
    missingLeaves = Heap.ints(numbers.length, what);
    long split = IntStream.range(0, leaves.count()).filter(leaf -> !isWhole(leaf)).count();
    slots = Heap.ints(frames.entityLimit() + split * partsPerLeaf * 5 / 4 + 1, what);
    Arrays.fill(slots, NONE);
    long[] box = new long[3];
    for (int leaf = 0; leaf < leaves.count(); leaf++) {
      boolean whole = isWhole(leaf);
      for (int digits = 0; digits < partsPerLeaf - 1; digits++) {
        int rootDigits = whole ? digits : rootDigits(leaf, digits);
        int entity = frames.entity(leaves.rootOf(leaf), rootDigits);
        int slot = whole ? entity : slot(entity, box, writeBox(leaf, digits, box));
        if (slots[slot] == NONE) {
          slots[slot] = count;
          firstPlaces[count] = leaf * partsPerLeaf + digits;
          missingLeaves[count++] = frames.valence(entity) << (extent(rootDigits) - extent(digits));
        }
        numbers[leaf * partsPerLeaf + digits] = slots[slot];
        missingLeaves[slots[slot]]--;
      }
    }
  }

  static int start(long side) {
    return (int) (side >>> 32);
  }

  static int length(long side) {
    return (int) side;
  }

  static int digit(int digits, int axis) {
    return (axis == 0 ? digits : axis == 1 ? digits / 3 : digits / 9) % 3;
  }

  /** The dimension of the part with these digits. */
  static int extent(int digits) {
    return digit(digits, 0) / ALONG + digit(digits, 1) / ALONG + digit(digits, 2) / ALONG;
  }

  /** A leaf's digits are below this. The last are those of its interior, which is no part. */
  int partsPerLeaf() {
    return partsPerLeaf;
  }

  int count() {
    return count;
  }

  int number(int leaf, int digits) {
    return numbers[leaf * partsPerLeaf + digits];
  }

  int dimensionOf(int part) {
    return extent(firstPlaces[part] % partsPerLeaf);
  }

  Part part(int number) {
    int leaf = firstPlaces[number] / partsPerLeaf;
    int digits = firstPlaces[number] % partsPerLeaf;
    long[] box = new long[3];
    int sides = writeBox(leaf, digits, box);
    return new Part(
        number, leaf, digits, entity(leaf, digits), frame(leaf, digits), Arrays.copyOf(box, sides));
  }

  /** The frame of the root entity that holds a part of a leaf. */
  RootFrames.Frame frame(int leaf, int digits) {
    return frames.frame(leaves.rootOf(leaf), isWhole(leaf) ? digits : rootDigits(leaf, digits));
  }

  /** A larger edge or face that a part lies inside, if there is one. Its nodes then hang. */
  @Nullable Part container(int number) {
    // With as many leaves round it as there is room for, no larger one can touch it.
    if (missingLeaves[number] == 0) {
      return null;
    }
    Part part = part(number);
    int found = search(part, part.box.clone(), 0, 0);
    return found == NONE ? null : part(found);
  }

  /**
   * Refuses faces that overlap with neither inside the other, across which nothing is continuous.
   */
  void requireNestedFaces() {
    Map<Integer, Long> uncovered = new LinkedHashMap<>();
    for (int face = 0; face < count; face++) {
      if (missingLeaves[face] != 0 && dimensionOf(face) == 2) {
        Part larger = container(face);
        long area =
            Arrays.stream(part(face).box)
                .map(side -> Math.max(1, length(side)))
                .reduce(1, (a, b) -> a * b);
        uncovered.merge(
            larger == null ? face : larger.number, larger == null ? area : -area, Long::sum);
      }
    }
    uncovered.forEach(
        (face, area) -> {
          if (area > 0) {
            throw new IllegalArgumentException(
                "These splits cross: a face of new element %s overlaps a neighbour's, and neither lies inside the other. Split one of the two in both directions of that face."
                    .formatted(part(face).leaf));
          }
        });
  }

  /**
   * Tries, from one axis on, every side that holds the part's own. The sides before it have a
   * length along so many axes.
   */
  private int search(Part part, long[] box, int axis, int longSides) {
    if (longSides == dimension) {
      return NONE;
    }
    if (axis == box.length) {
      return Arrays.equals(box, part.box) ? NONE : slots[slot(part.entity, box, box.length)];
    }
    long own = part.box[axis];
    box[axis] = own;
    int found = search(part, box, axis + 1, longSides + (length(own) > 0 ? 1 : 0));
    long shortest = 2L * (length(own) > 0 ? length(own) : Integer.lowestOneBit(start(own)));
    for (long length = shortest; found == NONE && length <= LENGTH; length *= 2) {
      box[axis] = (start(own) / length * length) << 32 | length;
      found = search(part, box, axis + 1, longSides + 1);
    }
    return found;
  }

  /** The slot that holds the part of this name, or else the free one in which it belongs. */
  private int slot(int entity, long[] box, int sides) {
    boolean whole = true;
    long hash = entity;
    for (int k = 0; k < sides; k++) {
      whole &= length(box[k]) == LENGTH;
      hash = (Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 29) + box[k]) * 0x9E3779B97F4A7C15L;
    }
    if (whole) {
      return entity;
    }
    int first = frames.entityLimit();
    int slot = first + (int) (((hash >>> 32) * (slots.length - first)) >>> 32);
    while (slots[slot] != NONE && !isNamed(slots[slot], entity, box, sides)) {
      slot = slot + 1 < slots.length ? slot + 1 : first;
    }
    return slot;
  }

  private boolean isNamed(int part, int entity, long[] box, int sides) {
    int leaf = firstPlaces[part] / partsPerLeaf;
    int digits = firstPlaces[part] % partsPerLeaf;
    return entity(leaf, digits) == entity
        && Arrays.equals(otherBox, 0, writeBox(leaf, digits, otherBox), box, 0, sides);
  }

  private boolean isWhole(int leaf) {
    return (leaves.span(leaf, 0)
            | leaves.span(leaf, dimension / 2)
            | leaves.span(leaf, dimension - 1))
        == 1;
  }

  private int entity(int leaf, int digits) {
    return frames.entity(leaves.rootOf(leaf), rootDigits(leaf, digits));
  }

  /** The digits, in its root element, of the entity that holds a part of a leaf. */
  private int rootDigits(int leaf, int digits) {
    int rootDigits = 0;
    for (int axis = dimension - 1; axis >= 0; axis--) {
      long side = side(leaf, digits, axis);
      rootDigits = 3 * rootDigits + (side == 0 ? 0 : start(side) == LENGTH ? 1 : ALONG);
    }
    return rootDigits;
  }

  /** The extent of a part of a leaf along an axis of its root element. */
  private long side(int leaf, int digits, int axis) {
    int span = leaves.span(leaf, axis);
    long length = LENGTH >> Refinement.level(span);
    long start = (span - Integer.highestOneBit(span)) * length;
    int digit = digit(digits, axis);
    return digit == ALONG ? start << 32 | length : (start + digit * length) << 32;
  }

  /** Writes the box of a part of a leaf, and returns the number of its sides. */
  private int writeBox(int leaf, int digits, long[] box) {
    RootFrames.Frame frame = frame(leaf, digits);
    for (int k = 0; k < frame.axes().length; k++) {
      long side = side(leaf, digits, frame.axes()[k]);
      boolean flipped = (frame.flips() >> frame.axes()[k] & 1) == 1;
      box[k] = flipped ? ((long) (LENGTH - start(side) - length(side)) << 32) | length(side) : side;
    }
    return frame.axes().length;
  }
}
