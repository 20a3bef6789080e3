package org.holor.io.vtk;

import java.util.Arrays;
import java.util.OptionalInt;
import org.holor.geometry.MeshGeometry;
import org.holor.io.array.FileCells;
import org.holor.io.bytes.Input;
import org.holor.polytope.CellShape;

/**
 * The elements that a data set gives a mesh. They are its cells of the highest dimension, without
 * the ghosts and the repeats, and with each polyline or triangle strip in its parts.
 */
sealed interface Elements extends FileCells permits BoxElements, ListedElements {
  /** The highest of their degrees. */
  int degree();

  /** The cell that an element is, or is a part of. */
  int cell(int element);

  CellKind kind(int element);

  /** The points of an element, in the order of {@link CellType}. */
  int[] points(int element);

  @Override
  default CellShape shape(int element) {
    return kind(element).shape();
  }

  @Override
  default int[] corners(int element) {
    int[] points = points(element);
    return degree() == 1 ? points : Arrays.copyOf(points, kind(element).corners());
  }

  @Override
  default String label(int element) {
    return "cell " + cell(element);
  }

  /** Builds their mesh, and warns of what is doubtful in it. */
  MeshGeometry mesh(Input in);

  /**
   * The size of the continuous space that holds an array of the points, or nothing if that jumps
   * between elements.
   *
   * @param allowed the jump that each component may have
   */
  OptionalInt continuousSize(DataArray array, double[] allowed);

  /**
   * Refuses an array that differs between an element and a repeat of it.
   *
   * @param listed its numbers, for all points or all cells of the file
   * @param allowed the difference that each component may have
   */
  default void requireAgreement(ArrayChoice array, double[] listed, double[] allowed) {}
}
