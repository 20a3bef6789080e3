package org.holor.remap.search;

import java.util.Arrays;
import org.holor.ranks.Halo;
import org.holor.ranks.Letters.Letter;
import org.holor.remap.maps.Hulls;

/**
 * The boxes that a territory has received. Each has its element's name, which is complemented if it
 * is the target's.
 */
final class NamedBoxes {
  private long[] names = new long[1];
  private double[] corners = new double[6];
  private int count;

  static long name(long inItsMesh, boolean ofTarget) {
    return ofTarget ? ~inItsMesh : inItsMesh;
  }

  long name(int box) {
    return names[box];
  }

  /** Reads one more. */
  void add(long name, Letter box) {
    if (count == names.length) {
      names = Arrays.copyOf(names, 2 * count);
      corners = Arrays.copyOf(corners, 12 * count);
    }
    box.nextReals(corners, 6 * count, 6);
    names[count++] = name;
  }

  int count() {
    return count;
  }

  int owner(int box) {
    return Halo.owner(names[box] < 0 ? ~names[box] : names[box]);
  }

  /** All of them, once no more are to come. */
  Hulls hulls() {
    corners = corners.length == 6 * count ? corners : Arrays.copyOf(corners, 6 * count);
    return Hulls.ofBoxes(corners);
  }
}
