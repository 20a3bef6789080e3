package org.holor.io.vtk.dataset;

import java.util.Arrays;
import org.holor.io.bytes.Malformed;
import org.holor.kernel.Heap;

/**
 * The faces of the polyhedra among some cells. Each polyhedron has a run of numbers: how many faces
 * it has, and for each face how many points, and then those.
 */
public final class Faces {
  private int[] runs = {};
  private int used;

  // For each cell, one more than the start of its run. It is 0 if there is none.
  private int[] starts = {};

  /** The faces of a polyhedron, each as its points. */
  public int[][] of(int cell) {
    if (cell >= starts.length || starts[cell] == 0) {
      throw new Malformed(
          0, "cell %s is a polyhedron, but the file gives no faces for it.".formatted(cell));
    }
    return split(runs, starts[cell] - 1, used, cell);
  }

  /** The run of a polyhedron. */
  int[] run(int cell) {
    int length = (int) length(of(cell));
    return Arrays.copyOfRange(runs, starts[cell] - 1, starts[cell] - 1 + length);
  }

  /** Adds a polyhedron by its run, which must fill this part of an array. */
  void add(int cell, int[] numbers, int from, int to) {
    int[][] faces = split(numbers, from, to, cell);
    if (length(faces) != to - from) {
      throw miscounted(cell);
    }
    add(cell, faces, 0);
  }

  /** Adds a polyhedron whose points count from some first one. */
  public void add(int cell, int[][] faces, int firstPoint) {
    long end = used + length(faces);
    if (end > runs.length) {
      runs = Arrays.copyOf(runs, Heap.length(end + end / 2, "the faces of the polyhedra"));
    }
    if (cell >= starts.length) {
      starts = Arrays.copyOf(starts, Heap.length(cell + 1L + cell / 2, "the cells"));
    }
    starts[cell] = used + 1;
    runs[used++] = faces.length;
    for (int[] face : faces) {
      runs[used++] = face.length;
      for (int point : face) {
        runs[used++] = firstPoint + point;
      }
    }
  }

  /** The numbers in the run of a polyhedron. */
  private static long length(int[][] faces) {
    return 1 + Arrays.stream(faces).mapToLong(face -> 1L + face.length).sum();
  }

  private static int[][] split(int[] numbers, int from, int to, int cell) {
    if (from >= to || numbers[from] >= to - from) {
      throw miscounted(cell);
    }
    int[][] faces = new int[numbers[from]][];
    for (int f = 0, at = from + 1; f < faces.length; at += 1 + faces[f++].length) {
      if (at >= to || numbers[at] >= to - at) {
        throw miscounted(cell);
      }
      faces[f] = Arrays.copyOfRange(numbers, at + 1, at + 1 + numbers[at]);
    }
    return faces;
  }

  private static Malformed miscounted(int cell) {
    return new Malformed(
        0,
        "the counts in the faces of cell %s do not fit its offsets. A polyhedron lists the number of its faces, and each face the number of its points and then those."
            .formatted(cell));
  }
}
