package org.holor.io.vtk.arrays;

import java.util.function.LongFunction;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/**
 * An array of a file, which is decoded only if it is needed.
 *
 * @param name what the file calls it
 * @param components the numbers for each point or cell
 * @param content what kind of numbers
 * @param decoder gives all its numbers, and refuses if they are not as many as it is told
 */
public record StoredArray(
    String name, int components, Content content, LongFunction<double[]> decoder) {
  /** What an array holds, from the likeliest field to the least likely. */
  public enum Content {
    REAL,
    WHOLE,

    /** Colours, bits, degrees, or what Holor writes beside a field. */
    AUXILIARY
  }

  /** The numbers of so many points or cells. */
  public double[] read(int tuples) {
    return decoder.apply((long) tuples * components);
  }

  /** Its numbers, which must be so many whole ones, and no less than 0. */
  public int[] indices(int count) {
    double[] numbers = decoder.apply(count);
    int[] indices = Heap.ints(numbers.length, "the numbers in the file");
    for (int i = 0; i < indices.length; i++) {
      indices[i] = (int) numbers[i];
      if (indices[i] < 0 || indices[i] != numbers[i]) {
        throw new Malformed(
            0,
            "entry %s of the %s is %s, and must be a whole number from 0 to 2^31 - 1."
                .formatted(i, name, numbers[i]));
      }
    }
    return indices;
  }

  /** The same array, as an auxiliary one that is decoded in another way. */
  public StoredArray auxiliary(LongFunction<double[]> other) {
    return new StoredArray(name, components, Content.AUXILIARY, other);
  }
}
