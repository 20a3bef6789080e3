package org.holor.io.bytes;

import java.util.ArrayList;
import java.util.List;
import org.holor.kernel.Heap;

/** A list of numbers that grows as they are read, so that no count in a header sizes it. */
public final class Reals {
  private static final int BLOCK = 1 << 15;

  private final List<double[]> full = new ArrayList<>();
  private double[] block = new double[BLOCK];
  private int used;

  public void add(double value) {
    if (used == BLOCK) {
      full.add(block);
      Heap.length((long) full.size() * BLOCK + 1, "the numbers in the file");
      block = Heap.doubles(BLOCK, "the numbers in the file");
      used = 0;
    }
    block[used++] = value;
  }

  public double get(int index) {
    return (index / BLOCK < full.size() ? full.get(index / BLOCK) : block)[index % BLOCK];
  }

  public int size() {
    return full.size() * BLOCK + used;
  }

  public double[] toArray() {
    double[] all = Heap.doubles(size(), "the numbers in the file");
    for (int i = 0; i < full.size(); i++) {
      System.arraycopy(full.get(i), 0, all, i * BLOCK, BLOCK);
    }
    System.arraycopy(block, 0, all, full.size() * BLOCK, used);
    return all;
  }
}
