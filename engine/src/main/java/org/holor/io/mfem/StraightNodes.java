package org.holor.io.mfem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.holor.basis.Factorizations;
import org.holor.basis.Family;
import org.holor.basis.Matrix;
import org.holor.basis.Points;
import org.holor.basis.Polynomials;
import org.holor.basis.ReferenceCell;
import org.holor.geometry.ElementList;
import org.holor.io.nodes.Straightness;
import org.holor.io.table.Table;
import org.holor.kernel.Heap;
import org.holor.numbering.Entity;
import org.holor.polytope.CellShape;

/** The vertices of a mesh whose {@code nodes} make it neither curved nor periodic. */
final class StraightNodes {
  private final ElementList elements;
  private final MeshNodes section;
  private final Table nodes;
  private final int degree;
  private final Straightness straightness;
  private final double[][] vertices;

  private StraightNodes(MeshNodes section) {
    this.section = section;
    elements = section.elements();
    vertices = new double[section.vertices()][];
    nodes = section.table();
    degree = section.space().degree();
    straightness = new Straightness(degree, section.space().family(), Reordering.ROUNDING);
  }

  /** Their coordinates, vertex by vertex, or nothing if the nodes are not known to be straight. */
  static Optional<double[]> vertices(MeshNodes section) {
    StraightNodes mesh = new StraightNodes(section);
    if (!(section.space().continuous() ? mesh.placeShared() : mesh.placeApart())) {
      return Optional.empty();
    }
    int width = mesh.nodes.layout().components();
    double[] all = Heap.doubles((long) section.vertices() * width, "the vertices");
    Arrays.setAll(
        all, i -> mesh.vertices[i / width] == null ? 0 : mesh.vertices[i / width][i % width]);
    return Optional.of(all);
  }

