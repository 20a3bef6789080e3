package org.holor.dofs.given;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.holor.basis.ElementBasis;
import org.holor.basis.Family;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.MeshGeometry;
import org.holor.geometry.Positions;
import org.holor.numbering.NodeTable;
import org.holor.numbering.Topology;

/**
 * Carries a point on a vertex, edge or face to another element that has it, by its weights on the
 * vertices. So it crosses a periodic side, whether a translation or a rotation joins it.
 */
final class JoinedSides {
  private static final double ROUND_OFF = 1e-12;

  private final Topology topology;
  private final NodeTable vertices;
  private final double[] corners;
  private final int width;

  /** A place for the point, and how far the motion that takes it there is from a translation. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Image(double[] point, double turn) {}

  JoinedSides(MeshGeometry cells) {
    topology = cells.topology();
    vertices = topology.number(1);
    corners = new Positions(cells, cell -> ElementBasis.of(cell, 1, Family.UNIFORM).nodes()).all();
    width = cells.spaceDimension();
  }

  /**
   * The places in an element of a point of its home. An element that spans a whole period has a
   * vertex at several corners, and so several places: those that turn the least come first.
   */
  List<double[]> images(int home, double[] point, int element) {
    double[] weights = Barycentric.of(topology.cell(home), point);
    int[] from = IntStream.range(0, weights.length).filter(k -> weights[k] != 0).toArray();
    if (from.length == weights.length) {
      return List.of();
    }
    ReferenceCell cell = topology.cell(element);
    List<Image> images = new ArrayList<>();
    for (int[] to : matches(home, from, element)) {
      double[] moved = new double[cell.corners()];
      for (int k = 0; k < to.length; k++) {
        moved[to[k]] = weights[from[k]];
      }
      double[] image = Barycentric.point(cell, moved);
      // Otherwise those corners bound no edge or face.
      if (Barycentric.distance(Barycentric.of(cell, image), moved) < ROUND_OFF) {
        images.add(new Image(image, turn(home, from, element, to)));
      }
    }
    return images.stream()
        .sorted(Comparator.comparingDouble(Image::turn))
        .map(Image::point)
        .toList();
  }

  /**
   * Every choice of distinct corners of an element that have the vertices of some of the home's.
   */
  private List<int[]> matches(int home, int[] from, int element) {
    List<int[]> choices = List.<int[]>of(new int[0]);
    for (int corner : from) {
      List<int[]> longer = new ArrayList<>();
      for (int k = 0; k < topology.cell(element).corners(); k++) {
        int next = k;
        if (vertices.nodes()[place(element, next)] == vertices.nodes()[place(home, corner)]) {
          choices.stream()
              .filter(choice -> Arrays.stream(choice).noneMatch(taken -> taken == next))
              .map(choice -> IntStream.concat(Arrays.stream(choice), IntStream.of(next)).toArray())
              .forEach(longer::add);
        }
      }
      choices = longer;
    }
    return choices;
  }

  private double turn(int home, int[] from, int element, int[] to) {
    double turn = 0;
    for (int k = 1; k < to.length; k++) {
      for (int axis = 0; axis < width; axis++) {
        double before = corner(home, from[k], axis) - corner(home, from[0], axis);
        double after = corner(element, to[k], axis) - corner(element, to[0], axis);
        turn += (after - before) * (after - before);
      }
    }
    return turn;
  }

  private double corner(int element, int k, int axis) {
    return corners[place(element, k) * width + axis];
  }

  private int place(int element, int k) {
    return vertices.offsets().start(element) + k;
  }
}
