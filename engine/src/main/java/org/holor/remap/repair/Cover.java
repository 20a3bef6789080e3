package org.holor.remap.repair;

import java.util.Arrays;
import org.holor.kernel.Heap;
import org.holor.remap.integrate.PairRows;
import org.holor.remap.maps.ElementMaps;
import org.holor.remap.maps.Tolerances;

/**
 * How much of each target element the source covers, when some of its elements are missing.
 *
 * @param least for each, the volume that mere round-off or rounding may seem to cover
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Cover(PairRows rows, double[] volumes, double[] least) {
  static Cover of(PairRows rows, ElementMaps target, Tolerances tolerances) {
    double[] least = Heap.doubles(rows.count(), "a number for each element");
    Arrays.setAll(
        least, t -> Math.min(tolerances.doubtfulVolume(target, t), target.volumes[t] / 4));
    return new Cover(rows, target.volumes, least);
  }

  /** The volume of an element's pairs with the source elements that are present, or 0. */
  public double of(int target, boolean[] missing) {
    double sum = 0;
    for (int k = rows.starts[target]; k < rows.starts[target + 1]; k++) {
      sum += missing[rows.partners[k]] ? 0 : rows.volumes[k];
    }
    return sum > least[target] ? sum : 0;
  }

  /** The same as a share of the element. */
  public double share(int target, boolean[] missing) {
    return of(target, missing) / volumes[target];
  }

  boolean meetsMissing(int target, boolean[] missing) {
    for (int k = rows.starts[target]; k < rows.starts[target + 1]; k++) {
      if (missing[rows.partners[k]]) {
        return true;
      }
    }
    return false;
  }
}
