package org.holor.io.mfem;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The order of the quadrilaterals and hexahedra of an inline mesh: J. Cerveny's generalization of
 * Hilbert's curve to boxes of any size.
 *
 * <p>A box has directed sides a, b and c, and is walked along a. It is cut into smaller boxes, each
 * named by its own sides: {@code -b1} is the first part of b, backwards. Part 2 is the rest, and 0
 * the whole.
 */
final class HilbertCurve {
  private static final String[] LONG_2D = {"+a1+b0", "+a2+b0"};
  private static final String[] SQUARE = {"+b1+a1", "+a0+b2", "-b1-a2"};
  private static final String[] LONG_3D = {"+a1+b0+c0", "+a2+b0+c0"};
  private static final String[] FLAT_IN_C = {"+b1+c0+a1", "+a0+b2+c0", "-b1+c0-a2"};
  private static final String[] FLAT_IN_B = {"+c1+a1+b0", "+a0+b0+c2", "-c1-a2+b0"};
  private static final String[] CUBE = {
    "+b1+c1+a1", "+c0+a1+b2", "+a0-b1-c2", "-c0-a2+b2", "-b1+c1-a2"
  };

  private HilbertCurve() {}

  /** Visits every cell, as the sum of its indices times the strides. */
  static void walk(int[] cells, int[] strides, IntConsumer visitor) {
    int longest = 0;
    for (int axis = 1; axis < cells.length; axis++) {
      longest = cells[axis] > cells[longest] ? axis : longest;
    }
    int first = longest;
    int[] axes =
        IntStream.concat(
                IntStream.of(first), IntStream.range(0, cells.length).filter(axis -> axis != first))
            .toArray();
    walk(
        0,
        Arrays.stream(axes).map(axis -> cells[axis]).toArray(),
        Arrays.stream(axes).map(axis -> strides[axis]).toArray(),
        visitor);
  }

  private static void walk(int origin, int[] lengths, int[] steps, IntConsumer visitor) {
    int sides = lengths.length;
    int volume = Arrays.stream(lengths).reduce(1, (x, y) -> x * y);
    for (int side = 0; side < sides; side++) {
      if (lengths[side] == volume || volume == 0) {
        for (int i = 0; i < volume; i++) {
          visitor.accept(origin + i * steps[side]);
        }
        return;
      }
    }
    String[] rule = rule(lengths);
    for (String box : rule) {
      int start = origin;
      int[] partLengths = new int[sides];
      int[] partSteps = new int[sides];
      for (int k = 0; k < sides; k++) {
        int side = box.charAt(3 * k + 1) - 'a';
        int length = lengths[side];
        // Halves are made even, except for the one cut that the square does not walk across.
        boolean even = length > 2 && !(rule == SQUARE && side == 0);
        int half = length / 2 + (even ? length / 2 % 2 : 0);
        int from = box.charAt(3 * k + 2) == '2' ? half : 0;
        int to = box.charAt(3 * k + 2) == '1' ? half : length;
        boolean backwards = box.charAt(3 * k) == '-';
        start += (backwards ? to - 1 : from) * steps[side];
        partLengths[k] = to - from;
        partSteps[k] = backwards ? -steps[side] : steps[side];
      }
      walk(start, partLengths, partSteps, visitor);
    }
  }

  private static String[] rule(int[] lengths) {
    long a = lengths[0];
    long b = lengths[1];
    if (lengths.length == 2) {
      return 2 * a > 3 * b ? LONG_2D : SQUARE;
    }
    long c = lengths[2];
    return 2 * a > 3 * Math.max(b, c)
        ? LONG_3D
        : 3 * b > 4 * c ? FLAT_IN_C : 3 * c > 4 * b ? FLAT_IN_B : CUBE;
  }
}
