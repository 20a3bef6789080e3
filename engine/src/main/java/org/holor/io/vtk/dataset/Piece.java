package org.holor.io.vtk.dataset;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.holor.io.bytes.Malformed;
import org.holor.io.vtk.arrays.StoredArray;
import org.holor.kernel.Heap;

/**
 * One piece of a data set, or all of them as one.
 *
 * @param cells its points and cells
 * @param pointData the arrays with values for each point
 * @param cellData those with values for each cell
 */
public record Piece(Cells cells, List<StoredArray> pointData, List<StoredArray> cellData) {
  /** The cell array that holds the degree of a Lagrange cell in each direction. */
  public static final String DEGREES = "HigherOrderDegrees";

  /** The array whose bits flag points or cells. */
  public static final String GHOSTS = "vtkGhostType";

  /** What older files have in its place: 0, or the layer of the halo. */
  public static final String GHOST_LEVELS = "vtkGhostLevels";

  /** The flag of a point or a cell that another piece owns. */
  static final int DUPLICATE = 1;

  static final int HIDDEN_POINT = 2;
  static final int REFINED_CELL = 8;
  public static final int HIDDEN_CELL = 32;

  public List<StoredArray> arrays(boolean ofPoints) {
    return ofPoints ? pointData : cellData;
  }

  /** The number of its points, or of its cells. */
  public int count(boolean ofPoints) {
    return ofPoints ? cells.pointCount() : cells.cellCount();
  }

  /** The first array of a name. */
  public Optional<StoredArray> find(boolean ofPoints, String name) {
    return arrays(ofPoints).stream().filter(array -> array.name().equals(name)).findFirst();
  }

  /** The flags of its points or cells. There may be fewer than those, or none. */
  byte[] flags(boolean ofPoints) {
    Optional<StoredArray> flags = find(ofPoints, GHOSTS);
    double[] numbers =
        flags
            .or(() -> find(ofPoints, GHOST_LEVELS))
            .map(array -> array.read(count(ofPoints)))
            .orElse(new double[0]);
    byte[] bytes = new byte[Math.min(numbers.length, count(ofPoints))];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (flags.isPresent() ? numbers[i] : numbers[i] > 0 ? DUPLICATE : 0);
    }
    return bytes;
  }

  /** The same as an array's numbers, with one for each point or cell. */
  public double[] flagsOfAll(boolean ofPoints) {
    byte[] flags = flags(ofPoints);
    double[] numbers = Heap.doubles(count(ofPoints), "the numbers in the file");
    Arrays.setAll(numbers, i -> i < flags.length ? Byte.toUnsignedInt(flags[i]) : 0);
    return numbers;
  }

  /** Its part of an array that another piece has. */
  double[] partOf(StoredArray whole, boolean ofPoints) {
    StoredArray own =
        find(ofPoints, whole.name())
            .filter(array -> array.components() == whole.components())
            .orElseThrow(
                () ->
                    new Malformed(
                        0,
                        "a piece lacks the array %s with its %s components. Give all pieces the same arrays."
                            .formatted(Malformed.quote(whole.name()), whole.components())));
    return own.read(count(ofPoints));
  }
}
