package org.holor.bindings.python;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.PolytopalGeometry;
import org.holor.mesh.Mesh;
import org.holor.mesh.Shape;
import org.holor.mesh.inside.Meshes;
import org.holor.numbering.Components;

/** Takes all the cells of a mesh in one call. */
public final class CellLists {
  private CellLists() {}

  /**
   * Adds cells of any shapes. Each has some lists of corners: a polyhedron one for each face, and
   * any other cell just one.
   *
   * @param shapes the ordinal of each cell's shape
   * @param lists how many lists each cell has
   * @param sizes how many corners each list has
   * @param corners those of all lists
   * @param order the cells, in the order in which they are to be added
   */
  public static void add(
      Mesh.Builder builder, int[] shapes, int[] lists, int[] sizes, int[] corners, int[] order) {
    Shape[] byOrdinal = Shape.values();
    int[] firstList = starts(lists), firstCorner = starts(sizes);
    for (int cell : order) {
      int[][] own = new int[lists[cell]][];
      for (int k = 0, list = firstList[cell]; k < own.length; k++, list++) {
        own[k] = Arrays.copyOfRange(corners, firstCorner[list], firstCorner[list + 1]);
      }
      switch (byOrdinal[shapes[cell]]) {
        case POLYGON -> builder.addPolygon(own[0]);
        case POLYHEDRON -> builder.addPolyhedron(own);
        default -> builder.add(byOrdinal[shapes[cell]], own[0]);
      }
    }
  }

  /** For each point, one that stands for all those that a chain of pairs connects it to. */
  public static int[] parts(int points, int[] one, int[] other) {
    Components parts = new Components(points);
    for (int pair = 0; pair < one.length; pair++) {
      parts.join(one[pair], other[pair]);
    }
    return IntStream.range(0, points).map(parts::of).toArray();
  }

  /** The volume of each cell. */
  public static double[] volumes(Mesh mesh) {
    MeshGeometry cells = Meshes.open(mesh);
    return cells instanceof PolytopalGeometry polytopes
        ? IntStream.range(0, mesh.elementCount()).mapToDouble(polytopes::volume).toArray()
        : cells.volumes();
  }

  /** Whether a mesh has cells with no reference element. */
  public static boolean isPolytopal(Mesh mesh) {
    return Meshes.open(mesh).polytopal().isPresent();
  }

  /** Whether a hanging node keeps a mesh from having continuous spaces. */
  public static boolean hasHangingNode(Mesh mesh) {
    return Meshes.open(mesh).hangingVertex().isPresent();
  }

  private static int[] starts(int[] counts) {
    int[] starts = new int[counts.length + 1];
    System.arraycopy(counts, 0, starts, 1, counts.length);
    Arrays.parallelPrefix(starts, Integer::sum);
    return starts;
  }
}