  /**
   * A continuous space lists the vertices, then the nodes inside each edge and each face. Those
   * inside a solid come last, and do not change its shape.
   */
  private boolean placeShared() {
    BitSet used = new BitSet();
    IntStream.range(0, elements.size())
        .flatMap(e -> Arrays.stream(elements.corners(e)))
        .forEach(used::set);
    List<int[]> entities = degree == 1 ? List.of() : edgesAndFaces();
    long outer = used.cardinality() + entities.stream().mapToLong(this::nodesInside).sum();
    // The pyramids are those of Fuentes, or those of Bergot.
    long bergot = outer + nodesInsideSolids((degree - 2) * (degree - 1) * (2 * degree - 3) / 6);
    long fuentes = outer + nodesInsideSolids((degree - 1) * (degree - 1) * (degree - 1));
    section.requireRows(nodes.rows() == bergot ? bergot : fuentes);
    int row = 0;
    for (int vertex : used.stream().toArray()) {
      vertices[vertex] = point(row++);
    }
    for (int[] entity : entities) {
      for (int left = nodesInside(entity); left > 0; left--) {
        if (!straightness.isNodeOf(places(entity), point(row++))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Their vertices, in the order in which the elements first name them. */
  private List<int[]> edgesAndFaces() {
    List<int[]> entities = new ArrayList<>();
    Set<List<Integer>> known = new HashSet<>();
    int meshDimension = elements.shape(0).dimension();
    for (int dimension = 1; dimension < meshDimension; dimension++) {
      Map<CellShape, List<int[]>> ofShapes = new EnumMap<>(CellShape.class);
      for (Geometry geometry : Geometry.values()) {
        ofShapes.put(geometry.shape, geometry.entities(dimension));
      }
      for (int e = 0; e < elements.size(); e++) {
        int[] corners = elements.corners(e);
        for (int[] own : ofShapes.getOrDefault(elements.shape(e), List.of())) {
          int[] entity = Arrays.stream(own).map(k -> corners[k]).toArray();
          if (known.add(Arrays.stream(entity).sorted().boxed().toList())) {
            entities.add(entity);
          }
        }
      }
    }
    if (meshDimension < 3) {
      IntStream.range(0, elements.size()).mapToObj(elements::corners).forEach(entities::add);
    }
    return entities;
  }

  private int nodesInside(int[] entity) {
    int along = degree - 1;
    return entity.length == 2
        ? along
        : entity.length == 3 ? along * (along - 1) / 2 : along * along;
  }

  private long nodesInsideSolids(int ofPyramid) {
    Map<ReferenceCell, Integer> sizes = new EnumMap<>(ReferenceCell.class);
    long sum = 0;
    for (int e = 0; e < elements.size() && elements.shape(e).dimension() == 3; e++) {
      sum +=
          elements
              .shape(e)
              .reference()
              .map(
                  cell ->
                      sizes.computeIfAbsent(cell, c -> Entity.interior(c, degree).nodes().length))
              .orElse(ofPyramid);
    }
    return sum;
  }

  /** A discontinuous space lists each element's nodes, to which its corners are fitted. */
  private boolean placeApart() {
    Table.Description space = section.space();
    if (!space.family().isLagrange() || !space.name().matches("L2\\w*_P\\d+(_Pyr1)?")) {
      return false;
    }
    Map<CellShape, double[][]> weights = new EnumMap<>(CellShape.class);
    Map<CellShape, Matrix> fits = new EnumMap<>(CellShape.class);
    section.requireRows(
        IntStream.range(0, elements.size())
            .mapToLong(
                e -> elements.shape(e).reference().orElse(ReferenceCell.HEXAHEDRON).nodes(degree))
            .sum());
    for (int e = 0, first = 0; e < elements.size(); e++) {
      double[][] own = weights.computeIfAbsent(elements.shape(e), this::weights);
      Matrix fit = fits.computeIfAbsent(elements.shape(e), shape -> leastSquares(own));
      int[] corners = elements.corners(e);
      for (int k = 0; k < corners.length; k++) {
        vertices[corners[k]] =
            vertices[corners[k]] == null ? fitted(fit, k, first) : vertices[corners[k]];
      }
      for (double[] node : own) {
        if (!straightness.isAt(node, places(corners), point(first++))) {
          return false;
        }
      }
    }
    return true;
  }

  private double[][] weights(CellShape shape) {
    return shape.reference().map(straightness::weights).orElseGet(this::pyramidWeights);
  }

  /** A pyramid has a square's nodes on each of some levels, of which none is at the apex. */
  private double[][] pyramidWeights() {
    Family family = section.space().family();
    double top = family == Family.GAUSS ? 1 : Points.gauss(degree + 1)[degree];
    List<double[]> weights = new ArrayList<>();
    for (double[] level : Polynomials.of(1, degree, family).nodes()) {
      double z = top * level[0];
      for (double[] base : straightness.weights(ReferenceCell.QUADRILATERAL)) {
        weights.add(
            IntStream.range(0, 5).mapToDouble(k -> k < 4 ? (1 - z) * base[k] : z).toArray());
      }
    }
    return weights.toArray(double[][]::new);
  }

  private static Matrix leastSquares(double[][] weights) {
    Matrix w = Matrix.of(weights.length, weights[0].length, (n, k) -> weights[n][k]);
    return Factorizations.inverse(w.transpose().times(w)).times(w.transpose());
  }

  private double[] fitted(Matrix fit, int corner, int firstRow) {
    double[] place = point(firstRow);
    for (int axis = 0; axis < place.length; axis++) {
      double offset = 0;
      for (int n = 1; n < fit.columns(); n++) {
        offset += fit.at(corner, n) * (nodes.at(firstRow + n, axis) - place[axis]);
      }
      place[axis] += offset;
    }
    return place;
  }

  private double[][] places(int[] corners) {
    return Arrays.stream(corners).mapToObj(vertex -> vertices[vertex]).toArray(double[][]::new);
  }

  private double[] point(int row) {
    double[] point = new double[nodes.layout().components()];
    Arrays.setAll(point, axis -> nodes.at(row, axis));
    return point;
  }
}
