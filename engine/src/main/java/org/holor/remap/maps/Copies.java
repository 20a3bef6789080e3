package org.holor.remap.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.ranks.Ranks;

/**
 * Recognises a mesh that has the very elements of another, in any order and with any numbering of
 * their corners. The other is then their {@link CommonAncestor}, so that the remap is the identity
 * however the elements are curved.
 */
public final class Copies {
  private final ElementMaps original;
  private final ElementMaps copy;
  private final MapSeries originals;
  private final MapSeries copies;
  private final double near;

  /** For each corner of each element of the copy, the same corner of the original's. */
  private final byte[] corners;

  // The original's elements by their levels, those levels, and the places that have found a copy.
  private final int[] order;
  private final double[] levels;
  private final BitSet taken = new BitSet();

  private Copies(ElementMaps original, ElementMaps copy) {
    this.original = original;
    this.copy = copy;
    originals = new MapSeries(original);
    copies = new MapSeries(copy);
    near = Tolerances.SAME_POINT * Math.max(original.reach(), copy.reach());
    corners = new byte[copy.hulls.corners().length / 3];
    order = sorted(levels(original));
    levels = Arrays.stream(order).mapToDouble(original::level).toArray();
  }

  /**
   * The elements of a copy in the reference cells of the original's, if it is one. It is
   * collective.
   */
  public static Optional<ElementMaps> within(ElementMaps original, ElementMaps copy) {
    Ranks ranks = original.halo.ranks();
    if (ranks.sum(original.owned() - copy.owned()) != 0 || !ranks.any(!original.isAffine())) {
      return Optional.empty();
    }
    double spread = spread(original);
    if (Math.abs(spread(copy) - spread) > Tolerances.STRAIGHT * spread) {
      return Optional.empty();
    }
    Copies match = new Copies(original, copy);
    int[] ancestors = new int[copy.count()];
    double[] uses = new double[original.count()];
    boolean found = true;
    for (int e = 0; e < copy.count() && found; e++) {
      ancestors[e] = match.take(e);
      if (e < copy.owned()) {
        found = ancestors[e] < original.count();
        if (found) {
          uses[ancestors[e]]++;
        }
      }
    }
    return ranks.any(!found)
            || ranks.any(Arrays.stream(original.halo.sum(uses)).anyMatch(count -> count != 1))
        ? Optional.empty()
        : Optional.of(ElementMaps.of(copy.cells, 1, match::writeCorners, ancestors));
  }

  private static double spread(ElementMaps maps) {
    return maps.halo.total(Arrays.stream(levels(maps)).map(level -> level * level).toArray());
  }

  private static double[] levels(ElementMaps maps) {
    return IntStream.range(0, maps.count()).mapToDouble(maps::level).toArray();
  }

  /**
   * The original of an element that no other has taken. If this rank has none, as it may not for a
   * ghost, it is a number beyond the original's that no other gets.
   */
  private int take(int e) {
    double level = copy.level(e);
    int first = Arrays.binarySearch(levels, level - 4 * near);
    for (int i = first < 0 ? ~first : first;
        i < order.length && levels[i] <= level + 4 * near;
        i++) {
      if (!taken.get(i) && joinsCorners(e, order[i]) && hasOneMap(e, order[i])) {
        taken.set(i);
        return order[i];
      }
    }
    for (int c = 0; c < copy.topology.cell(e).corners(); c++) {
      corners[e * copy.hulls.stride() / 3 + c] = (byte) c;
    }
    return original.count() + e;
  }

  private static int[] sorted(double[] keys) {
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(e -> keys[e]))
        .mapToInt(e -> e)
        .toArray();
  }

  private boolean joinsCorners(int e, int its) {
    int count = copy.topology.cell(e).corners();
    boolean joined = copy.topology.cell(e) == original.topology.cell(its);
    for (int c = 0; c < count && joined; c++) {
      // The same number is tried first, since a collapsed edge has two corners in one place.
      int tries = 0;
      while (tries < count && !coincide(e, c, its, (c + tries) % count)) {
        tries++;
      }
      corners[e * copy.hulls.stride() / 3 + c] = (byte) ((c + tries) % count);
      joined = tries < count;
    }
    return joined;
  }

  private boolean coincide(int e, int corner, int its, int itsCorner) {
    return IntStream.range(0, 3)
        .allMatch(
            k ->
                Math.abs(
                        copy.hulls.coordinate(e, corner, k)
                            - original.hulls.coordinate(its, itsCorner, k))
                    <= near);
  }

  /**
   * Whether the two maps agree at enough points to be one, under the turn that joins their corners.
   */
  private boolean hasOneMap(int e, int its) {
    ReferenceCell cell = copy.topology.cell(e);
    double[] turned = new double[3 * cell.corners()];
    writeCorners(e, turned);
    double[] there = new double[3],
        image = new double[3],
        itsImage = new double[3],
        jacobian = new double[9];
    int degree = Math.max(copy.degree, original.degree);
    for (double[] point :
        cell.product(ElementBasis.of(cell, degree, Family.GAUSS_LOBATTO).nodes())) {
      for (int axis = 0, first = 0; axis < copy.dimension; axis++, first += cell.corners()) {
        there[axis] = turned[first];
        for (int k = 0; k < copy.dimension; k++) {
          there[axis] +=
              point[k] * (turned[first + (cell.isCube() ? 1 << k : k + 1)] - turned[first]);
        }
      }
      copies.evaluate(e, point, image, jacobian);
      originals.evaluate(its, there, itsImage, jacobian);
      for (int k = 0; k < copy.dimension; k++) {
        double shift = copy.hulls.origins()[3 * e + k] - original.hulls.origins()[3 * its + k];
        if (Math.abs(shift + image[k] - itsImage[k]) > near) {
          return false;
        }
      }
    }
    return true;
  }

  private void writeCorners(int e, double[] out) {
    int[][] lattice = copy.topology.cell(e).lattice(1);
    for (int i = 0; i < copy.dimension * lattice.length; i++) {
      out[i] =
          lattice[corners[e * copy.hulls.stride() / 3 + i % lattice.length]][i / lattice.length];
    }
  }
}
