package org.holor.loop;

import static org.holor.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.holor.kernel.Heap;
import org.holor.threads.Interruption;

/**
 * The elements of a mesh in batches of one type, and the batches in chunks that a thread takes
 * whole. Neither depends on the number of threads. A batch that is not full repeats its last
 * element, whose copies are computed and dropped.
 */
public final class Batches {
  /** The values in a chunk: many for the cache's sake, few enough to share out a small problem. */
  private static final int LARGE_CHUNK = 1 << 16;

  private static final int SMALL_CHUNK = 1 << 13;
  private static final int ENOUGH_CHUNKS = 16;

  private final List<BatchType> types = new ArrayList<>();
  private final int[] chunkStarts;
  private final int[] perType;
  private int[] elements;

  // For each batch: its type, its place among the batches of that type, and its lanes in use.
  private int[] facts;
  private int count;

  /**
   * @param order the element at each place of the loop
   * @param values about how many values an element has
   */
  public Batches(
      int elementCount, IntUnaryOperator order, IntFunction<BatchType> typeOf, int values) {
    long chunkValues =
        Math.max(SMALL_CHUNK, Math.min(LARGE_CHUNK, (long) elementCount * values / ENOUGH_CHUNKS));
    int perChunk = (int) Math.max(1, chunkValues / values / LANES) * LANES;
    chunkStarts = new int[(int) ((elementCount + (long) perChunk - 1) / perChunk) + 1];
    elements = Heap.ints((long) elementCount + LANES, "the batches");
    facts = new int[3 * (elements.length / LANES)];
    Map<BatchType, Integer> numbers = new HashMap<>();
    long[] keys = new long[Math.min(perChunk, elementCount)];
    BatchType previous = null;
    long number = 0;
    for (int chunk = 0; chunk + 1 < chunkStarts.length; chunk++) {
      Interruption.check();
      int first = chunk * perChunk;
      int size = Math.min(perChunk, elementCount - first);
      for (int i = 0; i < size; i++) {
        BatchType type = typeOf.apply(order.applyAsInt(first + i));
        if (previous == null
            || type.cell() != previous.cell()
            || type.affine() != previous.affine()
            || type.place() != previous.place()) {
          number = numbers.computeIfAbsent(type, this::register);
          previous = type;
        }
        keys[i] = number << 32 | (first + i);
      }
      Arrays.sort(keys, 0, size);
      for (int i = 0; i < size; ) {
        i += addBatch(keys, i, size, order);
      }
      chunkStarts[chunk + 1] = count;
    }
    perType = new int[types.size()];
    for (int batch = 0; batch < count; batch++) {
      facts[3 * batch + 1] = perType[type(batch)]++;
    }
  }

  private int register(BatchType type) {
    types.add(type);
    return types.size() - 1;
  }

  private int addBatch(long[] keys, int from, int end, IntUnaryOperator order) {
    if ((count + 1) * LANES > elements.length) {
      elements =
          Arrays.copyOf(elements, Heap.length((count + 1L + count / 4) * LANES, "the batches"));
      facts = Arrays.copyOf(facts, 3 * (elements.length / LANES));
    }
    int filled = 1;
    while (filled < LANES
        && from + filled < end
        && keys[from + filled] >>> 32 == keys[from] >>> 32) {
      filled++;
    }
    for (int lane = 0; lane < LANES; lane++) {
      elements[count * LANES + lane] =
          order.applyAsInt((int) keys[from + Math.min(lane, filled - 1)]);
    }
    facts[3 * count] = (int) (keys[from] >>> 32);
    facts[3 * count + 2] = filled;
    count++;
    return filled;
  }

  public List<BatchType> types() {
    return types;
  }

  public int count() {
    return count;
  }

  /** How many batches are of one type. */
  public int count(BatchType type) {
    return count(types.indexOf(type));
  }

  int count(int type) {
    return perType[type];
  }

  /** The number of a batch's type. */
  public int type(int batch) {
    return facts[3 * batch];
  }

  /** The place of a batch among those of its type. */
  public int rank(int batch) {
    return facts[3 * batch + 1];
  }

  public int filled(int batch) {
    return facts[3 * batch + 2];
  }

  public int element(int batch, int lane) {
    return elements[batch * LANES + lane];
  }

  /** The element in a lane of the batch at hand. */
  public int element(Scratch s, int lane) {
    return elements[s.seat(lane)];
  }

  int chunks() {
    return chunkStarts.length - 1;
  }

  /** The first batch of a chunk. */
  int start(int chunk) {
    return chunkStarts[chunk];
  }
}
