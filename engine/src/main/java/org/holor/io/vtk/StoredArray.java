package org.holor.io.vtk;

import java.util.function.LongFunction;

/**
 * An array of a file, which is decoded only if it is needed.
 *
 * @param name what the file calls it
 * @param components the numbers for each point or cell
 * @param auxiliary whether it holds colours, bits or degrees, and so gives way to any other array
 *     if none is named
 * @param decoder gives all its numbers, and refuses if they are not as many as it is told
 */
record StoredArray(String name, int components, boolean auxiliary, LongFunction<double[]> decoder) {
  /** The numbers of so many points or cells. */
  double[] read(int tuples) {
    return decoder.apply((long) tuples * components);
  }

  /** The same array, as an auxiliary one that is decoded in another way. */
  StoredArray auxiliary(LongFunction<double[]> other) {
    return new StoredArray(name, components, true, other);
  }
}
